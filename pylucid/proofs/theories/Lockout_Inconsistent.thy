text \<open>Written by pylucid, from the certificate whose contents have the SHA-256
  7365d157011c805b1d27dba448d0f4d2492d185479bedd2045a7fca666c13ede.\<close>

theory Lockout_Inconsistent
  imports Timed_Certificate
begin

definition word0_locked :: "val" where \<comment> \<open>locked\<close>
  "word0_locked = Word 0"

definition term_1 :: "expr" where
  "term_1 = Binary Eq (Tag (0, 0)) (Const word0_locked)"

definition word1_login :: "val" where \<comment> \<open>login\<close>
  "word1_login = Word 1"

definition term_3 :: "expr" where
  "term_3 = Binary Eq (Tag (0, 0)) (Const word1_login)"

definition word2_fail :: "val" where \<comment> \<open>fail\<close>
  "word2_fail = Word 2"

definition term_5 :: "expr" where
  "term_5 = Binary Eq (Tag (0, 0)) (Const word2_fail)"

definition dimension_0 :: "val list" where \<comment> \<open>event\<close>
  "dimension_0 = [word2_fail, word0_locked, word1_login]"

definition the_rules :: "model" where
  "the_rules = Model
  []
  [dimension_0]
  (Binary And (Cond term_1 (Binary Eq (Tag (1, 0)) (Const (Num 1))) (Const (Num 1))) (Binary And (Cond term_3 (Binary Eq (Tag (2, 0)) (Const (Num 0))) (Const (Num 1))) (Const (Num 1))))
  []"

definition the_model :: "timed_model" where
  "the_model = Timed_model the_rules (Const (Num 1)) [(0, 0)] [
    Since term_5 4 False (600000000),
    Since term_1 0 True (1800000000),
    Reading 0 True (0),
    Reading 0 False (999999),
    Reading 0 True (300000000),
    Reading 0 False (300999999)]"

definition story_9 :: "item list" where \<comment> \<open>the log\<close>
  "story_9 = [
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch (Binary Or term_5 term_1) 1 (Some 1) (Timing True (Some (0)) (Some (999999))),
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch term_3 1 (Some 1) (Timing True (Some (300000000)) (Some (300999999))),
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch (Const (Num 1)) 1 (Some 1) (Timing False None None)]"

definition story_10 :: "item list" where \<comment> \<open>the log, part 1\<close>
  "story_10 = [
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch term_1 1 (Some 1) (Timing True (Some (0)) (Some (999999))),
    Stretch (Const (Num 1)) 0 None (Timing False None None)]"

definition story_11 :: "item list" where \<comment> \<open>the log, part 2\<close>
  "story_11 = [
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch term_3 1 (Some 1) (Timing True (Some (300000000)) (Some (300999999))),
    Stretch (Const (Num 1)) 0 None (Timing False None None)]"

definition the_evidence :: "account list" where
  "the_evidence = [(0, story_9), (0, story_10), (0, story_11)]"

definition the_claim :: "account option" where
  "the_claim = None"

definition the_runs :: "timed_exhibit list" where
  "the_runs = []"

definition the_closed_set :: "timed_member list" where
  "the_closed_set = [
    ([], None, [(0, story_9), (0, story_10), (0, story_11)], [], []),
    ([], Some [], [(0, story_9), (0, story_10), (0, story_11)], [], []),
    ([], Some [], [(0, drop 2 story_9), (0, story_10), (0, story_11)], [], [Bound (Zero 0) (Now) False (0)]),
    ([], Some [], [(0, story_9), (0, drop 2 story_10), (0, story_11)], [], [Bound (Zero 0) (Mark term_1 0) False (0), Bound (Zero 0) (Now) False (0)]),
    ([], Some [], [(0, drop 2 story_9), (0, drop 2 story_10), (0, story_11)], [], [Bound (Zero 0) (Mark term_1 0) False (0), Bound (Zero 0) (Now) False (0)]),
    ([], None, [(0, drop 2 story_9), (0, story_10), (0, story_11)], [], []),
    ([], None, [(0, story_9), (0, drop 2 story_10), (0, story_11)], [], []),
    ([], None, [(0, drop 2 story_9), (0, drop 2 story_10), (0, story_11)], [], [])]"

theorem verdict: "timed_status TYPE('t::linordered_idom) the_model the_evidence the_claim = Inconsistent"
  by (rule timed_check_sound[where runs = the_runs and C = the_closed_set]) eval

end
