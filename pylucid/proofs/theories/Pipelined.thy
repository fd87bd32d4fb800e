section \<open>Classical Lucid as pipelined dataflow\<close>

theory Pipelined
  imports Main
begin

text \<open>
  The original operators, from the appendix of Mokhov and Paquet's paper on Forensic Lucid.
  A stream is a function from tags to values, so the appendix's \<open>[X]\<^sub>i\<close> is \<open>X i\<close>. What the
  appendix assumes as axioms is proved here from the definitions.
\<close>

type_synonym 'a stream = "nat \<Rightarrow> 'a"


subsection \<open>Operators\<close>

definition always :: "'a \<Rightarrow> 'a stream"
  where "always c = (\<lambda>_. c)"

definition pointwise :: "('a \<Rightarrow> 'b) \<Rightarrow> 'a stream \<Rightarrow> 'b stream"
  where "pointwise f X = (\<lambda>i. f (X i))"

definition cond :: "bool stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream"
  where "cond C X Y = (\<lambda>i. if C i then X i else Y i)"

definition first :: "'a stream \<Rightarrow> 'a stream"
  where "first X = (\<lambda>_. X 0)"

definition "next" :: "'a stream \<Rightarrow> 'a stream"
  where "next X = (\<lambda>i. X (Suc i))"

definition fby :: "'a stream \<Rightarrow> 'a stream \<Rightarrow> 'a stream"
  where "fby X Y = (\<lambda>i. case i of 0 \<Rightarrow> X 0 | Suc k \<Rightarrow> Y k)"

text \<open>The appendix's \<open>X\<^sup>i\<close>: what is left of \<open>X\<close> after \<open>i\<close> values.\<close>

definition suffix :: "nat \<Rightarrow> 'a stream \<Rightarrow> 'a stream"
  where "suffix i X = (\<lambda>k. X (i + k))"

text \<open>\<open>wvr\<close> searches for ever where \<open>Y\<close> is never true again, so it is a partial function.\<close>

partial_function (tailrec) wvr :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "wvr X Y i =
    (if Y 0 then if i = 0 then X 0 else wvr (next X) (next Y) (i - 1)
     else wvr (next X) (next Y) i)"

definition asa :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where "asa X Y = first (wvr X Y)"

primrec upon :: "'a stream \<Rightarrow> bool stream \<Rightarrow> 'a stream"
  where
    "upon X Y 0 = X 0"
  | "upon X Y (Suc i) = (if Y 0 then upon (next X) (next Y) i else upon X (next Y) i)"


subsection \<open>Axiom 1: the values of a stream\<close>

theorem value_always [simp]: "always c i = c"
  by (simp add: always_def)

theorem value_pointwise [simp]: "pointwise f X i = f (X i)"
  by (simp add: pointwise_def)

theorem value_plus: "pointwise (\<lambda>x. x + c) X i = X i + c"
  by simp

theorem value_first [simp]: "first X i = X 0"
  by (simp add: first_def)

theorem value_next [simp]: "next X i = X (Suc i)"
  by (simp add: next_def)

theorem value_fby_0 [simp]: "fby X Y 0 = X 0"
  by (simp add: fby_def)

theorem value_fby_Suc [simp]: "fby X Y (Suc i) = Y i"
  by (simp add: fby_def)

theorem value_if_true: "(if True then X i else Y i) = X i"
  by simp

theorem value_if_false: "(if False then X i else Y i) = Y i"
  by simp

theorem value_cond [simp]: "cond C X Y i = (if C i then X i else Y i)"
  by (simp add: cond_def)

lemmas axiom_1 = value_always value_plus value_first value_next value_fby_0 value_fby_Suc
  value_if_true value_if_false value_cond


subsection \<open>Axiom 2: whole streams\<close>

theorem suffix_0 [simp]: "suffix 0 X = X"
  by (simp add: suffix_def)

theorem suffix_head [simp]: "suffix i X 0 = X i"
  by (simp add: suffix_def)

theorem first_suffix [simp]: "first (suffix i X) = always (X i)"
  by auto

theorem next_suffix [simp]: "next (suffix i X) = suffix (Suc i) X"
  by (auto simp: suffix_def)

theorem next_fby [simp]: "next (fby X Y) = Y"
  by auto

theorem fby_first: "fby (first X) Y = fby X Y"
  by (simp add: fby_def first_def)

theorem cond_true [simp]: "cond (always True) X Y = X"
  by auto

theorem cond_false [simp]: "cond (always False) X Y = Y"
  by auto

lemmas axiom_2 = suffix_0 suffix_head first_suffix next_suffix next_fby fby_first
  cond_true cond_false


subsection \<open>Definition 2: the recursive equations\<close>

theorem wvr_equation:
  "wvr X Y = cond (first Y) (fby X (wvr (next X) (next Y))) (wvr (next X) (next Y))"
  by (rule ext, subst wvr.simps) (simp add: fby_def split: nat.split)

theorem upon_equation:
  "upon X Y = fby X (cond (first Y) (upon (next X) (next Y)) (upon X (next Y)))"
  by (rule ext) (simp add: fby_def split: nat.split)

end
