section \<open>Cases on which the theories and pylucid agree\<close>

theory Conformance
  imports Combination Lucx
begin

text \<open>
  Written by \<open>tests/oracles/conformance_generator.py\<close>. Isabelle proves each equation
  from the definitions, and pylucid's tests read the same equations and evaluate them.
\<close>

definition "window X = map X [-2..6]"
definition "numbers (xs :: int list) = elements xs"
definition "truths (ys :: bool list) = elements ys"
definition "add X (Y :: int stream) = lift2 (+) X Y"
definition "below X (Y :: int stream) = lift2 (<) X Y"
definition "ctx (pairs :: (int \<times> int) list) = set pairs"
definition "dims (ds :: int list) = set ds"

lemma next_case_0:
  "window (next (numbers [3, -1, 7, 2, 0]))
   = [Bod, Val 3, Val (-1), Val 7, Val 2, Val 0, Eod, Eod, Eod]"
  by code_simp

lemma next_case_1:
  "window (next (numbers [8, 2, 7, 5]))
   = [Bod, Val 8, Val 2, Val 7, Val 5, Eod, Eod, Eod, Eod]"
  by code_simp

lemma next_case_2:
  "window (next (numbers [2, 1, 6]))
   = [Bod, Val 2, Val 1, Val 6, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma next_case_3:
  "window (next (neg (numbers [0, 6, -1, 5])))
   = [Bod, Val 0, Val (-6), Val 1, Val (-5), Eod, Eod, Eod, Eod]"
  by code_simp

lemma next_case_4:
  "window (next (numbers [3, 5]))
   = [Bod, Val 3, Val 5, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma next_case_5:
  "window (next (rupon (numbers [0, 4, 5, 7]) (truths [True, False])))
   = [Val 7, Val 7, Val 7, Val 5, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma prev_case_0:
  "window (prev (numbers [4, 3, 2]))
   = [Bod, Bod, Bod, Val 4, Val 3, Val 2, Eod, Eod, Eod]"
  by code_simp

lemma prev_case_1:
  "window (prev (numbers [8, 3, 1]))
   = [Bod, Bod, Bod, Val 8, Val 3, Val 1, Eod, Eod, Eod]"
  by code_simp

lemma prev_case_2:
  "window (prev (numbers [3, 2, 7, 0, 4]))
   = [Bod, Bod, Bod, Val 3, Val 2, Val 7, Val 0, Val 4, Eod]"
  by code_simp

lemma prev_case_3:
  "window (prev (numbers []))
   = [Bod, Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma prev_case_4:
  "window (prev (nupon (numbers [5, 1, 4, 2, 8]) (truths [False, False])))
   = [Val 5, Val 5, Val 5, Val 5, Val 1, Val 4, Eod, Eod, Eod]"
  by code_simp

lemma prev_case_5:
  "window (prev (neg (numbers [3, 5, 4, 0])))
   = [Bod, Bod, Bod, Val (-3), Val (-5), Val (-4), Val 0, Eod, Eod]"
  by code_simp

lemma neg_case_0:
  "window (neg (numbers [-1, 6, 3, 5, 1]))
   = [Bod, Bod, Val 1, Val (-6), Val (-3), Val (-5), Val (-1), Eod, Eod]"
  by code_simp

lemma neg_case_1:
  "window (neg (numbers [3, 5, 0, 8, 4]))
   = [Bod, Bod, Val (-3), Val (-5), Val 0, Val (-8), Val (-4), Eod, Eod]"
  by code_simp

lemma neg_case_2:
  "window (neg (numbers [8, 6, 1, 3, 2]))
   = [Bod, Bod, Val (-8), Val (-6), Val (-1), Val (-3), Val (-2), Eod, Eod]"
  by code_simp

lemma neg_case_3:
  "window (neg (next (numbers [-1, 6, 8, 2])))
   = [Bod, Val 1, Val (-6), Val (-8), Val (-2), Eod, Eod, Eod, Eod]"
  by code_simp

lemma neg_case_4:
  "window (neg (nrwvr (numbers [4, 8, 7, 2, 1]) (truths [True])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma neg_case_5:
  "window (neg (numbers [2, 1]))
   = [Bod, Bod, Val (-2), Val (-1), Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma fby_case_0:
  "window (fby (numbers [1, 6, 5, 7]) (numbers [8, 2]))
   = [Bod, Bod, Val 1, Val 8, Val 2, Eod, Eod, Eod, Eod]"
  by code_simp

lemma fby_case_1:
  "window (fby (numbers [2, 8, 6]) (numbers [7, 6, -1, 3, 2]))
   = [Bod, Bod, Val 2, Val 7, Val 6, Val (-1), Val 3, Val 2, Eod]"
  by code_simp

lemma fby_case_2:
  "window (fby (numbers []) (numbers [-1, 6, 4, 7, 0]))
   = [Bod, Bod, Eod, Val (-1), Val 6, Val 4, Val 7, Val 0, Eod]"
  by code_simp

lemma fby_case_3:
  "window (fby (numbers [2, 7, 8, 1]) (nrupon (numbers [2, -1, 1, 3]) (truths [True, True, False,
     False, False])))
   = [Bod, Bod, Val 2, Val 3, Val 1, Val (-1), Val 2, Val 2, Val 2]"
  by code_simp

lemma fby_case_4:
  "window (fby (numbers [3, 4, 7, 1, 8]) (upon (numbers [1, 6, 4, 2, 0]) (truths [True, True, False,
     True])))
   = [Bod, Bod, Val 3, Val 1, Val 6, Val 4, Val 4, Val 2, Eod]"
  by code_simp

lemma fby_case_5:
  "window (fby (numbers [1, 5, 3, -1]) (nrupon (numbers [-1, 6, 4, 1, 2]) (truths [False, True,
     False, False, True])))
   = [Bod, Bod, Val 1, Val 2, Val 2, Val 1, Val 4, Val 4, Val 6]"
  by code_simp

lemma pby_case_0:
  "window (pby (numbers [7, 4, -1]) (numbers [0, 5, 1, 3, -1]))
   = [Bod, Bod, Val 0, Val 5, Val 1, Val 3, Val (-1), Val 7, Eod]"
  by code_simp

lemma pby_case_1:
  "window (pby (numbers [7, 3, 0, 6, 2]) (numbers [4]))
   = [Bod, Bod, Val 4, Val 7, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma pby_case_2:
  "window (pby (numbers []) (numbers [8, 1, 7, 0, 2]))
   = [Bod, Bod, Val 8, Val 1, Val 7, Val 0, Val 2, Eod, Eod]"
  by code_simp

lemma pby_case_3:
  "window (pby (ala (numbers [0, 4, 5]) (truths [False, True])) (next (numbers [])))
   = [Bod, Eod, Val 4, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma pby_case_4:
  "window (pby (first (numbers [1])) (cond (truths [True]) (numbers [0, -1, 5, 4]) (numbers [6, 2,
     5, 1])))
   = [Bod, Bod, Val 0, Val 1, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma pby_case_5:
  "window (pby (upon (numbers [-1, 8, 3, 1, 5]) (truths [False, True, False, True])) (cond (truths
     [False, True, True]) (numbers [4, 0, 6, 7]) (numbers [])))
   = [Bod, Bod, Val (-1), Val 0, Val 6, Eod, Eod, Eod, Eod]"
  by code_simp

lemma wvr_case_0:
  "window (wvr (numbers [8]) (truths [True, True, True]))
   = [Bod, Bod, Val 8, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma wvr_case_1:
  "window (wvr (numbers [8, 5, 4, 1]) (truths [False]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma wvr_case_2:
  "window (wvr (numbers [5]) (truths [False, True, False, True, True]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma wvr_case_3:
  "window (wvr (nrwvr (numbers [4]) (truths [False])) (fby (truths [True]) (truths [False, False,
     True, False])))
   = [Bod, Bod, Val 4, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma wvr_case_4:
  "window (wvr (second (numbers [-1, 0, 8, 5, 3])) (prev (truths [True])))
   = [Bod, Bod, Val 0, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma wvr_case_5:
  "window (wvr (rwvr (numbers [7]) (truths [True, False, False, True])) (truths [True, True]))
   = [Bod, Bod, Val 7, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nwvr_case_0:
  "window (nwvr (numbers []) (truths [True]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nwvr_case_1:
  "window (nwvr (numbers [7]) (truths [True, False, False, True, False]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nwvr_case_2:
  "window (nwvr (numbers []) (truths [False, False]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nwvr_case_3:
  "window (nwvr (numbers [3, 6, 0, 4, 7]) (truths [True, False, False]))
   = [Bod, Bod, Val 6, Val 0, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nwvr_case_4:
  "window (nwvr (nwvr (numbers [5, 3, 2, 6, 0]) (truths [True])) (lor (truths [True, True, False,
     False, False]) (truths [True, False])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nwvr_case_5:
  "window (nwvr (nala (numbers []) (truths [True, True, False, True, False])) (truths [False, True,
     True, False]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rwvr_case_0:
  "window (rwvr (numbers [7, 2, 5, 6]) (truths [False, False, True, False, True]))
   = [Bod, Bod, Val 5, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rwvr_case_1:
  "window (rwvr (numbers [6, 4, 7, 2, 8]) (truths [True, False]))
   = [Bod, Bod, Val 6, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rwvr_case_2:
  "window (rwvr (numbers [-1, 4, 8, 7]) (truths [False, True, True, False, False]))
   = [Bod, Bod, Val 8, Val 4, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rwvr_case_3:
  "window (rwvr (numbers []) (lor (truths []) (truths [])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rwvr_case_4:
  "window (rwvr (numbers [1]) (lor (truths [False, False]) (truths [True, False, False, True])))
   = [Bod, Bod, Val 1, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rwvr_case_5:
  "window (rwvr (numbers [1]) (below (numbers [-1, 4, 2]) (numbers [4, -1, 5, 7])))
   = [Bod, Bod, Val 1, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrwvr_case_0:
  "window (nrwvr (numbers [0, 6, 8, 5]) (truths [True, False]))
   = [Bod, Bod, Val 6, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrwvr_case_1:
  "window (nrwvr (numbers [-1, 6, 5, 4, 8]) (truths [False, False, False, True, False]))
   = [Bod, Bod, Val 8, Val 5, Val 6, Val (-1), Eod, Eod, Eod]"
  by code_simp

lemma nrwvr_case_2:
  "window (nrwvr (numbers [7, 5, 1, -1, 4]) (truths [False, True, True, False]))
   = [Bod, Bod, Val (-1), Val 7, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrwvr_case_3:
  "window (nrwvr (numbers [5, 4]) (fby (truths [False]) (truths [False, False, False, True])))
   = [Bod, Bod, Val 4, Val 5, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrwvr_case_4:
  "window (nrwvr (numbers [8]) (truths [True, False, False, True, True]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrwvr_case_5:
  "window (nrwvr (numbers [3, 8, 4, 7, -1]) (below (numbers [-1, 4, 8, 3]) (numbers [-1, 4])))
   = [Bod, Bod, Val 8, Val 3, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma upon_case_0:
  "window (upon (numbers []) (truths [False, False, True]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma upon_case_1:
  "window (upon (numbers [-1, 6, 0, 5, 2]) (truths []))
   = [Val (-1), Val (-1), Val (-1), Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma upon_case_2:
  "window (upon (numbers [7, 5, 4, 3]) (truths []))
   = [Val 7, Val 7, Val 7, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma upon_case_3:
  "window (upon (rwvr (numbers []) (truths [True, True])) (fby (truths [True]) (truths [False, True,
     False])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma upon_case_4:
  "window (upon (pby (numbers [8, 1, 0, 7, 2]) (numbers [7, 6])) (below (numbers [2]) (numbers [0,
     4, 3, 7, 2])))
   = [Val 7, Val 7, Val 7, Val 7, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma upon_case_5:
  "window (upon (prelast (numbers [-1])) (lxor (truths [True, True, True, True, True]) (truths
     [True, False, False])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nupon_case_0:
  "window (nupon (numbers [5, 0, 1, 7]) (truths []))
   = [Val 5, Val 5, Val 5, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nupon_case_1:
  "window (nupon (numbers [0, 7, 4, 6, 8]) (truths [True]))
   = [Val 0, Val 0, Val 0, Val 0, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nupon_case_2:
  "window (nupon (numbers []) (truths [True, True, False, True]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nupon_case_3:
  "window (nupon (nwvr (numbers [6, -1]) (truths [False, True, False])) (below (numbers [6, -1])
     (numbers [5, 6])))
   = [Val 6, Val 6, Val 6, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nupon_case_4:
  "window (nupon (last (numbers [0, -1, 8, 1, 2])) (truths [False, False]))
   = [Val 2, Val 2, Val 2, Val 2, Val 2, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nupon_case_5:
  "window (nupon (nrupon (numbers []) (truths [True])) (truths [False, False, True, False]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rupon_case_0:
  "window (rupon (numbers [3]) (truths [False, False, False, True, False]))
   = [Val 3, Val 3, Val 3, Val 3, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rupon_case_1:
  "window (rupon (numbers [4, 2, 5, 7]) (truths [False, False, True, False, True]))
   = [Val 7, Val 7, Val 7, Val 5, Val 5, Val 2, Val 2, Val 2, Eod]"
  by code_simp

lemma rupon_case_2:
  "window (rupon (numbers [2, -1, 3]) (truths [True, True, False, False, True]))
   = [Val 3, Val 3, Val 3, Val (-1), Val (-1), Val (-1), Val 2, Eod, Eod]"
  by code_simp

lemma rupon_case_3:
  "window (rupon (numbers [7, 4, 8, 0, 6]) (lxor (truths [True, True, False]) (truths [True])))
   = [Val 6, Val 6, Val 6, Val 6, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rupon_case_4:
  "window (rupon (numbers [7, 4, 0]) (lor (truths [True]) (truths [False, False, True, False])))
   = [Val 0, Val 0, Val 0, Val 4, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma rupon_case_5:
  "window (rupon (nrwvr (numbers [8, 6, 0]) (truths [False, True, True, True, True])) (truths [True,
     True, False, True, False]))
   = [Val 8, Val 8, Val 8, Val 8, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrupon_case_0:
  "window (nrupon (numbers [7]) (truths [True, True]))
   = [Val 7, Val 7, Val 7, Val 7, Val 7, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrupon_case_1:
  "window (nrupon (numbers [4, 6, 7, 2, 5]) (truths [True, True]))
   = [Val 5, Val 5, Val 5, Val 5, Val 5, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrupon_case_2:
  "window (nrupon (numbers [0, 8, 4, 5, 1]) (truths [True, False, False, True, False]))
   = [Val 1, Val 1, Val 1, Val 5, Val 5, Val 4, Val 8, Val 8, Eod]"
  by code_simp

lemma nrupon_case_3:
  "window (nrupon (nrupon (numbers [-1, 6, 0, 2]) (truths [True, False, False, False])) (lor (truths
     [True, True, False, True]) (truths [True, True, True, False, True])))
   = [Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Eod, Eod]"
  by code_simp

lemma nrupon_case_4:
  "window (nrupon (numbers []) (fby (truths [False, True, False]) (truths [False, False, False,
     False])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nrupon_case_5:
  "window (nrupon (numbers [5]) (truths [False, True, True, True]))
   = [Val 5, Val 5, Val 5, Val 5, Val 5, Val 5, Eod, Eod, Eod]"
  by code_simp

lemma add_case_0:
  "window (add (numbers [3, 4, 1, 7]) (numbers [-1]))
   = [Bod, Bod, Val 2, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma add_case_1:
  "window (add (numbers [7, 3, 6, 2, 8]) (numbers [5, 6, -1, 4, 2]))
   = [Bod, Bod, Val 12, Val 9, Val 5, Val 6, Val 10, Eod, Eod]"
  by code_simp

lemma add_case_2:
  "window (add (numbers [5, 2, 3, 4]) (numbers [1, -1, 3, 8]))
   = [Bod, Bod, Val 6, Val 1, Val 6, Val 12, Eod, Eod, Eod]"
  by code_simp

lemma add_case_3:
  "window (add (fby (numbers [0, 1, 5, 8]) (numbers [7, 5, -1, 4, 6])) (upon (numbers [8, 2, 6, 0,
     -1]) (truths [True])))
   = [Bod, Bod, Val 8, Val 9, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma add_case_4:
  "window (add (numbers [3, 5, -1, 7]) (nrupon (numbers [6, 0, -1, 8]) (truths [False, True])))
   = [Bod, Bod, Val 11, Val 13, Val (-2), Eod, Eod, Eod, Eod]"
  by code_simp

lemma add_case_5:
  "window (add (nrupon (numbers [0]) (truths [False, True, False, False])) (nrupon (numbers [4, 3,
     7, -1]) (truths [True, True])))
   = [Val (-1), Val (-1), Val (-1), Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma at_case_0:
  "window (at (numbers [0, -1, 3, 7, 4]) (numbers [5]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma at_case_1:
  "window (at (numbers [7, 1, 2, 3, 6]) (numbers [7, 5, 3, 6]))
   = [Bod, Bod, Eod, Eod, Val 3, Eod, Eod, Eod, Eod]"
  by code_simp

lemma at_case_2:
  "window (at (numbers [7, 5]) (numbers [7, 8, 3]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma at_case_3:
  "window (at (prev (numbers [])) (prev (numbers [5, 4, 3, 2])))
   = [Bod, Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma at_case_4:
  "window (at (numbers [7, 6, 2]) (nrwvr (numbers [6]) (truths [False])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma at_case_5:
  "window (at (nala (numbers [-1]) (truths [True])) (numbers []))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma cond_case_0:
  "window (cond (truths [True, True, True, False]) (numbers []) (numbers [5, 8]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma cond_case_1:
  "window (cond (truths [False, True, True, True]) (numbers [3, 2, 5, 6]) (numbers [6]))
   = [Bod, Bod, Val 6, Val 2, Val 5, Val 6, Eod, Eod, Eod]"
  by code_simp

lemma cond_case_2:
  "window (cond (truths [False]) (numbers [5, 1]) (numbers [7, 8, 6, 2]))
   = [Bod, Bod, Val 7, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma cond_case_3:
  "window (cond (truths [False]) (numbers [6, 3, 5, 0]) (pby (numbers [8, 1, 4, 5]) (numbers [0, 2,
     8, 3])))
   = [Bod, Bod, Val 0, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma cond_case_4:
  "window (cond (truths [True, False, True, True, True]) (nrwvr (numbers [4, -1, 5, 1, 3]) (truths
     [False, False, False])) (numbers []))
   = [Bod, Bod, Val 5, Eod, Val 4, Eod, Eod, Eod, Eod]"
  by code_simp

lemma cond_case_5:
  "window (cond (land (truths [True]) (truths [True, True])) (prelast (numbers [-1, 0])) (nala
     (numbers [6, 7]) (truths [True, False, False, False])))
   = [Bod, Bod, Val (-1), Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lnot_case_0:
  "window (lnot (truths [True, True, True, False]))
   = [Bod, Bod, Val False, Val False, Val False, Val True, Eod, Eod, Eod]"
  by code_simp

lemma lnot_case_1:
  "window (lnot (truths [False]))
   = [Bod, Bod, Val True, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lnot_case_2:
  "window (lnot (truths [True, False, False, False]))
   = [Bod, Bod, Val False, Val True, Val True, Val True, Eod, Eod, Eod]"
  by code_simp

lemma lnot_case_3:
  "window (lnot (prev (truths [True, True, True, False, True])))
   = [Bod, Bod, Bod, Val False, Val False, Val False, Val True, Val False, Eod]"
  by code_simp

lemma lnot_case_4:
  "window (lnot (truths [True, False, False, True]))
   = [Bod, Bod, Val False, Val True, Val True, Val False, Eod, Eod, Eod]"
  by code_simp

lemma lnot_case_5:
  "window (lnot (lnot (truths [])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma land_case_0:
  "window (land (truths [True, True, False, False, True]) (truths [False, True, True]))
   = [Bod, Bod, Val False, Val True, Val False, Val False, Eod, Eod, Eod]"
  by code_simp

lemma land_case_1:
  "window (land (truths [False, True, False, False]) (truths [False, False, False]))
   = [Bod, Bod, Val False, Val False, Val False, Val False, Eod, Eod, Eod]"
  by code_simp

lemma land_case_2:
  "window (land (truths [True, False, False]) (truths [True, True]))
   = [Bod, Bod, Val True, Val False, Val False, Eod, Eod, Eod, Eod]"
  by code_simp

lemma land_case_3:
  "window (land (lor (truths []) (truths [True, False, True, False, True])) (prev (truths [False,
     False, True, True, False])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma land_case_4:
  "window (land (prev (truths [])) (lor (truths [False, True, True, True]) (truths [False, True,
     False, False, True])))
   = [Bod, Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma land_case_5:
  "window (land (lxor (truths [True, True, False, False, False]) (truths [True, False, True,
     False])) (truths []))
   = [Bod, Bod, Val False, Eod, Eod, Val False, Eod, Eod, Eod]"
  by code_simp

lemma lor_case_0:
  "window (lor (truths [True, False, False, True, False]) (truths [False]))
   = [Bod, Bod, Val True, Eod, Eod, Val True, Eod, Eod, Eod]"
  by code_simp

lemma lor_case_1:
  "window (lor (truths [True, True, False, False]) (truths [True, True, True, True]))
   = [Bod, Bod, Val True, Val True, Val True, Val True, Eod, Eod, Eod]"
  by code_simp

lemma lor_case_2:
  "window (lor (truths [True, True, True, True, False]) (truths []))
   = [Bod, Bod, Val True, Val True, Val True, Val True, Eod, Eod, Eod]"
  by code_simp

lemma lor_case_3:
  "window (lor (lor (truths [True, False, True]) (truths [])) (lxor (truths [True, True, True])
     (truths [True, False, False, False, False])))
   = [Bod, Bod, Val True, Eod, Val True, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lor_case_4:
  "window (lor (lor (truths []) (truths [True, False, False, True, False])) (fby (truths [True,
     False]) (truths [False, False, False, False, False])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lor_case_5:
  "window (lor (below (numbers [1, 0, 4, -1, 8]) (numbers [-1])) (lor (truths [True, False]) (truths
     [True, False, False])))
   = [Bod, Bod, Val True, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lxor_case_0:
  "window (lxor (truths []) (truths [True]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lxor_case_1:
  "window (lxor (truths [False, False]) (truths [False, False, False, True, False]))
   = [Bod, Bod, Val False, Val False, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lxor_case_2:
  "window (lxor (truths [False, False, False, False, True]) (truths [True, True, True, False,
     True]))
   = [Bod, Bod, Val True, Val True, Val True, Val False, Val False, Eod, Eod]"
  by code_simp

lemma lxor_case_3:
  "window (lxor (land (truths [False, False, True]) (truths [False, False, True, True, False])) (lor
     (truths [True, False, True, True]) (truths [False])))
   = [Bod, Bod, Val True, Eod, Val False, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lxor_case_4:
  "window (lxor (lxor (truths [True, False, True, False]) (truths [False, True, False, False,
     False])) (lor (truths [False, True, True]) (truths [True, False, True, True, False])))
   = [Bod, Bod, Val False, Val False, Val False, Eod, Eod, Eod, Eod]"
  by code_simp

lemma lxor_case_5:
  "window (lxor (truths [False, True, True]) (truths [True, True, True, False]))
   = [Bod, Bod, Val True, Val False, Val False, Eod, Eod, Eod, Eod]"
  by code_simp

lemma below_case_0:
  "window (below (numbers [-1, 2, 3, 0, 4]) (numbers [-1, 0, 1, 2]))
   = [Bod, Bod, Val False, Val False, Val False, Val True, Eod, Eod, Eod]"
  by code_simp

lemma below_case_1:
  "window (below (numbers []) (numbers [8, 6, 5]))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma below_case_2:
  "window (below (numbers [4, 6, 0, -1, 2]) (numbers [-1, 5, 6, 8]))
   = [Bod, Bod, Val False, Val False, Val True, Val True, Eod, Eod, Eod]"
  by code_simp

lemma below_case_3:
  "window (below (numbers [2, -1, 0, 6, 7]) (add (numbers [7, -1, 5, 8, 2]) (numbers [0, 3, 5, 4,
     6])))
   = [Bod, Bod, Val True, Val True, Val True, Val True, Val True, Eod, Eod]"
  by code_simp

lemma below_case_4:
  "window (below (at (numbers [0, 3]) (numbers [1])) (numbers [4, 7, -1]))
   = [Bod, Bod, Val True, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma below_case_5:
  "window (below (rwvr (numbers [8, 0, 1, 3, 4]) (truths [False, True, False, True, True])) (rwvr
     (numbers [1, 6, 7]) (truths [])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma first_case_0:
  "window (first (numbers []))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma first_case_1:
  "window (first (numbers [6]))
   = [Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6]"
  by code_simp

lemma first_case_2:
  "window (first (numbers [4, 0, 7, 2]))
   = [Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4]"
  by code_simp

lemma first_case_3:
  "window (first (next (numbers [2, 1, 7, 8])))
   = [Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1]"
  by code_simp

lemma first_case_4:
  "window (first (numbers [1, 6]))
   = [Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1]"
  by code_simp

lemma first_case_5:
  "window (first (nwvr (numbers [2]) (truths [False])))
   = [Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2]"
  by code_simp

lemma second_case_0:
  "window (second (numbers [5, 4, 7, 3]))
   = [Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4]"
  by code_simp

lemma second_case_1:
  "window (second (numbers [0, 1, 4, 2]))
   = [Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1]"
  by code_simp

lemma second_case_2:
  "window (second (numbers [2, 0, 4, 5, 6]))
   = [Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0]"
  by code_simp

lemma second_case_3:
  "window (second (nupon (numbers [2, 6, 3, 4]) (truths [False, True, False, True])))
   = [Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6]"
  by code_simp

lemma second_case_4:
  "window (second (rupon (numbers [8, 5, 6, 0]) (truths [True, False, True, True])))
   = [Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6]"
  by code_simp

lemma second_case_5:
  "window (second (add (numbers []) (numbers [-1, 8, 7, 1])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma last_case_0:
  "window (last (numbers []))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma last_case_1:
  "window (last (numbers [-1, 2, 6, 7]))
   = [Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7]"
  by code_simp

lemma last_case_2:
  "window (last (numbers [0]))
   = [Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0]"
  by code_simp

lemma last_case_3:
  "window (last (nwvr (numbers []) (truths [True, True, True, False])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma last_case_4:
  "window (last (wvr (numbers [0]) (truths [False, True, True, False, False])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma last_case_5:
  "window (last (numbers [0, 1]))
   = [Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1, Val 1]"
  by code_simp

lemma prelast_case_0:
  "window (prelast (numbers [0, 8, 4, -1]))
   = [Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4, Val 4]"
  by code_simp

lemma prelast_case_1:
  "window (prelast (numbers [6, 5, 8, -1]))
   = [Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8]"
  by code_simp

lemma prelast_case_2:
  "window (prelast (numbers [-1, 3, 6]))
   = [Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3]"
  by code_simp

lemma prelast_case_3:
  "window (prelast (numbers [8]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma prelast_case_4:
  "window (prelast (next (numbers [4, 6, 3])))
   = [Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6]"
  by code_simp

lemma prelast_case_5:
  "window (prelast (nrupon (numbers [-1, 2, 0, 6]) (truths [True, False, False, True, True])))
   = [Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2]"
  by code_simp

lemma asa_case_0:
  "window (asa (numbers [0]) (truths [True, False, False]))
   = [Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0, Val 0]"
  by code_simp

lemma asa_case_1:
  "window (asa (numbers [5, 3, 1, 2]) (truths [True, True, True]))
   = [Val 5, Val 5, Val 5, Val 5, Val 5, Val 5, Val 5, Val 5, Val 5]"
  by code_simp

lemma asa_case_2:
  "window (asa (numbers [5, 2, 6]) (truths [True, True, True, False]))
   = [Val 5, Val 5, Val 5, Val 5, Val 5, Val 5, Val 5, Val 5, Val 5]"
  by code_simp

lemma asa_case_3:
  "window (asa (cond (truths [True]) (numbers [8, 5, 3, 1]) (numbers [-1, 7, 5, 0])) (lnot (truths
     [False, False, False, False])))
   = [Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8]"
  by code_simp

lemma asa_case_4:
  "window (asa (prev (numbers [5, 0, 2, 8])) (fby (truths [True, True]) (truths [False, False, True,
     False, False])))
   = [Bod, Bod, Bod, Bod, Bod, Bod, Bod, Bod, Bod]"
  by code_simp

lemma asa_case_5:
  "window (asa (numbers [7, 8, 3, 6]) (below (numbers [2, -1, 5, 1, 7]) (numbers [5, 3])))
   = [Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7]"
  by code_simp

lemma nasa_case_0:
  "window (nasa (numbers [-1, 0, 2, 6]) (truths [False, True]))
   = [Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1)]"
  by code_simp

lemma nasa_case_1:
  "window (nasa (numbers [3, 8, 7, 4, 0]) (truths [True]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nasa_case_2:
  "window (nasa (numbers []) (truths [False, False]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nasa_case_3:
  "window (nasa (pby (numbers [0, 8, 6, 4, -1]) (numbers [3, -1, 4])) (prev (truths [False, True,
     True])))
   = [Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1), Val (-1)]"
  by code_simp

lemma nasa_case_4:
  "window (nasa (numbers [2, 3, 4, 7, -1]) (land (truths [False, True, False, True, False]) (truths
     [True])))
   = [Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2]"
  by code_simp

lemma nasa_case_5:
  "window (nasa (numbers [-1, 7, 6, 3, 1]) (truths [True, False, False, True, True]))
   = [Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7]"
  by code_simp

lemma ala_case_0:
  "window (ala (numbers [1, 7]) (truths [True, True, True, True, False]))
   = [Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7, Val 7]"
  by code_simp

lemma ala_case_1:
  "window (ala (numbers [3, -1, 6, 7]) (truths [True, False, False]))
   = [Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3]"
  by code_simp

lemma ala_case_2:
  "window (ala (numbers []) (truths [True, False, False, True, True]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma ala_case_3:
  "window (ala (pby (numbers [0, 2, 7]) (numbers [1, 3, 2, 6])) (below (numbers [3, 1, 4, 8])
     (numbers [4, 6, 8, 1, -1])))
   = [Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2]"
  by code_simp

lemma ala_case_4:
  "window (ala (wvr (numbers []) (truths [])) (truths [False, True, True]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma ala_case_5:
  "window (ala (nupon (numbers [8, 6, 2, 7]) (truths [False, True])) (truths [True, False]))
   = [Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8, Val 8]"
  by code_simp

lemma nala_case_0:
  "window (nala (numbers [4, 6]) (truths [True, False, True, False]))
   = [Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6, Val 6]"
  by code_simp

lemma nala_case_1:
  "window (nala (numbers [1, 4, 8, 6, 7]) (truths [True, True, True, True, True]))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nala_case_2:
  "window (nala (numbers [3, 1, 2, 5, 4]) (truths [True, True, False]))
   = [Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2, Val 2]"
  by code_simp

lemma nala_case_3:
  "window (nala (nrupon (numbers [6, 2, 8, 3, 1]) (truths [True, True, False, True, True])) (land
     (truths [False, True, True, False]) (truths [True, False, True])))
   = [Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3, Val 3]"
  by code_simp

lemma nala_case_4:
  "window (nala (rupon (numbers [0, -1, 5, 8, 2]) (truths [])) (below (numbers [0]) (numbers [2,
     8])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma nala_case_5:
  "window (nala (nrupon (numbers [7, 0, -1, 1]) (truths [False, True, False])) (fby (truths [True,
     False, True, True]) (truths [True])))
   = [Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma iseod_case_0:
  "window (iseod (numbers [4, 5, 7, 1]))
   = [Val False, Val False, Val False, Val False, Val False, Val False, Val True, Val True, Val
     True]"
  by code_simp

lemma iseod_case_1:
  "window (iseod (numbers [0, 2, 7, 4, -1]))
   = [Val False, Val False, Val False, Val False, Val False, Val False, Val False, Val True, Val
     True]"
  by code_simp

lemma iseod_case_2:
  "window (iseod (numbers [-1, 5, 6, 1, 7]))
   = [Val False, Val False, Val False, Val False, Val False, Val False, Val False, Val True, Val
     True]"
  by code_simp

lemma iseod_case_3:
  "window (iseod (nrwvr (numbers [2, 8, 4, 3]) (truths [False, False, True, True, False])))
   = [Val False, Val False, Val False, Val False, Val True, Val True, Val True, Val True, Val True]"
  by code_simp

lemma iseod_case_4:
  "window (iseod (nrwvr (numbers [6, 7, 0, -1, 2]) (truths [True])))
   = [Val False, Val False, Val True, Val True, Val True, Val True, Val True, Val True, Val True]"
  by code_simp

lemma iseod_case_5:
  "window (iseod (rupon (numbers [2, 6, 1, 0]) (truths [True, False, False])))
   = [Val False, Val False, Val False, Val False, Val False, Val False, Val True, Val True, Val
     True]"
  by code_simp

lemma isbod_case_0:
  "window (isbod (numbers [0, 8, 6, 5]))
   = [Val True, Val True, Val False, Val False, Val False, Val False, Val False, Val False, Val
     False]"
  by code_simp

lemma isbod_case_1:
  "window (isbod (numbers [-1, 0, 6, 3, 1]))
   = [Val True, Val True, Val False, Val False, Val False, Val False, Val False, Val False, Val
     False]"
  by code_simp

lemma isbod_case_2:
  "window (isbod (numbers [7]))
   = [Val True, Val True, Val False, Val False, Val False, Val False, Val False, Val False, Val
     False]"
  by code_simp

lemma isbod_case_3:
  "window (isbod (numbers [3, 2]))
   = [Val True, Val True, Val False, Val False, Val False, Val False, Val False, Val False, Val
     False]"
  by code_simp

lemma isbod_case_4:
  "window (isbod (numbers [8, 2]))
   = [Val True, Val True, Val False, Val False, Val False, Val False, Val False, Val False, Val
     False]"
  by code_simp

lemma isbod_case_5:
  "window (isbod (fby (numbers [6, 3, 2, 5]) (numbers [8, 4, 3, 2, 0])))
   = [Val True, Val True, Val False, Val False, Val False, Val False, Val False, Val False, Val
     False]"
  by code_simp

lemma combine_case_0:
  "window (combine (numbers [0, 5, 2, 1, 4]) (numbers [6, -1, 7, 4, 0]))
   = [Bod, Bod, Val (0, 6), Val (5, -1), Val (2, 7), Val (1, 4), Val (4, 0), Eod, Eod]"
  by code_simp

lemma combine_case_1:
  "window (combine (numbers [-1, 7, 8, 0]) (numbers [6, 5, 0, 4, -1]))
   = [Bod, Bod, Val (-1, 6), Val (7, 5), Val (8, 0), Val (0, 4), Eod, Eod, Eod]"
  by code_simp

lemma combine_case_2:
  "window (combine (numbers [3, 4, -1, 5, 0]) (numbers [2, 1]))
   = [Bod, Bod, Val (3, 2), Val (4, 1), Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma combine_case_3:
  "window (combine (fby (numbers [2]) (numbers [6, 7, 5, 8])) (rwvr (numbers [1, 8, 2, 3, -1])
     (truths [True, False, True, False])))
   = [Bod, Bod, Val (2, 2), Val (6, 1), Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma combine_case_4:
  "window (combine (numbers [8, 0]) (wvr (numbers [1, 6, -1, 7, 3]) (truths [])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma combine_case_5:
  "window (combine (numbers [2]) (nasa (numbers [1, 5, 6, 7, 3]) (truths [True, False])))
   = [Bod, Bod, Val (2, 5), Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma product_case_0:
  "window (product (numbers [6, 7, 0, 3]) (numbers [2]))
   = [Bod, Bod, Val (6, 2), Val (7, 2), Val (0, 2), Val (3, 2), Eod, Eod, Eod]"
  by code_simp

lemma product_case_1:
  "window (product (numbers [2, 7, 0, 8, 4]) (numbers [4, -1, 8]))
   = [Bod, Bod, Val (2, 4), Val (7, 4), Val (0, 4), Val (8, 4), Val (4, 4), Val (2, -1), Val (7,
     -1)]"
  by code_simp

lemma product_case_2:
  "window (product (numbers [3, 0, 7]) (numbers [7, 4, 6]))
   = [Bod, Bod, Val (3, 7), Val (0, 7), Val (7, 7), Val (3, 4), Val (0, 4), Val (7, 4), Val (3, 6)]"
  by code_simp

lemma product_case_3:
  "window (product (nupon (numbers [0, 1, 8, 7]) (truths [False, False, True])) (upon (numbers [])
     (truths [True, False, True, True])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma product_case_4:
  "window (product (pby (numbers [3, 0, 2, 6, 5]) (numbers [])) (last (numbers [0, 4, -1, 7, 3])))
   = [Bod, Bod, Val (3, 3), Val (3, 3), Val (3, 3), Val (3, 3), Val (3, 3), Val (3, 3), Val (3, 3)]"
  by code_simp

lemma product_case_5:
  "window (product (add (numbers [8]) (numbers [2, 0, 4, 5])) (nala (numbers []) (truths [True,
     True, True, True, True])))
   = [Bod, Bod, Eod, Eod, Eod, Eod, Eod, Eod, Eod]"
  by code_simp

lemma override_case_0:
  "override (ctx [(0, 0), (2, 1)]) (ctx [(0, 1), (1, 0), (2, 0)])
   = ctx [(0, 1), (1, 0), (2, 0)]"
  by code_simp

lemma override_case_1:
  "override (ctx [(0, 0), (2, 1)]) (ctx [(0, 1), (1, 0)])
   = ctx [(0, 1), (1, 0), (2, 1)]"
  by code_simp

lemma override_case_2:
  "override (ctx [(0, 1), (1, 0), (2, 0)]) (ctx [(1, 1), (2, 0)])
   = ctx [(0, 1), (1, 1), (2, 0)]"
  by code_simp

lemma override_case_3:
  "override (ctx [(0, 1), (2, 0)]) (ctx [(0, 1)])
   = ctx [(0, 1), (2, 0)]"
  by code_simp

lemma override_case_4:
  "override (ctx [(1, 1), (2, 1)]) (ctx [(1, 1), (2, 0)])
   = ctx [(1, 1), (2, 0)]"
  by code_simp

lemma override_case_5:
  "override (ctx [(0, 0), (1, 0), (2, 1)]) (ctx [(0, 1), (1, 1), (2, 1)])
   = ctx [(0, 1), (1, 1), (2, 1)]"
  by code_simp

lemma union_case_0:
  "union (ctx [(2, 1)]) (ctx [(0, 1), (1, 0), (2, 0)])
   = {ctx [(0, 1), (1, 0), (2, 0)], ctx [(0, 1), (1, 0), (2, 1)]}"
  by code_simp

lemma union_case_1:
  "union (ctx [(0, 1), (1, 1), (2, 1)]) (ctx [(0, 1), (1, 1), (2, 0)])
   = {ctx [(0, 1), (1, 1), (2, 0)], ctx [(0, 1), (1, 1), (2, 1)]}"
  by code_simp

lemma union_case_2:
  "union (ctx [(0, 1), (1, 0), (2, 0)]) (ctx [(1, 0)])
   = {ctx [(0, 1), (1, 0), (2, 0)]}"
  by code_simp

lemma union_case_3:
  "union (ctx [(0, 1), (1, 1), (2, 1)]) (ctx [(0, 1), (1, 0)])
   = {ctx [(0, 1), (1, 0), (2, 1)], ctx [(0, 1), (1, 1), (2, 1)]}"
  by code_simp

lemma union_case_4:
  "union (ctx [(1, 0), (2, 0)]) (ctx [(0, 0), (1, 0), (2, 1)])
   = {ctx [(0, 0), (1, 0), (2, 0)], ctx [(0, 0), (1, 0), (2, 1)]}"
  by code_simp

lemma union_case_5:
  "union (ctx [(0, 0), (1, 1)]) (ctx [(0, 1), (1, 1), (2, 1)])
   = {ctx [(0, 0), (1, 1), (2, 1)], ctx [(0, 1), (1, 1), (2, 1)]}"
  by code_simp

lemma intersection_case_0:
  "inf (ctx [(1, 1), (2, 1)]) (ctx [(0, 0)])
   = ctx []"
  by code_simp

lemma intersection_case_1:
  "inf (ctx [(1, 1)]) (ctx [(1, 1), (2, 1)])
   = ctx [(1, 1)]"
  by code_simp

lemma intersection_case_2:
  "inf (ctx [(0, 0), (1, 1), (2, 0)]) (ctx [(0, 1), (2, 0)])
   = ctx [(2, 0)]"
  by code_simp

lemma intersection_case_3:
  "inf (ctx [(2, 1)]) (ctx [(0, 0), (1, 1)])
   = ctx []"
  by code_simp

lemma intersection_case_4:
  "inf (ctx [(1, 0), (2, 0)]) (ctx [(0, 0), (2, 0)])
   = ctx [(2, 0)]"
  by code_simp

lemma intersection_case_5:
  "inf (ctx [(0, 0), (2, 1)]) (ctx [(2, 1)])
   = ctx [(2, 1)]"
  by code_simp

lemma difference_case_0:
  "minus (ctx [(0, 0), (1, 0), (2, 0)]) (ctx [(0, 1), (1, 1), (2, 1)])
   = ctx [(0, 0), (1, 0), (2, 0)]"
  by code_simp

lemma difference_case_1:
  "minus (ctx [(0, 0), (1, 1)]) (ctx [(0, 1), (1, 0), (2, 0)])
   = ctx [(0, 0), (1, 1)]"
  by code_simp

lemma difference_case_2:
  "minus (ctx [(2, 1)]) (ctx [(0, 0), (1, 1), (2, 1)])
   = ctx []"
  by code_simp

lemma difference_case_3:
  "minus (ctx [(0, 0), (1, 0), (2, 0)]) (ctx [(0, 0)])
   = ctx [(1, 0), (2, 0)]"
  by code_simp

lemma difference_case_4:
  "minus (ctx [(0, 0), (1, 0)]) (ctx [(0, 0), (1, 0)])
   = ctx []"
  by code_simp

lemma difference_case_5:
  "minus (ctx [(1, 1)]) (ctx [(0, 0), (1, 1), (2, 1)])
   = ctx []"
  by code_simp

lemma sub_context_case_0:
  "less_eq (ctx [(0, 0), (1, 1), (2, 0)]) (ctx [(0, 0), (1, 0), (2, 1)])
   = False"
  by code_simp

lemma sub_context_case_1:
  "less_eq (ctx [(1, 0), (2, 1)]) (ctx [(0, 0), (2, 1)])
   = False"
  by code_simp

lemma sub_context_case_2:
  "less_eq (ctx [(0, 1), (1, 1), (2, 0)]) (ctx [(1, 1), (2, 1)])
   = False"
  by code_simp

lemma sub_context_case_3:
  "less_eq (ctx [(1, 1), (2, 0)]) (ctx [(0, 1), (2, 1)])
   = False"
  by code_simp

lemma sub_context_case_4:
  "less_eq (ctx [(1, 1), (2, 1)]) (ctx [(0, 1), (1, 0), (2, 0)])
   = False"
  by code_simp

lemma sub_context_case_5:
  "less_eq (ctx [(0, 1), (1, 0), (2, 0)]) (ctx [(0, 0), (1, 1)])
   = False"
  by code_simp

lemma project_case_0:
  "project (dims [1]) (ctx [(1, 1), (2, 0)])
   = ctx [(1, 1)]"
  by code_simp

lemma project_case_1:
  "project (dims [2]) (ctx [(1, 0), (2, 1)])
   = ctx [(2, 1)]"
  by code_simp

lemma project_case_2:
  "project (dims [2]) (ctx [(0, 0), (1, 1), (2, 1)])
   = ctx [(2, 1)]"
  by code_simp

lemma project_case_3:
  "project (dims [1, 2]) (ctx [(0, 0), (1, 0), (2, 1)])
   = ctx [(1, 0), (2, 1)]"
  by code_simp

lemma project_case_4:
  "project (dims [0, 1]) (ctx [(0, 0), (1, 0), (2, 0)])
   = ctx [(0, 0), (1, 0)]"
  by code_simp

lemma project_case_5:
  "project (dims [0, 2]) (ctx [(0, 0), (1, 0)])
   = ctx [(0, 0)]"
  by code_simp

lemma hide_case_0:
  "hide (dims [1]) (ctx [(0, 1), (1, 0), (2, 0)])
   = ctx [(0, 1), (2, 0)]"
  by code_simp

lemma hide_case_1:
  "hide (dims [0, 1]) (ctx [])
   = ctx []"
  by code_simp

lemma hide_case_2:
  "hide (dims [1]) (ctx [(0, 0)])
   = ctx [(0, 0)]"
  by code_simp

lemma hide_case_3:
  "hide (dims [0, 1]) (ctx [(1, 0), (2, 1)])
   = ctx [(2, 1)]"
  by code_simp

lemma hide_case_4:
  "hide (dims [1]) (ctx [(0, 1), (1, 1), (2, 0)])
   = ctx [(0, 1), (2, 0)]"
  by code_simp

lemma hide_case_5:
  "hide (dims [0]) (ctx [(1, 1)])
   = ctx [(1, 1)]"
  by code_simp

lemma set_override_case_0:
  "each_pair override {ctx [(1, 0)], ctx [(0, 1)]} {ctx [(0, 0), (2, 0)], ctx [(0, 0), (2, 1)], ctx
     [(0, 0), (1, 1), (2, 0)]}
   = {ctx [(0, 0), (1, 0), (2, 0)], ctx [(0, 0), (1, 0), (2, 1)], ctx [(0, 0), (1, 1), (2, 0)], ctx
     [(0, 0), (2, 0)], ctx [(0, 0), (2, 1)]}"
  by code_simp

lemma set_override_case_1:
  "each_pair override {ctx [(0, 0), (2, 0)], ctx [(0, 1), (1, 1), (2, 0)], ctx []} {ctx [(1, 0), (2,
     1)], ctx [(0, 1), (1, 0)], ctx [(0, 1), (1, 1), (2, 1)]}
   = {ctx [(0, 0), (1, 0), (2, 1)], ctx [(0, 1), (1, 0), (2, 0)], ctx [(0, 1), (1, 0), (2, 1)], ctx
     [(0, 1), (1, 0)], ctx [(0, 1), (1, 1), (2, 1)], ctx [(1, 0), (2, 1)]}"
  by code_simp

lemma set_override_case_2:
  "each_pair override {ctx [(0, 0), (2, 1)]} {ctx [(1, 0), (2, 0)], ctx [(0, 0), (1, 0), (2, 1)]}
   = {ctx [(0, 0), (1, 0), (2, 0)], ctx [(0, 0), (1, 0), (2, 1)]}"
  by code_simp

lemma set_override_case_3:
  "each_pair override {ctx [(1, 1), (2, 1)], ctx [(0, 0), (1, 0), (2, 1)]} {ctx [(1, 1), (2, 0)],
     ctx [(0, 1)], ctx [(2, 1)]}
   = {ctx [(0, 0), (1, 0), (2, 1)], ctx [(0, 0), (1, 1), (2, 0)], ctx [(0, 1), (1, 0), (2, 1)], ctx
     [(0, 1), (1, 1), (2, 1)], ctx [(1, 1), (2, 0)], ctx [(1, 1), (2, 1)]}"
  by code_simp

lemma set_override_case_4:
  "each_pair override {ctx [(0, 1)], ctx [(1, 0), (2, 0)]} {ctx [(1, 1)], ctx [(1, 1), (2, 1)]}
   = {ctx [(0, 1), (1, 1), (2, 1)], ctx [(0, 1), (1, 1)], ctx [(1, 1), (2, 0)], ctx [(1, 1), (2,
     1)]}"
  by code_simp

lemma set_override_case_5:
  "each_pair override {ctx [(0, 0), (1, 1), (2, 1)]} {ctx [(0, 1), (2, 1)]}
   = {ctx [(0, 1), (1, 1), (2, 1)]}"
  by code_simp

lemma set_union_case_0:
  "each_union {ctx [(0, 1), (1, 0)], ctx [(0, 0), (2, 1)]} {ctx [(0, 0), (1, 1), (2, 0)], ctx [(0,
     0), (2, 1)]}
   = {ctx [(0, 0), (1, 0), (2, 0)], ctx [(0, 0), (1, 0), (2, 1)], ctx [(0, 0), (1, 1), (2, 0)], ctx
     [(0, 0), (1, 1), (2, 1)], ctx [(0, 0), (2, 1)], ctx [(0, 1), (1, 0), (2, 0)], ctx [(0, 1), (1,
     0), (2, 1)], ctx [(0, 1), (1, 1), (2, 0)]}"
  by code_simp

lemma set_union_case_1:
  "each_union {ctx [(1, 1), (2, 1)]} {ctx [(0, 0)], ctx [(1, 0)]}
   = {ctx [(0, 0), (1, 1), (2, 1)], ctx [(1, 0), (2, 1)], ctx [(1, 1), (2, 1)]}"
  by code_simp

lemma set_union_case_2:
  "each_union {ctx [(0, 1), (1, 0)]} {ctx [(0, 1), (2, 0)], ctx [(0, 1), (1, 1), (2, 1)]}
   = {ctx [(0, 1), (1, 0), (2, 0)], ctx [(0, 1), (1, 0), (2, 1)], ctx [(0, 1), (1, 1), (2, 1)]}"
  by code_simp

lemma set_union_case_3:
  "each_union {ctx [(0, 0)], ctx [(0, 1), (2, 0)], ctx []} {ctx [(0, 1), (1, 1), (2, 0)], ctx [(0,
     1), (1, 1)]}
   = {ctx [(0, 0), (1, 1), (2, 0)], ctx [(0, 0), (1, 1)], ctx [(0, 1), (1, 1), (2, 0)], ctx [(0, 1),
     (1, 1)]}"
  by code_simp

lemma set_union_case_4:
  "each_union {ctx [(0, 0), (1, 1)], ctx [(0, 1)], ctx [(0, 0), (2, 0)]} {ctx [(0, 1), (1, 1), (2,
     0)], ctx [(0, 0)]}
   = {ctx [(0, 0), (1, 1), (2, 0)], ctx [(0, 0), (1, 1)], ctx [(0, 0), (2, 0)], ctx [(0, 0)], ctx
     [(0, 1), (1, 1), (2, 0)], ctx [(0, 1)]}"
  by code_simp

lemma set_union_case_5:
  "each_union {ctx [(0, 1), (1, 0), (2, 0)], ctx [(1, 0), (2, 1)], ctx [(0, 1), (1, 0)]} {ctx [(0,
     1), (1, 1), (2, 1)]}
   = {ctx [(0, 1), (1, 0), (2, 0)], ctx [(0, 1), (1, 0), (2, 1)], ctx [(0, 1), (1, 1), (2, 0)], ctx
     [(0, 1), (1, 1), (2, 1)]}"
  by code_simp

lemma set_intersection_case_0:
  "each_pair inf {ctx [(1, 1), (2, 0)], ctx [(0, 0), (1, 0), (2, 0)]} {ctx [(0, 1)]}
   = {}"
  by code_simp

lemma set_intersection_case_1:
  "each_pair inf {ctx [(0, 1), (2, 1)]} {ctx [(1, 0), (2, 1)]}
   = {ctx [(2, 1)]}"
  by code_simp

lemma set_intersection_case_2:
  "each_pair inf {ctx [(2, 0)], ctx [(0, 0), (1, 0), (2, 0)]} {ctx [(2, 0)]}
   = {ctx [(2, 0)]}"
  by code_simp

lemma set_intersection_case_3:
  "each_pair inf {ctx [(2, 1)], ctx [(0, 1), (1, 0), (2, 1)], ctx [(0, 1), (1, 0)]} {ctx [(0, 1),
     (1, 1), (2, 1)], ctx [(0, 0), (2, 0)], ctx [(1, 1)]}
   = {ctx [(0, 1), (2, 1)], ctx [(0, 1)], ctx [(2, 1)]}"
  by code_simp

lemma set_intersection_case_4:
  "each_pair inf {ctx [(1, 0)], ctx [(0, 0), (1, 0)], ctx [(0, 0), (1, 0), (2, 0)]} {ctx [(0, 1),
     (1, 1)], ctx [(0, 1), (2, 1)], ctx [(2, 0)]}
   = {ctx [(2, 0)]}"
  by code_simp

lemma set_intersection_case_5:
  "each_pair inf {ctx [(1, 1), (2, 1)], ctx [(0, 1), (1, 1), (2, 1)]} {ctx [(2, 1)]}
   = {ctx [(2, 1)]}"
  by code_simp

lemma set_difference_case_0:
  "each_pair minus {ctx [(0, 1), (1, 1)], ctx [(0, 0), (1, 1)]} {ctx [(1, 1)]}
   = {ctx [(0, 0)], ctx [(0, 1)]}"
  by code_simp

lemma set_difference_case_1:
  "each_pair minus {ctx [(1, 1)], ctx [(2, 1)]} {ctx [(1, 0), (2, 0)], ctx [(0, 1), (2, 0)]}
   = {ctx [(1, 1)], ctx [(2, 1)]}"
  by code_simp

lemma set_difference_case_2:
  "each_pair minus {ctx [(2, 1)], ctx [(0, 0), (1, 1), (2, 1)], ctx [(1, 1), (2, 1)]} {ctx [(2, 1)],
     ctx [(0, 0), (1, 0), (2, 1)]}
   = {ctx [(0, 0), (1, 1)], ctx [(1, 1)]}"
  by code_simp

lemma set_difference_case_3:
  "each_pair minus {ctx [(0, 0), (2, 1)], ctx [(0, 1)], ctx [(1, 1), (2, 0)]} {ctx [(0, 0), (1, 1)]}
   = {ctx [(0, 1)], ctx [(2, 0)], ctx [(2, 1)]}"
  by code_simp

lemma set_difference_case_4:
  "each_pair minus {ctx [(0, 0), (2, 1)]} {ctx [(1, 1)]}
   = {ctx [(0, 0), (2, 1)]}"
  by code_simp

lemma set_difference_case_5:
  "each_pair minus {ctx [(0, 1), (1, 1)]} {ctx [(1, 1)], ctx [(0, 0), (1, 0), (2, 0)], ctx [(0, 1),
     (1, 1), (2, 1)]}
   = {ctx [(0, 1), (1, 1)], ctx [(0, 1)]}"
  by code_simp

lemma set_project_case_0:
  "each (project (dims [0])) {ctx [(1, 0), (2, 0)]}
   = {}"
  by code_simp

lemma set_project_case_1:
  "each (project (dims [1, 2])) {ctx [(0, 1), (1, 1), (2, 1)], ctx [(0, 0), (1, 1)]}
   = {ctx [(1, 1), (2, 1)], ctx [(1, 1)]}"
  by code_simp

lemma set_project_case_2:
  "each (project (dims [0, 1])) {ctx [(0, 0), (1, 0), (2, 0)], ctx [(0, 0), (1, 0)]}
   = {ctx [(0, 0), (1, 0)]}"
  by code_simp

lemma set_project_case_3:
  "each (project (dims [1, 2])) {ctx [(1, 0)]}
   = {ctx [(1, 0)]}"
  by code_simp

lemma set_project_case_4:
  "each (project (dims [0, 1])) {ctx [(0, 1)]}
   = {ctx [(0, 1)]}"
  by code_simp

lemma set_project_case_5:
  "each (project (dims [1])) {ctx [(0, 1), (1, 0)], ctx [(0, 1), (2, 0)], ctx [(0, 0), (1, 1)]}
   = {ctx [(1, 0)], ctx [(1, 1)]}"
  by code_simp

lemma set_hide_case_0:
  "each (hide (dims [0])) {ctx [(1, 0), (2, 0)], ctx [(0, 1), (1, 0), (2, 1)]}
   = {ctx [(1, 0), (2, 0)], ctx [(1, 0), (2, 1)]}"
  by code_simp

lemma set_hide_case_1:
  "each (hide (dims [0])) {ctx [(0, 1), (1, 1), (2, 0)]}
   = {ctx [(1, 1), (2, 0)]}"
  by code_simp

lemma set_hide_case_2:
  "each (hide (dims [0, 1])) {ctx [(0, 1), (1, 1), (2, 1)], ctx [(0, 1), (1, 0)]}
   = {ctx [(2, 1)]}"
  by code_simp

lemma set_hide_case_3:
  "each (hide (dims [0, 2])) {ctx [(1, 1)], ctx [], ctx [(0, 1), (2, 1)]}
   = {ctx [(1, 1)]}"
  by code_simp

lemma set_hide_case_4:
  "each (hide (dims [0, 1])) {ctx []}
   = {}"
  by code_simp

lemma set_hide_case_5:
  "each (hide (dims [2])) {ctx [(0, 0), (1, 1), (2, 1)], ctx [(0, 0), (1, 0), (2, 1)], ctx [(0, 1),
     (2, 1)]}
   = {ctx [(0, 0), (1, 0)], ctx [(0, 0), (1, 1)], ctx [(0, 1)]}"
  by code_simp

end
