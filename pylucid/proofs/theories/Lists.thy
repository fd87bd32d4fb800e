section \<open>What each operator means on finite streams\<close>

theory Lists
  imports Bounded
begin

text \<open>
  \<open>X yields xs\<close> when, from tag 0, \<open>X\<close> has the values \<open>xs\<close> and then \<open>eod\<close> for ever. It says nothing
  of earlier tags, so the theorems compose: what one yields may be the operand of the next.
  The lists have any lengths, equal or not, unless a theorem says otherwise.
\<close>

definition yields_from :: "int \<Rightarrow> 'a stream \<Rightarrow> 'a list \<Rightarrow> bool"
  where "yields_from j X xs \<longleftrightarrow> (\<forall>n. X (j + int n) = item xs n)"

abbreviation yields :: "'a stream \<Rightarrow> 'a list \<Rightarrow> bool"  (infix \<open>yields\<close> 50)
  where "X yields xs \<equiv> yields_from 0 X xs"

lemma item_nth: "item xs n = (if n < length xs then Val (xs ! n) else Eod)"
  by (induction xs arbitrary: n) (simp_all split: nat.split)

lemma item_tl: "item (tl xs) n = item xs (Suc n)"
  by (cases xs) simp_all

lemma yieldsI: "(\<And>n. X (int n) = item xs n) \<Longrightarrow> X yields xs"
  by (simp add: yields_from_def)

lemma yieldsD: "X yields xs \<Longrightarrow> 0 \<le> i \<Longrightarrow> X i = item xs (nat i)"
  unfolding yields_from_def by (drule spec [of _ "nat i"]) simp

lemma yields_head: "yields_from j X xs \<Longrightarrow> X j = item xs 0"
  unfolding yields_from_def by (drule spec [of _ 0]) simp

lemma yields_tail: "yields_from j X xs \<Longrightarrow> yields_from (j + 1) X (tl xs)"
  unfolding yields_from_def item_tl by (metis add.assoc of_nat_Suc)

theorem yields_one_list: "X yields xs \<Longrightarrow> X yields ys \<Longrightarrow> xs = ys"
proof -
  assume "X yields xs" and "X yields ys"
  then have "item xs n = item ys n" for n
    by (simp add: yields_from_def)
  then show "xs = ys"
    unfolding item_nth by (metis marked.distinct(5) marked.inject nat_neq_iff nth_equalityI)
qed

theorem elements_yields: "elements xs yields xs"
  by (rule yieldsI) (simp add: elements_def)


subsection \<open>Point by point\<close>

theorem lift_yields: "X yields xs \<Longrightarrow> lift f X yields map f xs"
  by (rule yieldsI) (simp add: yieldsD item_nth)

theorem lift2_yields: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> lift2 f X Y yields map2 f xs ys"
  by (rule yieldsI) (simp add: yieldsD item_nth)

theorem neg_yields: "X yields xs \<Longrightarrow> neg X yields map uminus xs"
  unfolding neg_def by (rule lift_yields)

theorem not_yields: "X yields xs \<Longrightarrow> lnot X yields map Not xs"
  unfolding lnot_def by (rule lift_yields)

theorem and_yields:
  "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> length xs \<le> length ys \<Longrightarrow> land X Y yields map2 (\<and>) xs ys"
  by (rule yieldsI) (simp add: land_def yieldsD item_nth)

theorem or_yields:
  "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> length xs \<le> length ys \<Longrightarrow> lor X Y yields map2 (\<or>) xs ys"
  by (rule yieldsI) (simp add: lor_def yieldsD item_nth)

theorem xor_yields: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> lxor X Y yields map2 (\<noteq>) xs ys"
  unfolding lxor_def by (rule lift2_yields)

theorem and_or_skip:
  "X i = Val False \<Longrightarrow> land X Y i = Val False" "X i = Val True \<Longrightarrow> lor X Y i = Val True"
  by (simp_all add: land_def lor_def)

theorem xor_equation: "lxor X Y = lnot (lor (land X Y) (lnot (lor X Y)))"
  by (rule ext) (simp add: lxor_def lnot_def lor_def land_def split: marked.split)


subsection \<open>Forwards\<close>

text \<open>\<open>item xs n\<close> is \<open>eod\<close> where the list has no such value.\<close>

theorem first_value: "X yields xs \<Longrightarrow> first X i = item xs 0"
  by (simp add: first_def yieldsD)

theorem second_value: "X yields xs \<Longrightarrow> second X i = item xs 1"
  by (simp add: second_def yieldsD)

theorem next_yields: "X yields xs \<Longrightarrow> next X yields tl xs"
  by (rule yieldsI) (simp add: next_def yieldsD item_tl nat_add_distrib)

theorem prev_yields:
  "prev (elements xs) 0 = Bod" "X yields xs \<Longrightarrow> yields_from 1 (prev X) xs"
  by (simp_all add: prev_def elements_def yields_from_def)

theorem fby_yields: "X yields x # xs \<Longrightarrow> Y yields ys \<Longrightarrow> fby X Y yields x # ys"
  by (rule yieldsI) (simp add: fby_def prev_def yieldsD split: nat.split)

definition wvr_list :: "'a list \<Rightarrow> bool list \<Rightarrow> 'a list"
  where "wvr_list xs ys = [x. (x, y) \<leftarrow> zip xs ys, y]"

lemma item_wvr_list:
  "item (wvr_list xs []) n = Eod"
  "item (wvr_list xs (False # ys)) n = item (wvr_list (tl xs) ys) n"
  "item (wvr_list xs (True # ys)) 0 = item xs 0"
  "item (wvr_list xs (True # ys)) (Suc n) = item (wvr_list (tl xs) ys) n"
  by (cases xs; simp add: wvr_list_def)+

text \<open>\<open>T\<close> moves from one true tag to the next.\<close>

definition next_true :: "bool stream \<Rightarrow> int marked \<Rightarrow> int marked"
  where "next_true Y m = with_value m (\<lambda>t. U Y (t + 1))"

lemma T_iterates: "T Y (int n) = (next_true Y ^^ n) (U Y 0)"
  by (induction n; subst T.simps) (simp_all add: next_true_def [symmetric])

lemma iterates_select:
  assumes "yields_from j X xs" and "yields_from j Y ys"
  shows "with_value ((next_true Y ^^ n) (U Y j)) X = item (wvr_list xs ys) n"
  using assms
proof (induction ys arbitrary: j xs n)
  case Nil
  then have "U Y j = Eod"
    by (subst U.simps) (simp add: yields_head)
  moreover have "(next_true Y ^^ n) Eod = Eod"
    by (induction n) (simp_all add: next_true_def)
  ultimately show ?case
    by (simp add: item_wvr_list)
next
  case (Cons y ys)
  have rest: "with_value ((next_true Y ^^ k) (U Y (j + 1))) X = item (wvr_list (tl xs) ys) k" for k
    using Cons.IH yields_tail [OF Cons.prems(1)] yields_tail [OF Cons.prems(2)] by simp
  have "U Y j = (if y then Val j else U Y (j + 1))"
    by (subst U.simps) (simp add: yields_head [OF Cons.prems(2)])
  moreover have "(next_true Y ^^ Suc k) (Val j) = (next_true Y ^^ k) (U Y (j + 1))" for k
    by (simp only: funpow_Suc_right) (simp add: next_true_def)
  ultimately show ?case
    using rest yields_head [OF Cons.prems(1)]
    by (cases y; cases n) (simp_all add: item_wvr_list del: funpow.simps(2), metis funpow_0)
qed

theorem wvr_yields: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> wvr X Y yields wvr_list xs ys"
  by (rule yieldsI) (simp add: wvr_def T_iterates iterates_select)

theorem asa_value: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> asa X Y i = item (wvr_list xs ys) 0"
  unfolding asa_def by (intro first_value wvr_yields)

fun upon_list :: "'a list \<Rightarrow> bool list \<Rightarrow> 'a list"
  where
    "upon_list [] ys = []"
  | "upon_list (x # xs) [] = [x]"
  | "upon_list (x # xs) (y # ys) = x # upon_list (if y then xs else x # xs) ys"

lemma item_upon_list:
  "item (upon_list xs ys) 0 = item xs 0"
  "item (upon_list xs []) (Suc n) = Eod"
  "item (upon_list xs (y # ys)) (Suc n) = item (upon_list (if y then tl xs else xs) ys) n"
  by (cases xs; cases ys; simp)+

lemma W_advances:
  assumes "yields_from w X xs" and "yields_from j Y ys" and "W Y j = Val w" and "0 \<le> j"
  shows "with_value (W Y (j + int n)) X = item (upon_list xs ys) n"
  using assms
proof (induction n arbitrary: j w xs ys)
  case 0
  then show ?case
    by (simp add: item_upon_list yields_head)
next
  case (Suc n)
  show ?case
  proof (cases ys)
    case Nil
    with Suc.prems(2,4) show ?thesis
      by (subst W.simps) (simp add: yields_from_def item_upon_list)
  next
    case (Cons y rest)
    let ?w = "if y then w + 1 else w"
    have "yields_from ?w X (if y then tl xs else xs)"
      using Suc.prems(1) by (simp add: yields_tail)
    moreover have "yields_from (j + 1) Y rest"
      using yields_tail [OF Suc.prems(2)] Cons by simp
    moreover have "W Y (j + 1) = Val ?w"
      using yields_head [OF Suc.prems(2)] Suc.prems(3,4) Cons by (subst W.simps) simp
    moreover have "0 \<le> j + 1"
      using Suc.prems(4) by simp
    ultimately have "with_value (W Y (j + 1 + int n)) X = item (upon_list xs ys) (Suc n)"
      unfolding Cons item_upon_list by (rule Suc.IH)
    then show ?thesis
      by (simp add: add.assoc)
  qed
qed

theorem upon_yields:
  assumes "X yields xs" and "Y yields ys"
  shows "upon X Y yields upon_list xs ys"
  using W_advances [OF assms] by (intro yieldsI) (simp add: upon_def W.simps [of Y 0])


subsection \<open>Backwards\<close>

lemma L_finds_end: "yields_from (j + 1) X xs \<Longrightarrow> L X j = Val (j + 1 + int (length xs))"
proof (induction xs arbitrary: j)
  case Nil
  then show ?case
    by (subst L.simps) (simp add: yields_head)
next
  case (Cons x xs)
  have "L X (j + 1) = Val (j + 1 + 1 + int (length xs))"
    using yields_tail [OF Cons.prems] by (intro Cons.IH) simp
  then show ?case
    by (subst L.simps) (simp add: yields_head [OF Cons.prems])
qed

theorem extent_value:
  assumes "X yields xs"
  shows "extent X i = Val (int (length xs))"
  using yields_head [OF assms] L_finds_end [OF yields_tail [OF assms]]
  by (cases xs) (simp_all add: extent_def first_def)

theorem reverse_yields: "X yields xs \<Longrightarrow> reverse X yields rev xs"
  by (rule yieldsI)
    (auto simp: reverse_def Let_def extent_value yieldsD item_nth rev_nth nat_diff_distrib)

theorem last_value: "X yields xs \<Longrightarrow> last X i = item (rev xs) 0"
  unfolding last_def by (intro first_value reverse_yields)

theorem prelast_value: "X yields xs \<Longrightarrow> prelast X i = item (rev xs) 1"
  unfolding prelast_def by (intro second_value reverse_yields)

theorem pby_yields: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> pby X Y yields ys @ take 1 xs"
  by (rule yieldsI) (auto simp: pby_def extent_value first_value yieldsD item_nth nth_append)

theorem rwvr_yields: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> rwvr X Y yields rev (wvr_list xs ys)"
  unfolding rwvr_def by (intro reverse_yields wvr_yields)

theorem ala_value: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> ala X Y i = item (rev (wvr_list xs ys)) 0"
  unfolding ala_def by (intro last_value wvr_yields)

theorem rupon_yields: "X yields xs \<Longrightarrow> Y yields ys \<Longrightarrow> rupon X Y yields upon_list (rev xs) (rev ys)"
  unfolding rupon_def by (intro upon_yields reverse_yields)


subsection \<open>Negated\<close>

context
  fixes X :: "'a stream" and Y :: "bool stream" and xs ys
  assumes X: "X yields xs" and Y: "Y yields ys"
begin

theorem nwvr_yields: "nwvr X Y yields wvr_list xs (map Not ys)"
  unfolding nwvr_def by (intro wvr_yields not_yields X Y)

theorem nrwvr_yields: "nrwvr X Y yields rev (wvr_list xs (map Not ys))"
  unfolding nrwvr_def by (intro rwvr_yields not_yields X Y)

theorem nasa_value: "nasa X Y i = item (wvr_list xs (map Not ys)) 0"
  unfolding nasa_def by (intro asa_value not_yields X Y)

theorem nala_value: "nala X Y i = item (rev (wvr_list xs (map Not ys))) 0"
  unfolding nala_def by (intro ala_value not_yields X Y)

theorem nupon_yields: "nupon X Y yields upon_list xs (map Not ys)"
  unfolding nupon_def by (intro upon_yields not_yields X Y)

theorem nrupon_yields: "nrupon X Y yields upon_list (rev xs) (rev (map Not ys))"
  unfolding nrupon_def by (intro rupon_yields not_yields X Y)

end

end
