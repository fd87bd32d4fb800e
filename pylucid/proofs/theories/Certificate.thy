section \<open>The certificate check is sound\<close>

text \<open>\<open>check\<close> is the algorithm of \<open>pylucid verify\<close>. The theorem \<open>check_sound\<close>, at the end, says
  that a status which it accepts is the true one, for runs of any length.\<close>

theory Certificate
  imports Runs
begin

subsection \<open>Reading one story, step by step\<close>

text \<open>A place is the number of an observation, and how many steps it has covered so far. The
  functions on a story take what is left of it, from that observation on.\<close>

type_synonym place = "nat \<times> nat"

definition has_room :: "observation \<Rightarrow> nat \<Rightarrow> bool" where
  "has_room x c \<longleftrightarrow> (case opt x of None \<Rightarrow> True | Some more \<Rightarrow> c < least x + more)"

text \<open>With no upper bound, counting stops once it shows that the stretch has begun and may end.\<close>

definition advance :: "observation \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> place" where
  "advance x j c =
     (case opt x of
        None \<Rightarrow> (j, min (Suc c) (max (least x) (length (periods x))))
      | Some more \<Rightarrow> if Suc c = least x + more then (Suc j, 0) else (j, Suc c))"

definition unbegun :: "observation \<Rightarrow> nat \<Rightarrow> period list" where
  "unbegun x c = (if c = 0 then periods x else [])"

text \<open>Each way to take one more step: the periods that begin with it, and the place after it.\<close>

primrec moves :: "(expr \<Rightarrow> bool) \<Rightarrow> story \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> (period list \<times> place) list" where
  "moves P [] j c = []"
| "moves P (x # xs) j c =
     (if has_room x c \<and> P (property x) then [(unbegun x c, advance x j c)] else []) @
     (if allows x c then map (apfst ((@) (unbegun x c))) (moves P xs (Suc j) 0) else [])"

primrec pending :: "story \<Rightarrow> nat \<Rightarrow> period list" where
  "pending [] c = []"
| "pending (x # xs) c = unbegun x c @ pending xs 0"

primrec may_end :: "story \<Rightarrow> nat \<Rightarrow> bool" where
  "may_end [] c \<longleftrightarrow> True"
| "may_end (x # xs) c \<longleftrightarrow> allows x c \<and> may_end xs 0"

text \<open>What a place means: the rest of the run, from step \<open>i\<close>, finishes the story, and \<open>B\<close> says
  where its timed observations begin.\<close>

primrec tells :: "run \<Rightarrow> story \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> (period \<times> nat) set \<Rightarrow> bool" where
  "tells r [] c i B \<longleftrightarrow> i = length r \<and> B = {}"
| "tells r (x # xs) c i B \<longleftrightarrow>
     (\<exists>k B'. allows x (c + k) \<and> (\<forall>t \<in> {i..<i + k}. holds_at r t (property x)) \<and>
             tells r xs 0 (i + k) B' \<and> B = set (unbegun x c) \<times> {i} \<union> B')"

abbreviation tells_at :: "run \<Rightarrow> story \<Rightarrow> place \<Rightarrow> nat \<Rightarrow> (period \<times> nat) set \<Rightarrow> bool" where
  "tells_at r s p \<equiv> tells r (drop (fst p) s) (snd p)"

lemma tells_iff_fits: "tells r s 0 i B \<longleftrightarrow> (\<exists>cut. fits r i s cut \<and> B = set (beginnings i s cut))"
proof (induction s arbitrary: i B)
  case Nil
  have "fits r i [] cut \<longleftrightarrow> cut = [] \<and> i = length r" for cut by (cases cut) auto
  then show ?case by simp
next
  case (Cons x xs)
  have cuts: "(\<exists>cut. Q cut) \<longleftrightarrow> Q [] \<or> (\<exists>k ks. Q (k # ks))" for Q :: "cut \<Rightarrow> bool"
    by (metis list.exhaust)
  have stamped: "(\<lambda>t. (t, i)) ` set (periods x) = set (unbegun x 0) \<times> {i}"
    by (auto simp: unbegun_def)
  show ?case by (subst cuts) (simp add: Cons stamped, blast)
qed

lemma tells_bounds:
  "tells r s c i B \<Longrightarrow> i \<le> length r \<and> fst ` B = set (pending s c) \<and> (\<forall>b \<in> B. i \<le> snd b)"
proof (induction s arbitrary: c i B)
  case (Cons x xs)
  then obtain k B' where "tells r xs 0 (i + k) B'" "B = set (unbegun x c) \<times> {i} \<union> B'" by auto
  with Cons.IH[OF this(1)] show ?case by (auto simp: image_Un)
qed simp

lemma tells_end: "tells r s c (length r) B \<longleftrightarrow> may_end s c \<and> B = set (pending s c) \<times> {length r}"
proof (induction s arbitrary: c B)
  case (Cons x xs)
  have "tells r xs 0 (length r + k) B' \<longleftrightarrow> k = 0 \<and> tells r xs 0 (length r) B'" for k B'
    using tells_bounds[of r xs 0 "length r + k" B'] by auto
  then show ?case by (simp add: Cons Sigma_Un_distrib1)
qed simp

lemma tells_advance:
  assumes rest: "drop j s = x # xs" and "has_room x c"
  shows "tells_at r s (advance x j c) i B \<longleftrightarrow> tells r (x # xs) (Suc c) i B"
proof (cases "opt x")
  case None
  let ?c = "min (Suc c) (max (least x) (length (periods x)))"
  have "allows x (?c + k) \<longleftrightarrow> allows x (Suc c + k)" for k using None by (auto simp: allows_def)
  moreover have "unbegun x ?c = unbegun x (Suc c)" by (cases "periods x") (auto simp: unbegun_def)
  ultimately show ?thesis using None rest by (simp add: advance_def)
next
  case (Some more)
  have "drop (Suc j) s = xs" using rest by (metis drop_Suc list.sel(3) tl_drop)
  moreover have "Suc c = least x + more \<Longrightarrow> allows x (Suc (c + k)) \<longleftrightarrow> k = 0" for k
    using Some by (auto simp: allows_def)
  ultimately show ?thesis using Some rest by (auto simp: advance_def unbegun_def)
qed

lemma tells_Cons:
  "tells r (x # xs) c i B \<longleftrightarrow>
     (\<exists>B'. B = set (unbegun x c) \<times> {i} \<union> B' \<and>
        (has_room x c \<and> holds_at r i (property x) \<and> tells r (x # xs) (Suc c) (Suc i) B' \<or>
         allows x c \<and> tells r xs 0 i B'))"
proof -
  have lengths: "(\<exists>k. Q k) \<longleftrightarrow> (\<exists>k. Q (Suc k)) \<or> Q 0" for Q by (metis not0_implies_Suc)
  have room: "allows x (Suc (c + k)) \<Longrightarrow> has_room x c" for k
    by (auto simp: allows_def has_room_def split: option.splits)
  have first: "{i..<Suc (i + k)} = insert i {Suc i..<Suc (i + k)}" for k by auto
  have begun: "unbegun x (Suc c) = []" by (simp add: unbegun_def)
  show ?thesis
    by (subst tells.simps, subst lengths) (simp add: first begun, blast dest: room)
qed

lemma tells_step:
  assumes "i < length r" and "drop j s = rest"
  shows "tells r rest c i B \<longleftrightarrow>
    (\<exists>(T, p) \<in> set (moves (holds_at r i) rest j c). \<exists>B'.
       tells_at r s p (Suc i) B' \<and> B = set T \<times> {i} \<union> B')"
  using assms(2)
proof (induction rest arbitrary: j c B)
  case Nil
  show ?case using assms(1) by simp
next
  case (Cons x xs)
  have "drop (Suc j) s = xs" using Cons.prems by (metis drop_Suc list.sel(3) tl_drop)
  note later = Cons.IH[OF this] and here = tells_advance[OF Cons.prems]
  show ?case
    by (subst tells_Cons)
      (simp add: later here bex_Un split_def Sigma_Un_distrib1 Un_assoc del: tells.simps, blast)
qed

subsection \<open>Reading several stories together\<close>

type_synonym position = "place list"

definition start :: "story list \<Rightarrow> position" where
  "start stories = map (\<lambda>_. (0, 0)) stories"

fun all_moves :: "(expr \<Rightarrow> bool) \<Rightarrow> story list \<Rightarrow> position \<Rightarrow> (period list \<times> position) list" where
  "all_moves P [] [] = [([], [])]"
| "all_moves P (s # ss) (p # ps) =
     map (\<lambda>(a, b). (fst a @ fst b, snd a # snd b))
       (List.product (moves P (drop (fst p) s) (fst p) (snd p)) (all_moves P ss ps))"
| "all_moves P _ _ = []"

definition all_pending :: "story list \<Rightarrow> position \<Rightarrow> period list" where
  "all_pending ss ps = concat (map2 (\<lambda>s p. pending (drop (fst p) s) (snd p)) ss ps)"

text \<open>Nothing may begin while something certainly earlier has yet to.\<close>

definition following :: "(expr \<Rightarrow> bool) \<Rightarrow> story list \<Rightarrow> position \<Rightarrow> position list" where
  "following P ss ps =
     map snd (filter (\<lambda>(T, ps'). \<forall>u \<in> set T. \<forall>t \<in> set (all_pending ss ps'). \<not> earlier t u)
       (all_moves P ss ps))"

definition accepts :: "story list \<Rightarrow> position \<Rightarrow> bool" where
  "accepts = list_all2 (\<lambda>s p. may_end (drop (fst p) s) (snd p))"

fun all_tell :: "run \<Rightarrow> story list \<Rightarrow> position \<Rightarrow> nat \<Rightarrow> (period \<times> nat) set \<Rightarrow> bool" where
  "all_tell r [] [] i B \<longleftrightarrow> B = {}"
| "all_tell r (s # ss) (p # ps) i B \<longleftrightarrow>
     (\<exists>B1 B2. tells_at r s p i B1 \<and> all_tell r ss ps i B2 \<and> B = B1 \<union> B2)"
| "all_tell r _ _ i B \<longleftrightarrow> False"

definition finishes :: "run \<Rightarrow> story list \<Rightarrow> nat \<Rightarrow> position \<Rightarrow> bool" where
  "finishes r ss i ps \<longleftrightarrow> (\<exists>B. all_tell r ss ps i B \<and> in_order B)"

lemma all_tell_bounds:
  "all_tell r ss ps i B \<Longrightarrow> fst ` B = set (all_pending ss ps) \<and> (\<forall>b \<in> B. i \<le> snd b)"
proof (induction ss ps arbitrary: B rule: list_induct2')
  case (4 s ss p ps)
  then obtain B1 B2 where "tells_at r s p i B1" "all_tell r ss ps i B2" "B = B1 \<union> B2" by auto
  with tells_bounds[OF this(1)] "4.IH"[OF this(2)] show ?case
    by (simp add: all_pending_def image_Un ball_Un)
qed (simp_all add: all_pending_def)

lemma all_tell_step:
  assumes "i < length r"
  shows "all_tell r ss ps i B \<longleftrightarrow>
    (\<exists>(T, ps') \<in> set (all_moves (holds_at r i) ss ps). \<exists>B'.
       all_tell r ss ps' (Suc i) B' \<and> B = set T \<times> {i} \<union> B')"
proof (induction ss ps arbitrary: B rule: list_induct2')
  case (4 s ss p ps)
  have regroup: "set (T @ U) \<times> {i} \<union> (B1 \<union> B2) = (set T \<times> {i} \<union> B1) \<union> (set U \<times> {i} \<union> B2)"
    for T U :: "period list" and B1 B2 by auto
  let ?here = "moves (holds_at r i) (drop (fst p) s) (fst p) (snd p)"
  have "all_tell r (s # ss) (p # ps) i B \<longleftrightarrow>
    (\<exists>a \<in> set ?here. \<exists>b \<in> set (all_moves (holds_at r i) ss ps). \<exists>B1 B2.
       tells_at r s (snd a) (Suc i) B1 \<and> all_tell r ss (snd b) (Suc i) B2 \<and>
       B = (set (fst a) \<times> {i} \<union> B1) \<union> (set (fst b) \<times> {i} \<union> B2))"
    unfolding all_tell.simps 4 tells_step[OF assms refl] split_def by blast
  then show ?case unfolding regroup[symmetric] by (simp add: split_def) blast
qed simp_all

lemma finishes_step:
  assumes "i < length r"
  shows "finishes r ss i ps \<longleftrightarrow> (\<exists>ps' \<in> set (following (holds_at r i) ss ps). finishes r ss (Suc i) ps')"
proof -
  have order: "in_order (set T \<times> {i} \<union> B) \<longleftrightarrow>
      (\<forall>u \<in> set T. \<forall>t \<in> set (all_pending ss ps'). \<not> earlier t u) \<and> in_order B"
    if "all_tell r ss ps' (Suc i) B" for T B ps'
  proof -
    from all_tell_bounds[OF that]
    have times: "set (all_pending ss ps') = fst ` B" and late: "\<forall>b \<in> B. i < snd b" by auto
    then have "\<forall>b \<in> B. i \<le> snd b \<and> \<not> snd b \<le> i" by auto
    then show ?thesis by (simp add: times in_order_def ball_Un ball_conj_distrib) blast
  qed
  have "finishes r ss i ps \<longleftrightarrow> (\<exists>x \<in> set (all_moves (holds_at r i) ss ps). \<exists>B.
      all_tell r ss (snd x) (Suc i) B \<and> in_order (set (fst x) \<times> {i} \<union> B))"
    unfolding finishes_def all_tell_step[OF assms] split_def by blast
  also have "\<dots> \<longleftrightarrow> (\<exists>x \<in> set (all_moves (holds_at r i) ss ps).
      (\<forall>u \<in> set (fst x). \<forall>t \<in> set (all_pending ss (snd x)). \<not> earlier t u) \<and>
      finishes r ss (Suc i) (snd x))"
    unfolding finishes_def using order by meson
  finally show ?thesis by (simp add: following_def split_def Bex_def)
qed

lemma finishes_end: "finishes r ss (length r) ps \<longleftrightarrow> accepts ss ps"
proof -
  have "all_tell r ss ps (length r) B \<longleftrightarrow> accepts ss ps \<and> B = set (all_pending ss ps) \<times> {length r}" for B
    by (induction ss ps arbitrary: B rule: list_induct2')
      (simp_all add: accepts_def all_pending_def tells_end Sigma_Un_distrib1)
  then show ?thesis by (auto simp: finishes_def in_order_def)
qed

abbreviation told :: "run \<Rightarrow> story list \<Rightarrow> (period \<times> nat) set \<Rightarrow> bool" where
  "told r ss \<equiv> all_tell r ss (start ss) 0"

lemma start_simps [simp]: "start [] = []" "start (s # ss) = (0, 0) # start ss"
  by (simp_all add: start_def)

lemma told_iff_cuts:
  "told r ss B \<longleftrightarrow>
     (\<exists>cuts. list_all2 (fits r 0) ss cuts \<and> B = set (concat (map2 (beginnings 0) ss cuts)))"
proof (induction ss arbitrary: B)
  case (Cons s ss)
  have "(\<exists>cuts. list_all2 R (s # ss) cuts \<and> Q cuts) \<longleftrightarrow>
        (\<exists>cut cuts. R s cut \<and> list_all2 R ss cuts \<and> Q (cut # cuts))" for R and Q :: "cut list \<Rightarrow> bool"
    by (auto simp: list_all2_Cons1)
  then show ?case by (simp add: Cons tells_iff_fits del: set_concat) blast
qed simp

theorem explanation_iff_finishes:
  "r \<in> explanations m ss \<longleftrightarrow> is_run m r \<and> finishes r ss 0 (start ss)"
  unfolding explanations_def explains_by_def finishes_def told_iff_cuts by blast

text \<open>Whether one known run explains some stories, by following every way to cut it.\<close>

definition spread :: "(expr \<Rightarrow> bool) \<Rightarrow> story list \<Rightarrow> position list \<Rightarrow> position list" where
  "spread P ss D = remdups (concat (map (following P ss) D))"

definition replays :: "run \<Rightarrow> story list \<Rightarrow> bool" where
  "replays r ss \<longleftrightarrow>
     (\<exists>ps \<in> set (fold (\<lambda>i. spread (holds_at r i) ss) [0..<length r] [start ss]). accepts ss ps)"

lemma replays_iff_finishes: "replays r ss \<longleftrightarrow> finishes r ss 0 (start ss)"
proof -
  have "n \<le> length r \<Longrightarrow> finishes r ss 0 (start ss) \<longleftrightarrow>
      (\<exists>ps \<in> set (fold (\<lambda>i. spread (holds_at r i) ss) [0..<n] [start ss]). finishes r ss n ps)" for n
  proof (induction n)
    case (Suc n)
    then have "n < length r" by simp
    with Suc show ?case by (simp add: finishes_step[of n] spread_def[of "holds_at r n"])
  qed simp
  from this[OF le_refl] show ?thesis by (simp add: replays_def finishes_end)
qed

subsection \<open>A claim and its company\<close>

text \<open>Only times tie the cuts of one story to those of another. So where a run explains the
  evidence, it is enough to read the claim with the timed stories, or alone if it has no time.\<close>

definition is_timed :: "story \<Rightarrow> bool" where
  "is_timed s \<longleftrightarrow> pending s 0 \<noteq> []"

definition company :: "story \<Rightarrow> story list \<Rightarrow> story list" where
  "company c evidence = c # (if is_timed c then filter is_timed evidence else [])"

lemma untimed: "\<not> is_timed s \<Longrightarrow> tells r s 0 i B \<Longrightarrow> B = {}"
  using tells_bounds[of r s 0 i B] by (simp add: is_timed_def)

lemma told_timed: "told r ss B0 \<Longrightarrow> told r (filter is_timed ss) B \<longleftrightarrow> told r ss B"
proof (induction ss arbitrary: B0 B)
  case (Cons s ss)
  then obtain B1 B2 where first: "tells r s 0 0 B1" and rest: "told r ss B2" by auto
  have "\<not> is_timed s \<Longrightarrow> tells r s 0 0 B' \<longleftrightarrow> B' = {}" for B' using first untimed by metis
  with Cons.IH[OF rest] show ?case by simp
qed simp

lemma finishes_company:
  assumes "finishes r evidence 0 (start evidence)"
  shows "finishes r (company c evidence) 0 (start (company c evidence)) \<longleftrightarrow>
         finishes r (c # evidence) 0 (start (c # evidence))"
proof -
  from assms obtain B where B: "told r evidence B" "in_order B" by (auto simp: finishes_def)
  show ?thesis
  proof (cases "is_timed c")
    case True
    then show ?thesis by (simp add: company_def finishes_def told_timed[OF B(1)])
  next
    case False
    have "in_order {}" by (simp add: in_order_def)
    with False B show ?thesis
      by (simp add: company_def finishes_def) (metis untimed Un_empty_left)
  qed
qed

theorem explains_company:
  "r \<in> explanations m evidence \<Longrightarrow>
     r \<in> explanations m (company c evidence) \<longleftrightarrow> r \<in> explanations m (c # evidence)"
  unfolding explanation_iff_finishes using finishes_company by blast

subsection \<open>Where a run can start\<close>

primrec looks :: "expr \<Rightarrow> look list" where
  "looks (Const v) = []"
| "looks (Tag l) = [l]"
| "looks (Unary f x) = looks x"
| "looks (Binary f x y) = looks x @ looks y"
| "looks (Cond c x y) = looks c @ looks x @ looks y"
| "looks (Table ls rows) = ls"

lemma value_cong: "(\<And>l. l \<in> set (looks e) \<Longrightarrow> f l = g l) \<Longrightarrow> value_of f e = value_of g e"
  by (induction e) (simp_all add: Let_def cong: map_cong)

fun conjuncts :: "expr \<Rightarrow> expr list" where
  "conjuncts (Binary And x y) = conjuncts x @ conjuncts y"
| "conjuncts e = [e]"

lemma holds_truth [simp]: "holds (truth b) \<longleftrightarrow> b"
  by (simp add: holds_def truth_def is_marker_def)

lemma conjuncts_hold: "holds (value_of f e) \<Longrightarrow> p \<in> set (conjuncts e) \<Longrightarrow> holds (value_of f p)"
proof (induction e rule: conjuncts.induct)
  case (1 x y)
  have "is_marker v \<Longrightarrow> \<not> holds v" for v by (simp add: holds_def)
  with "1.prems"(1) have "holds (value_of f x) \<and> holds (value_of f y)"
    by (auto simp: Let_def split: if_splits)
  with 1 show ?case by auto
qed simp_all

text \<open>What a story that opens with at least one step says of the first.\<close>

primrec first_tests :: "story \<Rightarrow> expr list" where
  "first_tests [] = []"
| "first_tests (x # xs) = (if 0 < least x then conjuncts (property x) else [])"

definition first_tags :: "story list \<Rightarrow> nat \<Rightarrow> val list \<Rightarrow> val list" where
  "first_tags ss d tags =
     (let tests = filter (\<lambda>p. set (looks p) = {(d, 0)}) (concat (map first_tests ss))
      in filter (\<lambda>v. \<forall>p \<in> set tests. holds (value_of (\<lambda>_. v) p)) tags)"

definition first_states :: "model \<Rightarrow> story list \<Rightarrow> val list list" where
  "first_states m ss =
     product_lists (map (\<lambda>d. first_tags ss d (state_tags m ! d)) [0..<length (state_tags m)])"

lemma first_tests_hold:
  "told r ss B \<Longrightarrow> p \<in> set (concat (map first_tests ss)) \<Longrightarrow> holds_at r 0 p"
proof (induction ss arbitrary: B)
  case (Cons s ss)
  then obtain B1 B2 where first: "tells r s 0 0 B1" and rest: "told r ss B2" by auto
  have "holds_at r 0 p" if "p \<in> set (first_tests s)"
  proof (cases s)
    case (Cons x xs)
    with first that have "holds_at r 0 (property x)" "p \<in> set (conjuncts (property x))"
      by (auto simp: allows_def split: if_splits)
    then show ?thesis unfolding holds_at_def by (rule conjuncts_hold)
  qed (use that in simp)
  with Cons.IH[OF rest] Cons.prems(2) show ?case by auto
qed simp

lemma run_steps:
  "is_run m r \<Longrightarrow> i < length r \<Longrightarrow> among (state_of m (r ! i)) (state_tags m) \<and>
     (if Suc i < length r
      then among (event_of m (r ! i)) (event_tags m) \<and> psi m (r ! i) = Some (state_of m (r ! Suc i))
      else event_of m (r ! i) = no_event m)"
proof (induction m r arbitrary: i rule: is_run.induct)
  case (3 m s s' r)
  show ?case
  proof (cases i)
    case (Suc j)
    with "3.IH"[of j] "3.prems" show ?thesis by simp
  qed (use "3.prems" in simp)
qed simp_all

lemma run_nonempty: "is_run m r \<Longrightarrow> r \<noteq> []"
  by auto

lemma first_state:
  assumes run: "is_run m r" and "told r ss B"
  shows "state_of m (r ! 0) \<in> set (first_states m ss)"
proof -
  let ?q = "state_of m (r ! 0)"
  have among: "among ?q (state_tags m)" using run_steps[OF run, of 0] run_nonempty[OF run] by simp
  have "holds (value_of (\<lambda>_. ?q ! d) p)"
    if "d < length ?q" "p \<in> set (concat (map first_tests ss))" "set (looks p) = {(d, 0)}" for d p
  proof -
    have "value_of (\<lambda>l. read (frame_at r (int 0 + snd l)) (fst l)) p = value_of (\<lambda>_. ?q ! d) p"
      using that(1,3) run_nonempty[OF run]
      by (intro value_cong) (simp add: frame_at_def tag_in_def state_of_def)
    with first_tests_hold[OF assms(2) that(2)] show ?thesis by (simp add: holds_at_def)
  qed
  with among show ?thesis
    by (auto simp: first_states_def product_lists_set first_tags_def among_def list_all2_conv_all_nth)
qed

subsection \<open>Properties that look at other steps\<close>

text \<open>A step is judged \<open>ahead\<close> steps late, from a window of the steps around it. Of a past step,
  only the tags that some property will read are kept.\<close>

definition all_looks :: "story list \<Rightarrow> look list" where
  "all_looks ss = remdups (concat (map (looks \<circ> property) (concat ss)))"

definition ahead :: "look list \<Rightarrow> nat" where
  "ahead L = Max (set (0 # map (\<lambda>l. nat (snd l)) L))"

definition behind :: "look list \<Rightarrow> nat" where
  "behind L = Max (set (0 # map (\<lambda>l. nat (- snd l)) L))"

primrec kept :: "look list \<Rightarrow> frame \<Rightarrow> frame" where
  "kept L Before = Before"
| "kept L (Step s) =
     Step (map (\<lambda>d. if \<exists>l \<in> set L. fst l = d \<and> snd l < int (ahead L) then s ! d else Nothing)
       [0..<length s])"
| "kept L After = After"

definition holds_in :: "look list \<Rightarrow> frame list \<Rightarrow> expr \<Rightarrow> bool" where
  "holds_in L window p \<longleftrightarrow> holds (value_of (\<lambda>l. read (window ! nat (int (behind L) + snd l)) (fst l)) p)"

text \<open>What is remembered of a run once \<open>u\<close> of its frames have been seen.\<close>

definition memory :: "look list \<Rightarrow> run \<Rightarrow> nat \<Rightarrow> frame list" where
  "memory L r u =
     map (\<lambda>j. kept L (frame_at r (int j - int (behind L + ahead L)))) [u..<u + (behind L + ahead L)]"

lemma memory_0: "memory L r 0 = replicate (behind L + ahead L) Before"
  by (rule nth_equalityI) (simp_all add: memory_def frame_at_def)

lemma memory_Suc: "memory L r (Suc u) = tl (memory L r u @ [kept L (frame_at r (int u))])"
proof -
  let ?w = "behind L + ahead L"
  let ?f = "\<lambda>j. kept L (frame_at r (int j - int ?w))"
  have "memory L r u @ [kept L (frame_at r (int u))] = map ?f [u..<Suc (u + ?w)]"
    by (simp add: memory_def)
  then show ?thesis by (simp add: memory_def upt_conv_Cons del: upt_Suc)
qed

lemma window_nth:
  "j \<le> behind L + ahead L \<Longrightarrow> (memory L r u @ [frame_at r (int u)]) ! j =
     (if j < behind L + ahead L then kept L else id)
       (frame_at r (int u + int j - int (behind L + ahead L)))"
  by (auto simp: memory_def nth_append)

lemma look_bounds: "l \<in> set L \<Longrightarrow> - int (behind L) \<le> snd l \<and> snd l \<le> int (ahead L)"
proof -
  assume "l \<in> set L"
  then have "nat (snd l) \<le> ahead L" "nat (- snd l) \<le> behind L"
    unfolding ahead_def behind_def by (intro Max_ge; simp)+
  then show ?thesis by linarith
qed

lemma holds_in_window:
  assumes "set (looks p) \<subseteq> set L" and u: "u = i + ahead L"
  shows "holds_in L (memory L r u @ [frame_at r (int u)]) p \<longleftrightarrow> holds_at r i p"
proof -
  have "read ((memory L r u @ [frame_at r (int u)]) ! nat (int (behind L) + snd l)) (fst l) =
        read (frame_at r (int i + snd l)) (fst l)" if l: "l \<in> set L" for l
  proof -
    note bounds = look_bounds[OF l]
    then have inside: "nat (int (behind L) + snd l) \<le> behind L + ahead L" by linarith
    have "snd l < int (ahead L) \<Longrightarrow> read (kept L f) (fst l) = read f (fst l)" for f
      using l by (cases f) (auto simp: tag_in_def)
    with bounds show ?thesis unfolding window_nth[OF inside] by (auto simp: u)
  qed
  with assms(1) show ?thesis
    unfolding holds_in_def holds_at_def by (intro arg_cong[of _ _ holds] value_cong) blast
qed

lemma moves_cong:
  "(\<forall>x \<in> set s. P (property x) = Q (property x)) \<Longrightarrow> moves P s j c = moves Q s j c"
  by (induction s arbitrary: j c) simp_all

lemma all_moves_cong:
  "(\<forall>x \<in> set (concat ss). P (property x) = Q (property x)) \<Longrightarrow> all_moves P ss ps = all_moves Q ss ps"
proof (induction ss ps rule: list_induct2')
  case (4 s ss p ps)
  then have "moves P (drop (fst p) s) (fst p) (snd p) = moves Q (drop (fst p) s) (fst p) (snd p)"
    by (intro moves_cong) (auto dest: in_set_dropD)
  with 4 show ?case by simp
qed simp_all

lemma following_window:
  assumes "set (all_looks ss) \<subseteq> set L" and "u = i + ahead L"
  shows "following (holds_in L (memory L r u @ [frame_at r (int u)])) ss = following (holds_at r i) ss"
proof -
  have "\<forall>x \<in> set (concat ss).
      holds_in L (memory L r u @ [frame_at r (int u)]) (property x) = holds_at r i (property x)"
    using assms by (intro ballI holds_in_window) (auto simp: all_looks_def)
  from all_moves_cong[OF this] show ?thesis by (simp add: following_def fun_eq_iff)
qed

subsection \<open>Closed sets\<close>

text \<open>A product state holds the remembered steps, the model's state (\<open>None\<close> once the run is over),
  a position in the stories, and some positions that the same steps reach in the denied stories.\<close>

type_synonym member = "frame list \<times> val list option \<times> position \<times> position list"

primrec steps_from :: "model \<Rightarrow> val list option \<Rightarrow> (frame \<times> val list option) list" where
  "steps_from m None = [(After, None)]"
| "steps_from m (Some q) =
     (Step (q @ no_event m), None) #
     filter (\<lambda>x. snd x \<noteq> None) (map (\<lambda>e. (Step (q @ e), psi m (q @ e))) (product_lists (event_tags m)))"

text \<open>A member stands for every product state that differs only by more denied positions.\<close>

fun covers :: "member list \<Rightarrow> member \<Rightarrow> bool" where
  "covers C (recent, q, ps, D) \<longleftrightarrow>
     (\<exists>(recent', q', ps', D') \<in> set C. q' = q \<and> ps' = ps \<and> recent' = recent \<and> set D' \<subseteq> set D)"

fun stays :: "model \<Rightarrow> story list \<Rightarrow> story list \<Rightarrow> look list \<Rightarrow> member list \<Rightarrow> member \<Rightarrow> bool" where
  "stays m ss denied L C (recent, q, ps, D) \<longleftrightarrow>
     (\<forall>(f, q') \<in> set (steps_from m q).
        let window = recent @ [f]; recent' = tl (recent @ [kept L f])
        in case window ! behind L of
             Before \<Rightarrow> covers C (recent', q', ps, D)
           | Step _ \<Rightarrow>
               (let D' = spread (holds_in L window) denied D
                in \<forall>ps' \<in> set (following (holds_in L window) ss ps). covers C (recent', q', ps', D'))
           | After \<Rightarrow> (accepts ss ps \<longrightarrow> (\<exists>d \<in> set D. accepts denied d)))"

definition is_closed :: "model \<Rightarrow> story list \<Rightarrow> story list \<Rightarrow> member list \<Rightarrow> bool" where
  "is_closed m ss denied C \<longleftrightarrow>
     (let L = all_looks (ss @ denied); D = (if denied = [] then [] else [start denied])
      in (\<forall>q \<in> set (first_states m ss).
            covers C (replicate (behind L + ahead L) Before, Some q, start ss, D)) \<and>
         (\<forall>x \<in> set C. stays m ss denied L C x))"

definition state_at :: "model \<Rightarrow> run \<Rightarrow> nat \<Rightarrow> val list option" where
  "state_at m r u = (if u < length r then Some (state_of m (r ! u)) else None)"

lemma run_takes_a_step:
  assumes "is_run m r"
  shows "(frame_at r (int u), state_at m r (Suc u)) \<in> set (steps_from m (state_at m r u))"
proof (cases "u < length r")
  case True
  have "state_of m (r ! u) @ event_of m (r ! u) = r ! u" by (simp add: state_of_def event_of_def)
  with run_steps[OF assms True] True show ?thesis
    by (auto simp: frame_at_def state_at_def among_def product_lists_set
        intro!: image_eqI[where x = "event_of m (r ! u)"] split: if_splits)
qed (simp add: frame_at_def state_at_def)

lemma window_centre:
  "(case (memory L r u @ [frame_at r (int u)]) ! behind L of Before \<Rightarrow> a | Step _ \<Rightarrow> b | After \<Rightarrow> c) =
   (if u < ahead L then a else if u < length r + ahead L then b else c)"
  unfolding window_nth[OF le_add1] by (auto simp: frame_at_def)

text \<open>A run that explained the stories and not the denied ones would stay in the set to its end.\<close>

theorem closed_sound:
  assumes closed: "is_closed m ss denied C" and "r \<in> explanations m ss"
  shows "denied \<noteq> [] \<and> r \<in> explanations m denied"
proof (rule ccontr)
  assume contrary: "\<not> ?thesis"
  from assms(2) have run: "is_run m r" and told: "finishes r ss 0 (start ss)"
    by (simp_all add: explanation_iff_finishes)
  define L where "L = all_looks (ss @ denied)"
  have looks: "set (all_looks ss) \<subseteq> set L" "set (all_looks denied) \<subseteq> set L"
    by (auto simp: L_def all_looks_def)
  define open_at where "open_at u ps D \<longleftrightarrow>
    finishes r ss (u - ahead L) ps \<and> (\<forall>d \<in> set D. \<not> finishes r denied (u - ahead L) d)" for u ps D
  define inside where "inside u \<longleftrightarrow>
    (\<exists>ps D. (memory L r u, state_at m r u, ps, D) \<in> set C \<and> open_at u ps D)" for u
  have enter: "inside u" if "covers C (memory L r u, state_at m r u, ps, D)" "open_at u ps D" for u ps D
    using that by (fastforce simp: inside_def open_at_def)
  have stay: "
      let P = holds_in L (memory L r u @ [frame_at r (int u)]);
          next = (\<lambda>ps D. covers C (memory L r (Suc u), state_at m r (Suc u), ps, D))
      in if u < ahead L then next ps D
         else if u < length r + ahead L
         then \<forall>ps' \<in> set (following P ss ps). next ps' (spread P denied D)
         else accepts ss ps \<longrightarrow> (\<exists>d \<in> set D. accepts denied d)"
    if "(memory L r u, state_at m r u, ps, D) \<in> set C" for u ps D
  proof -
    from closed that have "stays m ss denied L C (memory L r u, state_at m r u, ps, D)"
      unfolding is_closed_def Let_def L_def by blast
    from bspec[OF this[unfolded stays.simps] run_takes_a_step[OF run]] show ?thesis
      by (simp only: Let_def prod.case window_centre memory_Suc)
  qed
  have "u \<le> length r + ahead L \<Longrightarrow> inside u" for u
  proof (induction u)
    case 0
    let ?D = "if denied = [] then [] else [start denied]"
    from told have "state_of m (r ! 0) \<in> set (first_states m ss)"
      using first_state[OF run] by (auto simp: finishes_def)
    with closed run_nonempty[OF run] have "covers C (memory L r 0, state_at m r 0, start ss, ?D)"
      by (simp add: is_closed_def Let_def L_def memory_0 state_at_def del: covers.simps)
    moreover from told contrary run have "open_at 0 (start ss) ?D"
      by (auto simp: open_at_def explanation_iff_finishes)
    ultimately show ?case by (rule enter)
  next
    case (Suc u)
    then obtain ps D where member: "(memory L r u, state_at m r u, ps, D) \<in> set C"
      and is_open: "open_at u ps D" by (auto simp: inside_def)
    show ?case
    proof (cases "u < ahead L")
      case True
      with stay[OF member] is_open show ?thesis
        by (intro enter[of _ ps D]) (simp_all add: open_at_def del: covers.simps)
    next
      case False
      then obtain i where u: "u = i + ahead L" by (metis add.commute le_Suc_ex not_less)
      with Suc.prems have i: "i < length r" by simp
      let ?D = "spread (holds_at r i) denied D"
      from is_open obtain ps' where ps': "ps' \<in> set (following (holds_at r i) ss ps)"
        and "open_at (Suc u) ps' ?D"
        by (auto simp: open_at_def u finishes_step[OF i] spread_def)
      moreover from stay[OF member] False Suc.prems ps'
      have "covers C (memory L r (Suc u), state_at m r (Suc u), ps', ?D)"
        by (simp add: Let_def spread_def following_window[OF looks(1) u] following_window[OF looks(2) u]
            del: covers.simps)
      ultimately show ?thesis by (intro enter)
    qed
  qed
  then obtain ps D
    where "(memory L r (length r + ahead L), state_at m r (length r + ahead L), ps, D) \<in> set C"
      and "open_at (length r + ahead L) ps D" unfolding inside_def by blast
  with stay[OF this(1)] show False by (auto simp: open_at_def finishes_end)
qed

subsection \<open>The check\<close>

type_synonym exhibit = "run \<times> cut list"

definition exhibits :: "model \<Rightarrow> story list \<Rightarrow> exhibit \<Rightarrow> bool" where
  "exhibits m ss x \<longleftrightarrow> is_run m (fst x) \<and> explains_by (fst x) ss (snd x)"

definition check ::
  "model \<Rightarrow> story list \<Rightarrow> story option \<Rightarrow> status \<Rightarrow> exhibit list \<Rightarrow> member list \<Rightarrow> bool" where
  "check m evidence claim status runs C \<longleftrightarrow>
     (case (status, claim, runs) of
        (Inconsistent, _, []) \<Rightarrow> is_closed m evidence [] C
      | (Necessary, None, [x]) \<Rightarrow> exhibits m evidence x
      | (Necessary, Some c, [x]) \<Rightarrow>
          exhibits m (c # evidence) x \<and> is_closed m evidence (company c evidence) C
      | (Possible, Some c, [x, y]) \<Rightarrow>
          exhibits m (c # evidence) x \<and> exhibits m evidence y \<and> \<not> replays (fst y) (company c evidence)
      | (Refuted, Some c, [x]) \<Rightarrow> exhibits m evidence x \<and> is_closed m (c # evidence) [] C
      | _ \<Rightarrow> False)"

lemma exhibits_sound: "exhibits m ss x \<Longrightarrow> fst x \<in> explanations m ss"
  by (auto simp: exhibits_def explanations_def)

lemma none_sound: "is_closed m ss [] C \<Longrightarrow> explanations m ss = {}"
  using closed_sound by blast

lemma all_sound:
  "is_closed m evidence (company c evidence) C \<Longrightarrow>
     explanations m (c # evidence) = explanations m evidence"
  using more_evidence_fewer_explanations closed_sound explains_company by blast

lemma not_all_sound:
  "exhibits m evidence y \<Longrightarrow> \<not> replays (fst y) (company c evidence) \<Longrightarrow>
     explanations m (c # evidence) \<noteq> explanations m evidence"
  using exhibits_sound explains_company explanation_iff_finishes replays_iff_finishes by metis

theorem check_sound:
  assumes "check m evidence claim status runs C"
  shows "status_of m evidence claim = status"
proof (cases status)
  case Necessary
  with assms obtain x where "exhibits m (together claim evidence) x"
    and "explanations m (together claim evidence) = explanations m evidence"
    by (auto simp: check_def together_def all_sound split: option.splits list.splits)
  with Necessary show ?thesis by (auto simp: status_of_def Let_def dest!: exhibits_sound)
next
  case Possible
  with assms obtain c x y where "claim = Some c" and x: "exhibits m (c # evidence) x"
    and y: "exhibits m evidence y" "\<not> replays (fst y) (company c evidence)"
    by (auto simp: check_def split: option.splits list.splits)
  with Possible exhibits_sound[OF x] exhibits_sound[OF y(1)] not_all_sound[OF y] show ?thesis
    by (auto simp: status_of_def together_def Let_def)
next
  case Refuted
  with assms obtain c x where "claim = Some c" and x: "exhibits m evidence x"
    and none: "is_closed m (c # evidence) [] C"
    by (auto simp: check_def split: option.splits list.splits)
  with Refuted exhibits_sound[OF x] none_sound[OF none] show ?thesis
    by (auto simp: status_of_def together_def Let_def)
next
  case Inconsistent
  with assms have "is_closed m evidence [] C" by (simp add: check_def split: list.splits)
  with Inconsistent show ?thesis by (simp add: status_of_def none_sound)
qed

end
