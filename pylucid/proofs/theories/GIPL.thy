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


subsection \<open>Scopes\<close>

text \<open>
  The paper takes all names to be unique, but a function that calls itself has the same local names
  in each call. So an expression is always read in the scopes around the place where it was written,
  innermost first. A call binds each parameter to its argument, with the scopes of the caller, and
  nothing can be captured. pylucid gets the same effect by making a renamed copy of the body.
\<close>

datatype scope = Clause decl | Call "(name \<times> expr) list" "scope list"

type_synonym scopes = "scope list"

text \<open>A dimension is known by its name and by the scopes in which it was declared.\<close>

type_synonym dimension = "name \<times> scopes"


subsection \<open>Values and meanings\<close>

text \<open>\<open>Before\<close> and \<open>After\<close> are \<open>bod\<close> and \<open>eod\<close>. A tag is any value, even a context. Where a context
  lists a dimension twice, the first pair counts.\<close>

datatype val =
    Number int
  | Truth bool
  | Operator name
  | Closure "name list" expr scopes
  | Axis dimension
  | Context "(dimension \<times> val) list"
  | Before
  | After

type_synonym point = "(dimension \<times> val) list"

definition is_marker :: "val \<Rightarrow> bool"
  where "is_marker v \<longleftrightarrow> v = Before \<or> v = After"

lemma not_markers [simp]: "\<not> is_marker (Number n)" "\<not> is_marker (Truth b)" "\<not> is_marker (Context P)"
  by (simp_all add: is_marker_def)

text \<open>A condition is read as Python reads it.\<close>

definition is_true :: "val \<Rightarrow> bool"
  where "is_true v \<longleftrightarrow> v \<noteq> Truth False \<and> v \<noteq> Number 0 \<and> v \<noteq> Context []"

datatype entry =
    Const val
  | Op "val list \<rightharpoonup> val"
  | Dim dimension
  | Var expr scopes
  | Func "name list" expr scopes

text \<open>The constants, operators and dimensions that are given outside all scopes.\<close>

type_synonym algebra = "name \<rightharpoonup> entry"

text \<open>What a clause says of each name, and the context that it makes. The scopes \<open>D\<close> begin with the
  clause itself, so its definitions may use each other.\<close>

fun declared :: "scopes \<Rightarrow> decl \<Rightarrow> name \<rightharpoonup> entry"
  where
    "declared D (Dimension d) = [d \<mapsto> Dim (d, D)]"
  | "declared D (Variable x E) = [x \<mapsto> Var E D]"
  | "declared D (Function f xs E) = [f \<mapsto> Func xs E D]"
  | "declared D (Both Q Q') = declared D Q ++ declared D Q'"

fun entered :: "scopes \<Rightarrow> decl \<Rightarrow> point \<Rightarrow> point"
  where
    Q_dim: "entered D (Dimension d) P = ((d, D), Number 0) # P"
  | Q_id: "entered D (Variable x E) P = P"
  | Q_fid: "entered D (Function f xs E) P = P"
  | QQ: "entered D (Both Q Q') P = entered D Q' (entered D Q P)"

fun meaning :: "algebra \<Rightarrow> scopes \<Rightarrow> name \<rightharpoonup> entry"
  where
    "meaning A [] x = A x"
  | "meaning A (Clause Q # D) x =
      (case declared (Clause Q # D) Q x of Some e \<Rightarrow> Some e | None \<Rightarrow> meaning A D x)"
  | "meaning A (Call arguments caller # D) x =
      (case map_of arguments x of Some E \<Rightarrow> Some (Var E caller) | None \<Rightarrow> meaning A D x)"

text \<open>A dimension that the context does not mention stands at 0.\<close>

definition tag :: "point \<Rightarrow> dimension \<Rightarrow> val"
  where "tag P d = (case map_of P d of Some v \<Rightarrow> v | None \<Rightarrow> Number 0)"

definition inner :: "algebra \<Rightarrow> dimension \<Rightarrow> name \<rightharpoonup> entry"
  where "inner A d x = meaning A (snd d) (fst d @ ''.'' @ x)"

definition built :: "dimension list \<Rightarrow> val list \<Rightarrow> val"
  where "built ds ts =
    (case find is_marker ts of Some marker \<Rightarrow> marker | None \<Rightarrow> Context (rev (zip ds ts)))"


subsection \<open>Rules\<close>

text \<open>
  Each rule has the paper's name, but for the \<open>marker\<close> rules, which pass on \<open>bod\<close> and \<open>eod\<close> as
  pylucid does. A list of operands is evaluated up to its first marker, which the operator then
  passes on or, like \<open>iseod\<close>, looks at. Functions may call themselves.
\<close>

inductive
  evaluates :: "algebra \<Rightarrow> scopes \<Rightarrow> point \<Rightarrow> expr \<Rightarrow> val \<Rightarrow> bool"
    (\<open>_, _, _ \<turnstile> _ \<Down> _\<close> [60, 60, 60, 60, 60] 50)
and
  evaluate :: "algebra \<Rightarrow> scopes \<Rightarrow> point \<Rightarrow> expr list \<Rightarrow> val list \<Rightarrow> bool"
    (\<open>_, _, _ \<turnstile> _ [\<Down>] _\<close> [60, 60, 60, 60, 60] 50)
  for A
  where
    E_cid: "meaning A D x = Some (Const c) \<Longrightarrow> A, D, P \<turnstile> Ident x \<Down> c"
  | E_opid: "meaning A D x = Some (Op f) \<Longrightarrow> A, D, P \<turnstile> Ident x \<Down> Operator x"
  | E_did: "meaning A D x = Some (Dim d) \<Longrightarrow> A, D, P \<turnstile> Ident x \<Down> Axis d"
  | E_fid: "meaning A D x = Some (Func xs E D') \<Longrightarrow> A, D, P \<turnstile> Ident x \<Down> Closure xs E D'"
  | E_vid: "\<lbrakk>meaning A D x = Some (Var E D'); A, D', P \<turnstile> E \<Down> v\<rbrakk> \<Longrightarrow> A, D, P \<turnstile> Ident x \<Down> v"
  | E_op: "\<lbrakk>A, D, P \<turnstile> E \<Down> Operator x; A x = Some (Op f); A, D, P \<turnstile> Es [\<Down>] vs; f vs = Some v\<rbrakk>
      \<Longrightarrow> A, D, P \<turnstile> Apply E Es \<Down> v"
  | E_fct: "\<lbrakk>A, D, P \<turnstile> E \<Down> Closure xs E' D'; length xs = length Es;
        A, Call (zip xs Es) D # D', P \<turnstile> E' \<Down> v\<rbrakk>
      \<Longrightarrow> A, D, P \<turnstile> Apply E Es \<Down> v"
  | E_cT: "\<lbrakk>A, D, P \<turnstile> E \<Down> c; \<not> is_marker c; is_true c; A, D, P \<turnstile> E' \<Down> v\<rbrakk>
      \<Longrightarrow> A, D, P \<turnstile> Cond E E' E'' \<Down> v"
  | E_cF: "\<lbrakk>A, D, P \<turnstile> E \<Down> c; \<not> is_marker c; \<not> is_true c; A, D, P \<turnstile> E'' \<Down> v\<rbrakk>
      \<Longrightarrow> A, D, P \<turnstile> Cond E E' E'' \<Down> v"
  | E_c_marker: "\<lbrakk>A, D, P \<turnstile> E \<Down> v; is_marker v\<rbrakk> \<Longrightarrow> A, D, P \<turnstile> Cond E E' E'' \<Down> v"
  | E_tag: "A, D, P \<turnstile> E \<Down> Axis d \<Longrightarrow> A, D, P \<turnstile> Tag E \<Down> tag P d"
  | E_at: "\<lbrakk>A, D, P \<turnstile> E' \<Down> Axis d; A, D, P \<turnstile> E'' \<Down> t; \<not> is_marker t; A, D, (d, t) # P \<turnstile> E \<Down> v\<rbrakk>
      \<Longrightarrow> A, D, P \<turnstile> At E E' E'' \<Down> v"
  | E_at_marker: "\<lbrakk>A, D, P \<turnstile> E' \<Down> Axis d; A, D, P \<turnstile> E'' \<Down> v; is_marker v\<rbrakk>
      \<Longrightarrow> A, D, P \<turnstile> At E E' E'' \<Down> v"
  | E_w: "A, Clause Q # D, entered (Clause Q # D) Q P \<turnstile> E \<Down> v \<Longrightarrow> A, D, P \<turnstile> Where E Q \<Down> v"
  | E_E_did: "\<lbrakk>A, D, P \<turnstile> E \<Down> Axis d; inner A d x = Some (Dim d')\<rbrakk> \<Longrightarrow> A, D, P \<turnstile> Dot E x \<Down> Axis d'"
  | E_hash_cxt: "A, D, P \<turnstile> Here \<Down> Context P"
  | E_construction_cxt: "\<lbrakk>A, D, P \<turnstile> map fst pairs [\<Down>] map Axis ds; A, D, P \<turnstile> map snd pairs [\<Down>] ts\<rbrakk>
      \<Longrightarrow> A, D, P \<turnstile> Build pairs \<Down> built ds ts"
  | E_at_cxt: "\<lbrakk>A, D, P \<turnstile> E' \<Down> Context P'; A, D, P' @ P \<turnstile> E \<Down> v\<rbrakk> \<Longrightarrow> A, D, P \<turnstile> AtContext E E' \<Down> v"
  | E_at_cxt_marker: "\<lbrakk>A, D, P \<turnstile> E' \<Down> v; is_marker v\<rbrakk> \<Longrightarrow> A, D, P \<turnstile> AtContext E E' \<Down> v"
  | E_nil: "A, D, P \<turnstile> [] [\<Down>] []"
  | E_cons: "\<lbrakk>A, D, P \<turnstile> E \<Down> v; \<not> is_marker v; A, D, P \<turnstile> Es [\<Down>] vs\<rbrakk> \<Longrightarrow> A, D, P \<turnstile> E # Es [\<Down>] v # vs"
  | E_cons_marker: "\<lbrakk>A, D, P \<turnstile> E \<Down> v; is_marker v\<rbrakk> \<Longrightarrow> A, D, P \<turnstile> E # Es [\<Down>] [v]"


subsection \<open>An expression has at most one value\<close>

inductive_simps evaluates_simps:
  "A, D, P \<turnstile> Ident x \<Down> v" "A, D, P \<turnstile> Apply E Es \<Down> v" "A, D, P \<turnstile> Cond E E' E'' \<Down> v"
  "A, D, P \<turnstile> Tag E \<Down> v" "A, D, P \<turnstile> At E E' E'' \<Down> v" "A, D, P \<turnstile> Where E Q \<Down> v"
  "A, D, P \<turnstile> Dot E x \<Down> v" "A, D, P \<turnstile> Here \<Down> v" "A, D, P \<turnstile> Build pairs \<Down> v"
  "A, D, P \<turnstile> AtContext E E' \<Down> v" "A, D, P \<turnstile> [] [\<Down>] vs" "A, D, P \<turnstile> E # Es [\<Down>] vs"

lemma map_Axis_eq [simp]: "map Axis ds = map Axis ds' \<longleftrightarrow> ds = ds'"
  by (simp add: inj_def)

lemma only_value:
  shows "A, D, P \<turnstile> E \<Down> v \<Longrightarrow> \<forall>v'. A, D, P \<turnstile> E \<Down> v' \<longleftrightarrow> v' = v"
    and "A, D, P \<turnstile> Es [\<Down>] vs \<Longrightarrow> \<forall>vs'. A, D, P \<turnstile> Es [\<Down>] vs' \<longleftrightarrow> vs' = vs"
  by (induction rule: evaluates_evaluate.inducts)
    (simp_all add: evaluates_simps cong: conj_cong, auto simp: is_marker_def)

theorem deterministic: "A, D, P \<turnstile> E \<Down> v \<Longrightarrow> A, D, P \<turnstile> E \<Down> v' \<Longrightarrow> v = v'"
  using only_value(1) by blast

end
