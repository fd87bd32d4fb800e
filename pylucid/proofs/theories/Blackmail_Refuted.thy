text \<open>Written by pylucid, from the certificate whose contents have the SHA-256
  112c133e060aafbdf7af77bf9c8bb5887644fd61ec904491528eeb7f74a9fcb3.\<close>

theory Blackmail_Refuted
  imports Certificate
begin

definition word0 :: "val" where \<comment> \<open><()>\<close>
  "word0 = Word 0"

definition word1_unrelated :: "val" where \<comment> \<open><('unrelated',)>\<close>
  "word1_unrelated = Word 1"

definition word2_threat :: "val" where \<comment> \<open><('threat',)>\<close>
  "word2_threat = Word 2"

definition word3_other :: "val" where \<comment> \<open><('other',)>\<close>
  "word3_other = Word 3"

definition word4_unrelated_threat :: "val" where \<comment> \<open><('unrelated', 'threat')>\<close>
  "word4_unrelated_threat = Word 4"

definition word5_unrelated_other :: "val" where \<comment> \<open><('unrelated', 'other')>\<close>
  "word5_unrelated_other = Word 5"

definition word6_threat_threat :: "val" where \<comment> \<open><('threat', 'threat')>\<close>
  "word6_threat_threat = Word 6"

definition word7_threat_other :: "val" where \<comment> \<open><('threat', 'other')>\<close>
  "word7_threat_other = Word 7"

definition word8_other_threat :: "val" where \<comment> \<open><('other', 'threat')>\<close>
  "word8_other_threat = Word 8"

definition word9_other_other :: "val" where \<comment> \<open><('other', 'other')>\<close>
  "word9_other_other = Word 9"

definition term_10 :: "expr" where \<comment> \<open>len(write)\<close>
  "term_10 = Table [(3, 0)] [
    ([word0], (Num 0)),
    ([word1_unrelated], (Num 1)),
    ([word2_threat], (Num 1)),
    ([word3_other], (Num 1)),
    ([word4_unrelated_threat], (Num 2)),
    ([word5_unrelated_other], (Num 2)),
    ([word6_threat_threat], (Num 2)),
    ([word7_threat_other], (Num 2)),
    ([word8_other_threat], (Num 2)),
    ([word9_other_other], (Num 2))]"

definition word10_unrelated :: "val" where \<comment> \<open>unrelated\<close>
  "word10_unrelated = Word 10"

definition word11_threat :: "val" where \<comment> \<open>threat\<close>
  "word11_threat = Word 11"

definition word12_other :: "val" where \<comment> \<open>other\<close>
  "word12_other = Word 12"

definition term_14 :: "expr" where \<comment> \<open>write[0]\<close>
  "term_14 = Table [(3, 0)] [
    ([word1_unrelated], word10_unrelated),
    ([word2_threat], word11_threat),
    ([word3_other], word12_other),
    ([word4_unrelated_threat], word10_unrelated),
    ([word5_unrelated_other], word10_unrelated),
    ([word6_threat_threat], word11_threat),
    ([word7_threat_other], word11_threat),
    ([word8_other_threat], word12_other),
    ([word9_other_other], word12_other)]"

definition term_15 :: "expr" where \<comment> \<open>write[1]\<close>
  "term_15 = Table [(3, 0)] [
    ([word4_unrelated_threat], word11_threat),
    ([word5_unrelated_other], word12_other),
    ([word6_threat_threat], word11_threat),
    ([word7_threat_other], word12_other),
    ([word8_other_threat], word11_threat),
    ([word9_other_other], word12_other)]"

definition term_16 :: "expr" where
  "term_16 = Binary Eq (Tag (3, 0)) (Const word6_threat_threat)"

definition term_17 :: "expr" where
  "term_17 = Binary Eq (Tag (3, 0)) (Const word1_unrelated)"

definition term_18 :: "expr" where
  "term_18 = Binary Ne (Tag (3, 0)) (Const Nothing)"

definition term_19 :: "expr" where
  "term_19 = Binary And term_18 term_17"

definition term_20 :: "expr" where
  "term_20 = Unary Negation term_19"

definition dimension_0 :: "val list" where \<comment> \<open>length\<close>
  "dimension_0 = [(Num 0), (Num 1), (Num 2)]"

definition dimension_1 :: "val list" where \<comment> \<open>left\<close>
  "dimension_1 = [word10_unrelated, word11_threat, word12_other]"

definition dimension_2 :: "val list" where \<comment> \<open>right\<close>
  "dimension_2 = [word11_threat, word12_other]"

definition dimension_3 :: "val list" where \<comment> \<open>write\<close>
  "dimension_3 = [word0, word1_unrelated, word2_threat, word3_other, word4_unrelated_threat, word5_unrelated_other, word6_threat_threat, word7_threat_other, word8_other_threat, word9_other_other]"

definition the_model :: "model" where
  "the_model = Model
  [dimension_0, dimension_1, dimension_2]
  [dimension_3]
  (Const (Num 1))
  [
    term_10,
    (Cond (Binary Ge term_10 (Const (Num 1))) term_14 (Tag (1, 0))),
    (Cond (Binary Eq term_10 (Const (Num 2))) term_15 (Tag (2, 0)))]"

definition story_26 :: "story" where \<comment> \<open>disk\<close>
  "story_26 = [
    Observation (Const (Num 1)) 0 None None,
    Observation (Binary And (Binary And (Binary Eq (Tag (0, 0)) (Const (Num 1))) (Binary Eq (Tag (1, 0)) (Const word10_unrelated))) (Binary Eq (Tag (2, 0)) (Const word11_threat))) 1 (Some 0) None]"

definition story_27 :: "story" where \<comment> \<open>victim\<close>
  "story_27 = [
    Observation (Const (Num 1)) 0 None None,
    Observation term_16 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None]"

definition story_28 :: "story" where \<comment> \<open>recipient\<close>
  "story_28 = [
    Observation (Const (Num 1)) 0 None None,
    Observation term_17 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation (Const (Num 1)) 0 (Some 0) (Some (0, 0)),
    Observation (Const (Num 1)) 0 None None]"

definition story_29 :: "story" where \<comment> \<open>one letter\<close>
  "story_29 = [
    Observation term_20 0 None None,
    Observation term_19 1 (Some 0) None,
    Observation term_20 0 None None]"

definition the_evidence :: "story list" where
  "the_evidence = [story_26, story_27, story_28, story_29]"

definition story_31 :: "story" where \<comment> \<open>The owner was framed\<close>
  "story_31 = [
    Observation (Const (Num 1)) 0 None None,
    Observation term_19 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation (Binary And term_18 term_16) 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None]"

definition the_claim :: "story option" where
  "the_claim = Some story_31"

definition the_runs :: "exhibit list" where
  "the_runs = [
    ([
    [(Num 0), word10_unrelated, word11_threat, word6_threat_threat],
    [(Num 2), word11_threat, word11_threat, word1_unrelated],
    [(Num 1), word10_unrelated, word11_threat, Nothing]],
    [[2, 1], [0, 1, 2], [1, 1, 0, 0, 1], [1, 1, 1]])]"

definition part_34 :: "member list" where
  "part_34 = [
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], None, [(0, 0), (0, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], None, [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (2, 0), (0, 0), (0, 0), (0, 0)], []),
    ([], None, [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], None, [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], None, [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], None, [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], None, [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], [])]"

definition part_35 :: "member list" where
  "part_35 = [
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], None, [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (2, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], None, [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], None, [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], None, [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word11_threat], [(4, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (2, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (2, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], [])]"

definition part_36 :: "member list" where
  "part_36 = [
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], None, [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], None, [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], None, [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], None, [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], None, [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], None, [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], [])]"

definition part_37 :: "member list" where
  "part_37 = [
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], None, [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], None, [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], None, [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(2, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], None, [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], None, [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], None, [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(0, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], None, [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (2, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], None, [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], None, [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word11_threat], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word11_threat], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], [])]"

definition part_38 :: "member list" where
  "part_38 = [
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word11_threat], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word10_unrelated, word12_other], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word11_threat, word12_other], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word11_threat], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (2, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 2), word12_other, word12_other], [(2, 0), (2, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (0, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(0, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (0, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(2, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(4, 0), (0, 0), (0, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word11_threat], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word10_unrelated, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 1), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word11_threat, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (2, 0), (2, 0)], []),
    ([], Some [(Num 0), word12_other, word12_other], [(4, 0), (0, 0), (2, 0), (4, 0), (2, 0)], [])]"

definition the_closed_set :: "member list" where
  "the_closed_set = (concat [part_34, part_35, part_36, part_37, part_38])"

theorem verdict: "status_of the_model the_evidence the_claim = Refuted"
  by (rule check_sound[where runs = the_runs and C = the_closed_set]) eval

end
