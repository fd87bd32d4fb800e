section \<open>The paper's example: \<open>N @.d 2 = 44\<close>\<close>

theory Counter
  imports GIPL
begin

text \<open>The program is \<open>N @.d 2 where dimension d; N = 42 fby.d N + 1; end\<close>.\<close>

definition on_numbers :: "(int \<Rightarrow> int \<Rightarrow> val) \<Rightarrow> entry"
  where "on_numbers f = Op (\<lambda>vs. case vs of [Number a, Number b] \<Rightarrow> Some (f a b) | _ \<Rightarrow> None)"

definition algebra :: definitions
  where "algebra =
    [''0'' \<mapsto> Const (Number 0), ''1'' \<mapsto> Const (Number 1),
     ''2'' \<mapsto> Const (Number 2), ''42'' \<mapsto> Const (Number 42),
     ''+'' \<mapsto> on_numbers (\<lambda>a b. Number (a + b)),
     ''-'' \<mapsto> on_numbers (\<lambda>a b. Number (a - b)),
     ''<='' \<mapsto> on_numbers (\<lambda>a b. Truth (a \<le> b))]"

abbreviation binary :: "expr \<Rightarrow> name \<Rightarrow> name \<Rightarrow> expr"
  where "binary E operator constant \<equiv> Apply (Ident operator) [E, Ident constant]"

definition followed_by :: "expr \<Rightarrow> expr \<Rightarrow> expr \<Rightarrow> expr"
  where "followed_by d X Y =
    Cond (binary (Tag d) ''<='' ''0'') X (At Y d (binary (Tag d) ''-'' ''1''))"

definition N :: expr
  where "N = followed_by (Ident ''d'') (Ident ''42'') (binary (Ident ''N'') ''+'' ''1'')"

definition program :: expr
  where "program =
    Where (At (Ident ''N'') (Ident ''d'') (Ident ''2''))
      (Both (Dimension ''d'') (Variable ''N'' N))"

lemma binary_value:
  assumes "D, P \<turnstile> E \<Down> Number a"
    and "D operator = Some (on_numbers f)" and "D constant = Some (Const (Number b))"
    and "v = f a b"
  shows "D, P \<turnstile> binary E operator constant \<Down> v"
proof -
  note operation = assms(2) [unfolded on_numbers_def]
  have operands: "D, P \<turnstile> [E, Ident constant] [\<Down>] [Number a, Number b]"
    by (intro E_cons E_cid E_nil assms(1,3) not_markers)
  show ?thesis
    by (rule E_op [OF E_opid [of D, OF operation] operation operands]) (simp add: assms(4))
qed

definition inside :: definitions
  where "inside = algebra(''d'' \<mapsto> Dim, ''N'' \<mapsto> Var N)"

lemma inside_simps [simp]:
  "inside ''d'' = Some Dim" "inside ''N'' = Some (Var N)"
  "inside ''0'' = Some (Const (Number 0))" "inside ''1'' = Some (Const (Number 1))"
  "inside ''2'' = Some (Const (Number 2))" "inside ''42'' = Some (Const (Number 42))"
  "inside ''+'' = Some (on_numbers (\<lambda>a b. Number (a + b)))"
  "inside ''-'' = Some (on_numbers (\<lambda>a b. Number (a - b)))"
  "inside ''<='' = Some (on_numbers (\<lambda>a b. Truth (a \<le> b)))"
  by (simp_all add: inside_def algebra_def)

lemma tag_value: "P ''d'' = Some t \<Longrightarrow> inside, P \<turnstile> Tag (Ident ''d'') \<Down> t"
  using E_tag [OF E_did, of inside "''d''" P] by (simp add: tag_def)

theorem N_counts: "P ''d'' = Some (Number (int n)) \<Longrightarrow> inside, P \<turnstile> Ident ''N'' \<Down> Number (42 + int n)"
proof (induction n arbitrary: P)
  case 0
  have "inside, P \<turnstile> binary (Tag (Ident ''d'')) ''<='' ''0'' \<Down> Truth True"
    by (rule binary_value [OF tag_value [of P, OF 0] inside_simps(9,3)]) simp
  then have "inside, P \<turnstile> N \<Down> Number 42"
    unfolding N_def followed_by_def by (rule E_cT) (simp add: E_cid)
  then show ?case
    by (simp add: E_vid)
next
  case (Suc n)
  note tag = tag_value [of P, OF Suc.prems]
  have later: "inside, P \<turnstile> binary (Tag (Ident ''d'')) ''<='' ''0'' \<Down> Truth False"
    by (rule binary_value [OF tag inside_simps(9,3)]) simp
  have earlier_tag: "inside, P \<turnstile> binary (Tag (Ident ''d'')) ''-'' ''1'' \<Down> Number (int n)"
    by (rule binary_value [OF tag inside_simps(8,4)]) simp
  have earlier_value:
    "inside, P(''d'' \<mapsto> Number (int n)) \<turnstile> binary (Ident ''N'') ''+'' ''1''
      \<Down> Number (42 + int (Suc n))"
    by (rule binary_value [OF Suc.IH inside_simps(7,4)]) simp_all
  have "inside, P \<turnstile> N \<Down> Number (42 + int (Suc n))"
    unfolding N_def followed_by_def
    by (rule E_cF [OF later E_at [OF E_did _ earlier_tag _ earlier_value]]) simp_all
  then show ?case
    by (simp add: E_vid)
qed

theorem N_at_2: "algebra, P \<turnstile> program \<Down> v \<longleftrightarrow> v = Number 44"
proof -
  have "inside, Q(''d'' \<mapsto> Number 2) \<turnstile> Ident ''N'' \<Down> Number 44" for Q
    using N_counts [of "Q(''d'' \<mapsto> Number 2)" 2] by simp
  then have "inside, Q \<turnstile> At (Ident ''N'') (Ident ''d'') (Ident ''2'') \<Down> Number 44" for Q
    by (rule E_at [OF E_did _ E_cid, rotated 4]) simp_all
  then have "algebra, P \<turnstile> program \<Down> Number 44"
    unfolding program_def inside_def by (rule E_w [OF QQ [OF Q_dim Q_id]])
  then show ?thesis
    using deterministic by blast
qed

end
