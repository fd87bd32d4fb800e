section \<open>The table of examples\<close>

theory Table
  imports Lists
begin

text \<open>
  Every row of the paper's table, as pylucid rules it. A row that \<open>yields\<close> its values ends in
  \<open>eod\<close>; the others have one value at every tag \<open>i\<close>. Where Python mixes numbers and truth values,
  \<open>digits\<close> and \<open>truth\<close> convert them.
\<close>

abbreviation (input) t where "t \<equiv> True"
abbreviation (input) f where "f \<equiv> False"

definition X :: "int stream"
  where "X = elements [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]"

definition Y :: "bool stream"
  where "Y = elements [t, f, f, t, f, f, t, t, f, t]"

abbreviation digits :: "bool stream \<Rightarrow> int stream"
  where "digits \<equiv> lift of_bool"

abbreviation truth :: "int stream \<Rightarrow> bool stream"
  where "truth \<equiv> lift (\<lambda>x. x \<noteq> 0)"

lemma X: "X yields [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]"
  and Y: "Y yields [t, f, f, t, f, f, t, t, f, t]"
  unfolding X_def Y_def by (rule elements_yields)+

lemma digits: "digits Y yields [1, 0, 0, 1, 0, 0, 1, 1, 0, 1]"
  using lift_yields [OF Y, of "of_bool :: bool \<Rightarrow> int"] by simp

lemma truth: "truth X yields [t, t, t, t, t, t, t, t, t, t]"
  using lift_yields [OF X, of "\<lambda>x. x \<noteq> 0"] by simp

declare wvr_list_def [simp]

theorem row_operands: "X (-1) = Bod" "Y (-1) = Bod"
  by (simp_all add: X_def Y_def elements_def)

theorem row_first: "first X i = Val 1"
  by (simp add: first_value [OF X])

theorem row_second: "second X i = Val 2"
  by (simp add: second_value [OF X])

theorem row_last: "last X i = Val 10"
  by (simp add: last_value [OF X])

theorem row_prelast: "prelast X i = Val 9"
  by (simp add: prelast_value [OF X])

theorem row_next: "next X yields [2, 3, 4, 5, 6, 7, 8, 9, 10]"
  using next_yields [OF X] by simp

theorem row_prev: "prev X 0 = Bod" "yields_from 1 (prev X) [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]"
  unfolding X_def by (intro prev_yields elements_yields)+

theorem row_fby: "fby X (digits Y) yields [1, 1, 0, 0, 1, 0, 0, 1, 1, 0, 1]"
  by (rule fby_yields [OF X digits])

theorem row_pby: "pby X (digits Y) yields [1, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1]"
  using pby_yields [OF X digits] by simp

theorem row_wvr: "wvr X Y yields [1, 4, 7, 8, 10]"
  using wvr_yields [OF X Y] by simp

theorem row_nwvr: "nwvr X Y yields [2, 3, 5, 6, 9]"
  using nwvr_yields [OF X Y] by simp

theorem row_rwvr: "rwvr X Y yields [10, 8, 7, 4, 1]"
  using rwvr_yields [OF X Y] by simp

theorem row_nrwvr: "nrwvr X Y yields [9, 6, 5, 3, 2]"
  using nrwvr_yields [OF X Y] by simp

theorem row_asa: "asa X Y i = Val 1"
  by (simp add: asa_value [OF X Y])

theorem row_nasa: "nasa X Y i = Val 2"
  by (simp add: nasa_value [OF X Y])

theorem row_ala: "ala X Y i = Val 10"
  by (simp add: ala_value [OF X Y])

theorem row_nala: "nala X Y i = Val 9"
  by (simp add: nala_value [OF X Y])

theorem row_upon: "upon X Y yields [1, 2, 2, 2, 3, 3, 3, 4, 5, 5, 6]"
  using upon_yields [OF X Y] by simp

theorem row_nupon: "nupon X Y yields [1, 1, 2, 3, 3, 4, 5, 5, 5, 6, 6]"
  using nupon_yields [OF X Y] by simp

theorem row_rupon: "rupon X Y yields [10, 9, 9, 8, 7, 7, 7, 6, 6, 6, 5]"
  using rupon_yields [OF X Y] by simp

theorem row_nrupon: "nrupon X Y yields [10, 10, 9, 9, 9, 8, 7, 7, 6, 5, 5]"
  using nrupon_yields [OF X Y] by simp

theorem row_neg: "neg X yields [-1, -2, -3, -4, -5, -6, -7, -8, -9, -10]"
  using neg_yields [OF X] by simp

theorem row_not: "lnot Y yields [f, t, t, f, t, t, f, f, t, f]"
  using not_yields [OF Y] by simp

theorem row_and: "land (truth X) Y yields [t, f, f, t, f, f, t, t, f, t]"
  using and_yields [OF truth Y] by simp

theorem row_or: "lor (truth X) Y yields [t, t, t, t, t, t, t, t, t, t]"
  using or_yields [OF truth Y] by simp

theorem row_xor: "lxor (truth X) Y yields [f, t, t, f, t, t, f, f, t, f]"
  using xor_yields [OF truth Y] by simp

theorem row_bitwise_or: "lift2 or X (digits Y) yields [1, 2, 3, 5, 5, 6, 7, 9, 9, 11]"
  using lift2_yields [OF X digits, of or] by simp

theorem row_bitwise_xor: "lift2 xor X (digits Y) yields [0, 2, 3, 5, 5, 6, 6, 9, 9, 11]"
  using lift2_yields [OF X digits, of xor] by simp

theorem row_bitwise_and: "lift2 and X (digits Y) yields [1, 0, 0, 0, 0, 0, 1, 0, 0, 0]"
  using lift2_yields [OF X digits, of "and"] by simp

hide_const (open) t f

end
