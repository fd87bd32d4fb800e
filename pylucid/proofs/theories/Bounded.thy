section \<open>Forensic Lucid: streams with a beginning and an end\<close>

theory Bounded
  imports Main
begin

text \<open>
  The operators as pylucid defines them in \<open>pylucid/expressions/equations.py\<close>, equation for
  equation, along one integer dimension. Theory \<open>Lists\<close> says what they mean.
\<close>

datatype 'a marked = is_bod: Bod | Val 'a | is_eod: Eod

type_synonym 'a stream = "int \<Rightarrow> 'a marked"

text \<open>Go on with a value, or pass a marker on.\<close>

abbreviation with_value :: "'a marked \<Rightarrow> ('a \<Rightarrow> 'b marked) \<Rightarrow> 'b marked"
  where "with_value m f \<equiv> case m of Bod \<Rightarrow> Bod | Val v \<Rightarrow> f v | Eod \<Rightarrow> Eod"


subsection \<open>Primitives\<close>

definition always :: "'a marked \<Rightarrow> 'a stream"
  where "always m i = m"

abbreviation const :: "'a \<Rightarrow> 'a stream"
  where "const c \<equiv> always (Val c)"

definition hash :: "int stream"
  where "hash i = Val i"

definition at :: "'a stream \<Rightarrow> int stream \<Rightarrow> 'a stream"
  where "at X I i = with_value (I i) X"

definition cond :: "bool stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream"
  where "cond C X Y i = with_value (C i) (\<lambda>c. if c then X i else Y i)"

definition lift :: "('a \<Rightarrow> 'b) \<Rightarrow> 'a stream \<Rightarrow> 'b stream"
  where "lift f X i = with_value (X i) (\<lambda>x. Val (f x))"

definition lift2 :: "('a \<Rightarrow> 'b \<Rightarrow> 'c) \<Rightarrow> 'a stream \<Rightarrow> 'b stream \<Rightarrow> 'c stream"
  where "lift2 f X Y i = with_value (X i) (\<lambda>x. with_value (Y i) (\<lambda>y. Val (f x y)))"

definition isbod :: "'a stream \<Rightarrow> bool stream"
  where "isbod X i = Val (is_bod (X i))"

definition iseod :: "'a stream \<Rightarrow> bool stream"
  where "iseod X i = Val (is_eod (X i))"

primrec item :: "'a list \<Rightarrow> nat \<Rightarrow> 'a marked"
  where
    "item [] n = Eod"
  | "item (x # xs) n = (case n of 0 \<Rightarrow> Val x | Suc k \<Rightarrow> item xs k)"

definition elements :: "'a list \<Rightarrow> 'a stream"
  where "elements xs i = (if i < 0 then Bod else item xs (nat i))"

lemmas primitives [simp] =
  always_def hash_def at_def cond_def lift_def lift2_def isbod_def iseod_def


subsection \<open>Point by point\<close>

definition neg :: "int stream \<Rightarrow> int stream"
  where "neg X = lift uminus X"

definition lnot :: "bool stream \<Rightarrow> bool stream"
  where "lnot X = lift Not X"

definition land :: "bool stream \<Rightarrow> bool stream \<Rightarrow> bool stream"
  where "land X Y = cond X Y (const False)"

definition lor :: "bool stream \<Rightarrow> bool stream \<Rightarrow> bool stream"
  where "lor X Y = cond X (const True) Y"

definition lxor :: "bool stream \<Rightarrow> bool stream \<Rightarrow> bool stream"
  where "lxor X Y = lift2 (\<noteq>) X Y"


subsection \<open>Forwards\<close>

definition first :: "'a stream \<Rightarrow> 'a stream"
  where "first X = at X (const 0)"

definition second :: "'a stream \<Rightarrow> 'a stream"
  where "second X = at X (const 1)"

definition "next" :: "'a stream \<Rightarrow> 'a stream"
  where "next X = at X (lift2 (+) hash (const 1))"

definition prev :: "'a stream \<Rightarrow> 'a stream"
  where "prev X = at X (lift2 (-) hash (const 1))"

definition fby :: "'a stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream"
  where "fby X Y = cond (lift2 (\<le>) hash (const 0)) X (prev Y)"

text \<open>
  \<open>U\<close>, \<open>T\<close>, \<open>W\<close> and \<open>L\<close> are recursive. Each is defined tag by tag, and then shown to solve its
  equation. \<open>U\<close> and \<open>L\<close> search, so on an endless stream they may have no particular value.
\<close>

partial_function (tailrec) U :: "bool stream \<Rightarrow> int stream"
  where [code]: "U Y i =
    (case Y i of Eod \<Rightarrow> Eod | Bod \<Rightarrow> U Y (i + 1) | Val y \<Rightarrow> if y then Val i else U Y (i + 1))"

function T :: "bool stream \<Rightarrow> int stream"
  where "T Y i = (if i \<le> 0 then U Y i else with_value (T Y (i - 1)) (\<lambda>t. U Y (t + 1)))"
  by auto
termination by (relation "measure (\<lambda>(_, i). nat i)") auto

function W :: "bool stream \<Rightarrow> int stream"
  where "W Y i =
    (if i \<le> 0 then Val 0
     else with_value (Y (i - 1)) (\<lambda>y. with_value (W Y (i - 1)) (\<lambda>w. Val (if y then w + 1 else w))))"
  by auto
termination by (relation "measure (\<lambda>(_, i). nat i)") auto

declare T.simps [simp del] W.simps [simp del]

theorem U_equation: "U Y = cond (land (lnot (isbod Y)) Y) hash (next (U Y))"
  by (rule ext, subst U.simps) (simp add: land_def lnot_def next_def split: marked.split)

theorem T_equation: "T Y = fby (U Y) (at (U Y) (lift2 (+) (T Y) (const 1)))"
  by (rule ext, subst T.simps) (simp add: fby_def prev_def split: marked.split)

theorem W_equation: "W Y = fby (const 0) (cond Y (lift2 (+) (W Y) (const 1)) (W Y))"
  by (rule ext, subst W.simps) (simp add: fby_def prev_def split: marked.split)

definition wvr :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "wvr X Y = cond (lift2 (<) hash (const 0)) (always Bod) (at X (T Y))"

definition asa :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "asa X Y = first (wvr X Y)"

definition upon :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "upon X Y = at X (W Y)"


subsection \<open>Backwards\<close>

partial_function (tailrec) L :: "'a stream \<Rightarrow> int stream"
  where [code]: "L X i = (if is_eod (X (i + 1)) then Val (i + 1) else L X (i + 1))"

theorem L_equation: "L X = cond (iseod (next X)) (lift2 (+) hash (const 1)) (next (L X))"
  by (rule ext, subst L.simps) (simp add: next_def)

text \<open>\<open>extent\<close> is pylucid's \<open>length\<close>.\<close>

definition extent :: "'a stream \<Rightarrow> int stream"
  where "extent X = cond (iseod (first X)) (const 0) (first (L X))"

definition reverse :: "'a stream \<Rightarrow> 'a stream"
  where "reverse X =
    (let I = lift2 (-) (lift2 (-) (extent X) (const 1)) hash
     in cond (lift2 (<) hash (const 0)) (always Bod)
       (cond (lift2 (<) I (const 0)) (always Eod) (at X I)))"

definition last :: "'a stream \<Rightarrow> 'a stream"
  where "last X = first (reverse X)"

definition prelast :: "'a stream \<Rightarrow> 'a stream"
  where "prelast X = second (reverse X)"

definition pby :: "'a stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream"
  where "pby X Y = cond (iseod Y) (cond (lift2 (=) hash (extent Y)) (first X) (always Eod)) Y"

definition rwvr :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "rwvr X Y = reverse (wvr X Y)"

definition ala :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "ala X Y = last (wvr X Y)"

definition rupon :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "rupon X Y = upon (reverse X) (reverse Y)"


subsection \<open>Negated\<close>

definition "nwvr X Y = wvr X (lnot Y)"
definition "nrwvr X Y = rwvr X (lnot Y)"
definition "nasa X Y = asa X (lnot Y)"
definition "nala X Y = ala X (lnot Y)"
definition "nupon X Y = upon X (lnot Y)"
definition "nrupon X Y = rupon X (lnot Y)"

end
