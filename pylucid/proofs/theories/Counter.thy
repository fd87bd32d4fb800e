section \<open>The paper's example: \<open>N @.d 2 = 44\<close>\<close>

theory Counter
  imports Interpreter
begin

text \<open>The program is \<open>N @.d 2 where dimension d; N = 42 fby.d N + 1; end\<close>.\<close>

abbreviation binary :: "expr \<Rightarrow> name \<Rightarrow> name \<Rightarrow> expr"
  where "binary E operator constant \<equiv> Apply (Ident operator) [E, Ident constant]"

definition followed_by :: "expr \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> expr"
  where "followed_by d X Y =
    Cond (binary (Tag d) ''<='' ''0'') X (At Y d (binary (Tag d) ''-'' ''1''))"

definition N :: expr
  where "N = followed_by (Ident ''d'') (Ident ''42'') (binary (Ident ''N'') ''+'' ''1'')"

definition clause :: decl
  where "clause = Both (Dimension ''d'') (Variable ''N'' N)"

definition program :: expr
  where "program = Where (At (Ident ''N'') (Ident ''d'') (Ident ''2'')) clause"

definition inside :: scopes
  where "inside = [Clause clause]"

lemma binary_value:
  assumes "A, D, P \<turnstile> E \<Down> Number a"
    and "meaning A D operator = Some (on_numbers f) \<and> A operator = Some (on_numbers f)"
    and "meaning A D constant = Some (Const (Number b))" and "v = f a b"
  shows "A, D, P \<turnstile> binary E operator constant \<Down> v"
proof -
  note operation = assms(2) [unfolded on_numbers_def]
  have operands: "A, D, P \<turnstile> [E, Ident constant] [\<Down>] [Number a, Number b]"
    by (intro E_cons E_cid E_nil assms(1,3) not_markers)
  show ?thesis
    by (rule E_op [OF E_opid [OF conjunct1 [OF operation]] conjunct2 [OF operation] operands])
      (simp add: assms(4) number_def)
qed

lemma inside_simps [simp]:
  "meaning numbers inside ''d'' = Some (Dim (''d'', inside))"
  "meaning numbers inside ''N'' = Some (Var N inside)"
  "x \<noteq> ''d'' \<Longrightarrow> x \<noteq> ''N'' \<Longrightarrow> meaning numbers inside x = numbers x"
  by (simp_all add: inside_def clause_def map_add_def)

lemma numbers_simps [simp]:
  "numbers ''0'' = Some (Const (Number 0))" "numbers ''1'' = Some (Const (Number 1))"
  "numbers ''2'' = Some (Const (Number 2))" "numbers ''42'' = Some (Const (Number 42))"
  "numbers ''+'' = Some (on_numbers (\<lambda>a b. Number (a + b)))"
  "numbers ''-'' = Some (on_numbers (\<lambda>a b. Number (a - b)))"
  "numbers ''<='' = Some (on_numbers (\<lambda>a b. Truth (a \<le> b)))"
  by (simp_all add: numbers_def)

lemma tag_value: "tag P (''d'', inside) = t \<Longrightarrow> numbers, inside, P \<turnstile> Tag (Ident ''d'') \<Down> t"
  using E_tag [OF E_did [OF inside_simps(1)]] by blast

lemma at_start:
  "tag P (''d'', inside) = Number t \<Longrightarrow>
    numbers, inside, P \<turnstile> binary (Tag (Ident ''d'')) ''<='' ''0'' \<Down> Truth (t \<le> 0)"
  by (rule binary_value [OF tag_value, where f = "\<lambda>a b. Truth (a \<le> b)" and b = 0]) simp_all

theorem N_counts:
  "tag P (''d'', inside) = Number (int n) \<Longrightarrow> numbers, inside, P \<turnstile> Ident ''N'' \<Down> Number (42 + int n)"
proof (induction n arbitrary: P)
  case 0
  have "numbers, inside, P \<turnstile> N \<Down> Number 42"
    unfolding N_def followed_by_def
    by (rule E_cT [OF at_start [OF 0]]) (simp_all add: E_cid is_true_def)
  then show ?case
    by (simp add: E_vid [OF inside_simps(2)])
next
  case (Suc n)
  let ?P = "((''d'', inside), Number (int n)) # P"
  have earlier_tag: "numbers, inside, P \<turnstile> binary (Tag (Ident ''d'')) ''-'' ''1'' \<Down> Number (int n)"
    by (rule binary_value [OF tag_value [OF Suc.prems], where f = "\<lambda>a b. Number (a - b)" and b = 1])
      simp_all
  have earlier_value: "numbers, inside, ?P \<turnstile> binary (Ident ''N'') ''+'' ''1'' \<Down> Number (42 + int (Suc n))"
    by (rule binary_value [OF Suc.IH, where f = "\<lambda>a b. Number (a + b)" and b = 1])
      (simp_all add: tag_def)
  have "numbers, inside, P \<turnstile> N \<Down> Number (42 + int (Suc n))"
    unfolding N_def followed_by_def
    by (rule E_cF [OF at_start [OF Suc.prems] _ _
          E_at [OF E_did [OF inside_simps(1)] earlier_tag _ earlier_value]])
      (simp_all add: is_true_def)
  then show ?case
    by (rule E_vid [OF inside_simps(2)])
qed

theorem N_at_2: "numbers, [], P \<turnstile> program \<Down> v \<longleftrightarrow> v = Number 44"
proof -
  have "numbers, inside, ((''d'', inside), Number 2) # Q \<turnstile> Ident ''N'' \<Down> Number 44" for Q
    using N_counts [of "((''d'', inside), Number 2) # Q" 2] by (simp add: tag_def)
  then have "numbers, inside, Q \<turnstile> At (Ident ''N'') (Ident ''d'') (Ident ''2'') \<Down> Number 44" for Q
    by (rule E_at [OF E_did [OF inside_simps(1)] E_cid, rotated 2]) simp_all
  then have "numbers, [], P \<turnstile> program \<Down> Number 44"
    unfolding program_def inside_def by (rule E_w)
  then show ?thesis
    using deterministic by blast
qed

end
