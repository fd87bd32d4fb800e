text \<open>Written by pylucid, from the certificate whose contents have the SHA-256
  2d6d473e2f394bb8c5b54873aa10f1d1b1c589fb10edee53f0ee119af16c5943.\<close>

theory Alibi_Refuted
  imports Timed_Certificate
begin

definition word0_badge :: "val" where \<comment> \<open>badge\<close>
  "word0_badge = Word 0"

definition term_1 :: "expr" where
  "term_1 = Binary Eq (Tag (1, 0)) (Const word0_badge)"

definition word1_office :: "val" where \<comment> \<open>office\<close>
  "word1_office = Word 1"

definition word2_leave :: "val" where \<comment> \<open>leave\<close>
  "word2_leave = Word 2"

definition term_4 :: "expr" where
  "term_4 = Binary Eq (Tag (1, 0)) (Const word2_leave)"

definition word3_road :: "val" where \<comment> \<open>road\<close>
  "word3_road = Word 3"

definition word4_reach_office :: "val" where \<comment> \<open>reach office\<close>
  "word4_reach_office = Word 4"

definition term_7 :: "expr" where
  "term_7 = Binary Eq (Tag (1, 0)) (Const word4_reach_office)"

definition word5_reach_shop :: "val" where \<comment> \<open>reach shop\<close>
  "word5_reach_shop = Word 5"

definition term_9 :: "expr" where
  "term_9 = Binary Eq (Tag (1, 0)) (Const word5_reach_shop)"

definition term_10 :: "expr" where
  "term_10 = Binary Or term_7 term_9"

definition word6_shop :: "val" where \<comment> \<open>shop\<close>
  "word6_shop = Word 6"

definition dimension_0 :: "val list" where \<comment> \<open>place\<close>
  "dimension_0 = [word1_office, word3_road, word6_shop]"

definition dimension_1 :: "val list" where \<comment> \<open>act\<close>
  "dimension_1 = [word0_badge, word2_leave, word4_reach_office, word5_reach_shop]"

definition the_rules :: "model" where
  "the_rules = Model
  [dimension_0]
  [dimension_1]
  (Binary And (Cond term_1 (Binary Eq (Tag (0, 0)) (Const word1_office)) (Const (Num 1))) (Binary And (Cond term_4 (Binary Ne (Tag (0, 0)) (Const word3_road)) (Const (Num 1))) (Binary And (Cond term_10 (Binary Eq (Tag (0, 0)) (Const word3_road)) (Const (Num 1))) (Binary And (Cond term_10 (Binary Eq (Tag (2, 0)) (Const (Num 0))) (Const (Num 1))) (Binary And (Cond term_7 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_9 (Const (Num 1)) (Const (Num 1))) (Const (Num 1))))))))
  [
    (Cond term_4 (Const word3_road) (Cond term_7 (Const word1_office) (Cond term_9 (Const word6_shop) (Tag (0, 0)))))]"

definition the_model :: "timed_model" where
  "the_model = Timed_model the_rules (Const (Num 1)) [(0, 0), (-300, 300)] [
    Since term_4 0 True (1500),
    Reading 1 True (-1500),
    Reading 1 False (-1500),
    Reading 1 True (1380),
    Reading 1 False (1380),
    Reading 0 True (0),
    Reading 0 False (0)]"

definition story_16 :: "item list" where \<comment> \<open>badge log\<close>
  "story_16 = [
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch term_1 1 (Some 1) (Timing True (Some (-1500)) (Some (-1500))),
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch term_1 1 (Some 1) (Timing True (Some (1380)) (Some (1380))),
    Stretch (Const (Num 1)) 0 None (Timing False None None)]"

definition the_evidence :: "account list" where
  "the_evidence = [(1, story_16)]"

definition story_18 :: "item list" where \<comment> \<open>The clerk was at the shop at 14%3a;05\<close>
  "story_18 = [
    Stretch (Const (Num 1)) 0 None (Timing False None None),
    Stretch (Binary Eq (Tag (0, 0)) (Const word6_shop)) 1 (Some 1) (Timing False (Some (0)) (Some (0))),
    Stretch (Const (Num 1)) 0 None (Timing False None None)]"

definition the_claim :: "account option" where
  "the_claim = Some (0, story_18)"

definition the_runs :: "timed_exhibit list" where
  "the_runs = [
    ([
    [word1_office, word0_badge, (Num 0), (Num 0), (Num 1), (Num 1), (Num 1), (Num 1), (Num 1)],
    [word1_office, word0_badge, (Num 0), (Num 0), (Num 0), (Num 0), (Num 1), (Num 0), (Num 0)],
    [word1_office, Nothing, Nothing, Nothing, Nothing, Nothing, Nothing, Nothing, Nothing]],
    [-1500, 1380], [0, 0])]"

definition the_closed_set :: "timed_member list" where
  "the_closed_set = [
    ([], Some [word1_office], [(0, story_18), (1, story_16)], [], [Bound (Zero 0) (Zero 1) False (300), Bound (Zero 1) (Zero 0) False (300)]),
    ([], Some [word3_road], [(0, story_18), (1, story_16)], [], [Bound (Zero 0) (Zero 1) False (300), Bound (Zero 1) (Zero 0) False (300)]),
    ([], Some [word6_shop], [(0, story_18), (1, story_16)], [], [Bound (Zero 0) (Zero 1) False (300), Bound (Zero 1) (Zero 0) False (300)]),
    ([], None, [(0, story_18), (1, story_16)], [], []),
    ([], Some [word1_office], [(0, story_18), (1, drop 2 story_16)], [], [Bound (Zero 0) (Zero 1) False (300), Bound (Zero 0) (Now) False (1800), Bound (Zero 1) (Zero 0) False (300), Bound (Zero 1) (Now) False (1500)]),
    ([], None, [(0, drop 2 story_18), (1, story_16)], [], []),
    ([], None, [(0, story_18), (1, drop 2 story_16)], [], []),
    ([], Some [word3_road], [(0, story_18), (1, drop 2 story_16)], [], [Bound (Zero 0) (Zero 1) False (300), Bound (Zero 0) (Mark term_4 0) False (1800), Bound (Zero 0) (Now) False (1800), Bound (Zero 1) (Zero 0) False (300), Bound (Zero 1) (Mark term_4 0) False (1500), Bound (Zero 1) (Now) False (1500)]),
    ([], Some [word6_shop], [(0, story_18), (1, drop 2 story_16)], [], [Bound (Zero 0) (Zero 1) False (300), Bound (Zero 0) (Now) False (300), Bound (Zero 1) (Zero 0) False (0), Bound (Zero 1) (Now) False (0)]),
    ([], None, [(0, drop 2 story_18), (1, drop 2 story_16)], [], []),
    ([], Some [word3_road], [(0, drop 2 story_18), (1, drop 2 story_16)], [], [Bound (Zero 1) (Mark term_4 0) False (0), Bound (Zero 1) (Now) False (0)])]"

theorem verdict: "timed_status TYPE('t::linordered_idom) the_model the_evidence the_claim = Refuted"
  by (rule timed_check_sound[where runs = the_runs and C = the_closed_set]) eval

end
