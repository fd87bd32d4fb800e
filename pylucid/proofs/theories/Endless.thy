section \<open>On endless streams, Forensic Lucid is classical Lucid\<close>

theory Endless
  imports Indexical Bounded
begin

text \<open>
  A stream with a value at every tag from 0 on \<open>follows\<close> a classical one. The operators of
  \<open>Bounded\<close>, which are pylucid's, keep that relation with the original pipelined operators.
\<close>

definition follows :: "'a Bounded.stream \<Rightarrow> 'a Pipelined.stream \<Rightarrow> bool"  (infix \<open>follows\<close> 50)
  where "X follows x \<longleftrightarrow> (\<forall>i \<ge> 0. X i = Val (x (nat i)))"

lemma followsI:
  assumes "\<And>n. X (int n) = Val (x n)"
  shows "X follows x"
  unfolding follows_def using assms by (metis int_nat_eq)

lemma followsD: "X follows x \<Longrightarrow> 0 \<le> i \<Longrightarrow> X i = Val (x (nat i))"
  by (simp add: follows_def)

theorem first_follows: "X follows x \<Longrightarrow> Bounded.first X follows Pipelined.first x"
  by (rule followsI) (simp add: Bounded.first_def followsD)

theorem next_follows: "X follows x \<Longrightarrow> Bounded.next X follows Pipelined.next x"
  by (rule followsI) (simp add: Bounded.next_def followsD nat_add_distrib)

theorem fby_follows: "X follows x \<Longrightarrow> Y follows y \<Longrightarrow> Bounded.fby X Y follows Pipelined.fby x y"
  by (rule followsI)
    (simp add: Bounded.fby_def prev_def Pipelined.fby_def followsD split: nat.split)

lemma U_agrees:
  assumes "n \<le> k" and "y k" and "Y follows y"
  shows "Bounded.U Y (int n) = Val (int (Indexical.U y n))"
  using assms(1)
proof (induction rule: inc_induct)
  case base
  from assms(2,3) show ?case
    by (subst Bounded.U.simps, subst Indexical.U.simps) (simp add: followsD)
next
  case (step n)
  from step.IH assms(3) show ?case
    by (subst Bounded.U.simps, subst Indexical.U.simps) (simp add: followsD add.commute)
qed

lemma T_agrees:
  assumes "Y follows y" and "infinitely_often y"
  shows "Bounded.T Y (int n) = Val (int (Indexical.T y n))"
proof -
  have U: "Bounded.U Y (int k) = Val (int (Indexical.U y k))" for k
    using assms U_agrees by blast
  show ?thesis
    using U [of 0] U [of "Suc _"]
    by (induction n; subst Bounded.T.simps) (simp_all add: add.commute)
qed

theorem wvr_follows:
  assumes "X follows x" and "Y follows y" and "infinitely_often y"
  shows "Bounded.wvr X Y follows Pipelined.wvr x y"
  unfolding wvr_equivalent [OF assms(3), symmetric]
  by (rule followsI)
    (simp add: Bounded.wvr_def Indexical.wvr_def T_agrees [OF assms(2,3)] followsD [OF assms(1)])

theorem asa_follows:
  assumes "X follows x" and "Y follows y" and "y k"
  shows "Bounded.asa X Y follows Pipelined.asa x y"
  unfolding asa_equivalent [of y, OF assms(3), symmetric]
  using U_agrees [of 0 k y Y] assms
  by (intro followsI)
    (simp add: Bounded.asa_def Bounded.first_def Bounded.wvr_def Bounded.T.simps [of Y 0]
      Indexical.asa_def Indexical.first_def Indexical.wvr_def followsD)

lemma W_agrees: "Y follows y \<Longrightarrow> Bounded.W Y (int n) = Val (int (Indexical.W y n))"
  by (induction n; subst Bounded.W.simps) (simp_all add: followsD)

theorem upon_follows: "X follows x \<Longrightarrow> Y follows y \<Longrightarrow> Bounded.upon X Y follows Pipelined.upon x y"
  unfolding upon_equivalent [symmetric]
  by (rule followsI) (simp add: Bounded.upon_def Indexical.upon_def W_agrees followsD)

end
