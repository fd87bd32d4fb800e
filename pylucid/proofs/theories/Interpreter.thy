section \<open>Finding the value that the rules give\<close>

theory Interpreter
  imports GIPL
begin

text \<open>\<open>compute\<close> follows the rules to a given depth. It serves only to prove examples.\<close>

primrec operands :: "(expr \<rightharpoonup> val) \<Rightarrow> expr list \<rightharpoonup> val list"
  where
    "operands f [] = Some []"
  | "operands f (E # Es) =
      Option.bind (f E) (\<lambda>v. if is_marker v then Some [v] else map_option ((#) v) (operands f Es))"

definition axis :: "val \<rightharpoonup> dimension"
  where "axis v = (case v of Axis d \<Rightarrow> Some d | _ \<Rightarrow> None)"

definition unless_marker :: "val option \<Rightarrow> (val \<rightharpoonup> val) \<rightharpoonup> val"
  where "unless_marker x f = Option.bind x (\<lambda>v. if is_marker v then Some v else f v)"

definition one_rule :: "algebra \<Rightarrow> (scopes \<Rightarrow> point \<Rightarrow> expr \<rightharpoonup> val) \<Rightarrow> scopes \<Rightarrow> point \<Rightarrow> expr \<rightharpoonup> val"
  where "one_rule A f D P expr =
    (case expr of
      Ident x \<Rightarrow> Option.bind (meaning A D x) (\<lambda>e.
        case e of
          Const c \<Rightarrow> Some c
        | Op _ \<Rightarrow> Some (Operator x)
        | Dim d \<Rightarrow> Some (Axis d)
        | Var E D' \<Rightarrow> f D' P E
        | Func xs E D' \<Rightarrow> Some (Closure xs E D'))
    | Apply E Es \<Rightarrow> Option.bind (f D P E) (\<lambda>v.
        case v of
          Operator x \<Rightarrow> (case A x of Some (Op g) \<Rightarrow> Option.bind (operands (f D P) Es) g | _ \<Rightarrow> None)
        | Closure xs E' D' \<Rightarrow> if length xs = length Es then f (Call (zip xs Es) D # D') P E' else None
        | _ \<Rightarrow> None)
    | Cond E E' E'' \<Rightarrow> unless_marker (f D P E) (\<lambda>c. if is_true c then f D P E' else f D P E'')
    | Tag E \<Rightarrow> map_option (tag P) (Option.bind (f D P E) axis)
    | At E E' E'' \<Rightarrow> Option.bind (Option.bind (f D P E') axis) (\<lambda>d.
        unless_marker (f D P E'') (\<lambda>t. f D ((d, t) # P) E))
    | Where E Q \<Rightarrow> f (Clause Q # D) (entered (Clause Q # D) Q P) E
    | Dot E x \<Rightarrow> Option.bind (Option.bind (f D P E) axis) (\<lambda>d.
        case inner A d x of Some (Dim d') \<Rightarrow> Some (Axis d') | _ \<Rightarrow> None)
    | Here \<Rightarrow> Some (Context P)
    | Build pairs \<Rightarrow> Option.bind (operands (f D P) (map fst pairs)) (\<lambda>vs.
        let ds = List.map_filter axis vs
        in if map Axis ds = vs then map_option (built ds) (operands (f D P) (map snd pairs)) else None)
    | AtContext E E' \<Rightarrow> unless_marker (f D P E') (\<lambda>c.
        case c of Context P' \<Rightarrow> f D (P' @ P) E | _ \<Rightarrow> None))"

primrec compute :: "algebra \<Rightarrow> nat \<Rightarrow> scopes \<Rightarrow> point \<Rightarrow> expr \<rightharpoonup> val"
  where
    "compute A 0 D P E = None"
  | "compute A (Suc n) D P E = one_rule A (compute A n) D P E"

lemma operands_sound:
  assumes "\<And>E v. f E = Some v \<Longrightarrow> A, D, P \<turnstile> E \<Down> v"
  shows "operands f Es = Some vs \<Longrightarrow> A, D, P \<turnstile> Es [\<Down>] vs"
  by (induction Es arbitrary: vs)
    (auto simp: bind_eq_Some_conv split: if_splits intro: E_nil E_cons E_cons_marker assms)

lemma axis_Some: "axis v = Some d \<longleftrightarrow> v = Axis d"
  by (simp add: axis_def split: val.splits)

lemma one_rule_sound:
  assumes f: "\<And>D P E v. f D P E = Some v \<Longrightarrow> A, D, P \<turnstile> E \<Down> v" and v: "one_rule A f D P expr = Some v"
  shows "A, D, P \<turnstile> expr \<Down> v"
proof -
  have fs: "operands (f D P) Es = Some vs \<Longrightarrow> A, D, P \<turnstile> Es [\<Down>] vs" for Es vs
    using operands_sound f by blast
  note unfolded = one_rule_def unless_marker_def bind_eq_Some_conv axis_Some
  show ?thesis
  proof (cases expr)
    case (Build pairs)
    with v obtain ds ts where "operands (f D P) (map fst pairs) = Some (map Axis ds)"
      and "operands (f D P) (map snd pairs) = Some ts" and "v = built ds ts"
      by (simp add: unfolded Let_def split: if_splits) (metis option.distinct(1) map_option_eq_Some)
    with Build show ?thesis by (simp add: E_construction_cxt fs)
  next
    case (Apply E Es)
    with v obtain w where "f D P E = Some w" by (auto simp: unfolded)
    with v f [OF this] Apply show ?thesis
      by (cases w) (auto simp: unfolded split: option.splits entry.splits if_splits
          intro: E_op [OF _ _ fs] E_fct [OF _ _ f])
  next
    case (AtContext E E')
    with v obtain c where c: "f D P E' = Some c" by (auto simp: unfolded)
    with v show ?thesis
      using E_at_cxt_marker [OF f [OF c]] E_at_cxt [of A D P E' _ E v, OF _ f] f [OF c]
      unfolding AtContext by (cases c) (auto simp: unfolded is_marker_def)
  next
    case (Ident x)
    with v obtain e where e: "meaning A D x = Some e" by (auto simp: unfolded)
    with v show ?thesis
      unfolding Ident by (cases e) (auto simp: unfolded intro: E_cid E_opid E_did E_fid E_vid [OF _ f])
  next
    case (Cond E E' E'')
    with v obtain c where c: "f D P E = Some c" by (auto simp: unfolded)
    with v show ?thesis
      unfolding Cond by (auto simp: unfolded split: if_splits
          intro: E_c_marker [OF f] E_cT [OF f [OF c] _ _ f] E_cF [OF f [OF c] _ _ f])
  next
    case (Tag E)
    with v show ?thesis by (auto simp: unfolded intro: E_tag [OF f])
  next
    case (At E E' E'')
    with v obtain d t where d: "f D P E' = Some (Axis d)" and t: "f D P E'' = Some t"
      by (auto simp: unfolded)
    with v show ?thesis
      unfolding At by (auto simp: one_rule_def unless_marker_def axis_def split: if_splits
          intro: E_at_marker [OF f [OF d] f] E_at [OF f [OF d] f [OF t] _ f])
  next
    case (Where E Q)
    with v show ?thesis by (simp add: one_rule_def E_w [OF f])
  next
    case (Dot E x)
    with v obtain d where d: "f D P E = Some (Axis d)"
      by (auto simp: unfolded)
    with v show ?thesis
      unfolding Dot by (auto simp: one_rule_def axis_def split: option.splits entry.splits
          intro: E_E_did [OF f [OF d]])
  next
    case Here
    with v show ?thesis by (auto simp: one_rule_def intro: E_hash_cxt)
  qed
qed

theorem compute_sound: "compute A n D P E = Some v \<Longrightarrow> A, D, P \<turnstile> E \<Down> v"
proof (induction n arbitrary: D P E v)
  case (Suc n)
  show ?case by (rule one_rule_sound [where f = "compute A n"]) (erule Suc.IH, use Suc.prems in simp)
qed simp


subsection \<open>An algebra for examples\<close>

definition number :: "val \<rightharpoonup> int"
  where "number v = (case v of Number n \<Rightarrow> Some n | Truth b \<Rightarrow> Some (of_bool b) | _ \<Rightarrow> None)"

definition on_numbers :: "(int \<Rightarrow> int \<Rightarrow> val) \<Rightarrow> entry"
  where "on_numbers f = Op (\<lambda>vs.
    case (find is_marker vs, map number vs) of
      (Some marker, _) \<Rightarrow> Some marker
    | (None, [Some a, Some b]) \<Rightarrow> Some (f a b)
    | _ \<Rightarrow> None)"

definition numbers :: algebra
  where "numbers = map_of
    [(''0'', Const (Number 0)), (''1'', Const (Number 1)), (''2'', Const (Number 2)),
     (''3'', Const (Number 3)), (''7'', Const (Number 7)), (''42'', Const (Number 42)),
     (''true'', Const (Truth True)), (''false'', Const (Truth False)),
     (''bod'', Const Before), (''eod'', Const After),
     (''+'', on_numbers (\<lambda>a b. Number (a + b))), (''-'', on_numbers (\<lambda>a b. Number (a - b))),
     (''*'', on_numbers (\<lambda>a b. Number (a * b))), (''<='', on_numbers (\<lambda>a b. Truth (a \<le> b))),
     (''iseod'', Op (\<lambda>vs. Some (Truth (vs = [After]))))]"

end
