section \<open>Reading a story with times, step by step\<close>

theory Accounts
  imports Histories
begin

subsection \<open>Each time can be taken on its own\<close>

text \<open>That the instants of a story never decrease comes to this: each fits where it stands, and no
  stretch's earliest is after the latest of a later one.\<close>

inductive fits_each :: "'t::linordered_idom history \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> item list \<Rightarrow> bool" for h c where
    over: "fits_each h c (length (steps h)) []"
  | stretch: "\<lbrakk>fewest \<le> k; \<forall>m \<in> set_option most. k \<le> m; throughout h i k p;
        is_at h c i (on_event t \<and> 0 < k) t v; fits_each h c (i + k) s\<rbrakk>
      \<Longrightarrow> fits_each h c i (Stretch p fewest most t # s)"
  | row: "\<lbrakk>(p, t) \<in> set rows; throughout h i k gap; i + k < length (steps h);
        holds_at (steps h) (i + k) p; is_at h c (i + k) (on_event t) t v;
        fits_each h c (i + k + of_bool (on_event t)) (rows_left between (remove1 (p, t) rows) s)\<rbrakk>
      \<Longrightarrow> fits_each h c i (Rows gap between rows # s)"

fun stretch_ends :: "item list \<Rightarrow> int set" where
  "stretch_ends [] = {}"
| "stretch_ends (Stretch _ _ _ t # s) = set_option (latest t) \<union> stretch_ends s"
| "stretch_ends (Rows _ _ _ # s) = stretch_ends s"

fun all_ends :: "item list \<Rightarrow> int set" where
  "all_ends [] = {}"
| "all_ends (Stretch _ _ _ t # s) = set_option (latest t) \<union> all_ends s"
| "all_ends (Rows _ _ rows # s) = (\<Union>x \<in> set rows. set_option (latest (snd x))) \<union> all_ends s"

fun in_sequence :: "item list \<Rightarrow> bool" where
  "in_sequence [] \<longleftrightarrow> True"
| "in_sequence (Stretch _ _ _ t # s) \<longleftrightarrow>
     (\<forall>e \<in> set_option (earliest t). \<forall>l \<in> stretch_ends s. e \<le> l) \<and> in_sequence s"
| "in_sequence (Rows _ _ _ # s) \<longleftrightarrow> in_sequence s"

lemma rows_left_simps [simp]:
  "stretch_ends (rows_left b rows s) = stretch_ends s"
  "all_ends (rows_left b rows s) = all_ends (Rows b b rows # s)"
  "in_sequence (rows_left b rows s) \<longleftrightarrow> in_sequence s"
  by (simp_all add: rows_left_def)

lemma finite_set_option [simp]: "finite (set_option x)"
  by (cases x) simp_all

lemma stretch_ends: "finite (stretch_ends s)" "stretch_ends s \<subseteq> all_ends s"
  by (induction s rule: stretch_ends.induct) auto

text \<open>No event before step \<open>i\<close> is too late for what is still to come.\<close>

definition on_time :: "'t::linordered_idom history \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> int set \<Rightarrow> bool" where
  "on_time h c i L \<longleftrightarrow> (\<forall>l \<in> L. \<forall>j < i. has_event h j \<longrightarrow> instant h j + offset h c \<le> of_int l)"

lemma on_time_Un [simp]: "on_time h c i (L \<union> L') \<longleftrightarrow> on_time h c i L \<and> on_time h c i L'"
  by (auto simp: on_time_def)

lemma on_time_mono: "on_time h c j L' \<Longrightarrow> i \<le> j \<Longrightarrow> L \<subseteq> L' \<Longrightarrow> on_time h c i L"
  by (auto simp: on_time_def)

lemma is_at_lasts: "mono (instant h) \<Longrightarrow> is_at h c i e t v \<Longrightarrow> lasts h i v"
  by (auto simp: is_at_def lasts_def monoD split: if_splits)

lemma is_at_on_time:
  assumes "mono (instant h)" and "is_at h c i e t v"
  shows "on_time h c i (set_option (latest t))"
  using is_at_lasts[OF assms] assms(2) by (force simp: on_time_def lasts_def is_at_def)

lemma fits_on_time:
  assumes mono: "mono (instant h)"
  shows "fits_each h c i s \<Longrightarrow> on_time h c i (all_ends s)"
proof (induction rule: fits_each.induct)
  case over
  show ?case by (simp add: on_time_def)
next
  case stretch
  then show ?case by (auto intro: is_at_on_time[OF mono] elim: on_time_mono)
next
  case (row p t rows i k gap v between s)
  let ?later = "all_ends (rows_left between (remove1 (p, t) rows) s)"
  have "on_time h c (i + k) ?later" using row.IH by (rule on_time_mono) simp_all
  with is_at_on_time[OF mono row(5)] have "on_time h c (i + k) (set_option (latest t) \<union> ?later)"
    by (simp only: on_time_Un)
  then show ?case
    by (rule on_time_mono) (auto, metis in_set_remove1 snd_conv)
qed

lemma fits_inside: "fits_each h c i s \<Longrightarrow> i \<le> length (steps h)"
  by (induction rule: fits_each.induct) simp_all

lemma recounts_fits:
  fixes h :: "'t::linordered_idom history"
  shows "recounts h c u i s \<Longrightarrow>
    fits_each h c i s \<and> in_sequence s \<and> (\<forall>l \<in> stretch_ends s. u + offset h c \<le> of_int l)"
proof (induction rule: recounts.induct)
  case (stretch fewest k most i p u v t s)
  have "e \<le> l" if "earliest t = Some e" "l \<in> stretch_ends s" for e l
  proof -
    from stretch that have "(of_int e :: 't) \<le> v + offset h c" "v + offset h c \<le> of_int l"
      by (auto simp: is_at_def)
    from order_trans[OF this] show ?thesis by simp
  qed
  moreover have "u + offset h c \<le> of_int l" if "l \<in> set_option (latest t) \<union> stretch_ends s" for l
  proof -
    from stretch that have "v + offset h c \<le> of_int l" by (auto simp: is_at_def)
    with \<open>u \<le> v\<close> show ?thesis by linarith
  qed
  ultimately show ?case using stretch by (auto intro: fits_each.stretch)
qed (auto intro: fits_each.intros)

lemma early_enough:
  fixes v :: "'t::linordered_idom"
  obtains w where "w \<le> v" and "\<forall>l \<in> stretch_ends s. w + d \<le> of_int l"
    and "w = v \<or> (\<exists>l \<in> stretch_ends s. w + d = of_int l)"
proof -
  let ?S = "insert v ((\<lambda>l. of_int l - d) ` stretch_ends s)"
  have finite: "finite ?S" by (simp add: stretch_ends)
  show thesis
  proof (rule that[of "Min ?S"])
    show "Min ?S \<le> v" by (rule Min_le[OF finite]) simp
    have "l \<in> stretch_ends s \<Longrightarrow> Min ?S \<le> of_int l - d" for l by (rule Min_le[OF finite]) simp
    then show "\<forall>l \<in> stretch_ends s. Min ?S + d \<le> of_int l" by (simp add: le_diff_eq)
    from Min_in[OF finite] show "Min ?S = v \<or> (\<exists>l \<in> stretch_ends s. Min ?S + d = of_int l)" by auto
  qed
qed

lemma fits_recounts:
  fixes h :: "'t::linordered_idom history"
  assumes mono: "mono (instant h)"
  shows "fits_each h c i s \<Longrightarrow> in_sequence s \<Longrightarrow> \<forall>l \<in> stretch_ends s. u + offset h c \<le> of_int l \<Longrightarrow>
    \<forall>j \<ge> i. has_event h j \<longrightarrow> u \<le> instant h j \<Longrightarrow> recounts h c u i s"
proof (induction arbitrary: u rule: fits_each.induct)
  case over
  show ?case by (rule recounts.over)
next
  case (stretch fewest k most i p t v s)
  obtain w where w: "w \<le> v" "\<forall>l \<in> stretch_ends s. w + offset h c \<le> of_int l"
    and either: "w = v \<or> (\<exists>l \<in> stretch_ends s. w + offset h c = of_int l)"
    by (rule early_enough)
  note at = \<open>is_at h c i (on_event t \<and> 0 < k) t v\<close> and lasts = is_at_lasts[OF mono at]
  have "is_at h c i (on_event t \<and> 0 < k) t w"
  proof (cases "w = v")
    case False
    with either obtain l where l: "l \<in> stretch_ends s" "w + offset h c = of_int l" by blast
    with fits_on_time[OF mono stretch(5)] stretch_ends(2)
    have "j < i + k \<Longrightarrow> has_event h j \<Longrightarrow> instant h j + offset h c \<le> w + offset h c" for j
      by (auto simp: on_time_def)
    then have before: "j < i + k \<Longrightarrow> has_event h j \<Longrightarrow> instant h j \<le> w" for j by simp
    from stretch.prems(1) l have "\<forall>e \<in> set_option (earliest t). of_int e \<le> w + offset h c" by simp
    with at w(1) before[of i] before show ?thesis
      by (auto simp: is_at_def lasts_def split: if_splits intro!: order.antisym)
  qed (use at in simp)
  then have at': "is_at h c i (on_event t \<and> 0 < k) t (max u w)"
    using stretch.prems(2,3) by (auto simp: is_at_def lasts_def max_def split: if_splits)
  have "recounts h c (max u w) (i + k) s"
  proof (rule stretch.IH)
    show "in_sequence s" using stretch.prems(1) by simp
    show "\<forall>l \<in> stretch_ends s. max u w + offset h c \<le> of_int l"
      using stretch.prems(2) w(2) by (simp add: max_def)
    have "max u w \<le> instant h j" if "i \<le> j" "has_event h j" for j
      using is_at_lasts[OF mono at'] that monoD[OF mono that(1)] by (auto simp: lasts_def)
    then show "\<forall>j \<ge> i + k. has_event h j \<longrightarrow> max u w \<le> instant h j" by simp
  qed
  with stretch(1-3) at' show ?case by (intro recounts.stretch[where v = "max u w"]) simp_all
next
  case (row p t rows i k gap v between s)
  then show ?case by (intro recounts.row[OF row(1-5)] row.IH) simp_all
qed

theorem explains_iff_fits:
  assumes mono: "mono (instant h)"
  shows "explains h (c, s) \<longleftrightarrow> fits_each h c 0 s \<and> in_sequence s"
proof -
  obtain w where w: "w \<le> instant h 0" "\<forall>l \<in> stretch_ends s. w + offset h c \<le> of_int l"
    by (rule early_enough)
  then have "w \<le> instant h j" for j using monoD[OF mono, of 0 j] by simp
  with w(2) fits_recounts[OF mono, of c 0 s w] recounts_fits[of h c _ 0 s] show ?thesis
    by (auto simp: explains_def)
qed

subsection \<open>What is left of a story after a step\<close>

text \<open>All that is asked of a step: whether a property holds, whether it has an event, and whether
  that is before or after some reading of the story's clock.\<close>

datatype ask = Is expr | Event | Early int | Late int

primrec answer :: "'t::linordered_idom history \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> ask \<Rightarrow> bool" where
  "answer h c i (Is p) \<longleftrightarrow> holds_at (steps h) i p"
| "answer h c i Event \<longleftrightarrow> has_event h i"
| "answer h c i (Early e) \<longleftrightarrow> has_event h i \<and> instant h i + offset h c < of_int e"
| "answer h c i (Late l) \<longleftrightarrow> has_event h i \<and> of_int l < instant h i + offset h c"

definition is_proper :: "timing \<Rightarrow> bool" where
  "is_proper t \<longleftrightarrow> (\<forall>e \<in> set_option (earliest t). \<forall>l \<in> set_option (latest t). e \<le> l)"

definition may_begin :: "(ask \<Rightarrow> bool) \<Rightarrow> bool \<Rightarrow> timing \<Rightarrow> bool" where
  "may_begin J of_event t \<longleftrightarrow> is_proper t \<and> (\<forall>e \<in> set_option (earliest t). \<not> J (Early e)) \<and>
     (of_event \<longrightarrow> J Event \<and> (\<forall>l \<in> set_option (latest t). \<not> J (Late l)))"

abbreviation any_time :: timing where
  "any_time \<equiv> Timing False None None"

definition stretch_left :: "expr \<Rightarrow> nat \<Rightarrow> nat option \<Rightarrow> item list \<Rightarrow> item list" where
  "stretch_left p fewest most s =
     (if most = Some 0 \<and> fewest = 0 then s else Stretch p fewest most any_time # s)"

primrec weight :: "item \<Rightarrow> nat" where
  "weight (Stretch _ _ _ _) = 1"
| "weight (Rows _ _ rows) = 1 + length rows"

function rests :: "(ask \<Rightarrow> bool) \<Rightarrow> item list \<Rightarrow> item list list" where
  "rests J [] = []"
| "rests J (Stretch p fewest most t # s) =
     (if most \<noteq> Some 0 \<and> J (Is p) \<and> may_begin J (on_event t) t
      then [stretch_left p (fewest - 1) (map_option (\<lambda>m. m - 1) most) s] else []) @
     (if fewest = 0 \<and> may_begin J False t then rests J s else [])"
| "rests J (Rows gap between rows # s) =
     (if J (Is gap) then [Rows gap between rows # s] else []) @
     concat (map (\<lambda>x.
       if \<not> (J (Is (fst x)) \<and> may_begin J (on_event (snd x)) (snd x)) then []
       else if on_event (snd x) then [rows_left between (remove1 x rows) s]
       else rests J (rows_left between (remove1 x rows) s)) rows)"
  by pat_completeness auto
termination
  by (relation "measure (\<lambda>(J, s). sum_list (map weight s))")
    (auto simp: rows_left_def length_remove1 dest: length_pos_if_in_set)

lemma rests_rows:
  "s' \<in> set (rests J (Rows gap between rows # s)) \<longleftrightarrow>
    J (Is gap) \<and> s' = Rows gap between rows # s \<or>
    (\<exists>x \<in> set rows. J (Is (fst x)) \<and> may_begin J (on_event (snd x)) (snd x) \<and>
       (if on_event (snd x) then s' = rows_left between (remove1 x rows) s
        else s' \<in> set (rests J (rows_left between (remove1 x rows) s))))"
  by (simp only: rests.simps set_append set_concat set_map image_image Un_iff UN_iff)
    (intro arg_cong2[where f = "(\<or>)"] bex_cong refl; auto)

definition onward :: "(ask \<Rightarrow> bool) \<Rightarrow> item list \<Rightarrow> item list list" where
  "onward J s = filter (\<lambda>s'. \<forall>l \<in> all_ends s'. \<not> J (Late l)) (rests J s)"

fun may_stop :: "item list \<Rightarrow> bool" where
  "may_stop [] \<longleftrightarrow> True"
| "may_stop (Stretch _ fewest _ t # s) \<longleftrightarrow> fewest = 0 \<and> is_proper t \<and> may_stop s"
| "may_stop (Rows _ _ _ # s) \<longleftrightarrow> False"

lemma is_at_may_begin:
  fixes h :: "'t::linordered_idom history"
  assumes "is_at h c i e t v"
  shows "may_begin (answer h c i) e t"
proof -
  have "a \<le> b" if "(of_int a :: 't) \<le> x" "x \<le> of_int b" for a b x
    using order_trans[OF that] by simp
  with assms show ?thesis
    by (auto simp: is_at_def may_begin_def is_proper_def lasts_def split: if_splits)
qed

lemma may_begin_is_at:
  fixes h :: "'t::linordered_idom history"
  assumes mono: "mono (instant h)" and on_time: "on_time h c i (set_option (latest t))"
    and may: "may_begin (answer h c i) e t"
  shows "\<exists>v. is_at h c i e t v"
proof (cases e)
  case True
  with may show ?thesis by (auto simp: is_at_def may_begin_def not_less)
next
  case False
  define top where "top = (if has_event h i then instant h i
    else max (instant h i) (case earliest t of None \<Rightarrow> instant h i | Some a \<Rightarrow> of_int a - offset h c))"
  have "instant h i \<le> top" by (simp add: top_def)
  then have "j < i \<Longrightarrow> instant h j \<le> top" for j using monoD[OF mono, of j i] by simp
  moreover have "earliest t = Some a \<Longrightarrow> of_int a \<le> top + offset h c" for a
    using may by (auto simp: top_def may_begin_def max_def)
  moreover have "has_event h i \<Longrightarrow> top = instant h i" by (simp add: top_def)
  ultimately have "is_at h c i e t (case latest t of None \<Rightarrow> top | Some l \<Rightarrow> min top (of_int l - offset h c))"
    using False on_time may
    by (auto simp: is_at_def lasts_def on_time_def may_begin_def is_proper_def min_def le_diff_eq
        split: option.splits)
  then show ?thesis ..
qed

lemma is_at_any_time: "mono (instant h) \<Longrightarrow> is_at h c i False any_time (instant h i)"
  by (simp add: is_at_def lasts_def monoD)

lemma throughout_simps [simp]:
  "throughout h i 0 p"
  "throughout h i (Suc k) p \<longleftrightarrow> holds_at (steps h) i p \<and> throughout h (Suc i) k p"
  by (simp_all add: throughout_def All_less_Suc2)

inductive_cases fits_stretch: "fits_each h c i (Stretch p fewest most t # s)"
inductive_cases fits_rows: "fits_each h c i (Rows gap between rows # s)"

lemma fits_stretch_left:
  assumes mono: "mono (instant h)"
  shows "fits_each h c i (stretch_left p fewest most s) \<longleftrightarrow>
    (\<exists>k. fewest \<le> k \<and> (\<forall>m \<in> set_option most. k \<le> m) \<and> throughout h i k p \<and> fits_each h c (i + k) s)"
  using fits_each.stretch[of fewest _ most h i p c any_time "instant h i" s] is_at_any_time[OF mono]
  by (auto simp: stretch_left_def elim!: fits_stretch)

lemma rests_complete:
  assumes mono: "mono (instant h)"
  shows "fits_each h c i s \<Longrightarrow> i < length (steps h) \<Longrightarrow>
    \<exists>s' \<in> set (rests (answer h c i) s). fits_each h c (Suc i) s'"
proof (induction rule: fits_each.induct)
  case (stretch fewest k most i p t v s)
  note may = is_at_may_begin[OF stretch(4)]
  show ?case
  proof (cases k)
    case 0
    with stretch may show ?thesis by auto
  next
    case (Suc j)
    with stretch have "fits_each h c (Suc i) (stretch_left p (fewest - 1) (map_option (\<lambda>m. m - 1) most) s)"
      unfolding fits_stretch_left[OF mono] by (intro exI[of _ j]) auto
    with stretch(2,3) may Suc show ?thesis by auto
  qed
next
  case (row p t rows i k gap v between s)
  note may = is_at_may_begin[OF row(5)]
  show ?case
  proof (cases k)
    case 0
    let ?left = "rows_left between (remove1 (p, t) rows) s"
    from row(6) row.IH row.prems 0 obtain s' where "fits_each h c (Suc i) s'"
      and left: "if on_event t then s' = ?left else s' \<in> set (rests (answer h c i) ?left)"
      by (cases "on_event t") auto
    moreover have "s' \<in> set (rests (answer h c i) (Rows gap between rows # s))"
      unfolding rests_rows using row(4) may left 0
      by (intro disjI2 bexI[OF _ row(1)]) (simp split del: if_split cong: if_cong)
    ultimately show ?thesis by blast
  next
    case (Suc j)
    with row have "fits_each h c (Suc i) (Rows gap between rows # s)"
      by (intro fits_each.row[where k = j and p = p and t = t and v = v]) simp_all
    with row(2) Suc show ?thesis by simp
  qed
qed simp

lemma rests_sound:
  assumes mono: "mono (instant h)" and inside: "i < length (steps h)" and fits: "fits_each h c (Suc i) s'"
  shows "J = answer h c i \<Longrightarrow> s' \<in> set (rests J s) \<Longrightarrow> on_time h c i (all_ends s) \<Longrightarrow> fits_each h c i s"
proof (induction J s rule: rests.induct)
  case (2 J p fewest most t s)
  have at: "may_begin J e t \<Longrightarrow> \<exists>v. is_at h c i e t v" for e
    using "2.prems" by (intro may_begin_is_at[OF mono]) simp_all
  from "2.prems"(2) consider
      (stay) "most \<noteq> Some 0" "J (Is p)" "may_begin J (on_event t) t"
        "s' = stretch_left p (fewest - 1) (map_option (\<lambda>m. m - 1) most) s"
    | (leave) "fewest = 0" "may_begin J False t" "s' \<in> set (rests J s)"
    by (auto split: if_splits)
  then show ?case
  proof cases
    case stay
    with fits obtain k where "fewest - 1 \<le> k" "\<forall>m \<in> set_option most. k \<le> m - 1"
      "throughout h (Suc i) k p" "fits_each h c (Suc i + k) s"
      by (auto simp: fits_stretch_left[OF mono] option.set_map)
    moreover from at[OF stay(3)] obtain v where "is_at h c i (on_event t) t v" ..
    ultimately show ?thesis
      using stay(1,2) "2.prems"(1) by (intro fits_each.stretch[where k = "Suc k" and v = v]) auto
  next
    case leave
    with 2 have "fits_each h c i s" by simp
    moreover from at[OF leave(2)] obtain v where "is_at h c i False t v" ..
    ultimately show ?thesis
      using leave(1) by (intro fits_each.stretch[where k = 0 and v = v]) simp_all
  qed
next
  case (3 J gap between rows s)
  from "3.prems"(2) consider
      (wait) "J (Is gap)" "s' = Rows gap between rows # s"
    | (take) p t where "(p, t) \<in> set rows" "J (Is p)" "may_begin J (on_event t) t"
        "if on_event t then s' = rows_left between (remove1 (p, t) rows) s
         else s' \<in> set (rests J (rows_left between (remove1 (p, t) rows) s))"
    by (fastforce split: if_splits)
  then show ?case
  proof cases
    case wait
    from fits[unfolded wait(2)] obtain p t k v
      where "(p, t) \<in> set rows" "throughout h (Suc i) k gap" "Suc i + k < length (steps h)"
        "holds_at (steps h) (Suc i + k) p" "is_at h c (Suc i + k) (on_event t) t v"
        "fits_each h c (Suc i + k + of_bool (on_event t)) (rows_left between (remove1 (p, t) rows) s)"
      by (rule fits_rows) blast
    with wait(1) "3.prems"(1) show ?thesis
      by (intro fits_each.row[where k = "Suc k" and p = p and t = t and v = v]) simp_all
  next
    case take
    have "on_time h c i (set_option (latest t))"
      using "3.prems"(3) by (rule on_time_mono) (use take(1) in force)+
    with take(3) "3.prems"(1) obtain v where v: "is_at h c i (on_event t) t v"
      using may_begin_is_at[OF mono] by blast
    have "on_time h c i (all_ends (rows_left between (remove1 (p, t) rows) s))"
      using "3.prems"(3) by (rule on_time_mono) (use set_remove1_subset in fastforce)+
    with take fits "3.IH"[OF take(1)] "3.prems"(1)
    have "fits_each h c (i + of_bool (on_event t)) (rows_left between (remove1 (p, t) rows) s)"
      by (cases "on_event t") (simp_all del: rows_left_simps)
    with take(1,2) v inside "3.prems"(1) show ?thesis
      by (intro fits_each.row[where k = 0 and p = p and t = t and v = v]) simp_all
  qed
qed simp

lemma stops_if_fits: "fits_each h c i s \<Longrightarrow> i = length (steps h) \<Longrightarrow> may_stop s"
proof (induction rule: fits_each.induct)
  case (stretch fewest k most i p t v s)
  with fits_inside[OF stretch(5)] is_at_may_begin[OF stretch(4)] show ?case by (simp add: may_begin_def)
qed simp_all

lemma fits_if_stops:
  assumes mono: "mono (instant h)"
  shows "may_stop s \<Longrightarrow> on_time h c (length (steps h)) (all_ends s) \<Longrightarrow> fits_each h c (length (steps h)) s"
proof (induction s rule: may_stop.induct)
  case (2 p fewest most t s)
  then have "\<exists>v. is_at h c (length (steps h)) False t v"
    by (intro may_begin_is_at[OF mono]) (simp_all add: may_begin_def)
  with 2 show ?case by (auto intro: fits_each.stretch[where k = 0])
qed (simp_all add: fits_each.over)

subsection \<open>Only so much is asked\<close>

definition timing_asks :: "expr \<times> timing \<Rightarrow> ask list" where
  "timing_asks x = [Is (fst x), Event] @
     (case earliest (snd x) of None \<Rightarrow> [] | Some e \<Rightarrow> [Early e]) @
     (case latest (snd x) of None \<Rightarrow> [] | Some l \<Rightarrow> [Late l])"

fun asks :: "item list \<Rightarrow> ask list" where
  "asks [] = []"
| "asks (Stretch p _ _ t # s) = timing_asks (p, t) @ asks s"
| "asks (Rows gap between rows # s) = Is gap # Is between # concat (map timing_asks rows) @ asks s"

lemma ends_asked: "l \<in> all_ends s \<longleftrightarrow> Late l \<in> set (asks s)"
proof -
  have "Late l \<in> set (timing_asks x) \<longleftrightarrow> latest (snd x) = Some l" for x
    by (auto simp: timing_asks_def split: option.splits)
  then show ?thesis by (induction s rule: asks.induct) auto
qed

lemma rows_left_asks:
  "set (asks (rows_left between (remove1 x rows) s)) \<subseteq> set (asks (Rows gap between rows # s))"
  using set_remove1_subset[of x rows] by (auto simp: rows_left_def)

lemma rests_asks: "s' \<in> set (rests J s) \<Longrightarrow> set (asks s') \<subseteq> set (asks s)"
proof (induction J s rule: rests.induct)
  case (2 J p fewest most t s)
  then show ?case by (auto simp: stretch_left_def timing_asks_def[of "(p, any_time)"] split: if_splits)
      (simp_all add: timing_asks_def)
next
  case (3 J gap between rows s)
  show ?case
  proof (cases "s' = Rows gap between rows # s")
    case False
    let ?left = "\<lambda>x. rows_left between (remove1 x rows) s"
    from False "3.prems" obtain x where "x \<in> set rows" "J (Is (fst x))"
      "may_begin J (on_event (snd x)) (snd x)"
      "if on_event (snd x) then s' = ?left x else s' \<in> set (rests J (?left x))"
      unfolding rests_rows by blast
    with "3.IH"[of x] have "set (asks s') \<subseteq> set (asks (?left x))"
      by (cases "on_event (snd x)") simp_all
    from order_trans[OF this rows_left_asks] show ?thesis .
  qed simp
qed simp

lemma may_begin_cong:
  "\<forall>a \<in> set (timing_asks x). J a = K a \<Longrightarrow>
     J (Is (fst x)) = K (Is (fst x)) \<and> may_begin J e (snd x) = may_begin K e (snd x)"
  by (auto simp: may_begin_def timing_asks_def split: option.splits)

lemma rests_cong: "\<forall>a \<in> set (asks s). J a = K a \<Longrightarrow> rests J s = rests K s"
proof (induction J s rule: rests.induct)
  case (2 J p fewest most t s)
  with may_begin_cong[of "(p, t)" J K] show ?case by simp
next
  case (3 J gap between rows s)
  have later: "\<forall>a \<in> set (asks (rows_left between (remove1 x rows) s)). J a = K a" for x
    using "3.prems" rows_left_asks by blast
  have "J (Is (fst x)) = K (Is (fst x)) \<and> may_begin J e (snd x) = may_begin K e (snd x)"
    if "x \<in> set rows" for x e
    using "3.prems" that by (intro may_begin_cong) auto
  with "3.IH" later "3.prems" show ?case
    by (auto intro!: arg_cong[of _ _ concat] map_cong simp del: asks.simps) simp_all
qed simp

lemma onward_cong:
  assumes "\<forall>a \<in> set (asks s). J a = K a"
  shows "onward J s = onward K s"
  unfolding onward_def rests_cong[OF assms]
  using assms rests_asks ends_asked by (intro filter_cong refl) blast

lemma onward_asks: "s' \<in> set (onward J s) \<Longrightarrow> set (asks s') \<subseteq> set (asks s)"
  using rests_asks by (auto simp: onward_def)

subsection \<open>One step\<close>

theorem onward_complete:
  assumes mono: "mono (instant h)" and "i < length (steps h)" and "fits_each h c i s"
  shows "\<exists>s' \<in> set (onward (answer h c i) s). fits_each h c (Suc i) s'"
proof -
  from rests_complete[OF mono assms(3,2)]
  obtain s' where s': "s' \<in> set (rests (answer h c i) s)" "fits_each h c (Suc i) s'" ..
  moreover from fits_on_time[OF mono s'(2)] have "\<forall>l \<in> all_ends s'. \<not> answer h c i (Late l)"
    unfolding on_time_def answer.simps by (meson leD lessI)
  ultimately show ?thesis by (auto simp: onward_def simp del: answer.simps)
qed

theorem onward_sound:
  assumes mono: "mono (instant h)" and "i < length (steps h)" and on_time: "on_time h c i (all_ends s)"
    and s': "s' \<in> set (onward (answer h c i) s)"
  shows "on_time h c (Suc i) (all_ends s')" and "fits_each h c (Suc i) s' \<Longrightarrow> fits_each h c i s"
proof -
  from onward_asks[OF s'] have "all_ends s' \<subseteq> all_ends s" by (auto simp: ends_asked)
  with on_time s' show "on_time h c (Suc i) (all_ends s')"
    by (auto simp: on_time_def onward_def less_Suc_eq not_less)
  from s' show "fits_each h c (Suc i) s' \<Longrightarrow> fits_each h c i s"
    using rests_sound[OF mono assms(2) _ refl _ on_time] by (auto simp: onward_def)
qed

end
