section \<open>The forensic operators \<open>combine\<close> and \<open>product\<close>\<close>

theory Combination
  imports Lists
begin

text \<open>
  As in \<open>pylucid/forensic/combining.py\<close>. To append to an element is to pair with it here, where
  pylucid also flattens nested pairs.
\<close>

definition combine :: "'a stream \<Rightarrow> 'b stream \<Rightarrow> ('a \<times> 'b) stream"
  where "combine X E = lift2 Pair X E"

text \<open>\<open>I\<close> counts through \<open>X\<close> again and again, and \<open>J\<close> counts the rounds.\<close>

function counters :: "'a stream \<Rightarrow> int \<Rightarrow> int \<times> int"
  where "counters X i =
    (if i \<le> 0 then (0, 0)
     else case counters X (i - 1) of (k, j) \<Rightarrow>
       if is_eod (X (k + 1)) then (0, j + 1) else (k + 1, j))"
  by auto
termination by (relation "measure (\<lambda>(_, i). nat i)") auto

declare counters.simps [simp del]

definition I :: "'a stream \<Rightarrow> int stream"
  where "I X i = Val (fst (counters X i))"

definition J :: "'a stream \<Rightarrow> int stream"
  where "J X i = Val (snd (counters X i))"

theorem counter_equations:
  fixes X :: "'a stream"
  defines "round_ends \<equiv> iseod (at X (lift2 (+) (I X) (const 1)))"
  shows "I X = fby (const 0) (cond round_ends (const 0) (lift2 (+) (I X) (const 1)))"
    and "J X = fby (const 0) (cond round_ends (lift2 (+) (J X) (const 1)) (J X))"
  by (rule ext, subst I_def J_def, subst counters.simps,
      simp add: round_ends_def fby_def prev_def I_def J_def split: prod.split)+

definition product :: "'a stream \<Rightarrow> 'b stream \<Rightarrow> ('a \<times> 'b) stream"
  where "product X Y =
    cond (lift2 (<) hash (const 0)) (always Bod)
      (cond (iseod (at Y (J X))) (always Eod) (combine (at X (I X)) (at Y (J X))))"


subsection \<open>Their meaning on lists\<close>

definition combine_list :: "'a list \<Rightarrow> 'b \<Rightarrow> ('a \<times> 'b) list"
  where "combine_list xs e = map (\<lambda>x. (x, e)) xs"

definition product_list :: "'a list \<Rightarrow> 'b list \<Rightarrow> ('a \<times> 'b) list"
  where "product_list xs ys = concat (map (combine_list xs) ys)"

theorem combine_yields: "X yields xs \<Longrightarrow> combine X (const e) yields combine_list xs e"
  by (rule yieldsI) (simp add: combine_def combine_list_def yieldsD item_nth)

lemma product_list_swaps: "product_list xs ys = map prod.swap (List.product ys xs)"
  by (induction ys) (simp_all add: product_list_def combine_list_def)

theorem product_has_every_pair: "set (product_list xs ys) = set xs \<times> set ys"
  by (simp add: product_list_swaps product_swap)

theorem product_length: "length (product_list xs ys) = length xs * length ys"
  by (simp add: product_list_swaps)

lemma counters_divide:
  assumes "X yields xs"
  defines "m \<equiv> max 1 (length xs)"
  shows "counters X (int n) = (int (n mod m), int (n div m))"
proof (induction n)
  case 0
  show ?case
    by (subst counters.simps) simp
next
  case (Suc n)
  have "is_eod (X (int k + 1)) \<longleftrightarrow> Suc k = m" if "k < m" for k
    using that by (auto simp: yieldsD [OF assms(1)] item_nth nat_add_distrib m_def)
  then have "is_eod (X (int (n mod m) + 1)) \<longleftrightarrow> Suc (n mod m) = m"
    by (simp add: m_def)
  with Suc.IH show ?case
    by (subst counters.simps) (simp add: mod_Suc div_Suc)
qed

theorem product_yields:
  assumes "X yields xs" and "Y yields ys"
  shows "product X Y yields product_list xs ys"
proof (rule yieldsI)
  fix n
  have "max 1 (length xs) = (if xs = [] then 1 else length xs)"
    by (cases xs) simp_all
  then show "product X Y (int n) = item (product_list xs ys) n"
    by (simp add: product_def combine_def I_def J_def counters_divide [OF assms(1)]
        yieldsD [OF assms(1)] yieldsD [OF assms(2)] product_list_swaps item_nth product_nth
        div_less_iff_less_mult)
qed

theorem product_example:
  "product (elements [1, 2 :: int]) (elements ''ab'') yields
    [(1, CHR ''a''), (2, CHR ''a''), (1, CHR ''b''), (2, CHR ''b'')]"
  using product_yields [OF elements_yields elements_yields, of "[1, 2 :: int]" "''ab''"]
  by (simp add: product_list_def combine_list_def)

end
