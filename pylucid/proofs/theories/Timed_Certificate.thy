section \<open>The check of a certificate with times is sound\<close>

text \<open>The theorem \<open>timed_check_sound\<close>, at the end, says that a status which \<open>timed_check\<close> accepts is
  the true one, for histories of any length. Windows and first states are those of \<open>Certificate\<close>.\<close>

theory Timed_Certificate
  imports Certificate Zones Accounts
begin

subsection \<open>Asking a step by its tags\<close>

definition column :: "timed_model \<Rightarrow> time_test \<Rightarrow> nat" where
  "column M x = width M + length (takeWhile ((\<noteq>) x) (tests M))"

primrec asked :: "timed_model \<Rightarrow> nat \<Rightarrow> ask \<Rightarrow> expr" where
  "asked M c (Is p) = p"
| "asked M c Event = Binary Ne (Tag (length (state_tags (plain M)), 0)) (Const Nothing)"
| "asked M c (Early e) = Tag (column M (Reading c True e), 0)"
| "asked M c (Late l) = Binary Eq (Tag (column M (Reading c False l), 0)) (Const (Num 0))"

primrec is_stated :: "timed_model \<Rightarrow> nat \<Rightarrow> ask \<Rightarrow> bool" where
  "is_stated M c (Is p) \<longleftrightarrow> True"
| "is_stated M c Event \<longleftrightarrow> event_tags (plain M) \<noteq> [] \<and>
     (\<forall>v \<in> set (hd (event_tags (plain M))). v \<noteq> Nothing \<and> \<not> is_marker v)"
| "is_stated M c (Early e) \<longleftrightarrow> Reading c True e \<in> set (tests M)"
| "is_stated M c (Late l) \<longleftrightarrow> Reading c False l \<in> set (tests M)"

definition is_readable :: "timed_model \<Rightarrow> look list \<Rightarrow> account \<Rightarrow> bool" where
  "is_readable M L a \<longleftrightarrow>
     (\<forall>x \<in> set (asks (snd a)). is_stated M (fst a) x \<and> set (looks (asked M (fst a) x)) \<subseteq> set L)"

lemma with_tests_simps [simp]:
  "state_tags (with_tests M) = state_tags (plain M)"
  "event_tags (with_tests M) = event_tags (plain M) @ map (\<lambda>_. [Num 0, Num 1]) (tests M)"
  by (simp_all add: with_tests_def)

lemma step_parts:
  assumes history: "is_history M h" and i: "i < length (steps h)"
  obtains e ts where "steps h ! i = state_of (with_tests M) (steps h ! i) @ e @ ts"
    and "length (state_of (with_tests M) (steps h ! i)) = length (state_tags (plain M))"
    and "length e = length (event_tags (plain M))"
    and "has_event h i \<Longrightarrow> among e (event_tags (plain M))"
    and "\<not> has_event h i \<Longrightarrow> e = map (\<lambda>_. Nothing) (event_tags (plain M))"
    and "ts = map (\<lambda>x. if has_event h i then truth (passes h i x) else Nothing) (tests M)"
proof -
  let ?s = "steps h ! i" and ?m = "with_tests M"
  have run: "is_run ?m (steps h)" using history by (simp add: is_history_def)
  note facts = run_steps[OF run i]
  then have length: "length (state_of ?m ?s) = length (state_tags (plain M))"
    by (auto simp: among_def dest: list_all2_lengthD)
  have whole: "?s = state_of ?m ?s @ event_of ?m ?s" by (simp add: state_of_def event_of_def)
  show thesis
  proof (cases "has_event h i")
    case True
    with facts obtain e ts where split: "event_of ?m ?s = e @ ts"
      and e: "length e = length (event_tags (plain M))" "among e (event_tags (plain M))"
      by (auto simp: among_def list_all2_append2)
    have "ts = drop (width M) (state_of ?m ?s @ e @ ts)" using length e(1) by (simp add: width_def)
    also have "\<dots> = map (\<lambda>x. truth (passes h i x)) (tests M)"
      using history True unfolding split[symmetric] whole[symmetric] by (simp add: is_history_def)
    finally show thesis
      using True e length by (intro that[of e ts] whole[unfolded split]) simp_all
  next
    case False
    with facts have split:
      "event_of ?m ?s = map (\<lambda>_. Nothing) (event_tags (plain M)) @ map (\<lambda>_. Nothing) (tests M)"
      by (simp add: no_event_def o_def)
    from False length show thesis by (intro that[OF whole[unfolded split]]) simp_all
  qed
qed

lemma first_place: "x \<in> set xs \<Longrightarrow>
    length (takeWhile ((\<noteq>) x) xs) < length xs \<and> xs ! length (takeWhile ((\<noteq>) x) xs) = x"
  by (induction xs) auto

lemma asked_answer:
  assumes history: "is_history M h" and i: "i < length (steps h)" and "is_stated M c a"
  shows "holds_at (steps h) i (asked M c a) \<longleftrightarrow> answer h c i a"
proof -
  obtain q e ts where s: "steps h ! i = q @ e @ ts" and q: "length q = length (state_tags (plain M))"
    and e: "length e = length (event_tags (plain M))" "has_event h i \<Longrightarrow> among e (event_tags (plain M))"
      "\<not> has_event h i \<Longrightarrow> e = map (\<lambda>_. Nothing) (event_tags (plain M))"
    and ts: "ts = map (\<lambda>x. if has_event h i then truth (passes h i x) else Nothing) (tests M)"
    by (rule step_parts[OF history i]) blast
  have frame: "frame_at (steps h) (int i) = Step (steps h ! i)" using i by (simp add: frame_at_def)
  have test: "tag_in (steps h ! i) (column M x) = (if has_event h i then truth (passes h i x) else Nothing)"
    if "x \<in> set (tests M)" for x
    using first_place[OF that] q e(1)
    by (simp add: s ts tag_in_def column_def width_def nth_append)
  show ?thesis
  proof (cases a)
    case Event
    with assms(3) e obtain v where "tag_in (steps h ! i) (length q) = v" "\<not> is_marker v"
      "v \<noteq> Nothing \<longleftrightarrow> has_event h i"
      by (cases e; cases "event_tags (plain M)"; cases "has_event h i")
        (auto simp: s tag_in_def among_def is_marker_def)
    with Event show ?thesis by (simp add: holds_at_def frame q Let_def is_marker_def[of Nothing])
  qed (use assms(3) in \<open>auto simp: holds_at_def frame test within_def truth_def holds_def is_marker_def\<close>)
qed

definition onwards :: "timed_model \<Rightarrow> (expr \<Rightarrow> bool) \<Rightarrow> account \<Rightarrow> account list" where
  "onwards M P a = map (Pair (fst a)) (onward (\<lambda>x. P (asked M (fst a) x)) (snd a))"

definition all_onwards :: "timed_model \<Rightarrow> (expr \<Rightarrow> bool) \<Rightarrow> account list \<Rightarrow> account list" where
  "all_onwards M P D = remdups (concat (map (onwards M P) D))"

text \<open>From step \<open>i\<close> on, the history finishes what is left of an account; or it cannot.\<close>

definition can_finish :: "timed_model \<Rightarrow> look list \<Rightarrow> 't::linordered_idom history \<Rightarrow> nat \<Rightarrow> account \<Rightarrow> bool"
  where "can_finish M L h i a \<longleftrightarrow> is_readable M L a \<and> fits_each h (fst a) i (snd a)"

definition must_fail :: "timed_model \<Rightarrow> look list \<Rightarrow> 't::linordered_idom history \<Rightarrow> nat \<Rightarrow> account \<Rightarrow> bool"
  where "must_fail M L h i a \<longleftrightarrow>
    is_readable M L a \<and> on_time h (fst a) i (all_ends (snd a)) \<and> \<not> fits_each h (fst a) i (snd a)"

lemma history_mono: "is_history M h \<Longrightarrow> mono (instant h)"
  by (simp add: is_history_def)

context
  fixes M L and h :: "'t::linordered_idom history" and i P
  assumes history: "is_history M h" and i: "i < length (steps h)"
    and P: "\<And>p. set (looks p) \<subseteq> set L \<Longrightarrow> P p \<longleftrightarrow> holds_at (steps h) i p"
begin

lemma onwards_answer:
  "is_readable M L a \<Longrightarrow> onwards M P a = map (Pair (fst a)) (onward (answer h (fst a) i) (snd a))"
  unfolding onwards_def
  by (intro arg_cong[of _ _ "map _"] onward_cong) (simp add: is_readable_def P asked_answer[OF history i])

lemma onwards_readable: "is_readable M L a \<Longrightarrow> a' \<in> set (onwards M P a) \<Longrightarrow> is_readable M L a'"
  by (auto simp: is_readable_def onwards_def dest!: onward_asks) blast

lemma can_finish_step:
  assumes "can_finish M L h i a"
  shows "\<exists>a' \<in> set (onwards M P a). can_finish M L h (Suc i) a'"
proof -
  from assms have readable: "is_readable M L a" and "fits_each h (fst a) i (snd a)"
    by (simp_all add: can_finish_def)
  from onward_complete[OF history_mono[OF history] i this(2)] obtain s'
    where "(fst a, s') \<in> set (onwards M P a)" "fits_each h (fst a) (Suc i) s'"
    by (auto simp: onwards_answer[OF readable])
  with onwards_readable[OF readable] show ?thesis by (force simp: can_finish_def)
qed

lemma must_fail_step:
  assumes "must_fail M L h i a" and a': "a' \<in> set (onwards M P a)"
  shows "must_fail M L h (Suc i) a'"
proof -
  from assms(1) have readable: "is_readable M L a" by (simp add: must_fail_def)
  with assms onwards_readable[OF readable a'] onward_sound[OF history_mono[OF history] i, of "fst a" "snd a"]
  show ?thesis by (auto simp: must_fail_def onwards_answer)
qed

end

lemma can_finish_end: "can_finish M L h (length (steps h)) a \<Longrightarrow> may_stop (snd a)"
  by (auto simp: can_finish_def intro: stops_if_fits)

lemma must_fail_end: "is_history M h \<Longrightarrow> must_fail M L h (length (steps h)) a \<Longrightarrow> \<not> may_stop (snd a)"
  using fits_if_stops[OF history_mono] by (auto simp: must_fail_def)

lemma at_the_start:
  assumes "is_history M h" and "is_readable M L a"
  shows "explains h a \<longleftrightarrow> in_sequence (snd a) \<and> can_finish M L h 0 a"
    and "must_fail M L h 0 a \<longleftrightarrow> \<not> can_finish M L h 0 a"
  using explains_iff_fits[OF history_mono[OF assms(1)], of "fst a" "snd a"] assms(2)
  by (auto simp: can_finish_def must_fail_def on_time_def)

subsection \<open>One known history\<close>

definition retells :: "timed_model \<Rightarrow> run \<Rightarrow> account \<Rightarrow> bool" where
  "retells M r a \<longleftrightarrow> in_sequence (snd a) \<and>
     (\<exists>a' \<in> set (fold (\<lambda>i. all_onwards M (holds_at r i)) [0..<length r] [a]). may_stop (snd a'))"

theorem retells_iff_explains:
  assumes history: "is_history M h" and readable: "is_readable M L a"
  shows "retells M (steps h) a \<longleftrightarrow> explains h a"
proof -
  let ?at = "\<lambda>n. set (fold (\<lambda>i. all_onwards M (holds_at (steps h) i)) [0..<n] [a])"
  have step: "?at (Suc n) = (\<Union>x \<in> ?at n. set (onwards M (holds_at (steps h) n) x))" for n
    by (simp add: all_onwards_def[of M "holds_at (steps h) n"])
  have yes: "n \<le> length (steps h) \<Longrightarrow> \<exists>x \<in> ?at n. can_finish M L h n x" if "can_finish M L h 0 a" for n
  proof (induction n)
    case (Suc n)
    with can_finish_step[OF history, of n L "holds_at (steps h) n"] show ?case
      unfolding step by fastforce
  qed (simp add: that)
  have no: "n \<le> length (steps h) \<Longrightarrow> \<forall>x \<in> ?at n. must_fail M L h n x" if "must_fail M L h 0 a" for n
  proof (induction n)
    case (Suc n)
    with must_fail_step[OF history, of n L "holds_at (steps h) n"] show ?case
      unfolding step by fastforce
  qed (simp add: that)
  show ?thesis
    unfolding retells_def at_the_start(1)[OF assms]
    using yes[OF _ le_refl] no[OF _ le_refl] at_the_start(2)[OF assms] can_finish_end must_fail_end[OF history]
    by blast
qed

text \<open>A run, an instant for each of its events, and an offset for each clock.\<close>

type_synonym timed_exhibit = "run \<times> int list \<times> int list"

fun history_of :: "timed_exhibit \<Rightarrow> 't::linordered_idom history" where
  "history_of (r, instants, offsets) =
     History r (\<lambda>i. of_int (Max (set (hd (instants @ [0]) # take (Suc i) instants))))
       (\<lambda>c. of_int (if c < length offsets then offsets ! c else 0))"

definition is_exhibit :: "timed_model \<Rightarrow> timed_exhibit \<Rightarrow> bool" where
  "is_exhibit M x \<longleftrightarrow>
     (let h = history_of x :: int history; r = fst x
      in is_run (with_tests M) r \<and> holds_of (last r) (ending M) \<and>
         (\<forall>c \<in> set [0..<length (clocks M)].
            fst (clocks M ! c) \<le> offset h c \<and> offset h c \<le> snd (clocks M ! c)) \<and>
         (\<forall>i \<in> set [0..<length r - 1]. drop (width M) (r ! i) = map (\<lambda>t. truth (passes h i t)) (tests M)))"

lemma steps_history_of [simp]: "steps (history_of x) = fst x"
  by (cases x) simp

lemma exhibit_sound:
  assumes "is_exhibit M x"
  shows "is_history M (history_of x :: 't::linordered_idom history)"
proof -
  let ?h = "history_of x :: 't history" and ?g = "history_of x :: int history"
  have whole: "instant ?h i = of_int (instant ?g i)" "offset ?h i = of_int (offset ?g i)" for i
    by (cases x; simp del: Max_insert)+
  have within: "within s (of_int a :: 't) b \<longleftrightarrow> within s a b" for s a b by (simp add: within_def)
  have passes: "passes ?h i t \<longleftrightarrow> passes ?g i t" for i t
    by (cases t) (simp_all only: passes.simps steps_history_of whole within flip: of_int_diff of_int_add)
  have "instant ?g i \<le> instant ?g j" if "i \<le> j" for i j
    using set_take_subset_set_take[of "Suc i" "Suc j" "fst (snd x)"] that
    by (cases x) (simp only: history_of.simps history.sel of_int_eq_id id_apply, intro Max_mono, auto)
  then have "mono (instant ?h)" by (simp add: mono_def whole)
  with assms show ?thesis by (auto simp: is_exhibit_def is_history_def Let_def passes whole)
qed

subsection \<open>Closed sets\<close>

text \<open>A product state holds the remembered steps, the model's state, what is left of each account,
  some of what may be left of the denied one, and a zone for the instant of the next event.\<close>

type_synonym timed_member = "frame list \<times> val list option \<times> account list \<times> account list \<times> zone"

definition timed_looks :: "timed_model \<Rightarrow> account list \<Rightarrow> look list" where
  "timed_looks M accounts = remdups
     (map (\<lambda>x. (column M x, 0)) (filter (\<lambda>x. case x of Reading _ _ _ \<Rightarrow> True | _ \<Rightarrow> False) (tests M)) @
      concat (map (\<lambda>a. concat (map (looks \<circ> asked M (fst a)) (asks (snd a)))) accounts))"

text \<open>Each step from a state: its frame, the next state, the zone in which it is taken, and the source
  of each point.\<close>

primrec timed_steps ::
  "timed_model \<Rightarrow> zone \<Rightarrow> val list option \<Rightarrow> (frame \<times> val list option \<times> zone \<times> (point \<Rightarrow> point)) list" where
  "timed_steps M Z None = [(After, None, Z, id)]"
| "timed_steps M Z (Some q) =
     (if holds_of (q @ no_event (with_tests M)) (ending M)
      then [(Step (q @ no_event (with_tests M)), None, Z, id)] else []) @
     filter (\<lambda>x. fst (snd x) \<noteq> None)
       (map (\<lambda>(e, ts, Z'). let s = q @ e @ ts in (Step s, psi (with_tests M) s, Z', source_in s))
         (List.product (product_lists (event_tags (plain M))) (outcomes (tests M) Z)))"

definition is_covered ::
  "timed_member list \<Rightarrow> frame list \<Rightarrow> val list option \<Rightarrow> zone \<Rightarrow> (point \<Rightarrow> point) \<Rightarrow>
    account list \<Rightarrow> account list \<Rightarrow> bool" where
  "is_covered C recent q Z source ps D \<longleftrightarrow>
     (\<exists>(recent', q', ps', D', Z') \<in> set C.
        q' = q \<and> ps' = ps \<and> recent' = recent \<and> set D' \<subseteq> set D \<and> leads_into Z source Z')"

fun timed_stays :: "timed_model \<Rightarrow> look list \<Rightarrow> timed_member list \<Rightarrow> timed_member \<Rightarrow> bool" where
  "timed_stays M L C (recent, q, ps, D, Z) \<longleftrightarrow>
     (\<forall>(f, q', Z', source) \<in> set (timed_steps M (tightened Z) q).
        let window = recent @ [f]; covered = is_covered C (tl (recent @ [kept L f])) q' Z' source
        in case window ! behind L of
             Before \<Rightarrow> covered ps D
           | Step _ \<Rightarrow>
               (let D' = all_onwards M (holds_in L window) D
                in \<forall>ps' \<in> set (product_lists (map (onwards M (holds_in L window)) ps)). covered ps' D')
           | After \<Rightarrow> (\<forall>a \<in> set ps. may_stop (snd a)) \<longrightarrow> (\<exists>d \<in> set D. may_stop (snd d)))"

fun outset :: "item list \<Rightarrow> story" where
  "outset (Stretch p (Suc _) _ _ # _) = [Observation p 1 None None, Observation (Const (Num 1)) 0 None None]"
| "outset _ = [Observation (Const (Num 1)) 0 None None]"

text \<open>An account whose times run backwards has no history.\<close>

definition is_timed_closed :: "timed_model \<Rightarrow> account list \<Rightarrow> account list \<Rightarrow> timed_member list \<Rightarrow> bool"
  where "is_timed_closed M accounts denied C \<longleftrightarrow>
    (\<exists>a \<in> set accounts. \<not> in_sequence (snd a)) \<or>
    (let L = timed_looks M (accounts @ denied); Z = tightened (first_zone M)
     in (\<forall>a \<in> set (accounts @ denied). is_readable M L a) \<and> (\<forall>d \<in> set denied. in_sequence (snd d)) \<and>
        (\<forall>q \<in> set (first_states (with_tests M) (map (outset \<circ> snd) accounts)).
           is_covered C (replicate (behind L + ahead L) Before) (Some q) Z id accounts denied) \<and>
        (\<forall>x \<in> set C. timed_stays M L C x))"

lemma history_takes_a_step:
  assumes history: "is_history M h" and inside: "inside (points M h u) Z"
  shows "\<exists>Z' source. inside (points M h u) Z' \<and> moved (points M h u) source (points M h (Suc u)) \<and>
    (frame_at (steps h) (int u), state_at (with_tests M) (steps h) (Suc u), Z', source)
      \<in> set (timed_steps M Z (state_at (with_tests M) (steps h) u))"
proof -
  let ?r = "steps h" and ?m = "with_tests M"
  note mono = history_mono[OF history] note moved = points_move[OF mono, of M u]
  have run: "is_run ?m ?r" using history by (simp add: is_history_def)
  consider (event) "has_event h u" | (last) "Suc u = length ?r" | (over) "length ?r \<le> u" by linarith
  then show ?thesis
  proof cases
    case event
    then have u: "u < length ?r" by simp
    define q where "q = state_of ?m (?r ! u)"
    have "map (\<lambda>x. truth (passes h u x)) (tests M) = map (\<lambda>x. truth (meets (points M h u) (bound_of x))) (tests M)"
      using passes_iff_meets[OF mono] by simp
    with outcomes_sound[OF inside, of "tests M"] obtain Z' where Z': "inside (points M h u) Z'"
      "(map (\<lambda>x. truth (passes h u x)) (tests M), Z') \<in> set (outcomes (tests M) Z)" by metis
    obtain e where s: "?r ! u = q @ e @ map (\<lambda>x. truth (passes h u x)) (tests M)"
      and e: "among e (event_tags (plain M))"
      unfolding q_def by (rule step_parts[OF history u]) (use event in simp)
    have "psi ?m (?r ! u) = Some (state_of ?m (?r ! Suc u))" using run_steps[OF run u] event by simp
    with e Z'(2) have "(Step (?r ! u), Some (state_of ?m (?r ! Suc u)), Z', source_in (?r ! u))
        \<in> set (timed_steps M Z (Some q))"
      unfolding s
      by (auto simp: among_def product_lists_set Let_def
          intro!: image_eqI[where x = "(e, map (\<lambda>x. truth (passes h u x)) (tests M), Z')"])
    with Z'(1) moved event show ?thesis
      by (intro exI[of _ Z'] exI[of _ "source_in (?r ! u)"]) (simp add: frame_at_def state_at_def q_def)
  next
    case last
    then have "?r ! u = last ?r" by (metis diff_Suc_1 last_conv_nth list.size(3) nat.distinct(1))
    with history have "holds_of (?r ! u) (ending M)" by (simp add: is_history_def)
    moreover have "event_of ?m (?r ! u) = no_event ?m" using run_steps[OF run, of u] last by simp
    then have "state_of ?m (?r ! u) @ no_event ?m = ?r ! u"
      unfolding state_of_def event_of_def by (metis append_take_drop_id)
    ultimately show ?thesis
      using inside moved last[symmetric]
      by (intro exI[of _ Z] exI[of _ id]) (simp add: frame_at_def state_at_def)
  next
    case over
    with inside moved show ?thesis
      by (intro exI[of _ Z] exI[of _ id]) (simp add: frame_at_def state_at_def)
  qed
qed

lemma openings_told:
  assumes "steps h \<noteq> []"
  shows "\<forall>a \<in> set accounts. fits_each h (fst a) 0 (snd a) \<Longrightarrow> told (steps h) (map (outset \<circ> snd) accounts) {}"
proof (induction accounts)
  case (Cons a accounts)
  have any: "i \<le> length (steps h) \<Longrightarrow> tells (steps h) [Observation (Const (Num 1)) 0 None None] 0 i {}" for i
    by (auto simp: allows_def unbegun_def periods_def holds_at_def holds_def is_marker_def
        intro: exI[of _ "length (steps h) - i"])
  have "fits_each h c 0 s \<Longrightarrow> tells (steps h) (outset s) 0 0 {}" for c s
  proof (induction s rule: outset.induct)
    case (1 p n most t s)
    then have "holds_at (steps h) 0 p" by (auto simp: throughout_def elim!: fits_stretch)
    with any[of 1] assms show ?case
      unfolding outset.simps
      by (subst tells.simps, intro exI[of _ 1] exI[of _ "{}"])
        (simp add: allows_def unbegun_def periods_def Suc_le_eq del: tells.simps)
  qed (simp_all add: any del: tells.simps)
  with Cons show ?case by auto
qed simp

lemma each_chooses: "\<forall>a \<in> set xs. \<exists>b \<in> set (f a). Q b \<Longrightarrow> \<exists>ys \<in> set (product_lists (map f xs)). \<forall>b \<in> set ys. Q b"
  by (induction xs) auto

text \<open>A history that explained the accounts and no denied one would stay in the set to its end.\<close>

theorem timed_closed_sound:
  assumes "is_timed_closed M accounts denied C" and "h \<in> histories M accounts"
  shows "\<exists>d \<in> set denied. explains h d"
proof (rule ccontr)
  assume contrary: "\<not> ?thesis"
  let ?r = "steps h" and ?m = "with_tests M"
  from assms(2) have history: "is_history M h" and explained: "\<forall>a \<in> set accounts. explains h a"
    by (simp_all add: histories_def)
  then have run: "is_run ?m ?r" by (simp add: is_history_def)
  from explained have fit: "\<forall>a \<in> set accounts. fits_each h (fst a) 0 (snd a) \<and> in_sequence (snd a)"
    using explains_iff_fits[OF history_mono[OF history]] by force
  define L where "L = timed_looks M (accounts @ denied)"
  from assms(1) fit have readable: "\<forall>a \<in> set (accounts @ denied). is_readable M L a"
    and sequence: "\<forall>d \<in> set denied. in_sequence (snd d)"
    and starts: "\<forall>q \<in> set (first_states ?m (map (outset \<circ> snd) accounts)).
      is_covered C (replicate (behind L + ahead L) Before) (Some q) (tightened (first_zone M)) id accounts denied"
    and closed: "\<forall>x \<in> set C. timed_stays M L C x"
    unfolding is_timed_closed_def Let_def L_def by blast+
  define open_at where "open_at u ps D \<longleftrightarrow>
    (\<forall>a \<in> set ps. can_finish M L h (u - ahead L) a) \<and> (\<forall>d \<in> set D. must_fail M L h (u - ahead L) d)"
    for u ps D
  define is_in where "is_in u \<longleftrightarrow> (\<exists>ps D Z.
    (memory L ?r u, state_at ?m ?r u, ps, D, Z) \<in> set C \<and> open_at u ps D \<and> inside (points M h u) Z)" for u
  have enter: "is_in u" if covered: "is_covered C (memory L ?r u) (state_at ?m ?r u) Z source ps D"
    and "inside v Z" "moved v source (points M h u)" "open_at u ps D" for u Z source ps D v
  proof -
    from covered obtain D' Z' where "(memory L ?r u, state_at ?m ?r u, ps, D', Z') \<in> set C"
      "set D' \<subseteq> set D" "leads_into Z source Z'" by (auto simp: is_covered_def)
    with leads_into_sound[OF this(3) that(2,3)] that(4) show ?thesis
      unfolding is_in_def open_at_def by blast
  qed
  have stay: "\<exists>ps D Z source.
      open_at u ps D \<and> inside (points M h u) Z \<and> moved (points M h u) source (points M h (Suc u)) \<and>
      (let P = holds_in L (memory L ?r u @ [frame_at ?r (int u)]);
           next = is_covered C (memory L ?r (Suc u)) (state_at ?m ?r (Suc u)) Z source
       in if u < ahead L then next ps D
          else if u < length ?r + ahead L
          then \<forall>ps' \<in> set (product_lists (map (onwards M P) ps)). next ps' (all_onwards M P D)
          else (\<forall>a \<in> set ps. may_stop (snd a)) \<longrightarrow> (\<exists>d \<in> set D. may_stop (snd d)))" if "is_in u" for u
  proof -
    from that obtain ps D Z where member: "(memory L ?r u, state_at ?m ?r u, ps, D, Z) \<in> set C"
      and is_open: "open_at u ps D" and "inside (points M h u) Z" unfolding is_in_def by blast
    from history_takes_a_step[OF history tightened_sound[OF this(3)]] obtain Z' source
      where zone: "inside (points M h u) Z'" "moved (points M h u) source (points M h (Suc u))"
        and step: "(frame_at ?r (int u), state_at ?m ?r (Suc u), Z', source)
          \<in> set (timed_steps M (tightened Z) (state_at ?m ?r u))" by blast
    from bspec[OF bspec[OF closed member, unfolded timed_stays.simps] step] show ?thesis
      by (intro exI[of _ ps] exI[of _ D] exI[of _ Z'] exI[of _ source] conjI is_open zone)
        (simp only: Let_def prod.case window_centre memory_Suc)
  qed
  have "u \<le> length ?r + ahead L \<Longrightarrow> is_in u" for u
  proof (induction u)
    case 0
    from fit have "state_of ?m (?r ! 0) \<in> set (first_states ?m (map (outset \<circ> snd) accounts))"
      by (intro first_state[OF run, of _ "{}"] openings_told run_nonempty[OF run]) blast
    with starts run_nonempty[OF run]
    have "is_covered C (memory L ?r 0) (state_at ?m ?r 0) (tightened (first_zone M)) id accounts denied"
      by (simp add: memory_0 state_at_def)
    moreover note tightened_sound[OF first_zone_sound[OF history]]
    moreover have "moved (points M h 0) id (points M h 0)" by (simp add: moved_def)
    moreover from explained contrary readable sequence at_the_start[OF history, of L]
    have "open_at 0 accounts denied" unfolding open_at_def by (metis Un_iff set_append zero_diff)
    ultimately show ?case by (rule enter)
  next
    case (Suc u)
    let ?P = "holds_in L (memory L ?r u @ [frame_at ?r (int u)])"
    from Suc stay[of u] obtain ps D Z source where is_open: "open_at u ps D"
      and zone: "inside (points M h u) Z" "moved (points M h u) source (points M h (Suc u))"
      and covered: "if u < ahead L then is_covered C (memory L ?r (Suc u)) (state_at ?m ?r (Suc u)) Z source ps D
        else \<forall>ps' \<in> set (product_lists (map (onwards M ?P) ps)).
          is_covered C (memory L ?r (Suc u)) (state_at ?m ?r (Suc u)) Z source ps' (all_onwards M ?P D)"
      by (auto simp: Let_def cong: if_cong)
    show ?case
    proof (cases "u < ahead L")
      case True
      with covered is_open show ?thesis
        by (intro enter[OF _ zone, of ps D]) (simp_all add: open_at_def)
    next
      case False
      then obtain i where u: "u = i + ahead L" by (metis add.commute le_Suc_ex not_less)
      with Suc.prems have i: "i < length ?r" by simp
      note window = holds_in_window[OF _ u, of _ ?r]
      have "\<forall>a \<in> set ps. \<exists>a' \<in> set (onwards M ?P a). can_finish M L h (Suc i) a'"
        using is_open can_finish_step[OF history i window] by (simp add: open_at_def u)
      from each_chooses[OF this] obtain ps' where ps': "ps' \<in> set (product_lists (map (onwards M ?P) ps))"
        and "\<forall>a \<in> set ps'. can_finish M L h (Suc i) a" ..
      moreover have "\<forall>d \<in> set (all_onwards M ?P D). must_fail M L h (Suc i) d"
        using is_open must_fail_step[OF history i window] by (auto simp: open_at_def all_onwards_def u)
      ultimately have "open_at (Suc u) ps' (all_onwards M ?P D)" by (simp add: open_at_def u)
      with covered False ps' show ?thesis by (intro enter[OF _ zone]) auto
    qed
  qed
  from stay[OF this[OF le_refl]] can_finish_end[of M L h] must_fail_end[OF history, of L] show False
    by (simp add: open_at_def Let_def) blast
qed

subsection \<open>The check\<close>

definition timed_check ::
  "timed_model \<Rightarrow> account list \<Rightarrow> account option \<Rightarrow> status \<Rightarrow> timed_exhibit list \<Rightarrow> timed_member list \<Rightarrow> bool"
  where "timed_check M evidence claim status runs C \<longleftrightarrow>
    (let all = (case claim of None \<Rightarrow> evidence | Some c \<Rightarrow> c # evidence); L = timed_looks M all
     in (\<forall>a \<in> set all. is_readable M L a) \<and>
        (\<forall>x \<in> set runs. is_exhibit M x \<and> (\<forall>a \<in> set evidence. retells M (fst x) a))) \<and>
    (case (status, claim, runs) of
       (Inconsistent, _, []) \<Rightarrow> is_timed_closed M evidence [] C
     | (Necessary, None, [x]) \<Rightarrow> True
     | (Necessary, Some c, [x]) \<Rightarrow> is_timed_closed M evidence [c] C
     | (Possible, Some c, [x, y]) \<Rightarrow> retells M (fst x) c \<and> \<not> retells M (fst y) c
     | (Refuted, Some c, [x]) \<Rightarrow> is_timed_closed M (c # evidence) [] C
     | _ \<Rightarrow> False)"

theorem timed_check_sound:
  assumes check: "timed_check M evidence claim status runs C"
  shows "timed_status TYPE('t::linordered_idom) M evidence claim = status"
proof -
  let ?H = "histories M :: account list \<Rightarrow> 't history set" and ?h = "history_of :: _ \<Rightarrow> 't history"
  from check obtain L where readable: "\<forall>a \<in> set evidence \<union> set_option claim. is_readable M L a"
    and exhibits: "\<forall>x \<in> set runs. is_exhibit M x \<and> (\<forall>a \<in> set evidence. retells M (fst x) a)"
    unfolding timed_check_def Let_def by (cases claim) (simp_all, blast+)
  have retells: "retells M (fst x) a \<longleftrightarrow> explains (?h x) a"
    if "x \<in> set runs" "a \<in> set evidence \<union> set_option claim" for x a
    using retells_iff_explains[OF exhibit_sound[where 't = 't], of M x L a] readable exhibits that by auto
  have shown: "?h x \<in> ?H evidence" if "x \<in> set runs" for x
    using exhibits retells exhibit_sound[of M x, where 't = 't] that by (auto simp: histories_def)
  have with_claim: "?H (c # evidence) = {h \<in> ?H evidence. explains h c}" for c
    by (auto simp: histories_def)
  have none: "is_timed_closed M accounts [] C \<Longrightarrow> ?H accounts = {}" for accounts
    using timed_closed_sound[of M accounts "[]" C, where 'a = 't] by auto
  have all: "is_timed_closed M evidence [c] C \<Longrightarrow> ?H (c # evidence) = ?H evidence" for c
    using timed_closed_sound[of M evidence "[c]" C, where 'a = 't] by (auto simp: with_claim)
  note cases = conjunct2[OF check[unfolded timed_check_def]]
  show ?thesis
  proof (cases status)
    case Necessary
    with cases shown all show ?thesis
      by (auto simp: timed_status_def Let_def split: option.splits list.splits)
  next
    case Possible
    with cases obtain c x y where c: "claim = Some c" and runs: "runs = [x, y]"
      and "retells M (fst x) c" "\<not> retells M (fst y) c" by (auto split: option.splits list.splits)
    with shown[of x] shown[of y] retells[of x c] retells[of y c]
    have "?h x \<in> ?H (c # evidence)" "?h y \<in> ?H evidence" "?h y \<notin> ?H (c # evidence)"
      by (simp_all add: with_claim)
    with Possible show ?thesis by (auto simp: timed_status_def Let_def c)
  next
    case Refuted
    with cases shown none show ?thesis
      by (auto simp: timed_status_def Let_def split: option.splits list.splits)
  next
    case Inconsistent
    with cases none show ?thesis by (simp add: timed_status_def split: list.splits)
  qed
qed

end
