section \<open>The Lucx calculus of contexts\<close>

theory Lucx
  imports Main
begin

text \<open>
  A context is a set of (dimension, tag) pairs. It is simple, as every context of pylucid is,
  when it gives no dimension two tags. Intersection, difference and sub-context are those of sets.
\<close>

type_synonym ('d, 't) "context" = "('d \<times> 't) set"

abbreviation simple :: "('d, 't) context \<Rightarrow> bool"
  where "simple \<equiv> single_valued"


subsection \<open>Operators on contexts\<close>

definition project :: "'d set \<Rightarrow> ('d, 't) context \<Rightarrow> ('d, 't) context"
  where "project ds c = Set.filter (\<lambda>(d, _). d \<in> ds) c"

definition hide :: "'d set \<Rightarrow> ('d, 't) context \<Rightarrow> ('d, 't) context"
  where "hide ds c = Set.filter (\<lambda>(d, _). d \<notin> ds) c"

definition override :: "('d, 't) context \<Rightarrow> ('d, 't) context \<Rightarrow> ('d, 't) context"
  where "override a b = hide (Domain b) a \<union> b"

text \<open>A union has a member for each way to settle the clashes: let any part of \<open>a\<close> prevail.\<close>

definition union :: "('d, 't) context \<Rightarrow> ('d, 't) context \<Rightarrow> ('d, 't) context set"
  where "union a b = override (override a b) ` Pow a"

lemma in_project [simp]: "(d, t) \<in> project ds c \<longleftrightarrow> (d, t) \<in> c \<and> d \<in> ds"
  by (simp add: project_def)

lemma in_hide [simp]: "(d, t) \<in> hide ds c \<longleftrightarrow> (d, t) \<in> c \<and> d \<notin> ds"
  by (simp add: hide_def)

lemma in_override [simp]: "(d, t) \<in> override a b \<longleftrightarrow> (d, t) \<in> b \<or> (d, t) \<in> a \<and> d \<notin> Domain b"
  by (auto simp: override_def)

theorem project_and_hide_partition:
  "project ds c \<union> hide ds c = c" "project ds c \<inter> hide ds c = {}"
  by auto


subsection \<open>Laws of override\<close>

lemma Domain_override [simp]: "Domain (override a b) = Domain a \<union> Domain b"
  by (auto simp: Domain_iff) blast

theorem override_simple: "simple a \<Longrightarrow> simple b \<Longrightarrow> simple (override a b)"
  by (auto simp: single_valued_def)

theorem override_assoc: "override (override a b) c = override a (override b c)"
  by auto

theorem override_idem: "override a a = a"
  by auto

theorem override_empty [simp]: "override a {} = a" "override {} a = a"
  by auto

theorem override_without_clash: "simple (a \<union> b) \<Longrightarrow> override a b = a \<union> b"
  by (auto simp: single_valued_def) blast

theorem override_commutes_iff:
  assumes "simple a" and "simple b"
  shows "override a b = override b a \<longleftrightarrow> simple (a \<union> b)"
proof
  assume "override a b = override b a"
  then have "a \<union> b \<subseteq> override a b"
    unfolding override_def by blast
  then show "simple (a \<union> b)"
    using override_simple [OF assms] by (rule single_valued_subset)
qed (simp add: override_without_clash Un_commute)

theorem override_distributes: "override (a \<inter> b) c = override a c \<inter> override b c"
  by auto

text \<open>This is the override of partial functions, which the semantic rules use.\<close>

theorem override_graph: "override (Map.graph P) (Map.graph Q) = Map.graph (P ++ Q)"
  by (auto simp: graph_def map_add_def Domain_iff split: option.splits)


subsection \<open>Laws of intersection\<close>

theorem intersection_simple: "simple a \<Longrightarrow> simple (a \<inter> b)"
  by (auto simp: single_valued_def)

theorem intersection_laws:
  fixes a b c :: "('d, 't) context"
  shows "a \<inter> b = b \<inter> a" and "(a \<inter> b) \<inter> c = a \<inter> (b \<inter> c)" and "a \<inter> a = a" and "a \<inter> {} = {}"
    and "a \<subseteq> b \<longleftrightarrow> a \<inter> b = a" and "b \<inter> override a b = b"
  by auto


subsection \<open>Laws of union\<close>

text \<open>The simple contexts that take one tag from \<open>R\<close> for each dimension of \<open>R\<close>.\<close>

definition choices :: "('d \<times> 't) set \<Rightarrow> ('d, 't) context set"
  where "choices R = {c. simple c \<and> c \<subseteq> R \<and> Domain c = Domain R}"

theorem union_is_choices:
  assumes "simple a" and "simple b"
  shows "union a b = choices (a \<union> b)"
proof (intro set_eqI iffI)
  fix c
  assume "c \<in> union a b"
  then obtain part where "part \<subseteq> a" and c: "c = override (override a b) part"
    by (auto simp: union_def)
  moreover from this have "simple c"
    using assms by (blast intro: override_simple single_valued_subset)
  ultimately show "c \<in> choices (a \<union> b)"
    by (auto simp: choices_def)
next
  fix c
  assume "c \<in> choices (a \<union> b)"
  then have c: "simple c" "c \<subseteq> a \<union> b" "Domain c = Domain (a \<union> b)"
    by (auto simp: choices_def)
  let ?settled = "override (override a b) (c \<inter> a)"
  have "c \<subseteq> ?settled"
    using c(1,2) by (auto dest: single_valuedD)
  moreover have "simple ?settled"
    using assms c(1) by (intro override_simple intersection_simple)
  moreover have "Domain ?settled \<subseteq> Domain c"
    using c(3) by auto
  ultimately have "c = ?settled"
    unfolding single_valued_def by fast
  then show "c \<in> union a b"
    unfolding union_def by blast
qed

theorem union_simple: "simple a \<Longrightarrow> simple b \<Longrightarrow> c \<in> union a b \<Longrightarrow> simple c"
  by (simp add: union_is_choices choices_def)

theorem union_commute: "simple a \<Longrightarrow> simple b \<Longrightarrow> union a b = union b a"
  by (simp add: union_is_choices Un_commute)

theorem override_in_union: "override a b \<in> union a b"
  unfolding union_def by (rule image_eqI [of _ _ "{}"]) simp_all

theorem union_without_clash:
  assumes "simple (a \<union> b)"
  shows "union a b = {a \<union> b}"
proof -
  have "override (override a b) part = a \<union> b" if "part \<subseteq> a" for part
  proof -
    from that have "a \<union> b \<union> part = a \<union> b"
      by blast
    with assms show ?thesis
      by (simp add: override_without_clash)
  qed
  then show ?thesis
    unfolding union_def by (auto simp del: in_override)
qed

theorem union_idem: "simple a \<Longrightarrow> union a a = {a}"
  by (simp add: union_without_clash)

theorem union_empty: "simple a \<Longrightarrow> union a {} = {a}"
  by (simp add: union_without_clash)

lemma union_of_three:
  assumes "simple a" and "simple b" and "simple c"
  shows "(\<Union>x \<in> union a b. union x c) = choices (a \<union> b \<union> c)"
proof -
  have "(\<Union>x \<in> union a b. union x c) = (\<Union>x \<in> choices (a \<union> b). choices (x \<union> c))"
    using assms by (intro SUP_cong) (simp_all add: union_is_choices choices_def)
  also have "\<dots> = choices (a \<union> b \<union> c)"
  proof (intro set_eqI iffI)
    fix y
    assume y: "y \<in> choices (a \<union> b \<union> c)"
    let ?x = "override (override a b) (y \<inter> (a \<union> b))"
    from y assms have "simple ?x"
      by (intro override_simple intersection_simple) (simp_all add: choices_def)
    then have "?x \<in> choices (a \<union> b)"
      by (auto simp: choices_def)
    moreover from y have "y \<subseteq> ?x \<union> c" and "Domain y = Domain (?x \<union> c)"
      by (auto simp: choices_def Domain_Un_eq)
    with y have "y \<in> choices (?x \<union> c)"
      by (simp add: choices_def)
    ultimately show "y \<in> (\<Union>x \<in> choices (a \<union> b). choices (x \<union> c))" ..
  qed (clarsimp simp: choices_def Domain_Un_eq, blast)
  finally show ?thesis .
qed

theorem union_assoc:
  assumes "simple a" and "simple b" and "simple c"
  shows "(\<Union>x \<in> union a b. union x c) = (\<Union>y \<in> union b c. union a y)"
proof -
  have "(\<Union>y \<in> union b c. union a y) = (\<Union>y \<in> union b c. union y a)"
    using assms by (intro SUP_cong refl union_commute) (auto intro: union_simple [of b c])
  with assms show ?thesis
    by (simp add: union_of_three Un_ac)
qed


subsection \<open>Context sets\<close>

text \<open>An operator applies to every member, or every pair of members. Empty results are dropped.\<close>

definition each :: "('c \<Rightarrow> 'p set) \<Rightarrow> 'c set \<Rightarrow> 'p set set"
  where "each f A = f ` A - {{}}"

definition each_pair :: "('c \<Rightarrow> 'c \<Rightarrow> 'p set) \<Rightarrow> 'c set \<Rightarrow> 'c set \<Rightarrow> 'p set set"
  where "each_pair f A B = (\<Union>a \<in> A. f a ` B) - {{}}"

definition each_union :: "('d, 't) context set \<Rightarrow> ('d, 't) context set \<Rightarrow> ('d, 't) context set"
  where "each_union A B = (\<Union>a \<in> A. \<Union>b \<in> B. union a b) - {{}}"

theorem set_intersection_commute: "each_pair (\<inter>) A B = each_pair (\<inter>) B A"
  unfolding each_pair_def by blast

lemma in_each_pair: "c \<in> each_pair f A B \<longleftrightarrow> c \<noteq> {} \<and> (\<exists>a \<in> A. \<exists>b \<in> B. c = f a b)"
  unfolding each_pair_def by blast

lemma in_each_pair_left:
  assumes "\<And>a b c. a \<in> A \<Longrightarrow> f (f a b) c \<noteq> {} \<Longrightarrow> f a b \<noteq> {}"
  shows "x \<in> each_pair f (each_pair f A B) C \<longleftrightarrow> x \<noteq> {} \<and> (\<exists>a \<in> A. \<exists>b \<in> B. \<exists>c \<in> C. x = f (f a b) c)"
  using assms unfolding Bex_def in_each_pair by metis

lemma in_each_pair_right:
  assumes "\<And>a b c. c \<in> C \<Longrightarrow> f a (f b c) \<noteq> {} \<Longrightarrow> f b c \<noteq> {}"
  shows "x \<in> each_pair f A (each_pair f B C) \<longleftrightarrow> x \<noteq> {} \<and> (\<exists>a \<in> A. \<exists>b \<in> B. \<exists>c \<in> C. x = f a (f b c))"
  using assms unfolding Bex_def in_each_pair by metis

theorem set_intersection_assoc:
  "each_pair (\<inter>) (each_pair (\<inter>) A B) C = each_pair (\<inter>) A (each_pair (\<inter>) B C)"
  by (rule set_eqI, subst in_each_pair_left, blast, subst in_each_pair_right, blast)
    (simp add: Int_assoc)

lemma override_is_empty: "override a b = {} \<longleftrightarrow> a = {} \<and> b = {}"
  by (auto simp: override_def hide_def Set.filter_def)

theorem set_override_assoc:
  assumes "{} \<notin> A" and "{} \<notin> C"
  shows "each_pair override (each_pair override A B) C =
    each_pair override A (each_pair override B C)"
proof -
  have "override a b \<noteq> {}" if "a \<in> A \<or> b \<in> C" for a b
    using assms that by (auto simp only: override_is_empty)
  then show ?thesis
    by (simp add: set_eq_iff [of "each_pair _ _ _"] in_each_pair_left in_each_pair_right
        override_assoc)
qed

theorem set_union_commute:
  assumes "\<forall>c \<in> A \<union> B. simple c"
  shows "each_union A B = each_union B A"
proof -
  have "(\<Union>a \<in> A. \<Union>b \<in> B. union a b) = (\<Union>a \<in> A. \<Union>b \<in> B. union b a)"
    using assms by (intro SUP_cong refl union_commute) simp_all
  then show ?thesis
    unfolding each_union_def by (simp add: SUP_commute [of _ B A])
qed


subsection \<open>Laws of sets that fail for contexts\<close>

theorem override_does_not_commute:
  "override {(d, True)} {(d, False)} \<noteq> override {(d, False)} {(d, True)}"
  by (subst override_commutes_iff) (auto simp: single_valued_def)

theorem union_does_not_absorb: "\<exists>c \<in> union {(d, True)} {(d, False)}. {(d, True)} \<inter> c = {}"
  by (rule bexI [OF _ override_in_union]) auto

theorem set_intersection_is_not_idempotent:
  defines "A \<equiv> {{(0, 0), (1, 0)}, {(0, 0), (1, 1)}} :: (int, int) context set"
  shows "each_pair (\<inter>) A A \<noteq> A"
  unfolding A_def by code_simp

end
