section \<open>The semantic rules of GIPL and Lucx\<close>

theory GIPL
  imports Main
begin

subsection \<open>Syntax\<close>

type_synonym name = string

datatype expr =
    Ident name
  | Apply expr "expr list"
  | Cond expr expr expr
  | Tag expr                       \<comment> \<open>\<open>#d\<close>\<close>
  | At expr expr expr              \<comment> \<open>\<open>E @.d t\<close>\<close>
  | Where expr decl
  | Dot expr name
  | Here                           \<comment> \<open>\<open>#\<close>\<close>
  | Build "(expr \<times> expr) list"     \<comment> \<open>\<open>[d: t, ...]\<close>\<close>
  | AtContext expr expr            \<comment> \<open>\<open>E @ c\<close>\<close>
and decl =
    Dimension name
  | Variable name expr
  | Function name "name list" expr
  | Both decl decl

text \<open>As in the paper, names are taken to be unique, so substitution renames nothing.\<close>

primrec subst :: "(name \<rightharpoonup> expr) \<Rightarrow> expr \<Rightarrow> expr" and subst_decl :: "(name \<rightharpoonup> expr) \<Rightarrow> decl \<Rightarrow> decl"
  where
    "subst s (Ident x) = (case s x of Some E \<Rightarrow> E | None \<Rightarrow> Ident x)"
  | "subst s (Apply E Es) = Apply (subst s E) (map (subst s) Es)"
  | "subst s (Cond E E' E'') = Cond (subst s E) (subst s E') (subst s E'')"
  | "subst s (Tag E) = Tag (subst s E)"
  | "subst s (At E E' E'') = At (subst s E) (subst s E') (subst s E'')"
  | "subst s (Where E Q) = Where (subst s E) (subst_decl s Q)"
  | "subst s (Dot E x) = Dot (subst s E) x"
  | "subst s Here = Here"
  | "subst s (Build pairs) = Build (map (map_prod (subst s) (subst s)) pairs)"
  | "subst s (AtContext E E') = AtContext (subst s E) (subst s E')"
  | "subst_decl s (Dimension d) = Dimension d"
  | "subst_decl s (Variable x E) = Variable x (subst s E)"
  | "subst_decl s (Function f xs E) = Function f xs (subst s E)"
  | "subst_decl s (Both Q Q') = Both (subst_decl s Q) (subst_decl s Q')"


subsection \<open>Values and environments\<close>

text \<open>\<open>Before\<close> and \<open>After\<close> are \<open>bod\<close> and \<open>eod\<close>. A tag is any value, even a context.\<close>

datatype val = Number int | Truth bool | Name name | Context "name \<rightharpoonup> val" | Before | After

definition is_marker :: "val \<Rightarrow> bool"
  where "is_marker v \<longleftrightarrow> v = Before \<or> v = After"

lemma not_markers [simp]:
  "\<not> is_marker (Number n)" "\<not> is_marker (Truth b)" "\<not> is_marker (Name x)" "\<not> is_marker (Context P)"
  by (simp_all add: is_marker_def)

datatype entry = Dim | Const val | Op "val list \<rightharpoonup> val" | Var expr | Func "name list" expr

type_synonym definitions = "name \<rightharpoonup> entry"
type_synonym point = "name \<rightharpoonup> val"

text \<open>A dimension that the context does not mention stands at 0.\<close>

definition tag :: "point \<Rightarrow> name \<Rightarrow> val"
  where "tag P d = (case P d of Some v \<Rightarrow> v | None \<Rightarrow> Number 0)"

definition dotted :: "name \<Rightarrow> name \<Rightarrow> name"
  where "dotted outer inner = outer @ ''.'' @ inner"

definition built :: "name list \<Rightarrow> val list \<Rightarrow> val"
  where "built ds ts =
    (case find is_marker ts of Some marker \<Rightarrow> marker | None \<Rightarrow> Context [ds [\<mapsto>] ts])"


subsection \<open>Rules\<close>

text \<open>
  Each rule has the paper's name, but for the \<open>marker\<close> rules, which pass on \<open>bod\<close> and \<open>eod\<close> as
  pylucid does. A list of operands is evaluated up to its first marker, which the operator then
  passes on or, like \<open>iseod\<close>, looks at. Functions may call themselves.
\<close>

inductive declares :: "definitions \<Rightarrow> point \<Rightarrow> decl \<Rightarrow> definitions \<Rightarrow> point \<Rightarrow> bool"
  where
    Q_dim: "declares D P (Dimension d) (D(d \<mapsto> Dim)) (P(d \<mapsto> Number 0))"
  | Q_id: "declares D P (Variable x E) (D(x \<mapsto> Var E)) P"
  | Q_fid: "declares D P (Function f xs E) (D(f \<mapsto> Func xs E)) P"
  | QQ: "\<lbrakk>declares D P Q D' P'; declares D' P' Q' D'' P''\<rbrakk> \<Longrightarrow> declares D P (Both Q Q') D'' P''"

inductive
  evaluates :: "definitions \<Rightarrow> point \<Rightarrow> expr \<Rightarrow> val \<Rightarrow> bool"  (\<open>_, _ \<turnstile> _ \<Down> _\<close> [60, 60, 60, 60] 50)
and
  evaluate :: "definitions \<Rightarrow> point \<Rightarrow> expr list \<Rightarrow> val list \<Rightarrow> bool"
    (\<open>_, _ \<turnstile> _ [\<Down>] _\<close> [60, 60, 60, 60] 50)
  where
    E_cid: "D x = Some (Const c) \<Longrightarrow> D, P \<turnstile> Ident x \<Down> c"
  | E_opid: "D x = Some (Op f) \<Longrightarrow> D, P \<turnstile> Ident x \<Down> Name x"
  | E_did: "D x = Some Dim \<Longrightarrow> D, P \<turnstile> Ident x \<Down> Name x"
  | E_fid: "D x = Some (Func xs E) \<Longrightarrow> D, P \<turnstile> Ident x \<Down> Name x"
  | E_vid: "\<lbrakk>D x = Some (Var E); D, P \<turnstile> E \<Down> v\<rbrakk> \<Longrightarrow> D, P \<turnstile> Ident x \<Down> v"
  | E_op: "\<lbrakk>D, P \<turnstile> E \<Down> Name x; D x = Some (Op f); D, P \<turnstile> Es [\<Down>] vs; f vs = Some v\<rbrakk>
      \<Longrightarrow> D, P \<turnstile> Apply E Es \<Down> v"
  | E_fct: "\<lbrakk>D, P \<turnstile> E \<Down> Name x; D x = Some (Func xs E'); length xs = length Es;
        D, P \<turnstile> subst [xs [\<mapsto>] Es] E' \<Down> v\<rbrakk>
      \<Longrightarrow> D, P \<turnstile> Apply E Es \<Down> v"
  | E_cT: "\<lbrakk>D, P \<turnstile> E \<Down> Truth True; D, P \<turnstile> E' \<Down> v\<rbrakk> \<Longrightarrow> D, P \<turnstile> Cond E E' E'' \<Down> v"
  | E_cF: "\<lbrakk>D, P \<turnstile> E \<Down> Truth False; D, P \<turnstile> E'' \<Down> v\<rbrakk> \<Longrightarrow> D, P \<turnstile> Cond E E' E'' \<Down> v"
  | E_c_marker: "\<lbrakk>D, P \<turnstile> E \<Down> v; is_marker v\<rbrakk> \<Longrightarrow> D, P \<turnstile> Cond E E' E'' \<Down> v"
  | E_tag: "\<lbrakk>D, P \<turnstile> E \<Down> Name d; D d = Some Dim\<rbrakk> \<Longrightarrow> D, P \<turnstile> Tag E \<Down> tag P d"
  | E_at: "\<lbrakk>D, P \<turnstile> E' \<Down> Name d; D d = Some Dim; D, P \<turnstile> E'' \<Down> t; \<not> is_marker t;
        D, P(d \<mapsto> t) \<turnstile> E \<Down> v\<rbrakk>
      \<Longrightarrow> D, P \<turnstile> At E E' E'' \<Down> v"
  | E_at_marker: "\<lbrakk>D, P \<turnstile> E' \<Down> Name d; D d = Some Dim; D, P \<turnstile> E'' \<Down> v; is_marker v\<rbrakk>
      \<Longrightarrow> D, P \<turnstile> At E E' E'' \<Down> v"
  | E_w: "\<lbrakk>declares D P Q D' P'; D', P' \<turnstile> E \<Down> v\<rbrakk> \<Longrightarrow> D, P \<turnstile> Where E Q \<Down> v"
  | E_E_did: "\<lbrakk>D, P \<turnstile> E \<Down> Name d; D (dotted d x) = Some Dim\<rbrakk>
      \<Longrightarrow> D, P \<turnstile> Dot E x \<Down> Name (dotted d x)"
  | E_hash_cxt: "D, P \<turnstile> Here \<Down> Context P"
  | E_construction_cxt: "\<lbrakk>D, P \<turnstile> map fst pairs [\<Down>] map Name ds; \<forall>d \<in> set ds. D d = Some Dim;
        D, P \<turnstile> map snd pairs [\<Down>] ts\<rbrakk>
      \<Longrightarrow> D, P \<turnstile> Build pairs \<Down> built ds ts"
  | E_at_cxt: "\<lbrakk>D, P \<turnstile> E' \<Down> Context P'; D, P ++ P' \<turnstile> E \<Down> v\<rbrakk> \<Longrightarrow> D, P \<turnstile> AtContext E E' \<Down> v"
  | E_at_cxt_marker: "\<lbrakk>D, P \<turnstile> E' \<Down> v; is_marker v\<rbrakk> \<Longrightarrow> D, P \<turnstile> AtContext E E' \<Down> v"
  | E_nil: "D, P \<turnstile> [] [\<Down>] []"
  | E_cons: "\<lbrakk>D, P \<turnstile> E \<Down> v; \<not> is_marker v; D, P \<turnstile> Es [\<Down>] vs\<rbrakk> \<Longrightarrow> D, P \<turnstile> E # Es [\<Down>] v # vs"
  | E_cons_marker: "\<lbrakk>D, P \<turnstile> E \<Down> v; is_marker v\<rbrakk> \<Longrightarrow> D, P \<turnstile> E # Es [\<Down>] [v]"


subsection \<open>An expression has at most one value\<close>

lemma declares_deterministic:
  "declares D P Q D' P' \<Longrightarrow> declares D P Q D'' P'' \<Longrightarrow> D'' = D' \<and> P'' = P'"
proof (induction arbitrary: D'' P'' rule: declares.induct)
  case (QQ D P Q D\<^sub>1 P\<^sub>1 Q' D\<^sub>2 P\<^sub>2)
  from QQ.prems show ?case
    by cases (use QQ.IH in blast)
qed (auto elim: declares.cases)

inductive_simps evaluates_simps:
  "D, P \<turnstile> Ident x \<Down> v" "D, P \<turnstile> Apply E Es \<Down> v" "D, P \<turnstile> Cond E E' E'' \<Down> v" "D, P \<turnstile> Tag E \<Down> v"
  "D, P \<turnstile> At E E' E'' \<Down> v" "D, P \<turnstile> Where E Q \<Down> v" "D, P \<turnstile> Dot E x \<Down> v" "D, P \<turnstile> Here \<Down> v"
  "D, P \<turnstile> Build pairs \<Down> v" "D, P \<turnstile> AtContext E E' \<Down> v" "D, P \<turnstile> [] [\<Down>] vs" "D, P \<turnstile> E # Es [\<Down>] vs"

lemma map_Name_eq [simp]: "map Name ds = map Name ds' \<longleftrightarrow> ds = ds'"
  by (simp add: inj_def)

lemma only_value:
  shows "D, P \<turnstile> E \<Down> v \<Longrightarrow> \<forall>v'. D, P \<turnstile> E \<Down> v' \<longleftrightarrow> v' = v"
    and "D, P \<turnstile> Es [\<Down>] vs \<Longrightarrow> \<forall>vs'. D, P \<turnstile> Es [\<Down>] vs' \<longleftrightarrow> vs' = vs"
proof (induction rule: evaluates_evaluate.inducts)
  case (E_w D P Q D' P' E v)
  from E_w(1) have "declares D P Q D'' P'' \<longleftrightarrow> D'' = D' \<and> P'' = P'" for D'' P''
    using declares_deterministic [OF E_w(1), of D'' P''] by blast
  with E_w(3) show ?case
    by (simp add: evaluates_simps)
qed (simp_all add: evaluates_simps cong: conj_cong del: fun_upd_apply, auto simp: is_marker_def)

theorem deterministic: "D, P \<turnstile> E \<Down> v \<Longrightarrow> D, P \<turnstile> E \<Down> v' \<Longrightarrow> v = v'"
  using only_value(1) by blast

end
