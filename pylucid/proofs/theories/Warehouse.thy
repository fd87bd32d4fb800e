section \<open>Evaluation with a warehouse\<close>

theory Warehouse
  imports GIPL
begin

text \<open>
  A warehouse keeps values that were found. Its key is the expression, with its scopes and the whole
  context. Below are the rules of \<open>GIPL\<close> with a warehouse handed from premise to premise, and three
  more: a value may be fetched, a value may be stored, and any may be forgotten. When to do which is
  left open, so the theorems hold for every policy.
\<close>

type_synonym warehouse = "scopes \<times> point \<times> expr \<rightharpoonup> val"

inductive
  educes :: "algebra \<Rightarrow> scopes \<Rightarrow> point \<Rightarrow> warehouse \<Rightarrow> expr \<Rightarrow> val \<Rightarrow> warehouse \<Rightarrow> bool"
and
  educe :: "algebra \<Rightarrow> scopes \<Rightarrow> point \<Rightarrow> warehouse \<Rightarrow> expr list \<Rightarrow> val list \<Rightarrow> warehouse \<Rightarrow> bool"
  for A
  where
    fetch: "W (D, P, E) = Some v \<Longrightarrow> educes A D P W E v W"
  | store: "educes A D P W E v W' \<Longrightarrow> educes A D P W E v (W'((D, P, E) \<mapsto> v))"
  | forget: "educes A D P W E v W' \<Longrightarrow> educes A D P W E v (W' |` kept)"
  | W_cid: "meaning A D x = Some (Const c) \<Longrightarrow> educes A D P W (Ident x) c W"
  | W_opid: "meaning A D x = Some (Op f) \<Longrightarrow> educes A D P W (Ident x) (Operator x) W"
  | W_did: "meaning A D x = Some (Dim d) \<Longrightarrow> educes A D P W (Ident x) (Axis d) W"
  | W_fid: "meaning A D x = Some (Func xs E D') \<Longrightarrow> educes A D P W (Ident x) (Closure xs E D') W"
  | W_vid: "\<lbrakk>meaning A D x = Some (Var E D'); educes A D' P W E v W'\<rbrakk> \<Longrightarrow> educes A D P W (Ident x) v W'"
  | W_op: "\<lbrakk>educes A D P W E (Operator x) W\<^sub>1; A x = Some (Op f); educe A D P W\<^sub>1 Es vs W';
        f vs = Some v\<rbrakk>
      \<Longrightarrow> educes A D P W (Apply E Es) v W'"
  | W_fct: "\<lbrakk>educes A D P W E (Closure xs E' D') W\<^sub>1; length xs = length Es;
        educes A (Call (zip xs Es) D # D') P W\<^sub>1 E' v W'\<rbrakk>
      \<Longrightarrow> educes A D P W (Apply E Es) v W'"
  | W_cT: "\<lbrakk>educes A D P W E c W\<^sub>1; \<not> is_marker c; is_true c; educes A D P W\<^sub>1 E' v W'\<rbrakk>
      \<Longrightarrow> educes A D P W (Cond E E' E'') v W'"
  | W_cF: "\<lbrakk>educes A D P W E c W\<^sub>1; \<not> is_marker c; \<not> is_true c; educes A D P W\<^sub>1 E'' v W'\<rbrakk>
      \<Longrightarrow> educes A D P W (Cond E E' E'') v W'"
  | W_c_marker: "\<lbrakk>educes A D P W E v W'; is_marker v\<rbrakk> \<Longrightarrow> educes A D P W (Cond E E' E'') v W'"
  | W_tag: "educes A D P W E (Axis d) W' \<Longrightarrow> educes A D P W (Tag E) (tag P d) W'"
  | W_at: "\<lbrakk>educes A D P W E' (Axis d) W\<^sub>1; educes A D P W\<^sub>1 E'' t W\<^sub>2; \<not> is_marker t;
        educes A D ((d, t) # P) W\<^sub>2 E v W'\<rbrakk>
      \<Longrightarrow> educes A D P W (At E E' E'') v W'"
  | W_at_marker: "\<lbrakk>educes A D P W E' (Axis d) W\<^sub>1; educes A D P W\<^sub>1 E'' v W'; is_marker v\<rbrakk>
      \<Longrightarrow> educes A D P W (At E E' E'') v W'"
  | W_w: "educes A (Clause Q # D) (entered (Clause Q # D) Q P) W E v W'
      \<Longrightarrow> educes A D P W (Where E Q) v W'"
  | W_E_did: "\<lbrakk>educes A D P W E (Axis d) W'; inner A d x = Some (Dim d')\<rbrakk>
      \<Longrightarrow> educes A D P W (Dot E x) (Axis d') W'"
  | W_hash_cxt: "educes A D P W Here (Context P) W"
  | W_construction_cxt: "\<lbrakk>educe A D P W (map fst pairs) (map Axis ds) W\<^sub>1;
        educe A D P W\<^sub>1 (map snd pairs) ts W'\<rbrakk>
      \<Longrightarrow> educes A D P W (Build pairs) (built ds ts) W'"
  | W_at_cxt: "\<lbrakk>educes A D P W E' (Context P') W\<^sub>1; educes A D (P' @ P) W\<^sub>1 E v W'\<rbrakk>
      \<Longrightarrow> educes A D P W (AtContext E E') v W'"
  | W_at_cxt_marker: "\<lbrakk>educes A D P W E' v W'; is_marker v\<rbrakk> \<Longrightarrow> educes A D P W (AtContext E E') v W'"
  | W_nil: "educe A D P W [] [] W"
  | W_cons: "\<lbrakk>educes A D P W E v W\<^sub>1; \<not> is_marker v; educe A D P W\<^sub>1 Es vs W'\<rbrakk>
      \<Longrightarrow> educe A D P W (E # Es) (v # vs) W'"
  | W_cons_marker: "\<lbrakk>educes A D P W E v W'; is_marker v\<rbrakk> \<Longrightarrow> educe A D P W (E # Es) [v] W'"

definition truthful :: "algebra \<Rightarrow> warehouse \<Rightarrow> bool"
  where "truthful A W \<longleftrightarrow> (\<forall>D P E v. W (D, P, E) = Some v \<longrightarrow> A, D, P \<turnstile> E \<Down> v)"

lemma truthful_empty: "truthful A Map.empty"
  by (simp add: truthful_def)

text \<open>A truthful warehouse gives only right values, and stays truthful.\<close>

theorem warehouse_sound:
  shows "educes A D P W E v W' \<Longrightarrow> truthful A W \<Longrightarrow> A, D, P \<turnstile> E \<Down> v \<and> truthful A W'"
    and "educe A D P W Es vs W' \<Longrightarrow> truthful A W \<Longrightarrow> A, D, P \<turnstile> Es [\<Down>] vs \<and> truthful A W'"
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
  shows "A, D, P \<turnstile> E \<Down> v \<Longrightarrow> educes A D P W E v W"
    and "A, D, P \<turnstile> Es [\<Down>] vs \<Longrightarrow> educe A D P W Es vs W"
  by (induction rule: evaluates_evaluate.inducts) (blast intro: educes_educe.intros(4-))+

theorem warehouse_gives_same_values:
  assumes "truthful A W"
  shows "(\<exists>W'. educes A D P W E v W') \<longleftrightarrow> A, D, P \<turnstile> E \<Down> v"
  using assms warehouse_sound(1) warehouse_complete(1) by blast

theorem policies_agree:
  assumes "educes A D P Map.empty E v W" and "educes A D P Map.empty E v' W'"
  shows "v = v'"
  using assms [THEN warehouse_sound(1), OF truthful_empty] deterministic by blast

end
