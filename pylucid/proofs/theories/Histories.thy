section \<open>Histories: runs with instants and clocks\<close>

text \<open>What a verdict with times means. A timed certificate's theorem is stated in these terms and
  those of \<open>Runs\<close> alone. Instants are of any ordered ring \<open>'t\<close>, such as the real numbers. The times
  that a case names are whole numbers of ticks.\<close>

theory Histories
  imports Runs
begin

subsection \<open>Timed models and their histories\<close>

text \<open>\<open>Since c k strict b\<close> says that the time since the last earlier step in which \<open>c\<close> held, after
  passing over \<open>k\<close> such steps, is at most \<open>b\<close> or, if \<open>strict\<close>, less. \<open>Reading\<close> says the same of what
  a clock reads. Expressions read these tests as further dimensions of the event.

  Each clock is ahead of true time by an amount within its range; true time is a clock with the
  range \<open>(0, 0)\<close>. A run may end only where \<open>ending\<close> holds, which is where no deadline is running.\<close>

datatype time_test = Since expr nat bool int | Reading nat bool int

datatype timed_model =
  Timed_model (plain: model) (ending: expr) (clocks: "(int \<times> int) list") (tests: "time_test list")

definition with_tests :: "timed_model \<Rightarrow> model" where
  "with_tests M =
     Model (state_tags (plain M)) (event_tags (plain M) @ map (\<lambda>_. [Num 0, Num 1]) (tests M))
       (allowed (plain M)) (rules (plain M))"

definition width :: "timed_model \<Rightarrow> nat" where
  "width M = length (state_tags (plain M)) + length (event_tags (plain M))"

datatype 't history = History (steps: run) (instant: "nat \<Rightarrow> 't") (offset: "nat \<Rightarrow> 't")

abbreviation has_event :: "'t history \<Rightarrow> nat \<Rightarrow> bool" where
  "has_event h i \<equiv> Suc i < length (steps h)"

definition holds_of :: "step \<Rightarrow> expr \<Rightarrow> bool" where
  "holds_of s p \<longleftrightarrow> holds (value_of (\<lambda>l. tag_in s (fst l)) p)"

text \<open>The steps before \<open>i\<close> in which a condition held, the last one first.\<close>

definition held :: "run \<Rightarrow> expr \<Rightarrow> nat \<Rightarrow> nat list" where
  "held r c i = rev (filter (\<lambda>j. Suc j < length r \<and> holds_of (r ! j) c) [0..<i])"

definition within :: "bool \<Rightarrow> 't::linordered_idom \<Rightarrow> int \<Rightarrow> bool" where
  "within strict x b \<longleftrightarrow> (if strict then x < of_int b else x \<le> of_int b)"

primrec passes :: "'t::linordered_idom history \<Rightarrow> nat \<Rightarrow> time_test \<Rightarrow> bool" where
  "passes h i (Since c k strict b) \<longleftrightarrow>
     k < length (held (steps h) c i) \<and> within strict (instant h i - instant h (held (steps h) c i ! k)) b"
| "passes h i (Reading c strict b) \<longleftrightarrow> within strict (instant h i + offset h c) b"

definition is_history :: "timed_model \<Rightarrow> 't::linordered_idom history \<Rightarrow> bool" where
  "is_history M h \<longleftrightarrow>
     is_run (with_tests M) (steps h) \<and> holds_of (last (steps h)) (ending M) \<and> mono (instant h) \<and>
     (\<forall>c < length (clocks M).
        of_int (fst (clocks M ! c)) \<le> offset h c \<and> offset h c \<le> of_int (snd (clocks M ! c))) \<and>
     (\<forall>i. has_event h i \<longrightarrow> drop (width M) (steps h ! i) = map (\<lambda>x. truth (passes h i x)) (tests M))"

subsection \<open>Stories with times\<close>

text \<open>A timing gives the earliest and the latest that a clock may read, where \<open>None\<close> is no bound. It
  speaks of a step's event, or of an instant through which the step's state lasts.\<close>

datatype timing = Timing (on_event: bool) (earliest: "int option") (latest: "int option")

text \<open>A stretch has a property, and the fewest and the most steps that it covers. Rows come in any
  order. The first expression holds in the steps before the first row, and the second in those
  between rows.\<close>

datatype item = Stretch expr nat "nat option" timing | Rows expr expr "(expr \<times> timing) list"

definition rows_left :: "expr \<Rightarrow> (expr \<times> timing) list \<Rightarrow> item list \<Rightarrow> item list" where
  "rows_left between rows s = (if rows = [] then s else Rows between between rows # s)"

text \<open>The first state has lasted for ever, and the last goes on for ever. What stands after the last
  step lies in it.\<close>

definition lasts :: "'t::linordered_idom history \<Rightarrow> nat \<Rightarrow> 't \<Rightarrow> bool" where
  "lasts h i u \<longleftrightarrow> (\<forall>j < i. has_event h j \<longrightarrow> instant h j \<le> u) \<and> (has_event h i \<longrightarrow> u \<le> instant h i)"

text \<open>Step \<open>i\<close> is at the true instant \<open>u\<close>, at which the clock \<open>c\<close> reads as the timing says.\<close>

definition is_at :: "'t::linordered_idom history \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> bool \<Rightarrow> timing \<Rightarrow> 't \<Rightarrow> bool" where
  "is_at h c i of_event t u \<longleftrightarrow>
     (if of_event then has_event h i \<and> u = instant h i else lasts h i u) \<and>
     (\<forall>e \<in> set_option (earliest t). of_int e \<le> u + offset h c) \<and>
     (\<forall>l \<in> set_option (latest t). u + offset h c \<le> of_int l)"

definition throughout :: "'t history \<Rightarrow> nat \<Rightarrow> nat \<Rightarrow> expr \<Rightarrow> bool" where
  "throughout h i k p \<longleftrightarrow> (\<forall>j < k. holds_at (steps h) (i + j) p)"

text \<open>The history explains the items from step \<open>i\<close> on, and no stretch begins before the instant
  \<open>u\<close> or before an earlier stretch. A stretch that covers no step is a moment. A row about an event
  has that event to itself.\<close>

inductive recounts :: "'t::linordered_idom history \<Rightarrow> nat \<Rightarrow> 't \<Rightarrow> nat \<Rightarrow> item list \<Rightarrow> bool"
  for h c where
    over: "recounts h c u (length (steps h)) []"
  | stretch: "\<lbrakk>fewest \<le> k; \<forall>m \<in> set_option most. k \<le> m; throughout h i k p;
        u \<le> v; is_at h c i (on_event t \<and> 0 < k) t v; recounts h c v (i + k) s\<rbrakk>
      \<Longrightarrow> recounts h c u i (Stretch p fewest most t # s)"
  | row: "\<lbrakk>(p, t) \<in> set rows; throughout h i k gap; i + k < length (steps h);
        holds_at (steps h) (i + k) p; is_at h c (i + k) (on_event t) t v;
        recounts h c u (i + k + of_bool (on_event t)) (rows_left between (remove1 (p, t) rows) s)\<rbrakk>
      \<Longrightarrow> recounts h c u i (Rows gap between rows # s)"

text \<open>An account is the number of a clock, and a story whose times are read on it.\<close>

type_synonym account = "nat \<times> item list"

definition explains :: "'t::linordered_idom history \<Rightarrow> account \<Rightarrow> bool" where
  "explains h a \<longleftrightarrow> (\<exists>u. recounts h (fst a) u 0 (snd a))"

definition histories :: "timed_model \<Rightarrow> account list \<Rightarrow> 't::linordered_idom history set" where
  "histories M accounts = {h. is_history M h \<and> (\<forall>a \<in> set accounts. explains h a)}"

theorem more_evidence_fewer_histories: "histories M (a # accounts) \<subseteq> histories M accounts"
  by (auto simp: histories_def)

subsection \<open>Verdicts\<close>

definition timed_status ::
  "'t::linordered_idom itself \<Rightarrow> timed_model \<Rightarrow> account list \<Rightarrow> account option \<Rightarrow> status" where
  "timed_status _ M evidence claim =
     (let all = histories M evidence :: 't history set;
          agreeing = histories M (case claim of None \<Rightarrow> evidence | Some c \<Rightarrow> c # evidence)
      in if all = {} then Inconsistent
         else if agreeing = {} then Refuted
         else if agreeing = all then Necessary
         else Possible)"

end
