section \<open>Classical Lucid with random access\<close>

theory Indexical
  imports Pipelined
begin

text \<open>
  The appendix defines \<open>#\<close> and \<open>@\<close> from the pipelined operators, defines those operators again
  from \<open>#\<close> and \<open>@\<close>, and argues that nothing has changed. This theory follows its numbering.
\<close>


subsection \<open>Definition 3 and Proposition 1: the two indexical operators\<close>

primrec hash :: "nat stream"
  where
    "hash 0 = 0"
  | "hash (Suc i) = hash i + 1"

function at :: "'a stream \<Rightarrow> nat stream \<Rightarrow> 'a stream"
  where "at X Y i = (if Y i = 0 then first X i else at (next X) (pointwise (\<lambda>y. y - 1) Y) i)"
  by auto
termination by (relation "measure (\<lambda>(X, Y, i). Y i)") auto

declare at.simps [simp del]

theorem hash_equation: "hash = fby (always 0) (pointwise (\<lambda>i. i + 1) hash)"
  by (rule ext) (simp add: fby_def split: nat.split)

theorem at_equation:
  "at X Y = cond (pointwise (\<lambda>y. y = 0) Y) (first X) (at (next X) (pointwise (\<lambda>y. y - 1) Y))"
  by (rule ext, subst at.simps) simp

theorem value_hash [simp]: "hash i = i"
  by (induction i) simp_all

theorem value_at [simp]: "at X Y i = X (Y i)"
  by (induction X Y i rule: at.induct) (subst at.simps, simp add: next_def pointwise_def)


subsection \<open>Definition 4: the operators again\<close>

text \<open>From here on a bare name is the indexical operator, and \<open>Pipelined.first\<close> the original.\<close>

definition first :: "'a stream \<Rightarrow> 'a stream"
  where "first X = at X (always 0)"

definition "next" :: "'a stream \<Rightarrow> 'a stream"
  where "next X = at X (pointwise (\<lambda>i. i + 1) hash)"

definition fby :: "'a stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream"
  where "fby X Y = cond (pointwise (\<lambda>i. i = 0) hash) X (at Y (pointwise (\<lambda>i. i - 1) hash))"

partial_function (tailrec) U :: "bool stream \<Rightarrow> nat stream"
  where "U Y i = (if Y i then i else U Y (Suc i))"

primrec T :: "bool stream \<Rightarrow> nat stream"
  where
    "T Y 0 = U Y 0"
  | "T Y (Suc i) = U Y (T Y i + 1)"

primrec W :: "bool stream \<Rightarrow> nat stream"
  where
    "W Y 0 = 0"
  | "W Y (Suc i) = (if Y i then W Y i + 1 else W Y i)"

definition wvr :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "wvr X Y = at X (T Y)"

definition asa :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "asa X Y = first (wvr X Y)"

definition upon :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "upon X Y = at X (W Y)"


subsection \<open>Propositions 2 to 4: the basic operators agree\<close>

theorem first_equivalent: "first X = Pipelined.first X"
  by (auto simp: first_def)

theorem next_equivalent: "next X = Pipelined.next X"
  by (auto simp: next_def)

theorem fby_equivalent: "fby X Y = Pipelined.fby X Y"
  by (rule ext) (simp add: fby_def Pipelined.fby_def split: nat.split)

text \<open>So \<open>U\<close>, \<open>T\<close> and \<open>W\<close> solve the appendix's equations.\<close>

theorem U_equation: "U Y = cond Y hash (next (U Y))"
  by (rule ext, subst U.simps) (simp add: next_equivalent)

theorem T_equation: "T Y = fby (U Y) (at (U Y) (pointwise (\<lambda>i. i + 1) (T Y)))"
  by (rule ext) (simp add: fby_equivalent Pipelined.fby_def split: nat.split)

theorem W_equation: "W Y = fby (always 0) (cond Y (pointwise (\<lambda>i. i + 1) (W Y)) (W Y))"
  by (rule ext) (simp add: fby_equivalent Pipelined.fby_def split: nat.split)


subsection \<open>Definition 5: ranks\<close>

text \<open>
  \<open>rank Y i\<close> is the tag at which \<open>Y\<close> is true for time number \<open>i\<close>, counting from 0. The search for
  it begins at \<open>start Y i\<close>, one past the rank before, which spares us the appendix's rank of \<open>-1\<close>.
\<close>

primrec start :: "bool stream \<Rightarrow> nat \<Rightarrow> nat"
  where
    "start Y 0 = 0"
  | "start Y (Suc i) = Suc (LEAST k. start Y i \<le> k \<and> Y k)"

definition rank :: "bool stream \<Rightarrow> nat \<Rightarrow> nat"
  where "rank Y i = (LEAST k. start Y i \<le> k \<and> Y k)"

lemma start_Suc: "start Y (Suc i) = Suc (rank Y i)"
  by (simp add: rank_def)

declare start.simps(2) [simp del]

text \<open>The appendix takes for granted that every rank exists. Here that is a hypothesis.\<close>

definition has_rank :: "bool stream \<Rightarrow> nat \<Rightarrow> bool"
  where "has_rank Y i \<longleftrightarrow> (\<forall>j \<le> i. \<exists>k \<ge> start Y j. Y k)"

abbreviation infinitely_often :: "bool stream \<Rightarrow> bool"
  where "infinitely_often Y \<equiv> \<forall>j. \<exists>k \<ge> j. Y k"

lemma has_every_rank: "infinitely_often Y \<Longrightarrow> has_rank Y i"
  by (simp add: has_rank_def)

lemma has_rank_SucD: "has_rank Y (Suc i) \<Longrightarrow> has_rank Y i"
  by (simp add: has_rank_def)

lemma rank_found:
  assumes "has_rank Y i"
  shows "start Y i \<le> rank Y i" and "Y (rank Y i)"
  using assms LeastI_ex [of "\<lambda>k. start Y i \<le> k \<and> Y k"] by (auto simp: has_rank_def rank_def)

lemma false_before_rank: "start Y i \<le> j \<Longrightarrow> j < rank Y i \<Longrightarrow> \<not> Y j"
  unfolding rank_def using not_less_Least by blast


subsection \<open>Lemmas 1 to 4, Propositions 5 and 6: whenever and as soon as\<close>

lemma wvr_suffix_step:
  "Pipelined.wvr (suffix j X) (suffix j Y) =
    (let rest = Pipelined.wvr (suffix (Suc j) X) (suffix (Suc j) Y)
     in if Y j then Pipelined.fby (suffix j X) rest else rest)"
  by (subst wvr_equation) (simp add: Let_def)

theorem wvr_skips_to_rank:
  assumes "j \<le> rank Y i" and "start Y i \<le> j"
  shows "Pipelined.wvr (suffix j X) (suffix j Y) =
    Pipelined.wvr (suffix (rank Y i) X) (suffix (rank Y i) Y)"
  using assms(1)
proof (induction rule: inc_induct)
  case (step k)
  with assms(2) have "\<not> Y k"
    using false_before_rank [of Y i k] by simp
  with step.IH show ?case
    by (subst wvr_suffix_step) simp
qed simp

theorem suffix_wvr:
  assumes "has_rank Y i"
  shows "suffix i (Pipelined.wvr X Y) = Pipelined.wvr (suffix (rank Y i) X) (suffix (rank Y i) Y)"
  using assms
proof (induction i)
  case 0
  show ?case
    using wvr_skips_to_rank [of 0 Y 0 X] by simp
next
  case (Suc i)
  let ?from = "\<lambda>j. Pipelined.wvr (suffix j X) (suffix j Y)"
  from Suc.prems have earlier: "has_rank Y i"
    by (rule has_rank_SucD)
  have "suffix (Suc i) (Pipelined.wvr X Y) = Pipelined.next (?from (rank Y i))"
    by (simp flip: Suc.IH [OF earlier])
  also have "\<dots> = ?from (start Y (Suc i))"
    by (subst wvr_suffix_step) (simp add: rank_found [OF earlier] start_Suc)
  also have "\<dots> = ?from (rank Y (Suc i))"
    using rank_found(1) [OF Suc.prems] order_refl by (rule wvr_skips_to_rank)
  finally show ?case .
qed

theorem U_is_rank:
  assumes "j \<le> rank Y i" and "start Y i \<le> j" and "has_rank Y i"
  shows "U Y j = rank Y i"
  using assms(1)
proof (induction rule: inc_induct)
  case base
  show ?case
    by (subst U.simps) (simp add: rank_found [OF assms(3)])
next
  case (step k)
  with assms(2) have "\<not> Y k"
    using false_before_rank [of Y i k] by simp
  with step.IH show ?case
    by (subst U.simps) simp
qed

theorem T_is_rank: "has_rank Y i \<Longrightarrow> T Y i = rank Y i"
proof (induction i)
  case 0
  then show ?case
    by (simp add: U_is_rank)
next
  case (Suc i)
  then have "T Y (Suc i) = U Y (start Y (Suc i))"
    by (simp add: start_Suc has_rank_SucD)
  also have "\<dots> = rank Y (Suc i)"
    using rank_found(1) [OF Suc.prems] order_refl Suc.prems by (rule U_is_rank)
  finally show ?case .
qed

theorem wvr_equivalent_at:
  assumes "has_rank Y i"
  shows "wvr X Y i = Pipelined.wvr X Y i"
proof -
  have "wvr X Y i = X (rank Y i)"
    using assms by (simp add: wvr_def T_is_rank)
  also have "\<dots> = Pipelined.wvr (suffix (rank Y i) X) (suffix (rank Y i) Y) 0"
    by (subst wvr_suffix_step) (simp add: rank_found [OF assms])
  also have "\<dots> = Pipelined.wvr X Y i"
    by (simp flip: suffix_wvr [OF assms])
  finally show ?thesis .
qed

theorem wvr_equivalent: "infinitely_often Y \<Longrightarrow> wvr X Y = Pipelined.wvr X Y"
  by (intro ext wvr_equivalent_at has_every_rank)

theorem asa_equivalent:
  assumes "Y k"
  shows "asa X Y = Pipelined.asa X Y"
proof -
  from assms have "has_rank Y 0"
    by (auto simp: has_rank_def)
  then show ?thesis
    by (auto simp: asa_def Pipelined.asa_def first_equivalent wvr_equivalent_at)
qed


subsection \<open>Lemma 5 and Proposition 7: advances upon\<close>

theorem suffix_upon:
  "suffix i (Pipelined.upon X Y) = Pipelined.upon (suffix (W Y i) X) (suffix i Y)"
proof (induction i)
  case (Suc i)
  have "suffix (Suc i) (Pipelined.upon X Y) =
      Pipelined.next (Pipelined.upon (suffix (W Y i) X) (suffix i Y))"
    by (simp flip: Suc.IH)
  also have "\<dots> = Pipelined.upon (suffix (W Y (Suc i)) X) (suffix (Suc i) Y)"
    by (subst upon_equation) simp
  finally show ?case .
qed simp

theorem upon_equivalent: "upon X Y = Pipelined.upon X Y"
proof
  fix i
  show "upon X Y i = Pipelined.upon X Y i"
    using fun_cong [OF suffix_upon [of i X Y], of 0] by (simp add: upon_def)
qed

end
