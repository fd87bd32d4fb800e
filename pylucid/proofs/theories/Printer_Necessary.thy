text \<open>Written by pylucid, from the certificate whose contents have the SHA-256
  595848449c0af774d5f33d13bbd5a48de3be9382bf4bedfee3498e2516c1bbbd.\<close>

theory Printer_Necessary
  imports Certificate
begin

definition word0_take :: "val" where \<comment> \<open>take\<close>
  "word0_take = Word 0"

definition word1_add_A :: "val" where \<comment> \<open>add_A\<close>
  "word1_add_A = Word 1"

definition term_2 :: "expr" where
  "term_2 = Binary Eq (Tag (2, 0)) (Const word1_add_A)"

definition word2_A :: "val" where \<comment> \<open>A\<close>
  "word2_A = Word 2"

definition word3_B :: "val" where \<comment> \<open>B\<close>
  "word3_B = Word 3"

definition term_5 :: "expr" where
  "term_5 = Cond term_2 (Const word2_A) (Const word3_B)"

definition term_6 :: "expr" where
  "term_6 = Binary And (Binary And (Binary Ne (Tag (2, 0)) (Const word0_take)) (Binary Ne (Tag (0, 0)) term_5)) (Binary Ne (Tag (1, 0)) term_5)"

definition term_7 :: "expr" where
  "term_7 = Binary Eq (Tag (0, 0)) (Const word2_A)"

definition term_8 :: "expr" where
  "term_8 = Binary Or term_7 (Binary Eq (Tag (0, 0)) (Const word3_B))"

definition term_9 :: "expr" where
  "term_9 = Unary Negation term_8"

definition term_10 :: "expr" where
  "term_10 = Binary Eq (Tag (2, 0)) (Const word0_take)"

definition word4_A_deleted :: "val" where \<comment> \<open>A_deleted\<close>
  "word4_A_deleted = Word 4"

definition word5_B_deleted :: "val" where \<comment> \<open>B_deleted\<close>
  "word5_B_deleted = Word 5"

definition term_13 :: "expr" where
  "term_13 = Binary Eq (Tag (1, 0)) (Const word2_A)"

definition term_14 :: "expr" where
  "term_14 = Binary Or term_13 (Binary Eq (Tag (1, 0)) (Const word3_B))"

definition word6_empty :: "val" where \<comment> \<open>empty\<close>
  "word6_empty = Word 6"

definition dimension_0 :: "val list" where \<comment> \<open>entry1\<close>
  "dimension_0 = [word6_empty, word2_A, word3_B, word4_A_deleted, word5_B_deleted]"

definition dimension_1 :: "val list" where \<comment> \<open>entry2\<close>
  "dimension_1 = [word6_empty, word2_A, word3_B, word4_A_deleted, word5_B_deleted]"

definition word7_add_B :: "val" where \<comment> \<open>add_B\<close>
  "word7_add_B = Word 7"

definition dimension_2 :: "val list" where \<comment> \<open>act\<close>
  "dimension_2 = [word1_add_A, word7_add_B, word0_take]"

definition the_model :: "model" where
  "the_model = Model
  [dimension_0, dimension_1]
  [dimension_2]
  (Const (Num 1))
  [
    (Cond (Binary And term_6 term_9) term_5 (Cond (Binary And term_10 term_8) (Cond term_7 (Const word4_A_deleted) (Const word5_B_deleted)) (Tag (0, 0)))),
    (Cond (Binary And term_6 (Binary And term_8 (Unary Negation term_14))) term_5 (Cond (Binary And term_10 (Binary And term_9 term_14)) (Cond term_13 (Const word4_A_deleted) (Const word5_B_deleted)) (Tag (1, 0))))]"

definition story_21 :: "story" where \<comment> \<open>manufacturer\<close>
  "story_21 = [
    Observation (Binary And (Binary Eq (Tag (0, 0)) (Const word6_empty)) (Binary Eq (Tag (1, 0)) (Const word6_empty))) 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None]"

definition story_22 :: "story" where \<comment> \<open>examiner\<close>
  "story_22 = [
    Observation (Const (Num 1)) 0 None None,
    Observation (Binary And (Binary Eq (Tag (0, 0)) (Const word5_B_deleted)) (Binary Eq (Tag (1, 0)) (Const word5_B_deleted))) 1 (Some 0) None]"

definition the_evidence :: "story list" where
  "the_evidence = [story_21, story_22]"

definition story_24 :: "story" where \<comment> \<open>Alice printed\<close>
  "story_24 = [
    Observation (Const (Num 1)) 0 None None,
    Observation (Binary And (Binary Ne (Tag (2, 0)) (Const Nothing)) term_2) 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None]"

definition the_claim :: "story option" where
  "the_claim = Some story_24"

definition the_runs :: "exhibit list" where
  "the_runs = [
    ([
    [word6_empty, word6_empty, word1_add_A],
    [word2_A, word6_empty, word7_add_B],
    [word2_A, word3_B, word0_take],
    [word4_A_deleted, word3_B, word0_take],
    [word4_A_deleted, word5_B_deleted, word7_add_B],
    [word3_B, word5_B_deleted, word0_take],
    [word5_B_deleted, word5_B_deleted, Nothing]],
    [[0, 1, 6], [1, 6], [6, 1]])]"

definition the_closed_set :: "member list" where
  "the_closed_set = [
    ([], Some [word6_empty, word6_empty], [(0, 0), (0, 0)], [[(0, 0)]]),
    ([], None, [(1, 0), (0, 0)], [[(0, 0)]]),
    ([], Some [word2_A, word6_empty], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word3_B, word6_empty], [(1, 0), (0, 0)], [[(0, 0)]]),
    ([], Some [word6_empty, word6_empty], [(1, 0), (0, 0)], [[(0, 0)]]),
    ([], None, [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word2_A, word3_B], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word4_A_deleted, word6_empty], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word3_B, word2_A], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word5_B_deleted, word6_empty], [(1, 0), (0, 0)], [[(0, 0)]]),
    ([], Some [word4_A_deleted, word3_B], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word3_B, word6_empty], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word5_B_deleted, word2_A], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word4_A_deleted, word5_B_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word5_B_deleted, word6_empty], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word5_B_deleted, word4_A_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word2_A, word5_B_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word3_B, word5_B_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word2_A, word4_A_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word3_B, word4_A_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word5_B_deleted, word5_B_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], Some [word4_A_deleted, word4_A_deleted], [(1, 0), (0, 0)], [[(2, 0)]]),
    ([], None, [(1, 0), (2, 0)], [[(2, 0)]]),
    ([], Some [word2_A, word5_B_deleted], [(1, 0), (2, 0)], [[(2, 0)]]),
    ([], Some [word3_B, word5_B_deleted], [(1, 0), (2, 0)], [[(2, 0)]]),
    ([], Some [word5_B_deleted, word5_B_deleted], [(1, 0), (2, 0)], [[(2, 0)]])]"

theorem verdict: "status_of the_model the_evidence the_claim = Necessary"
  by (rule check_sound[where runs = the_runs and C = the_closed_set]) eval

end
