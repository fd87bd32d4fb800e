section \<open>Where the paper disagrees with itself\<close>

theory Rulings
  imports Table Combination
begin

text \<open>
  A counter-example to each published equation or table entry that pylucid does not follow. The
  streams \<open>X\<close> and \<open>Y\<close> are the table's. Where an equation is recursive, no solution of it will do.
\<close>

lemma item_numeral [simp]: "item (x # xs) (numeral k) = item xs (pred_numeral k)"
  by (simp add: numeral_eq_Suc)

lemmas X_at = yieldsD [OF X] and Y_at = yieldsD [OF Y]


subsection \<open>The logical operators\<close>

theorem published_not_is_never_true: "cond C (lnot C) C i \<noteq> Val True"
  by (simp add: lnot_def split: marked.split)

theorem published_not_fails: "cond Y (lnot Y) Y \<noteq> lnot Y"
  using published_not_is_never_true [of Y 1] yieldsD [OF row_not, of 1] by force

text \<open>At tag 3 the table has 1 for \<open>and\<close>, and 5 for both \<open>or\<close> and \<open>xor\<close>.\<close>

theorem or_and_xor_rows_are_not_logical:
  "digits (lor (truth X) Y) 3 \<noteq> Val 5" "digits (lxor (truth X) Y) 3 \<noteq> Val 5"
  by (simp_all add: yieldsD [OF row_or] yieldsD [OF row_xor])

theorem and_row_is_not_bitwise: "lift2 and X (digits Y) 3 \<noteq> Val 1"
  by (simp add: X_at Y_at)


subsection \<open>Followed by and preceded by\<close>

theorem second_published_fby_fails: "cond (isbod X) X (prev (digits Y)) 0 \<noteq> fby X (digits Y) 0"
  by (simp add: prev_def X_at row_operands yieldsD [OF row_fby])

definition published_pbys :: "(int stream \<Rightarrow> int stream \<Rightarrow> int stream) set"
  where "published_pbys = {\<lambda>A B. cond (iseod hash) A (next B), \<lambda>A B. cond (iseod B) A (next B)}"

theorem published_pby_fails: "p \<in> published_pbys \<Longrightarrow> p X (digits Y) 0 \<noteq> pby X (digits Y) 0"
  by (auto simp: published_pbys_def next_def Y_at yieldsD [OF row_pby])


subsection \<open>Retreating\<close>

text \<open>
  The published \<open>rwvr\<close> is \<open>X @ T\<close> and the published \<open>rupon\<close> is \<open>X @ W\<close>, with \<open>T\<close> and \<open>W\<close> made by
  \<open>pby\<close>. They fail with either published \<open>pby\<close>, and with pylucid's too.
\<close>

lemma any_pby_starts:
  assumes "p \<in> insert pby published_pbys" and "B 0 = Val a" and "B 1 = Val b"
  shows "p A B 0 \<in> {Val a, Val b}"
  using assms by (auto simp: published_pbys_def pby_def next_def)

lemma X_index: "at X K i = Val v \<Longrightarrow> K i = Val (v - 1)"
proof -
  have X_counts: "X = elements [1..10]"
    by (simp add: X_def upto.simps)
  show "at X K i = Val v \<Longrightarrow> K i = Val (v - 1)"
    unfolding X_counts by (auto simp: elements_def item_nth split: marked.splits if_splits)
qed

lemma indices_of_row:
  assumes "at X K yields a # b # rest"
  shows "K 0 = Val (a - 1)" and "K 1 = Val (b - 1)"
  by (rule X_index, simp add: yieldsD [OF assms] del: at_def)+

lemma published_U_step:
  assumes "V = cond C hash (prev V)"
  shows "V i = with_value (C i) (\<lambda>c. if c then Val i else V (i - 1))"
  by (subst assms) (simp add: prev_def split: marked.split)

theorem published_rwvr_fails:
  assumes p: "p \<in> insert pby published_pbys"
    and T': "T' = p U' (at U' (lift2 (-) T' (const 1)))"
    and U': "U' = cond Y hash (prev U')"
  shows "at X T' \<noteq> rwvr X Y"
proof
  assume "at X T' = rwvr X Y"
  then have row: "T' 0 = Val 9" "T' 1 = Val 7"
    using indices_of_row [of T' 10 8] row_rwvr by auto
  have "U' 8 = Val 7" "U' 6 = Val 6"
    using published_U_step [OF U', of 8] published_U_step [OF U', of 7]
      published_U_step [OF U', of 6]
    by (simp_all add: Y_at)
  then have "T' 0 \<in> {Val 7, Val 6}"
    by (subst T', intro any_pby_starts [OF p]) (simp_all add: row)
  with row show False by simp
qed

theorem published_nrwvr_fails:
  assumes p: "p \<in> insert pby published_pbys"
    and T': "T' = p U' (at U' (lift2 (-) T' (const 1)))"
    and U': "U' = cond (lnot Y) hash (prev U')"
  shows "at X T' \<noteq> nrwvr X Y"
proof
  assume "at X T' = nrwvr X Y"
  then have row: "T' 0 = Val 8" "T' 1 = Val 5"
    using indices_of_row [of T' 9 6] row_nrwvr by auto
  have "U' 7 = Val 5" "U' 4 = Val 4"
    using published_U_step [OF U', of 7] published_U_step [OF U', of 6]
      published_U_step [OF U', of 5] published_U_step [OF U', of 4]
    by (simp_all add: yieldsD [OF row_not])
  then have "T' 0 \<in> {Val 5, Val 4}"
    by (subst T', intro any_pby_starts [OF p]) (simp_all add: row)
  with row show False by simp
qed

theorem published_rupon_fails:
  assumes p: "p \<in> insert pby published_pbys"
    and W': "W' = p (const 0) (cond Y (lift2 (-) W' (const 1)) W')"
  shows "at X W' \<noteq> rupon X Y"
proof
  assume "at X W' = rupon X Y"
  then have row: "W' 0 = Val 9" "W' 1 = Val 8"
    using indices_of_row [of W' 10 9] row_rupon by auto
  have "W' 0 \<in> {Val 8, Val 8}"
    by (subst W', intro any_pby_starts [OF p]) (simp_all add: row Y_at)
  with row show False by simp
qed

theorem published_nrupon_fails:
  assumes p: "p \<in> insert pby published_pbys"
    and W': "W' = p (const 0) (cond (lnot Y) (lift2 (-) W' (const 1)) W')"
  shows "at X W' \<noteq> nrupon X Y"
proof
  assume "at X W' = nrupon X Y"
  then have row: "W' 0 = Val 9" "W' 1 = Val 9"
    using indices_of_row [of W' 10 10] row_nrupon by auto
  let ?B = "cond (lnot Y) (lift2 (-) W' (const 1)) W'"
  have B: "?B 0 = Val 9" "?B 1 = Val 8"
    by (simp_all add: row yieldsD [OF row_not])
  have "p (const 0) C 0 = Val 8 \<or> p (const 0) C 1 = Val 8" if "C 0 = Val 9" "C 1 = Val 8" for C
    using p that by (auto simp: published_pbys_def pby_def next_def)
  from this [of ?B, OF B] show False
    unfolding W' [symmetric] by (simp add: row)
qed


subsection \<open>Last values\<close>

theorem published_ala_fails: "last (rwvr X Y) i \<noteq> ala X Y i"
  by (simp add: last_value [OF row_rwvr] row_ala)

theorem published_nala_fails: "last (nrwvr X Y) i \<noteq> nala X Y i"
  by (simp add: last_value [OF row_nrwvr] row_nala)

text \<open>
  The published \<open>last X\<close> is \<open>X @ (# @ (# iseod(#) - 1))\<close>. However that index is read, it does not
  mention \<open>X\<close>, and no such index serves even two streams.
\<close>

theorem published_last_fails:
  "at (elements [True]) K i \<noteq> last (elements [True]) i \<or>
   at (elements [False, True]) K i \<noteq> last (elements [False, True]) i"
  by (auto simp: last_value [OF elements_yields] elements_def split: marked.split nat.split)

theorem published_prelast_fails: "last (prev X) 0 \<noteq> prelast X 0"
  by code_simp

text \<open>The prose has \<open>prev X\<close> run backwards from the value before the last.\<close>

theorem prev_does_not_run_backwards: "prev X 1 = Val 1" "prev X 2 = Val 2"
  by (simp_all add: prev_def X_at)


subsection \<open>Entries of the table\<close>

theorem next_is_printed_late: "next X 1 \<noteq> Val 2"
  by (simp add: yieldsD [OF row_next])

theorem wvr_has_no_gaps:
  "wvr X Y 3 \<noteq> Val 4" "rwvr X Y 3 \<noteq> Val 8" "nwvr X Y 1 \<noteq> Val 2" "nrwvr X Y 1 \<noteq> Val 9"
  by (simp_all add: yieldsD [OF row_wvr] yieldsD [OF row_rwvr] yieldsD [OF row_nwvr]
      yieldsD [OF row_nrwvr])

theorem upon_has_eleven_values: "upon X Y 10 = Val 6" "rupon X Y 10 = Val 5"
  by (simp_all add: yieldsD [OF row_upon] yieldsD [OF row_rupon])

theorem retreats_end_in_eod: "rupon X Y 11 = Eod" "nrupon X Y 11 = Eod"
  by (simp_all add: yieldsD [OF row_rupon] yieldsD [OF row_nrupon])


subsection \<open>The listings of \<open>combine\<close> and \<open>product\<close>\<close>

text \<open>They use \<open>fby\<close> to join streams, but \<open>fby\<close> keeps one value of its left side.\<close>

theorem published_combine_drops_its_element:
  assumes "0 \<le> i"
  shows "fby (fby (first S) e) rest i = fby (first S) rest i"
  using assms by (simp add: fby_def)

theorem published_product_fails:
  assumes P: "\<And>B. P B = cond (iseod B) (always Eod)
    (fby (combine (elements [False, True]) (first B)) (P (next B)))"
  shows "P (elements [()]) 1 \<noteq> product (elements [False, True]) (elements [()]) 1"
proof -
  have "P (elements [()]) 1 = Eod"
    by (subst P) (simp add: elements_def)
  moreover have "product (elements [False, True]) (elements [()]) 1 = Val (True, ())"
    by code_simp
  ultimately show ?thesis by simp
qed

end
