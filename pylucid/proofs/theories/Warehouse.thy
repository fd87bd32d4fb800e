section \<open>Evaluation with a warehouse\<close>

theory Warehouse
  imports GIPL
begin

text \<open>
  A warehouse keeps values that were found, by expression and context. Below are the rules of
  \<open>GIPL\<close> with a warehouse handed from premise to premise, and three more: a value may be fetched,
  a value may be stored, and any may be forgotten. When to do which is left open, so the theorems
  hold for every policy.
\<close>

type_synonym warehouse = "definitions \<times> point \<times> expr \<rightharpoonup> val"

inductive
  educes :: "definitions \<Rightarrow> point \<Rightarrow> warehouse \<Rightarrow> expr \<Rightarrow> val \<Rightarrow> warehouse \<Rightarrow> bool"
and
  educe :: "definitions \<Rightarrow> point \<Rightarrow> warehouse \<Rightarrow> expr list \<Rightarrow> val list \<Rightarrow> warehouse \<Rightarrow> bool"
  where
    fetch: "W (D, P, E) = Some v \<Longrightarrow> educes D P W E v W"
  | store: "educes D P W E v W' \<Longrightarrow> educes D P W E v (W'((D, P, E) \<mapsto> v))"
  | forget: "educes D P W E v W' \<Longrightarrow> educes D P W E v (W' |` kept)"
  | W_cid: "D x = Some (Const c) \<Longrightarrow> educes D P W (Ident x) c W"
  | W_opid: "D x = Some (Op f) \<Longrightarrow> educes D P W (Ident x) (Name x) W"
  | W_did: "D x = Some Dim \<Longrightarrow> educes D P W (Ident x) (Name x) W"
  | W_fid: "D x = Some (Func xs E) \<Longrightarrow> educes D P W (Ident x) (Name x) W"
  | W_vid: "\<lbrakk>D x = Some (Var E); educes D P W E v W'\<rbrakk> \<Longrightarrow> educes D P W (Ident x) v W'"
  | W_op: "\<lbrakk>educes D P W E (Name x) W\<^sub>1; D x = Some (Op f); educe D P W\<^sub>1 Es vs W'; f vs = Some v\<rbrakk>
      \<Longrightarrow> educes D P W (Apply E Es) v W'"
  | W_fct: "\<lbrakk>educes D P W E (Name x) W\<^sub>1; D x = Some (Func xs E'); length xs = length Es;
        educes D P W\<^sub>1 (subst [xs [\<mapsto>] Es] E') v W'\<rbrakk>
      \<Longrightarrow> educes D P W (Apply E Es) v W'"
  | W_cT: "\<lbrakk>educes D P W E (Truth True) W\<^sub>1; educes D P W\<^sub>1 E' v W'\<rbrakk>
      \<Longrightarrow> educes D P W (Cond E E' E'') v W'"
  | W_cF: "\<lbrakk>educes D P W E (Truth False) W\<^sub>1; educes D P W\<^sub>1 E'' v W'\<rbrakk>
      \<Longrightarrow> educes D P W (Cond E E' E'') v W'"
  | W_c_marker: "\<lbrakk>educes D P W E v W'; is_marker v\<rbrakk> \<Longrightarrow> educes D P W (Cond E E' E'') v W'"
  | W_tag: "\<lbrakk>educes D P W E (Name d) W'; D d = Some Dim\<rbrakk> \<Longrightarrow> educes D P W (Tag E) (tag P d) W'"
  | W_at: "\<lbrakk>educes D P W E' (Name d) W\<^sub>1; D d = Some Dim; educes D P W\<^sub>1 E'' t W\<^sub>2; \<not> is_marker t;
        educes D (P(d \<mapsto> t)) W\<^sub>2 E v W'\<rbrakk>
      \<Longrightarrow> educes D P W (At E E' E'') v W'"
  | W_at_marker: "\<lbrakk>educes D P W E' (Name d) W\<^sub>1; D d = Some Dim; educes D P W\<^sub>1 E'' v W';
        is_marker v\<rbrakk>
      \<Longrightarrow> educes D P W (At E E' E'') v W'"
  | W_w: "\<lbrakk>declares D P Q D' P'; educes D' P' W E v W'\<rbrakk> \<Longrightarrow> educes D P W (Where E Q) v W'"
  | W_E_did: "\<lbrakk>educes D P W E (Name d) W'; D (dotted d x) = Some Dim\<rbrakk>
      \<Longrightarrow> educes D P W (Dot E x) (Name (dotted d x)) W'"
  | W_hash_cxt: "educes D P W Here (Context P) W"
  | W_construction_cxt: "\<lbrakk>educe D P W (map fst pairs) (map Name ds) W\<^sub>1;
        \<forall>d \<in> set ds. D d = Some Dim; educe D P W\<^sub>1 (map snd pairs) ts W'\<rbrakk>
      \<Longrightarrow> educes D P W (Build pairs) (built ds ts) W'"
  | W_at_cxt: "\<lbrakk>educes D P W E' (Context P') W\<^sub>1; educes D (P ++ P') W\<^sub>1 E v W'\<rbrakk>
      \<Longrightarrow> educes D P W (AtContext E E') v W'"
  | W_at_cxt_marker: "\<lbrakk>educes D P W E' v W'; is_marker v\<rbrakk> \<Longrightarrow> educes D P W (AtContext E E') v W'"
  | W_nil: "educe D P W [] [] W"
  | W_cons: "\<lbrakk>educes D P W E v W\<^sub>1; \<not> is_marker v; educe D P W\<^sub>1 Es vs W'\<rbrakk>
      \<Longrightarrow> educe D P W (E # Es) (v # vs) W'"
  | W_cons_marker: "\<lbrakk>educes D P W E v W'; is_marker v\<rbrakk> \<Longrightarrow> educe D P W (E # Es) [v] W'"

definition truthful :: "warehouse \<Rightarrow> bool"
  where "truthful W \<longleftrightarrow> (\<forall>D P E v. W (D, P, E) = Some v \<longrightarrow> D, P \<turnstile> E \<Down> v)"

lemma truthful_empty: "truthful Map.empty"
  by (simp add: truthful_def)

text \<open>A truthful warehouse gives only right values, and stays truthful.\<close>

theorem warehouse_sound:
  shows "educes D P W E v W' \<Longrightarrow> truthful W \<Longrightarrow> D, P \<turnstile> E \<Down> v \<and> truthful W'"
    and "educe D P W Es vs W' \<Longrightarrow> truthful W \<Longrightarrow> D, P \<turnstile> Es [\<Down>] vs \<and> truthful W'"
proof (induction rule: educes_educe.inducts)
  case fetch
  then show ?case by (simp add: truthful_def)
next
  case store
  then show ?case by (simp add: truthful_def)
next
  case forget
  then show ?case by (simp add: truthful_def restrict_map_def)
qed (blast intro: evaluates_evaluate.intros)+

text \<open>No value is lost, whatever the warehouse holds.\<close>

theorem warehouse_complete:
  shows "D, P \<turnstile> E \<Down> v \<Longrightarrow> educes D P W E v W"
    and "D, P \<turnstile> Es [\<Down>] vs \<Longrightarrow> educe D P W Es vs W"
  by (induction rule: evaluates_evaluate.inducts) (blast intro: educes_educe.intros(4-))+

theorem warehouse_gives_same_values:
  assumes "truthful W"
  shows "(\<exists>W'. educes D P W E v W') \<longleftrightarrow> D, P \<turnstile> E \<Down> v"
  using assms warehouse_sound(1) warehouse_complete(1) by blast

theorem policies_agree:
  assumes "educes D P Map.empty E v W" and "educes D P Map.empty E v' W'"
  shows "v = v'"
  using assms warehouse_sound(1) truthful_empty deterministic by blast

end
