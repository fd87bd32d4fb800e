text \<open>Written by pylucid, from the certificate whose contents have the SHA-256
  685020223f30f7c6325519df4a3dd0e57ecee350b8b02cc77f413d550736b06e.\<close>

theory Login_Refuted
  imports Certificate
begin

definition word0_called_invalid :: "val" where \<comment> \<open>called_invalid\<close>
  "word0_called_invalid = Word 0"

definition term_1 :: "expr" where
  "term_1 = Binary Eq (Tag (4, 0)) (Const word0_called_invalid)"

definition word1_connected :: "val" where \<comment> \<open>connected\<close>
  "word1_connected = Word 1"

definition term_3 :: "expr" where
  "term_3 = Binary Eq (Tag (4, 0)) (Const word1_connected)"

definition word2_looked_up_once :: "val" where \<comment> \<open>looked_up_once\<close>
  "word2_looked_up_once = Word 2"

definition term_5 :: "expr" where
  "term_5 = Binary Eq (Tag (4, 0)) (Const word2_looked_up_once)"

definition term_6 :: "expr" where
  "term_6 = Binary Or term_3 term_5"

definition word3_invalid_user :: "val" where \<comment> \<open>invalid_user\<close>
  "word3_invalid_user = Word 3"

definition term_8 :: "expr" where
  "term_8 = Binary Eq (Tag (4, 0)) (Const word3_invalid_user)"

definition word4_barred_user :: "val" where \<comment> \<open>barred_user\<close>
  "word4_barred_user = Word 4"

definition term_10 :: "expr" where
  "term_10 = Binary Eq (Tag (4, 0)) (Const word4_barred_user)"

definition term_11 :: "expr" where
  "term_11 = Binary Or term_8 term_10"

definition word5_failed :: "val" where \<comment> \<open>failed\<close>
  "word5_failed = Word 5"

definition term_13 :: "expr" where
  "term_13 = Binary Eq (Tag (4, 0)) (Const word5_failed)"

definition word6_attempt :: "val" where \<comment> \<open>attempt\<close>
  "word6_attempt = Word 6"

definition term_15 :: "expr" where
  "term_15 = Binary Eq (Tag (4, 0)) (Const word6_attempt)"

definition word7_partial :: "val" where \<comment> \<open>partial\<close>
  "word7_partial = Word 7"

definition term_17 :: "expr" where
  "term_17 = Binary Eq (Tag (4, 0)) (Const word7_partial)"

definition term_18 :: "expr" where
  "term_18 = Binary Or (Binary Or term_13 term_15) term_17"

definition word8_accepted :: "val" where \<comment> \<open>accepted\<close>
  "word8_accepted = Word 8"

definition term_20 :: "expr" where
  "term_20 = Binary Eq (Tag (4, 0)) (Const word8_accepted)"

definition term_21 :: "expr" where
  "term_21 = Binary Or term_18 term_20"

definition word9_failed_invalid :: "val" where \<comment> \<open>failed_invalid\<close>
  "word9_failed_invalid = Word 9"

definition term_23 :: "expr" where
  "term_23 = Binary Eq (Tag (4, 0)) (Const word9_failed_invalid)"

definition word10_attempt_invalid :: "val" where \<comment> \<open>attempt_invalid\<close>
  "word10_attempt_invalid = Word 10"

definition term_25 :: "expr" where
  "term_25 = Binary Eq (Tag (4, 0)) (Const word10_attempt_invalid)"

definition term_26 :: "expr" where
  "term_26 = Binary Or term_23 term_25"

definition term_27 :: "expr" where
  "term_27 = Binary Or term_21 term_26"

definition word11_pam_failure :: "val" where \<comment> \<open>pam_failure\<close>
  "word11_pam_failure = Word 11"

definition term_29 :: "expr" where
  "term_29 = Binary Eq (Tag (4, 0)) (Const word11_pam_failure)"

definition word12_pam_failure_unnamed :: "val" where \<comment> \<open>pam_failure_unnamed\<close>
  "word12_pam_failure_unnamed = Word 12"

definition term_31 :: "expr" where
  "term_31 = Binary Eq (Tag (4, 0)) (Const word12_pam_failure_unnamed)"

definition term_32 :: "expr" where
  "term_32 = Binary Or term_29 term_31"

definition word13_pam_unknown_user :: "val" where \<comment> \<open>pam_unknown_user\<close>
  "word13_pam_unknown_user = Word 13"

definition term_34 :: "expr" where
  "term_34 = Binary Eq (Tag (4, 0)) (Const word13_pam_unknown_user)"

definition word14_authenticating :: "val" where \<comment> \<open>authenticating\<close>
  "word14_authenticating = Word 14"

definition term_36 :: "expr" where
  "term_36 = Binary Eq (Tag (0, 0)) (Const word14_authenticating)"

definition word15_disconnected :: "val" where \<comment> \<open>disconnected\<close>
  "word15_disconnected = Word 15"

definition term_38 :: "expr" where
  "term_38 = Binary Eq (Tag (4, 0)) (Const word15_disconnected)"

definition word16_disconnected_invalid :: "val" where \<comment> \<open>disconnected_invalid\<close>
  "word16_disconnected_invalid = Word 16"

definition term_40 :: "expr" where
  "term_40 = Binary Eq (Tag (4, 0)) (Const word16_disconnected_invalid)"

definition term_41 :: "expr" where
  "term_41 = Binary Or term_38 term_40"

definition word17_session :: "val" where \<comment> \<open>session\<close>
  "word17_session = Word 17"

definition term_43 :: "expr" where
  "term_43 = Binary Eq (Tag (0, 0)) (Const word17_session)"

definition word18_closed :: "val" where \<comment> \<open>closed\<close>
  "word18_closed = Word 18"

definition term_45 :: "expr" where
  "term_45 = Binary Eq (Tag (0, 0)) (Const word18_closed)"

definition term_46 :: "expr" where
  "term_46 = Unary Negation (Binary Or term_43 term_45)"

definition word19_disconnect_received :: "val" where \<comment> \<open>disconnect_received\<close>
  "word19_disconnect_received = Word 19"

definition term_48 :: "expr" where
  "term_48 = Binary Eq (Tag (4, 0)) (Const word19_disconnect_received)"

definition term_49 :: "expr" where
  "term_49 = Binary And term_48 term_36"

definition word20_session_opened :: "val" where \<comment> \<open>session_opened\<close>
  "word20_session_opened = Word 20"

definition term_51 :: "expr" where
  "term_51 = Binary Eq (Tag (4, 0)) (Const word20_session_opened)"

definition term_52 :: "expr" where
  "term_52 = Unary Negation term_36"

definition word21_dropped :: "val" where \<comment> \<open>dropped\<close>
  "word21_dropped = Word 21"

definition word22_user_child :: "val" where \<comment> \<open>user_child\<close>
  "word22_user_child = Word 22"

definition term_55 :: "expr" where
  "term_55 = Binary Eq (Tag (4, 0)) (Const word22_user_child)"

definition term_56 :: "expr" where
  "term_56 = Binary Eq (Tag (0, 0)) (Const word8_accepted)"

definition word23_left :: "val" where \<comment> \<open>left\<close>
  "word23_left = Word 23"

definition term_58 :: "expr" where
  "term_58 = Binary Eq (Tag (4, 0)) (Const word23_left)"

definition word24_unnamed :: "val" where \<comment> \<open>unnamed\<close>
  "word24_unnamed = Word 24"

definition term_60 :: "expr" where
  "term_60 = Binary Eq (Tag (1, 0)) (Const word24_unnamed)"

definition word25_session_closed :: "val" where \<comment> \<open>session_closed\<close>
  "word25_session_closed = Word 25"

definition term_62 :: "expr" where
  "term_62 = Binary Eq (Tag (4, 0)) (Const word25_session_closed)"

definition word26_idle :: "val" where \<comment> \<open>idle\<close>
  "word26_idle = Word 26"

definition term_64 :: "expr" where
  "term_64 = Binary Eq (Tag (2, 0)) (Const word26_idle)"

definition word27_barred :: "val" where \<comment> \<open>barred\<close>
  "word27_barred = Word 27"

definition term_66 :: "expr" where
  "term_66 = Binary Eq (Tag (1, 0)) (Const word27_barred)"

definition word28_accepted_invalid :: "val" where \<comment> \<open>accepted_invalid\<close>
  "word28_accepted_invalid = Word 28"

definition term_68 :: "expr" where
  "term_68 = Binary Eq (Tag (4, 0)) (Const word28_accepted_invalid)"

definition word29_unknown :: "val" where \<comment> \<open>unknown\<close>
  "word29_unknown = Word 29"

definition term_70 :: "expr" where
  "term_70 = Binary Eq (Tag (1, 0)) (Const word29_unknown)"

definition term_71 :: "expr" where
  "term_71 = Binary Or term_70 term_66"

definition term_72 :: "expr" where
  "term_72 = Unary Negation term_71"

definition word30_judging :: "val" where \<comment> \<open>judging\<close>
  "word30_judging = Word 30"

definition term_74 :: "expr" where
  "term_74 = Binary Eq (Tag (2, 0)) (Const word30_judging)"

definition term_75 :: "expr" where
  "term_75 = Binary And term_27 term_74"

definition term_76 :: "expr" where
  "term_76 = Binary Ne (Tag (2, 0)) (Const word26_idle)"

definition word31_reporting :: "val" where \<comment> \<open>reporting\<close>
  "word31_reporting = Word 31"

definition word32_pam_summary :: "val" where \<comment> \<open>pam_summary\<close>
  "word32_pam_summary = Word 32"

definition term_79 :: "expr" where
  "term_79 = Binary Eq (Tag (4, 0)) (Const word32_pam_summary)"

definition word33_has_failed :: "val" where \<comment> \<open>has_failed\<close>
  "word33_has_failed = Word 33"

definition term_81 :: "expr" where
  "term_81 = Binary Lt (Tag (3, 0)) (Const (Num 6))"

definition term_82 :: "expr" where
  "term_82 = Binary And (Cond term_70 (Binary And term_34 term_76) (Binary And (Binary Or (Binary Or (Binary Or term_13 term_23) term_17) term_20) term_76)) term_81"

definition term_83 :: "expr" where
  "term_83 = Binary And term_79 term_81"

definition term_84 :: "expr" where
  "term_84 = Binary And (Cond (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or term_1 term_6) term_11) term_27) term_32) term_34) term_36 (Const (Num 1))) (Binary And (Cond term_20 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_41 term_46 (Const (Num 1))) (Binary And (Cond term_49 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_51 term_52 (Const (Num 1))) (Binary And (Cond term_51 (Binary Ne (Tag (0, 0)) (Const word21_dropped)) (Const (Num 1))) (Binary And (Cond term_51 term_46 (Const (Num 1))) (Binary And (Cond term_55 (Binary Or term_56 term_43) (Const (Num 1))) (Binary And (Cond term_58 (Binary Or term_52 term_60) (Const (Num 1))) (Binary And (Cond term_62 term_43 (Const (Num 1))) (Binary And (Cond term_8 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_10 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_21 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond (Binary Or term_6 term_11) (Binary And term_64 (Binary Or term_60 (Binary And term_10 term_66))) (Const (Num 1))) (Binary And (Cond (Binary Or term_20 term_68) (Binary And term_72 term_20) (Const (Num 1))) (Binary And (Cond term_18 term_72 (Const (Num 1))) (Binary And (Cond term_26 term_71 (Const (Num 1))) (Binary And (Cond term_34 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_32 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_75 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond (Binary And term_31 term_70) term_76 (Const (Num 1))) (Binary And (Cond (Binary Or (Binary Or (Binary Or term_27 term_41) term_34) term_48) (Binary Ne (Tag (2, 0)) (Const word31_reporting)) (Const (Num 1))) (Binary And (Cond (Binary And term_71 (Binary Or (Binary Or term_41 term_34) term_48)) (Binary Ne (Tag (2, 0)) (Const word30_judging)) (Const (Num 1))) (Binary And (Cond term_79 (Binary Or term_74 (Binary Eq (Tag (2, 0)) (Const word33_has_failed))) (Const (Num 1))) (Binary And (Cond term_82 (Const (Num 1)) (Const (Num 1))) (Binary And (Cond term_83 (Binary Gt (Tag (3, 0)) (Const (Num 0))) (Const (Num 1))) (Const (Num 1)))))))))))))))))))))))))))"

definition word34_valid :: "val" where \<comment> \<open>valid\<close>
  "word34_valid = Word 34"

definition term_86 :: "expr" where
  "term_86 = Binary And term_36 (Binary And term_60 (Binary And term_64 (Binary Eq (Tag (3, 0)) (Const (Num 0)))))"

definition word35_note :: "val" where \<comment> \<open>note\<close>
  "word35_note = Word 35"

definition term_88 :: "expr" where
  "term_88 = Binary Eq (Tag (4, 0)) (Const word35_note)"

definition word36_looked_up :: "val" where \<comment> \<open>looked_up\<close>
  "word36_looked_up = Word 36"

definition term_90 :: "expr" where
  "term_90 = Binary Or (Binary Or term_36 term_43) (Binary And (Binary Or (Binary Or (Binary Or term_36 (Binary Eq (Tag (0, 0)) (Const word21_dropped))) term_56) term_45) (Unary Negation (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or (Binary Or term_68 term_20) term_51) term_62) term_8) term_23) term_13) term_34) term_31) term_29) term_79) term_40) term_48) term_38) term_58) term_1) term_25) term_15) term_17) term_10) term_3) term_55) term_5) (Binary Eq (Tag (4, 0)) (Const word36_looked_up))) term_88)))"

definition dimension_0 :: "val list" where \<comment> \<open>phase\<close>
  "dimension_0 = [word14_authenticating, word21_dropped, word8_accepted, word17_session, word18_closed]"

definition dimension_1 :: "val list" where \<comment> \<open>account\<close>
  "dimension_1 = [word24_unnamed, word34_valid, word29_unknown, word27_barred]"

definition dimension_2 :: "val list" where \<comment> \<open>pam\<close>
  "dimension_2 = [word26_idle, word31_reporting, word30_judging, word33_has_failed]"

definition dimension_3 :: "val list" where \<comment> \<open>unsummed\<close>
  "dimension_3 = [(Num 0), (Num 1), (Num 2), (Num 3), (Num 4), (Num 5), (Num 6)]"

definition dimension_4 :: "val list" where \<comment> \<open>event\<close>
  "dimension_4 = [word28_accepted_invalid, word8_accepted, word20_session_opened, word25_session_closed, word3_invalid_user, word9_failed_invalid, word5_failed, word13_pam_unknown_user, word12_pam_failure_unnamed, word11_pam_failure, word32_pam_summary, word16_disconnected_invalid, word19_disconnect_received, word15_disconnected, word23_left, word0_called_invalid, word10_attempt_invalid, word6_attempt, word7_partial, word4_barred_user, word1_connected, word22_user_child, word2_looked_up_once, word36_looked_up, word35_note]"

definition the_model :: "model" where
  "the_model = Model
  [dimension_0, dimension_1, dimension_2, dimension_3]
  [dimension_4]
  term_84
  [
    (Cond term_20 (Const word8_accepted) (Cond term_41 (Const word21_dropped) (Cond term_49 (Const word21_dropped) (Cond term_51 (Const word17_session) (Cond term_62 (Const word18_closed) (Tag (0, 0))))))),
    (Cond term_8 (Const word29_unknown) (Cond term_10 (Const word27_barred) (Cond term_21 (Const word34_valid) (Tag (1, 0))))),
    (Cond term_34 (Cond term_64 (Const word31_reporting) (Const word30_judging)) (Cond term_32 (Const word30_judging) (Cond term_75 (Const word33_has_failed) (Tag (2, 0))))),
    (Cond term_82 (Binary Add (Tag (3, 0)) (Const (Num 1))) (Cond term_83 (Binary Sub (Tag (3, 0)) (Const (Num 1))) (Tag (3, 0))))]"

definition story_97 :: "story" where \<comment> \<open>how a subject begins\<close>
  "story_97 = [
    Observation term_86 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None]"

definition story_98 :: "story" where \<comment> \<open>the log\<close>
  "story_98 = [
    Observation (Const (Num 1)) 0 None None,
    Observation term_29 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation term_13 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation term_13 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation term_51 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation term_88 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation term_62 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None,
    Observation term_90 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None]"

definition the_evidence :: "story list" where
  "the_evidence = [story_97, story_98]"

definition story_100 :: "story" where \<comment> \<open>no record is missing\<close>
  "story_100 = [
    Observation (Const (Num 1)) 0 None None,
    Observation (Binary And term_29 (Binary Or term_86 term_43)) 1 (Some 0) None,
    Observation term_13 1 (Some 0) None,
    Observation term_13 1 (Some 0) None,
    Observation term_51 1 (Some 0) None,
    Observation term_88 1 (Some 0) None,
    Observation term_62 1 (Some 0) None,
    Observation term_90 1 (Some 0) None,
    Observation (Const (Num 1)) 0 None None]"

definition the_claim :: "story option" where
  "the_claim = Some story_100"

definition the_runs :: "exhibit list" where
  "the_runs = [
    ([
    [word14_authenticating, word24_unnamed, word26_idle, (Num 0), word11_pam_failure],
    [word14_authenticating, word24_unnamed, word30_judging, (Num 0), word5_failed],
    [word14_authenticating, word34_valid, word33_has_failed, (Num 1), word5_failed],
    [word14_authenticating, word34_valid, word33_has_failed, (Num 2), word8_accepted],
    [word8_accepted, word34_valid, word33_has_failed, (Num 3), word20_session_opened],
    [word17_session, word34_valid, word33_has_failed, (Num 3), word35_note],
    [word17_session, word34_valid, word33_has_failed, (Num 3), word25_session_closed],
    [word18_closed, word34_valid, word33_has_failed, (Num 3), Nothing]],
    [[1, 7], [0, 1, 0, 1, 0, 1, 1, 1, 0, 1, 0, 1, 0, 1, 0]])]"

definition part_103 :: "member list" where
  "part_103 = [
    ([], Some [word14_authenticating, word24_unnamed, word26_idle, (Num 0)], [(0, 0), (0, 0), (0, 0)], []),
    ([], None, [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word8_accepted, word34_valid, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word24_unnamed, word31_reporting, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word24_unnamed, word30_judging, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word24_unnamed, word30_judging, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word24_unnamed, word30_judging, (Num 0)], [(2, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word24_unnamed, word30_judging, (Num 0)], [(2, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word24_unnamed, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word24_unnamed, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word31_reporting, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word31_reporting, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word24_unnamed, word30_judging, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], None, [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word24_unnamed, word30_judging, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 1)], [(3, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 1)], [(3, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 1)], [(3, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word31_reporting, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word18_closed, word34_valid, word26_idle, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (4, 0)], []),
    ([], None, [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(4, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(4, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(4, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 2)], [(4, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (4, 0)], [])]"

definition part_104 :: "member list" where
  "part_104 = [
    ([], None, [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 2)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 3)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (6, 0)], []),
    ([], None, [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (8, 0)], [])]"

definition part_105 :: "member list" where
  "part_105 = [
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 1)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 4)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (10, 0)], []),
    ([], None, [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (12, 0)], []),
    ([], Some [word8_accepted, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 0)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word14_authenticating, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 5)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (12, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 2)], [(0, 0), (1, 0), (12, 0)], []),
    ([], None, [(0, 0), (1, 0), (12, 0)], []),
    ([], None, [(0, 0), (1, 0), (14, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], [])]"

definition part_106 :: "member list" where
  "part_106 = [
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (4, 0)], []),
    ([], Some [word21_dropped, word34_valid, word30_judging, (Num 6)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (12, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (6, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (8, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word17_session, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 1)], [(0, 0), (1, 0), (12, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word27_barred, word30_judging, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word27_barred, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 3)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (12, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (10, 0)], []),
    ([], Some [word18_closed, word34_valid, word33_has_failed, (Num 0)], [(0, 0), (1, 0), (12, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 4)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word30_judging, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 5)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word14_authenticating, word29_unknown, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (0, 0)], []),
    ([], Some [word21_dropped, word29_unknown, word33_has_failed, (Num 6)], [(0, 0), (1, 0), (2, 0)], [])]"

definition the_closed_set :: "member list" where
  "the_closed_set = (concat [part_103, part_104, part_105, part_106])"

theorem verdict: "status_of the_model the_evidence the_claim = Refuted"
  by (rule check_sound[where runs = the_runs and C = the_closed_set]) eval

end
