section \<open>Runs, stories and explanations\<close>

text \<open>What a verdict means. A certificate's theorem is stated in these terms alone.\<close>

theory Runs
  imports Main
begin

subsection \<open>Expressions over a step\<close>

text \<open>Truth values are the numbers 1 and 0, as in Python. Any other tag can only be told apart from
  the rest, and is a numbered \<open>Word\<close>. \<open>Nothing\<close> is the event of a run's last step, and \<open>Undefined\<close>
  is what an operator gives where Python would raise an error.\<close>

datatype val = Num int | Word int | Nothing | Bod | Eod | Undefined

datatype test = Negation | Holds | Is_bod | Is_eod
datatype operator = Eq | Ne | Lt | Le | Gt | Ge | And | Or | Add | Sub | Mul | Div | Mod

text \<open>A look is the number of a dimension, and how many steps after the current one it is read.\<close>

type_synonym look = "nat \<times> int"

datatype expr =
    Const val
  | Tag look
  | Unary test expr
  | Binary operator expr expr
  | Cond expr expr expr
  | Table "look list" "(val list \<times> val) list"

definition truth :: "bool \<Rightarrow> val" where
  "truth b = Num (if b then 1 else 0)"

definition is_marker :: "val \<Rightarrow> bool" where
  "is_marker v \<longleftrightarrow> v = Bod \<or> v = Eod \<or> v = Undefined"

definition holds :: "val \<Rightarrow> bool" where
  "holds v \<longleftrightarrow> \<not> is_marker v \<and> v \<noteq> Nothing \<and> v \<noteq> Num 0"

fun unary :: "test \<Rightarrow> val \<Rightarrow> val" where
  "unary Negation v = (if is_marker v then v else truth (\<not> holds v))"
| "unary Holds v = (if v = Undefined then v else truth (holds v))"
| "unary Is_bod v = (if v = Undefined then v else truth (v = Bod))"
| "unary Is_eod v = (if v = Undefined then v else truth (v = Eod))"

definition on_numbers :: "(int \<Rightarrow> int \<Rightarrow> val) \<Rightarrow> val \<Rightarrow> val \<Rightarrow> val" where
  "on_numbers f v w = (case (v, w) of (Num a, Num b) \<Rightarrow> f a b | _ \<Rightarrow> Undefined)"

primrec binary :: "operator \<Rightarrow> val \<Rightarrow> val \<Rightarrow> val" where
  "binary Eq = (\<lambda>v w. truth (v = w))"
| "binary Ne = (\<lambda>v w. truth (v \<noteq> w))"
| "binary And = (\<lambda>v w. truth (holds v \<and> holds w))"
| "binary Or = (\<lambda>v w. truth (holds v \<or> holds w))"
| "binary Lt = on_numbers (\<lambda>a b. truth (a < b))"
| "binary Le = on_numbers (\<lambda>a b. truth (a \<le> b))"
| "binary Gt = on_numbers (\<lambda>a b. truth (a > b))"
| "binary Ge = on_numbers (\<lambda>a b. truth (a \<ge> b))"
| "binary Add = on_numbers (\<lambda>a b. Num (a + b))"
| "binary Sub = on_numbers (\<lambda>a b. Num (a - b))"
| "binary Mul = on_numbers (\<lambda>a b. Num (a * b))"
| "binary Div = on_numbers (\<lambda>a b. if b = 0 then Undefined else Num (a div b))"
| "binary Mod = on_numbers (\<lambda>a b. if b = 0 then Undefined else Num (a mod b))"

primrec value_of :: "(look \<Rightarrow> val) \<Rightarrow> expr \<Rightarrow> val" where
  "value_of tag (Const v) = v"
| "value_of tag (Tag l) = tag l"
| "value_of tag (Unary f x) = unary f (value_of tag x)"
| "value_of tag (Binary f x y) =
     (let v = value_of tag x; w = value_of tag y
      in if is_marker v then v else if is_marker w then w else binary f v w)"
| "value_of tag (Cond c x y) =
     (let v = value_of tag c
      in if is_marker v then v else if holds v then value_of tag x else value_of tag y)"
| "value_of tag (Table ls rows) =
     (case map_of rows (map tag ls) of Some v \<Rightarrow> v | None \<Rightarrow> Undefined)"

subsection \<open>Models and runs\<close>

text \<open>A step lists the tags of the state's dimensions, and then those of the event's.\<close>

type_synonym step = "val list"
type_synonym run = "step list"

datatype model =
  Model (state_tags: "val list list") (event_tags: "val list list") (allowed: expr) (rules: "expr list")

definition among :: "val list \<Rightarrow> val list list \<Rightarrow> bool" where
  "among = list_all2 (\<lambda>v tags. v \<in> set tags)"

definition state_of :: "model \<Rightarrow> step \<Rightarrow> val list" where
  "state_of m s = take (length (state_tags m)) s"

definition event_of :: "model \<Rightarrow> step \<Rightarrow> val list" where
  "event_of m s = drop (length (state_tags m)) s"

definition no_event :: "model \<Rightarrow> val list" where
  "no_event m = map (\<lambda>_. Nothing) (event_tags m)"

definition tag_in :: "step \<Rightarrow> nat \<Rightarrow> val" where
  "tag_in s d = (if d < length s then s ! d else Undefined)"

definition psi :: "model \<Rightarrow> step \<Rightarrow> val list option" where
  "psi m s =
     (let val = value_of (\<lambda>l. tag_in s (fst l))
      in if holds (val (allowed m)) then Some (map val (rules m)) else None)"

text \<open>A run may start in any state. Its last step has no event.\<close>

fun is_run :: "model \<Rightarrow> run \<Rightarrow> bool" where
  "is_run m [] \<longleftrightarrow> False"
| "is_run m [s] \<longleftrightarrow> among (state_of m s) (state_tags m) \<and> event_of m s = no_event m"
| "is_run m (s # s' # r) \<longleftrightarrow>
     among (state_of m s) (state_tags m) \<and> among (event_of m s) (event_tags m) \<and>
     psi m s = Some (state_of m s') \<and> is_run m (s' # r)"

datatype frame = Before | Step step | After

definition frame_at :: "run \<Rightarrow> int \<Rightarrow> frame" where
  "frame_at r i = (if i < 0 then Before else if nat i < length r then Step (r ! nat i) else After)"

primrec read :: "frame \<Rightarrow> nat \<Rightarrow> val" where
  "read Before d = Bod"
| "read (Step s) d = tag_in s d"
| "read After d = Eod"

definition holds_at :: "run \<Rightarrow> nat \<Rightarrow> expr \<Rightarrow> bool" where
  "holds_at r i p \<longleftrightarrow> holds (value_of (\<lambda>l. read (frame_at r (int i + snd l)) (fst l)) p)"

subsection \<open>Stories\<close>

text \<open>An observation covers \<open>least\<close> steps and up to \<open>opt\<close> more, where \<open>None\<close> is no bound. Its
  period is the earliest and the latest time at which it may begin.\<close>

type_synonym period = "int \<times> int"

datatype observation =
  Observation (property: expr) (least: nat) (opt: "nat option") (period: "period option")

type_synonym story = "observation list"

definition allows :: "observation \<Rightarrow> nat \<Rightarrow> bool" where
  "allows x k \<longleftrightarrow> least x \<le> k \<and> (case opt x of None \<Rightarrow> True | Some more \<Rightarrow> k \<le> least x + more)"

definition periods :: "observation \<Rightarrow> period list" where
  "periods x = (case period x of None \<Rightarrow> [] | Some t \<Rightarrow> [t])"

text \<open>A cut gives the number of steps that each observation covers. It fits from step \<open>i\<close> on if it
  takes up the rest of the run, and each property holds throughout its stretch.\<close>

type_synonym cut = "nat list"

fun fits :: "run \<Rightarrow> nat \<Rightarrow> story \<Rightarrow> cut \<Rightarrow> bool" where
  "fits r i [] [] \<longleftrightarrow> i = length r"
| "fits r i (x # xs) (k # ks) \<longleftrightarrow>
     allows x k \<and> (\<forall>t \<in> set [i..<i + k]. holds_at r t (property x)) \<and> fits r (i + k) xs ks"
| "fits r i _ _ \<longleftrightarrow> False"

fun beginnings :: "nat \<Rightarrow> story \<Rightarrow> cut \<Rightarrow> (period \<times> nat) list" where
  "beginnings i (x # xs) (k # ks) = map (\<lambda>t. (t, i)) (periods x) @ beginnings (i + k) xs ks"
| "beginnings i _ _ = []"

definition earlier :: "period \<Rightarrow> period \<Rightarrow> bool" where
  "earlier t u \<longleftrightarrow> snd t < fst u"

text \<open>What is certainly later never begins before what is certainly earlier.\<close>

definition in_order :: "(period \<times> nat) set \<Rightarrow> bool" where
  "in_order B \<longleftrightarrow> (\<forall>a \<in> B. \<forall>b \<in> B. earlier (fst a) (fst b) \<longrightarrow> snd a \<le> snd b)"

definition explains_by :: "run \<Rightarrow> story list \<Rightarrow> cut list \<Rightarrow> bool" where
  "explains_by r stories cuts \<longleftrightarrow>
     list_all2 (fits r 0) stories cuts \<and> in_order (set (concat (map2 (beginnings 0) stories cuts)))"

definition explanations :: "model \<Rightarrow> story list \<Rightarrow> run set" where
  "explanations m stories = {r. is_run m r \<and> (\<exists>cuts. explains_by r stories cuts)}"

theorem more_evidence_fewer_explanations: "explanations m (s # stories) \<subseteq> explanations m stories"
  by (fastforce simp: explanations_def explains_by_def list_all2_Cons1 in_order_def)

subsection \<open>Verdicts\<close>

datatype status = Necessary | Possible | Refuted | Inconsistent

text \<open>With no claim, the verdict is on the evidence alone.\<close>

definition together :: "story option \<Rightarrow> story list \<Rightarrow> story list" where
  "together claim evidence = (case claim of None \<Rightarrow> evidence | Some c \<Rightarrow> c # evidence)"

definition status_of :: "model \<Rightarrow> story list \<Rightarrow> story option \<Rightarrow> status" where
  "status_of m evidence claim =
     (let all = explanations m evidence; agreeing = explanations m (together claim evidence)
      in if all = {} then Inconsistent
         else if agreeing = {} then Refuted
         else if agreeing = all then Necessary
         else Possible)"

end
