section \<open>Zones\<close>

text \<open>A zone bounds the differences between the instants that matter to a step.\<close>

theory Zones
  imports Histories
begin

text \<open>The instant of the step's event; the one at which a clock reads 0; and that of the last earlier
  step in which a condition held, after passing over some.\<close>

datatype point = Now | Zero nat | Mark expr nat

datatype bound = Bound point point bool int

type_synonym zone = "bound list"

primrec meets :: "(point \<Rightarrow> 't::linordered_idom) \<Rightarrow> bound \<Rightarrow> bool" where
  "meets v (Bound x y strict b) \<longleftrightarrow> within strict (v x - v y) b"

abbreviation inside :: "(point \<Rightarrow> 't::linordered_idom) \<Rightarrow> zone \<Rightarrow> bool" where
  "inside v Z \<equiv> \<forall>b \<in> set Z. meets v b"

subsection \<open>What follows from a zone\<close>

fun tighter :: "bound \<Rightarrow> bound \<Rightarrow> bool" where
  "tighter (Bound x y s b) (Bound x' y' s' b') \<longleftrightarrow> (b < b' \<or> b = b' \<and> (s' \<longrightarrow> s)) \<and> x = x' \<and> y = y'"

lemma tighter_sound: "tighter a b \<Longrightarrow> meets (v :: point \<Rightarrow> 't::linordered_idom) a \<Longrightarrow> meets v b"
proof (induction a b rule: tighter.induct)
  case (1 x y s b x' y' s' b')
  have "b < b' \<Longrightarrow> (of_int b :: 't) < of_int b'" by simp
  with 1 show ?case by (auto simp: within_def simp del: of_int_less_iff split: if_splits)
qed

fun sums :: "point \<Rightarrow> bound \<Rightarrow> bound \<Rightarrow> bound list" where
  "sums k (Bound x y s b) (Bound y' z s' b') =
     (if y = k \<and> y' = k then [Bound x z (s \<or> s') (b + b')] else [])"

lemma sums_sound: "c \<in> set (sums k a b) \<Longrightarrow> meets v a \<Longrightarrow> meets v b \<Longrightarrow> meets v c"
  by (cases a; cases b) (auto simp: within_def split: if_splits)

definition noted :: "bound \<Rightarrow> zone \<Rightarrow> zone" where
  "noted b Z = (if \<exists>a \<in> set Z. tighter a b then Z else b # filter (\<lambda>a. \<not> tighter b a) Z)"

lemma notes_sound: "inside v bs \<Longrightarrow> inside v Z \<Longrightarrow> inside v (fold noted bs Z)"
proof (induction bs arbitrary: Z)
  case (Cons b bs)
  then have "inside v (noted b Z)" by (simp add: noted_def)
  with Cons show ?case by simp
qed simp

definition through :: "point \<Rightarrow> zone \<Rightarrow> zone" where
  "through k Z = fold noted (concat (map (\<lambda>a. concat (map (sums k a) Z)) Z)) Z"

definition tightened :: "zone \<Rightarrow> zone" where
  "tightened Z = fold through (remdups (map (\<lambda>b. case b of Bound x _ _ _ \<Rightarrow> x) Z)) Z"

lemma tightened_sound: "inside v Z \<Longrightarrow> inside v (tightened Z)"
proof -
  have one: "inside v Z \<Longrightarrow> inside v (through k Z)" for k Z
    unfolding through_def by (rule notes_sound) (auto intro: sums_sound)
  have "inside v Z \<Longrightarrow> inside v (fold through ks Z)" for ks Z
  proof (induction ks arbitrary: Z)
    case (Cons k ks)
    from Cons.IH[OF one[OF Cons.prems]] show ?case by (simp only: fold.simps o_apply)
  qed simp
  then show "inside v Z \<Longrightarrow> ?thesis" unfolding tightened_def .
qed

primrec negated :: "bound \<Rightarrow> bound" where
  "negated (Bound x y s b) = Bound y x (\<not> s) (- b)"

lemma meets_negated [simp]: "meets v (negated b) \<longleftrightarrow> \<not> meets v b"
  by (cases b) (auto simp: within_def)

primrec is_trivial :: "bound \<Rightarrow> bool" where
  "is_trivial (Bound x y s b) \<longleftrightarrow> x = y \<and> (0 < b \<or> b = 0 \<and> \<not> s)"

lemma trivial_sound: "is_trivial b \<Longrightarrow> meets v b"
  by (cases b) (auto simp: within_def)

definition is_empty :: "zone \<Rightarrow> bool" where
  "is_empty Z \<longleftrightarrow> (\<exists>b \<in> set Z. is_trivial (negated b))"

lemma not_empty: "inside v Z \<Longrightarrow> \<not> is_empty Z"
  using trivial_sound[of "negated b" v for b] by (auto simp: is_empty_def)

text \<open>Whether \<open>Z'\<close> holds after a step in which each point takes the place of its source, however late
  the next event comes.\<close>

definition leads_into :: "zone \<Rightarrow> (point \<Rightarrow> point) \<Rightarrow> zone \<Rightarrow> bool" where
  "leads_into Z source Z' \<longleftrightarrow>
     (\<forall>b \<in> set Z'. case b of Bound x y s n \<Rightarrow> x \<noteq> Now \<and>
        (let c = Bound (source x) (source y) s n in is_trivial c \<or> (\<exists>a \<in> set Z. tighter a c)))"

definition moved :: "(point \<Rightarrow> 't::linordered_idom) \<Rightarrow> (point \<Rightarrow> point) \<Rightarrow> (point \<Rightarrow> 't) \<Rightarrow> bool" where
  "moved v source v' \<longleftrightarrow> (\<forall>x. x \<noteq> Now \<longrightarrow> v' x = v (source x)) \<and> v (source Now) \<le> v' Now"

theorem leads_into_sound:
  assumes "leads_into Z source Z'" and "inside v Z" and "moved v source v'"
  shows "inside v' Z'"
proof
  fix b assume "b \<in> set Z'"
  moreover obtain x y s n where b: "b = Bound x y s n" by (cases b)
  ultimately have "x \<noteq> Now" and "is_trivial (Bound (source x) (source y) s n) \<or>
      (\<exists>a \<in> set Z. tighter a (Bound (source x) (source y) s n))"
    using assms(1) by (auto simp: leads_into_def Let_def simp del: is_trivial.simps)
  with assms(2) have "meets v (Bound (source x) (source y) s n)"
    using trivial_sound tighter_sound by blast
  moreover have "v' x = v (source x)" and "v (source y) \<le> v' y"
    using assms(3) \<open>x \<noteq> Now\<close> by (cases "y = Now"; simp add: moved_def)+
  ultimately show "meets v' b" by (auto simp: b within_def)
qed

subsection \<open>How the tests of a step can turn out\<close>

primrec bound_of :: "time_test \<Rightarrow> bound" where
  "bound_of (Since c k strict b) = Bound Now (Mark c k) strict b"
| "bound_of (Reading c strict b) = Bound Now (Zero c) strict b"

primrec outcomes :: "time_test list \<Rightarrow> zone \<Rightarrow> (val list \<times> zone) list" where
  "outcomes [] Z = [([], Z)]"
| "outcomes (x # xs) Z = concat (map (\<lambda>yes.
     let Z' = tightened ((if yes then bound_of x else negated (bound_of x)) # Z)
     in if is_empty Z' then [] else map (apfst ((#) (truth yes))) (outcomes xs Z')) [True, False])"

lemma outcomes_sound:
  "inside v Z \<Longrightarrow> \<exists>Z'. (map (\<lambda>x. truth (meets v (bound_of x))) xs, Z') \<in> set (outcomes xs Z) \<and> inside v Z'"
proof (induction xs arbitrary: Z)
  case (Cons x xs)
  define Y where "Y = tightened ((if meets v (bound_of x) then bound_of x else negated (bound_of x)) # Z)"
  have Y: "inside v Y" unfolding Y_def by (rule tightened_sound) (simp add: Cons.prems)
  from Cons.IH[OF Y] obtain Z'
    where "(map (\<lambda>x. truth (meets v (bound_of x))) xs, Z') \<in> set (outcomes xs Y)" "inside v Z'" by blast
  with not_empty[OF Y] show ?case
    by (intro exI[of _ Z']) (cases "meets v (bound_of x)"; force simp: Y_def Let_def)
qed simp

subsection \<open>The points of a history\<close>

text \<open>A mark that was never set lies further back than any test looks.\<close>

definition furthest :: "timed_model \<Rightarrow> int" where
  "furthest M = Max (set (0 # map (\<lambda>x. case x of Since _ _ _ b \<Rightarrow> b | _ \<Rightarrow> 0) (tests M)))"

primrec points :: "timed_model \<Rightarrow> 't::linordered_idom history \<Rightarrow> nat \<Rightarrow> point \<Rightarrow> 't" where
  "points M h i Now = instant h i"
| "points M h i (Zero c) = - offset h c"
| "points M h i (Mark c k) =
     (if k < length (held (steps h) c i) then instant h (held (steps h) c i ! k)
      else instant h 0 - of_int (furthest M) - 1)"

lemma passes_iff_meets:
  fixes h :: "'t::linordered_idom history"
  assumes "mono (instant h)" and "x \<in> set (tests M)"
  shows "passes h i x \<longleftrightarrow> meets (points M h i) (bound_of x)"
proof (cases x)
  case (Since c k strict b)
  with assms(2) have "b \<le> furthest M"
    unfolding furthest_def by (intro Max_ge) force+
  then have "(of_int b :: 't) \<le> of_int (furthest M)" by simp
  moreover have "instant h 0 \<le> instant h i" using assms(1) by (simp add: monoD)
  ultimately show ?thesis by (auto simp: Since within_def simp del: of_int_le_iff)
qed simp

fun source_in :: "step \<Rightarrow> point \<Rightarrow> point" where
  "source_in s (Mark c k) = (if holds_of s c then if k = 0 then Now else Mark c (k - 1) else Mark c k)"
| "source_in s x = x"

lemma points_move:
  assumes "mono (instant h)"
  shows "moved (points M h i) (if has_event h i then source_in (steps h ! i) else id) (points M h (Suc i))"
proof -
  have held: "held r c (Suc i) =
      (if Suc i < length r \<and> holds_of (r ! i) c then i # held r c i else held r c i)" for r c
    by (simp add: held_def)
  have "points M h (Suc i) x = points M h i ((if has_event h i then source_in (steps h ! i) else id) x)"
    if "x \<noteq> Now" for x
    using that by (cases x) (auto simp: held)
  with assms show ?thesis by (auto simp: moved_def monoD)
qed

definition first_zone :: "timed_model \<Rightarrow> zone" where
  "first_zone M =
     map (\<lambda>(c, d). Bound (Zero c) (Zero d) False (snd (clocks M ! d) - fst (clocks M ! c)))
       (List.product [0..<length (clocks M)] [0..<length (clocks M)]) @
     concat (map (\<lambda>x. case x of
         Since c k _ _ \<Rightarrow> map (\<lambda>j. Bound (Mark c j) Now True (- furthest M)) [0..<Suc k]
       | _ \<Rightarrow> []) (tests M))"

theorem first_zone_sound:
  assumes "is_history M h"
  shows "inside (points M h 0) (first_zone M)"
proof -
  have "offset h d - offset h c \<le> of_int (snd (clocks M ! d)) - of_int (fst (clocks M ! c))"
    if "c < length (clocks M)" "d < length (clocks M)" for c d
    using assms that by (intro diff_mono) (simp_all add: is_history_def)
  then show ?thesis
    by (auto simp: first_zone_def within_def held_def simp del: upt_Suc split: time_test.splits)
qed

end
