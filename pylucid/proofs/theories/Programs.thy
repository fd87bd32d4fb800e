section \<open>Programs on which the semantic rules and pylucid agree\<close>

theory Programs
  imports Interpreter
begin

text \<open>
  Written by \<open>tests/oracles/conformance_programs.py\<close>. Each lemma gives the value that
  pylucid finds for the program in its comment. Names are reused on purpose.
\<close>

abbreviation gives :: "expr \<Rightarrow> val \<Rightarrow> bool"
  where "gives E v \<equiv> numbers, [], [] \<turnstile> E \<Down> v"

lemma computed: "compute numbers 500 [] [] E = Some v \<Longrightarrow> gives E v"
  by (rule compute_sound)

lemma no_capture:
  \<comment> \<open>\<^verbatim>\<open>(f(true, true) where f(b, a) = ((if b then f(false, y) else a
    fi) where y = b; end); end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''true''), (Ident ''true'')]) (Function ''f'' [''b'',
    ''a''] (Where (Cond (Ident ''b'') (Apply (Ident ''f'') [(Ident ''false''), (Ident ''y'')])
    (Ident ''a'')) (Variable ''y'' (Ident ''b''))))) (Truth True)"
  by (rule computed) eval

lemma a_number_as_a_condition:
  \<comment> \<open>\<^verbatim>\<open>(if 1 then 2 else 3 fi)\<close>\<close>
  "gives (Cond (Ident ''1'') (Ident ''2'') (Ident ''3'')) (Number (2))"
  by (rule computed) eval

lemma condition_0:
  \<comment> \<open>\<^verbatim>\<open>(if 1 then (2 * 7) else (2 * false) fi)\<close>\<close>
  "gives (Cond (Ident ''1'') (Apply (Ident ''*'') [(Ident ''2''), (Ident ''7'')]) (Apply (Ident
    ''*'') [(Ident ''2''), (Ident ''false'')])) (Number (14))"
  by (rule computed) eval

lemma condition_1:
  \<comment> \<open>\<^verbatim>\<open>(((if #.d then ((y * 1) where a = (#.d @.d (y + 1)); end)
    else ((y * false) + true) fi) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Cond (Tag (Ident ''d'')) (Where (Apply (Ident ''*'') [(Ident ''y''), (Ident
    ''1'')]) (Variable ''a'' (At (Tag (Ident ''d'')) (Ident ''d'') (Apply (Ident ''+'') [(Ident
    ''y''), (Ident ''1'')])))) (Apply (Ident ''+'') [(Apply (Ident ''*'') [(Ident ''y''), (Ident
    ''false'')]), (Ident ''true'')])) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable
    ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (9))"
  by (rule computed) eval

lemma condition_2:
  \<comment> \<open>\<^verbatim>\<open>(((if #.d then (y where y = 1; end) else (false @.d (y + 1))
    fi) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Cond (Tag (Ident ''d'')) (Where (Ident ''y'') (Variable ''y'' (Ident ''1'')))
    (At (Ident ''false'') (Ident ''d'') (Apply (Ident ''+'') [(Ident ''y''), (Ident ''1'')])))
    (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag
    (Ident ''d'')), (Ident ''7'')])))) (Number (1))"
  by (rule computed) eval

lemma condition_3:
  \<comment> \<open>\<^verbatim>\<open>(if 7 then ((false * true) * 2) else (if 1 then (false *
    true) else (if 2 then 0 else 1 fi) fi) fi)\<close>\<close>
  "gives (Cond (Ident ''7'') (Apply (Ident ''*'') [(Apply (Ident ''*'') [(Ident ''false''), (Ident
    ''true'')]), (Ident ''2'')]) (Cond (Ident ''1'') (Apply (Ident ''*'') [(Ident ''false''), (Ident
    ''true'')]) (Cond (Ident ''2'') (Ident ''0'') (Ident ''1'')))) (Number (0))"
  by (rule computed) eval

lemma condition_4:
  \<comment> \<open>\<^verbatim>\<open>(((if y then (if y then #.d else #.d fi) else (y - y) fi) @.d
    2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Cond (Ident ''y'') (Cond (Ident ''y'') (Tag (Ident ''d'')) (Tag (Ident ''d'')))
    (Apply (Ident ''-'') [(Ident ''y''), (Ident ''y'')])) (Ident ''d'') (Ident ''2'')) (Both
    (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')]))))
    (Number (2))"
  by (rule computed) eval

lemma condition_5:
  \<comment> \<open>\<^verbatim>\<open>(((if true then ((a @ [d: (a + 1)]) where a = (if y then #.d
    else 7 fi); end) else ((y - #.d) @ [d: (y + 1)]) fi) @.d 2) where dimension d; y = (#.d + 7);
    end)\<close>\<close>
  "gives (Where (At (Cond (Ident ''true'') (Where (AtContext (Ident ''a'') (Build [((Ident ''d''),
    (Apply (Ident ''+'') [(Ident ''a''), (Ident ''1'')]))])) (Variable ''a'' (Cond (Ident ''y'')
    (Tag (Ident ''d'')) (Ident ''7'')))) (AtContext (Apply (Ident ''-'') [(Ident ''y''), (Tag (Ident
    ''d''))]) (Build [((Ident ''d''), (Apply (Ident ''+'') [(Ident ''y''), (Ident ''1'')]))])))
    (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag
    (Ident ''d'')), (Ident ''7'')])))) (Number (3))"
  by (rule computed) eval

lemma condition_6:
  \<comment> \<open>\<^verbatim>\<open>(if 1 then (7 - 3) else (1 * 3) fi)\<close>\<close>
  "gives (Cond (Ident ''1'') (Apply (Ident ''-'') [(Ident ''7''), (Ident ''3'')]) (Apply (Ident
    ''*'') [(Ident ''1''), (Ident ''3'')])) (Number (4))"
  by (rule computed) eval

lemma condition_7:
  \<comment> \<open>\<^verbatim>\<open>(((if y then ((if y then a else a fi) where a = (2 @ [d: (#.d
    + 1)]); end) else ((1 @.d (#.d + 1)) @ [d: (#.d + 1)]) fi) @.d 2) where dimension d; y = (#.d +
    7); end)\<close>\<close>
  "gives (Where (At (Cond (Ident ''y'') (Where (Cond (Ident ''y'') (Ident ''a'') (Ident ''a''))
    (Variable ''a'' (AtContext (Ident ''2'') (Build [((Ident ''d''), (Apply (Ident ''+'') [(Tag
    (Ident ''d'')), (Ident ''1'')]))])))) (AtContext (At (Ident ''1'') (Ident ''d'') (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''1'')])) (Build [((Ident ''d''), (Apply (Ident ''+'') [(Tag
    (Ident ''d'')), (Ident ''1'')]))]))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'')
    (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (2))"
  by (rule computed) eval

lemma condition_8:
  \<comment> \<open>\<^verbatim>\<open>(((if #.d then (if true then #.d else #.d fi) else (if #.d
    then #.d else #.d fi) fi) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Cond (Tag (Ident ''d'')) (Cond (Ident ''true'') (Tag (Ident ''d'')) (Tag (Ident
    ''d''))) (Cond (Tag (Ident ''d'')) (Tag (Ident ''d'')) (Tag (Ident ''d'')))) (Ident ''d'')
    (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''7'')])))) (Number (2))"
  by (rule computed) eval

lemma condition_9:
  \<comment> \<open>\<^verbatim>\<open>(if 0 then ((if false then 1 else false fi) + 7) else ((y +
    y) where y = (0 * 1); end) fi)\<close>\<close>
  "gives (Cond (Ident ''0'') (Apply (Ident ''+'') [(Cond (Ident ''false'') (Ident ''1'') (Ident
    ''false'')), (Ident ''7'')]) (Where (Apply (Ident ''+'') [(Ident ''y''), (Ident ''y'')])
    (Variable ''y'' (Apply (Ident ''*'') [(Ident ''0''), (Ident ''1'')])))) (Number (0))"
  by (rule computed) eval

lemma condition_10:
  \<comment> \<open>\<^verbatim>\<open>(((if 0 then (if y then y else #.d fi) else (2 @ [d: (y +
    1)]) fi) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Cond (Ident ''0'') (Cond (Ident ''y'') (Ident ''y'') (Tag (Ident ''d'')))
    (AtContext (Ident ''2'') (Build [((Ident ''d''), (Apply (Ident ''+'') [(Ident ''y''), (Ident
    ''1'')]))]))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (2))"
  by (rule computed) eval

lemma condition_11:
  \<comment> \<open>\<^verbatim>\<open>(((if 2 then ((y + y) @.d (y + 1)) else ((true where a = y;
    end) + y) fi) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Cond (Ident ''2'') (At (Apply (Ident ''+'') [(Ident ''y''), (Ident ''y'')])
    (Ident ''d'') (Apply (Ident ''+'') [(Ident ''y''), (Ident ''1'')])) (Apply (Ident ''+'') [(Where
    (Ident ''true'') (Variable ''a'' (Ident ''y''))), (Ident ''y'')])) (Ident ''d'') (Ident ''2''))
    (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident
    ''7'')])))) (Number (34))"
  by (rule computed) eval

lemma markers_0:
  \<comment> \<open>\<^verbatim>\<open>(((if x then #.d else x fi) - #.d) where dimension d; x = (if
    1 then bod else (2 + 3) fi); end)\<close>\<close>
  "gives (Where (Apply (Ident ''-'') [(Cond (Ident ''x'') (Tag (Ident ''d'')) (Ident ''x'')), (Tag
    (Ident ''d''))]) (Both (Dimension ''d'') (Variable ''x'' (Cond (Ident ''1'') (Ident ''bod'')
    (Apply (Ident ''+'') [(Ident ''2''), (Ident ''3'')]))))) Before"
  by (rule computed) eval

lemma markers_1:
  \<comment> \<open>\<^verbatim>\<open>(((((y @ [d: (y + 1)]) @.d (false + 1)) where dimension d; x
    = (if y then bod else (if 1 then (y where y = #.d; end) else (#.d - y) fi) fi); end) @.d 2)
    where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (AtContext (Ident ''y'') (Build [((Ident ''d''), (Apply (Ident ''+'')
    [(Ident ''y''), (Ident ''1'')]))])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''false''),
    (Ident ''1'')])) (Both (Dimension ''d'') (Variable ''x'' (Cond (Ident ''y'') (Ident ''bod'')
    (Cond (Ident ''1'') (Where (Ident ''y'') (Variable ''y'' (Tag (Ident ''d'')))) (Apply (Ident
    ''-'') [(Tag (Ident ''d'')), (Ident ''y'')])))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension
    ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number
    (9))"
  by (rule computed) eval

lemma markers_2:
  \<comment> \<open>\<^verbatim>\<open>(((((x - x) @.d (#.d + 1)) where dimension d; x = (if #.d
    then eod else (if 2 then false else y fi) fi); end) @.d 2) where dimension d; y = (#.d + 7);
    end)\<close>\<close>
  "gives (Where (At (Where (At (Apply (Ident ''-'') [(Ident ''x''), (Ident ''x'')]) (Ident ''d'')
    (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''1'')])) (Both (Dimension ''d'') (Variable
    ''x'' (Cond (Tag (Ident ''d'')) (Ident ''eod'') (Cond (Ident ''2'') (Ident ''false'') (Ident
    ''y'')))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) After"
  by (rule computed) eval

lemma markers_3:
  \<comment> \<open>\<^verbatim>\<open>(((#.d where x = 3; end) where x = (1 where a = #.d; end);
    end) where dimension d; x = (if false then eod else (if 0 then (7 * false) else (if 0 then 3
    else 0 fi) fi) fi); end)\<close>\<close>
  "gives (Where (Where (Where (Tag (Ident ''d'')) (Variable ''x'' (Ident ''3''))) (Variable ''x''
    (Where (Ident ''1'') (Variable ''a'' (Tag (Ident ''d'')))))) (Both (Dimension ''d'') (Variable
    ''x'' (Cond (Ident ''false'') (Ident ''eod'') (Cond (Ident ''0'') (Apply (Ident ''*'') [(Ident
    ''7''), (Ident ''false'')]) (Cond (Ident ''0'') (Ident ''3'') (Ident ''0''))))))) (Number (0))"
  by (rule computed) eval

lemma markers_4:
  \<comment> \<open>\<^verbatim>\<open>(((((false @ [d: (x + 1)]) - x) where dimension d; x = (iseod
    (if y then eod else (y @.d (y + 1)) fi)); end) @.d 2) where dimension d; y = (#.d + 7);
    end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''-'') [(AtContext (Ident ''false'') (Build [((Ident
    ''d''), (Apply (Ident ''+'') [(Ident ''x''), (Ident ''1'')]))])), (Ident ''x'')]) (Both
    (Dimension ''d'') (Variable ''x'' (Apply (Ident ''iseod'') [(Cond (Ident ''y'') (Ident ''eod'')
    (At (Ident ''y'') (Ident ''d'') (Apply (Ident ''+'') [(Ident ''y''), (Ident ''1'')])))]))))
    (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag
    (Ident ''d'')), (Ident ''7'')])))) (Number (-1))"
  by (rule computed) eval

lemma markers_5:
  \<comment> \<open>\<^verbatim>\<open>(((((2 + x) @.d (x + 1)) where dimension d; x = (if #.d then
    bod else (if y then (if #.d then 7 else y fi) else (y @.d (y + 1)) fi) fi); end) @.d 2) where
    dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Apply (Ident ''+'') [(Ident ''2''), (Ident ''x'')]) (Ident ''d'')
    (Apply (Ident ''+'') [(Ident ''x''), (Ident ''1'')])) (Both (Dimension ''d'') (Variable ''x''
    (Cond (Tag (Ident ''d'')) (Ident ''bod'') (Cond (Ident ''y'') (Cond (Tag (Ident ''d'')) (Ident
    ''7'') (Ident ''y'')) (At (Ident ''y'') (Ident ''d'') (Apply (Ident ''+'') [(Ident ''y''),
    (Ident ''1'')]))))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y''
    (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) Before"
  by (rule computed) eval

lemma markers_6:
  \<comment> \<open>\<^verbatim>\<open>(((#.d @ [d: (x + 1)]) @.d (x + 1)) where dimension d; x =
    (iseod (if 2 then bod else (1 + 2) fi)); end)\<close>\<close>
  "gives (Where (At (AtContext (Tag (Ident ''d'')) (Build [((Ident ''d''), (Apply (Ident ''+'')
    [(Ident ''x''), (Ident ''1'')]))])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''x''), (Ident
    ''1'')])) (Both (Dimension ''d'') (Variable ''x'' (Apply (Ident ''iseod'') [(Cond (Ident ''2'')
    (Ident ''bod'') (Apply (Ident ''+'') [(Ident ''1''), (Ident ''2'')]))])))) (Number (1))"
  by (rule computed) eval

lemma markers_7:
  \<comment> \<open>\<^verbatim>\<open>(((((#.d where x = 1; end) @.d (x + 1)) where dimension d; x
    = (iseod (if 2 then eod else ((1 @.d (2 + 1)) + #.d) fi)); end) @.d 2) where dimension d; y =
    (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Where (Tag (Ident ''d'')) (Variable ''x'' (Ident ''1''))) (Ident
    ''d'') (Apply (Ident ''+'') [(Ident ''x''), (Ident ''1'')])) (Both (Dimension ''d'') (Variable
    ''x'' (Apply (Ident ''iseod'') [(Cond (Ident ''2'') (Ident ''eod'') (Apply (Ident ''+'') [(At
    (Ident ''1'') (Ident ''d'') (Apply (Ident ''+'') [(Ident ''2''), (Ident ''1'')])), (Tag (Ident
    ''d''))]))])))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply
    (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (2))"
  by (rule computed) eval

lemma markers_8:
  \<comment> \<open>\<^verbatim>\<open>(((((x @ [d: (2 + 1)]) where x = (1 + 1); end) where
    dimension d; x = (iseod (if y then eod else (y + #.d) fi)); end) @.d 2) where dimension d; y =
    (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Where (AtContext (Ident ''x'') (Build [((Ident ''d''), (Apply (Ident
    ''+'') [(Ident ''2''), (Ident ''1'')]))])) (Variable ''x'' (Apply (Ident ''+'') [(Ident ''1''),
    (Ident ''1'')]))) (Both (Dimension ''d'') (Variable ''x'' (Apply (Ident ''iseod'') [(Cond (Ident
    ''y'') (Ident ''eod'') (Apply (Ident ''+'') [(Ident ''y''), (Tag (Ident ''d''))]))])))) (Ident
    ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''7'')])))) (Number (2))"
  by (rule computed) eval

lemma markers_9:
  \<comment> \<open>\<^verbatim>\<open>(((x @ [d: (#.d + 1)]) where y = (x @ [d: (x + 1)]); end)
    where dimension d; x = (iseod (if true then eod else ((a where a = 7; end) - 0) fi));
    end)\<close>\<close>
  "gives (Where (Where (AtContext (Ident ''x'') (Build [((Ident ''d''), (Apply (Ident ''+'') [(Tag
    (Ident ''d'')), (Ident ''1'')]))])) (Variable ''y'' (AtContext (Ident ''x'') (Build [((Ident
    ''d''), (Apply (Ident ''+'') [(Ident ''x''), (Ident ''1'')]))])))) (Both (Dimension ''d'')
    (Variable ''x'' (Apply (Ident ''iseod'') [(Cond (Ident ''true'') (Ident ''eod'') (Apply (Ident
    ''-'') [(Where (Ident ''a'') (Variable ''a'' (Ident ''7''))), (Ident ''0'')]))])))) (Truth
    True)"
  by (rule computed) eval

lemma markers_10:
  \<comment> \<open>\<^verbatim>\<open>(((((if #.d then #.d else #.d fi) @.d (x + 1)) where
    dimension d; x = (iseod (if y then bod else (#.d + y) fi)); end) @.d 2) where dimension d; y =
    (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Cond (Tag (Ident ''d'')) (Tag (Ident ''d'')) (Tag (Ident ''d'')))
    (Ident ''d'') (Apply (Ident ''+'') [(Ident ''x''), (Ident ''1'')])) (Both (Dimension ''d'')
    (Variable ''x'' (Apply (Ident ''iseod'') [(Cond (Ident ''y'') (Ident ''bod'') (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''y'')]))])))) (Ident ''d'') (Ident ''2'')) (Both (Dimension
    ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number
    (1))"
  by (rule computed) eval

lemma markers_11:
  \<comment> \<open>\<^verbatim>\<open>(((((y @ [d: (2 + 1)]) * #.d) where dimension d; x = (iseod
    (if #.d then eod else (if #.d then (y + 0) else (y * 1) fi) fi)); end) @.d 2) where dimension d;
    y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''*'') [(AtContext (Ident ''y'') (Build [((Ident ''d''),
    (Apply (Ident ''+'') [(Ident ''2''), (Ident ''1'')]))])), (Tag (Ident ''d''))]) (Both (Dimension
    ''d'') (Variable ''x'' (Apply (Ident ''iseod'') [(Cond (Tag (Ident ''d'')) (Ident ''eod'') (Cond
    (Tag (Ident ''d'')) (Apply (Ident ''+'') [(Ident ''y''), (Ident ''0'')]) (Apply (Ident ''*'')
    [(Ident ''y''), (Ident ''1'')])))])))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'')
    (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (0))"
  by (rule computed) eval

lemma local_variable_0:
  \<comment> \<open>\<^verbatim>\<open>((y * y) where y = (2 - true); end)\<close>\<close>
  "gives (Where (Apply (Ident ''*'') [(Ident ''y''), (Ident ''y'')]) (Variable ''y'' (Apply (Ident
    ''-'') [(Ident ''2''), (Ident ''true'')]))) (Number (1))"
  by (rule computed) eval

lemma local_variable_1:
  \<comment> \<open>\<^verbatim>\<open>(((((2 @ [d: (y + 1)]) + y) where x = ((y @.d (#.d + 1)) @
    [d: (#.d + 1)]); end) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''+'') [(AtContext (Ident ''2'') (Build [((Ident ''d''),
    (Apply (Ident ''+'') [(Ident ''y''), (Ident ''1'')]))])), (Ident ''y'')]) (Variable ''x''
    (AtContext (At (Ident ''y'') (Ident ''d'') (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident
    ''1'')])) (Build [((Ident ''d''), (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident
    ''1'')]))])))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply
    (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (11))"
  by (rule computed) eval

lemma local_variable_2:
  \<comment> \<open>\<^verbatim>\<open>((((y * a) where a = (y + #.d); end) @.d 2) where dimension
    d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''*'') [(Ident ''y''), (Ident ''a'')]) (Variable ''a''
    (Apply (Ident ''+'') [(Ident ''y''), (Tag (Ident ''d''))]))) (Ident ''d'') (Ident ''2'')) (Both
    (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')]))))
    (Number (99))"
  by (rule computed) eval

lemma local_variable_3:
  \<comment> \<open>\<^verbatim>\<open>(((y - y) where a = (y where x = y; end); end) where y = ((y
    where y = true; end) * true); end)\<close>\<close>
  "gives (Where (Where (Apply (Ident ''-'') [(Ident ''y''), (Ident ''y'')]) (Variable ''a'' (Where
    (Ident ''y'') (Variable ''x'' (Ident ''y''))))) (Variable ''y'' (Apply (Ident ''*'') [(Where
    (Ident ''y'') (Variable ''y'' (Ident ''true''))), (Ident ''true'')]))) (Number (0))"
  by (rule computed) eval

lemma local_variable_4:
  \<comment> \<open>\<^verbatim>\<open>((((false @.d (a + 1)) where a = (#.d + #.d); end) @.d 2)
    where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''false'') (Ident ''d'') (Apply (Ident ''+'') [(Ident ''a''),
    (Ident ''1'')])) (Variable ''a'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Tag (Ident
    ''d''))]))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Truth False)"
  by (rule computed) eval

lemma local_variable_5:
  \<comment> \<open>\<^verbatim>\<open>(((((a @ [d: (2 + 1)]) + a) where a = ((#.d @.d (#.d + 1)) -
    2); end) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''+'') [(AtContext (Ident ''a'') (Build [((Ident ''d''),
    (Apply (Ident ''+'') [(Ident ''2''), (Ident ''1'')]))])), (Ident ''a'')]) (Variable ''a'' (Apply
    (Ident ''-'') [(At (Tag (Ident ''d'')) (Ident ''d'') (Apply (Ident ''+'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (Ident ''2'')]))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'')
    (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (3))"
  by (rule computed) eval

lemma local_variable_6:
  \<comment> \<open>\<^verbatim>\<open>((y where y = a; end) where a = (0 + 3); end)\<close>\<close>
  "gives (Where (Where (Ident ''y'') (Variable ''y'' (Ident ''a''))) (Variable ''a'' (Apply (Ident
    ''+'') [(Ident ''0''), (Ident ''3'')]))) (Number (3))"
  by (rule computed) eval

lemma local_variable_7:
  \<comment> \<open>\<^verbatim>\<open>(((((true + 7) - #.d) where x = ((y + 7) - #.d); end) @.d 2)
    where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''-'') [(Apply (Ident ''+'') [(Ident ''true''), (Ident
    ''7'')]), (Tag (Ident ''d''))]) (Variable ''x'' (Apply (Ident ''-'') [(Apply (Ident ''+'')
    [(Ident ''y''), (Ident ''7'')]), (Tag (Ident ''d''))]))) (Ident ''d'') (Ident ''2'')) (Both
    (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')]))))
    (Number (6))"
  by (rule computed) eval

lemma local_variable_8:
  \<comment> \<open>\<^verbatim>\<open>((((x where y = #.d; end) where x = (#.d - 2); end) @.d 2)
    where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Where (Ident ''x'') (Variable ''y'' (Tag (Ident ''d'')))) (Variable
    ''x'' (Apply (Ident ''-'') [(Tag (Ident ''d'')), (Ident ''2'')]))) (Ident ''d'') (Ident ''2''))
    (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident
    ''7'')])))) (Number (0))"
  by (rule computed) eval

lemma local_variable_9:
  \<comment> \<open>\<^verbatim>\<open>(((a + 1) + a) where a = (if 3 then (7 + 2) else (false * 1)
    fi); end)\<close>\<close>
  "gives (Where (Apply (Ident ''+'') [(Apply (Ident ''+'') [(Ident ''a''), (Ident ''1'')]), (Ident
    ''a'')]) (Variable ''a'' (Cond (Ident ''3'') (Apply (Ident ''+'') [(Ident ''7''), (Ident
    ''2'')]) (Apply (Ident ''*'') [(Ident ''false''), (Ident ''1'')])))) (Number (19))"
  by (rule computed) eval

lemma local_variable_10:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d (7 + 1)) where x = (y * y); end) @.d 2) where
    dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Apply (Ident ''+'') [(Ident ''7''),
    (Ident ''1'')])) (Variable ''x'' (Apply (Ident ''*'') [(Ident ''y''), (Ident ''y'')]))) (Ident
    ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''7'')])))) (Number (225))"
  by (rule computed) eval

lemma local_variable_11:
  \<comment> \<open>\<^verbatim>\<open>(((((2 + y) where y = (if #.d then 3 else #.d fi); end) where
    a = ((y @ [d: (#.d + 1)]) where x = (y * #.d); end); end) @.d 2) where dimension d; y = (#.d +
    7); end)\<close>\<close>
  "gives (Where (At (Where (Where (Apply (Ident ''+'') [(Ident ''2''), (Ident ''y'')]) (Variable
    ''y'' (Cond (Tag (Ident ''d'')) (Ident ''3'') (Tag (Ident ''d''))))) (Variable ''a'' (Where
    (AtContext (Ident ''y'') (Build [((Ident ''d''), (Apply (Ident ''+'') [(Tag (Ident ''d'')),
    (Ident ''1'')]))])) (Variable ''x'' (Apply (Ident ''*'') [(Ident ''y''), (Tag (Ident
    ''d''))]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (5))"
  by (rule computed) eval

lemma recursive_variable_0:
  \<comment> \<open>\<^verbatim>\<open>((x @.d 3) where dimension d; x = (if (#.d <= 0) then #.d
    else ((x @.d (#.d - 1)) + (#.d @.d (#.d + 1))) fi); end)\<close>\<close>
  "gives (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'') (Variable
    ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Tag (Ident ''d''))
    (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (At (Tag (Ident ''d'')) (Ident ''d'') (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''1'')]))]))))) (Number (9))"
  by (rule computed) eval

lemma recursive_variable_1:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then #.d
    else ((x @.d (#.d - 1)) + ((3 @.d (y + 1)) @ [d: (y + 1)])) fi); end) @.d 2) where dimension d;
    y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Tag (Ident
    ''d'')) (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident
    ''d'')), (Ident ''1'')])), (AtContext (At (Ident ''3'') (Ident ''d'') (Apply (Ident ''+'')
    [(Ident ''y''), (Ident ''1'')])) (Build [((Ident ''d''), (Apply (Ident ''+'') [(Ident ''y''),
    (Ident ''1'')]))]))]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y''
    (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (9))"
  by (rule computed) eval

lemma recursive_variable_2:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then #.d
    else ((x @.d (#.d - 1)) + (if 7 then #.d else y fi)) fi); end) @.d 2) where dimension d; y =
    (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Tag (Ident
    ''d'')) (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident
    ''d'')), (Ident ''1'')])), (Cond (Ident ''7'') (Tag (Ident ''d'')) (Ident ''y''))]))))) (Ident
    ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''7'')])))) (Number (6))"
  by (rule computed) eval

lemma recursive_variable_3:
  \<comment> \<open>\<^verbatim>\<open>((x @.d 3) where dimension d; x = (if (#.d <= 0) then 3 else
    ((x @.d (#.d - 1)) + ((1 @ [d: (#.d + 1)]) * 1)) fi); end)\<close>\<close>
  "gives (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'') (Variable
    ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident ''3'') (Apply
    (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')), (Ident
    ''1'')])), (Apply (Ident ''*'') [(AtContext (Ident ''1'') (Build [((Ident ''d''), (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''1'')]))])), (Ident ''1'')])]))))) (Number (6))"
  by (rule computed) eval

lemma recursive_variable_4:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then y
    else ((x @.d (#.d - 1)) + (true * #.d)) fi); end) @.d 2) where dimension d; y = (#.d + 7);
    end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident ''y'')
    (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (Apply (Ident ''*'') [(Ident ''true''), (Tag (Ident ''d''))])]))))) (Ident
    ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''7'')])))) (Number (15))"
  by (rule computed) eval

lemma recursive_variable_5:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then y
    else ((x @.d (#.d - 1)) + ((2 where a = true; end) where a = (#.d * 0); end)) fi); end) @.d 2)
    where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident ''y'')
    (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (Where (Where (Ident ''2'') (Variable ''a'' (Ident ''true''))) (Variable ''a''
    (Apply (Ident ''*'') [(Tag (Ident ''d'')), (Ident ''0'')])))]))))) (Ident ''d'') (Ident ''2''))
    (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident
    ''7'')])))) (Number (15))"
  by (rule computed) eval

lemma recursive_variable_6:
  \<comment> \<open>\<^verbatim>\<open>((x @.d 3) where dimension d; x = (if (#.d <= 0) then 1 else
    ((x @.d (#.d - 1)) + (false + #.d)) fi); end)\<close>\<close>
  "gives (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'') (Variable
    ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident ''1'') (Apply
    (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')), (Ident
    ''1'')])), (Apply (Ident ''+'') [(Ident ''false''), (Tag (Ident ''d''))])]))))) (Number (7))"
  by (rule computed) eval

lemma recursive_variable_7:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then false
    else ((x @.d (#.d - 1)) + ((true @ [d: (y + 1)]) @.d (1 + 1))) fi); end) @.d 2) where dimension
    d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident
    ''false'') (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag
    (Ident ''d'')), (Ident ''1'')])), (At (AtContext (Ident ''true'') (Build [((Ident ''d''), (Apply
    (Ident ''+'') [(Ident ''y''), (Ident ''1'')]))])) (Ident ''d'') (Apply (Ident ''+'') [(Ident
    ''1''), (Ident ''1'')]))]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable
    ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (3))"
  by (rule computed) eval

lemma recursive_variable_8:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then 3
    else ((x @.d (#.d - 1)) + (#.d @ [d: (y + 1)])) fi); end) @.d 2) where dimension d; y = (#.d +
    7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident ''3'')
    (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (AtContext (Tag (Ident ''d'')) (Build [((Ident ''d''), (Apply (Ident ''+'')
    [(Ident ''y''), (Ident ''1'')]))]))]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'')
    (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (33))"
  by (rule computed) eval

lemma recursive_variable_9:
  \<comment> \<open>\<^verbatim>\<open>((x @.d 3) where dimension d; x = (if (#.d <= 0) then #.d
    else ((x @.d (#.d - 1)) + ((a where a = 2; end) where a = (#.d @ [d: (1 + 1)]); end)) fi);
    end)\<close>\<close>
  "gives (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'') (Variable
    ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Tag (Ident ''d''))
    (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (Where (Where (Ident ''a'') (Variable ''a'' (Ident ''2''))) (Variable ''a''
    (AtContext (Tag (Ident ''d'')) (Build [((Ident ''d''), (Apply (Ident ''+'') [(Ident ''1''),
    (Ident ''1'')]))]))))]))))) (Number (6))"
  by (rule computed) eval

lemma recursive_variable_10:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then y
    else ((x @.d (#.d - 1)) + (#.d + true)) fi); end) @.d 2) where dimension d; y = (#.d + 7);
    end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident ''y'')
    (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''true'')])]))))) (Ident
    ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''7'')])))) (Number (18))"
  by (rule computed) eval

lemma recursive_variable_11:
  \<comment> \<open>\<^verbatim>\<open>((((x @.d 3) where dimension d; x = (if (#.d <= 0) then y
    else ((x @.d (#.d - 1)) + ((#.d @.d (#.d + 1)) - #.d)) fi); end) @.d 2) where dimension d; y =
    (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (At (Ident ''x'') (Ident ''d'') (Ident ''3'')) (Both (Dimension ''d'')
    (Variable ''x'' (Cond (Apply (Ident ''<='') [(Tag (Ident ''d'')), (Ident ''0'')]) (Ident ''y'')
    (Apply (Ident ''+'') [(At (Ident ''x'') (Ident ''d'') (Apply (Ident ''-'') [(Tag (Ident ''d'')),
    (Ident ''1'')])), (Apply (Ident ''-'') [(At (Tag (Ident ''d'')) (Ident ''d'') (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''1'')])), (Tag (Ident ''d''))])]))))) (Ident ''d'') (Ident
    ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')),
    (Ident ''7'')])))) (Number (12))"
  by (rule computed) eval

lemma function_with_variables_0:
  \<comment> \<open>\<^verbatim>\<open>(f(3, (if 1 then 1 else 1 fi)) where f(n, a) = ((if (n <= 0)
    then (a * 7) else f((n - 1), (y + n)) fi) where y = (n + n); end); end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''3''), (Cond (Ident ''1'') (Ident ''1'') (Ident
    ''1''))]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident ''y''),
    (Ident ''n'')])])) (Variable ''y'' (Apply (Ident ''+'') [(Ident ''n''), (Ident ''n'')])))))
    (Number (21))"
  by (rule computed) eval

lemma function_with_variables_1:
  \<comment> \<open>\<^verbatim>\<open>(((f(2, (1 - y)) where f(n, a) = ((if (n <= 0) then (a * 7)
    else f((n - 1), (y + (#.d @.d (n + 1)))) fi) where y = (n + 1); end); end) @.d 2) where
    dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''2''), (Apply (Ident ''-'') [(Ident ''1''),
    (Ident ''y'')])]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident
    ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident
    ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident
    ''y''), (At (Tag (Ident ''d'')) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''), (Ident
    ''1'')]))])])) (Variable ''y'' (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')]))))) (Ident
    ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Ident ''7'')])))) (Number (28))"
  by (rule computed) eval

lemma function_with_variables_2:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (y @ [d: (#.d + 1)])) where f(n, a) = ((if (n <= 0)
    then (a * 7) else f((n - 1), (y + false)) fi) where y = (n + #.d); end); end) @.d 2) where
    dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (AtContext (Ident ''y'') (Build
    [((Ident ''d''), (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''1'')]))]))]) (Function
    ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply
    (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident
    ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident ''y''), (Ident ''false'')])])) (Variable
    ''y'' (Apply (Ident ''+'') [(Ident ''n''), (Tag (Ident ''d''))]))))) (Ident ''d'') (Ident
    ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')),
    (Ident ''7'')])))) (Number (21))"
  by (rule computed) eval

lemma function_with_variables_3:
  \<comment> \<open>\<^verbatim>\<open>(f(2, (y where y = 2; end)) where f(n, a) = ((if (n <= 0)
    then (a * 7) else f((n - 1), (y + (y where y = a; end))) fi) where y = (n + 7); end);
    end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''2''), (Where (Ident ''y'') (Variable ''y'' (Ident
    ''2'')))]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident ''y''),
    (Where (Ident ''y'') (Variable ''y'' (Ident ''a'')))])])) (Variable ''y'' (Apply (Ident ''+'')
    [(Ident ''n''), (Ident ''7'')]))))) (Number (133))"
  by (rule computed) eval

lemma function_with_variables_4:
  \<comment> \<open>\<^verbatim>\<open>(((f(2, (7 * #.d)) where f(n, a) = ((if (n <= 0) then (a * 7)
    else f((n - 1), (y + 7)) fi) where y = (n + 0); end); end) @.d 2) where dimension d; y = (#.d +
    7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''2''), (Apply (Ident ''*'') [(Ident ''7''),
    (Tag (Ident ''d''))])]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='')
    [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply
    (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'')
    [(Ident ''y''), (Ident ''7'')])])) (Variable ''y'' (Apply (Ident ''+'') [(Ident ''n''), (Ident
    ''0'')]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (56))"
  by (rule computed) eval

lemma function_with_variables_5:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (#.d @ [d: (2 + 1)])) where f(n, a) = ((if (n <= 0)
    then (a * 7) else f((n - 1), (y + (y @.d (7 + 1)))) fi) where y = (n + n); end); end) @.d 2)
    where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (AtContext (Tag (Ident ''d''))
    (Build [((Ident ''d''), (Apply (Ident ''+'') [(Ident ''2''), (Ident ''1'')]))]))]) (Function
    ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply
    (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident
    ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident ''y''), (At (Ident ''y'') (Ident ''d'')
    (Apply (Ident ''+'') [(Ident ''7''), (Ident ''1'')]))])])) (Variable ''y'' (Apply (Ident ''+'')
    [(Ident ''n''), (Ident ''n'')]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'')
    (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (28))"
  by (rule computed) eval

lemma function_with_variables_6:
  \<comment> \<open>\<^verbatim>\<open>(f(1, (false where a = true; end)) where f(n, a) = ((if (n <=
    0) then (a * 7) else f((n - 1), (y + 3)) fi) where y = (n + n); end); end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''1''), (Where (Ident ''false'') (Variable ''a'' (Ident
    ''true'')))]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident ''y''),
    (Ident ''3'')])])) (Variable ''y'' (Apply (Ident ''+'') [(Ident ''n''), (Ident ''n'')])))))
    (Number (35))"
  by (rule computed) eval

lemma function_with_variables_7:
  \<comment> \<open>\<^verbatim>\<open>(((f(2, (#.d * #.d)) where f(n, a) = ((if (n <= 0) then (a *
    7) else f((n - 1), (y + (#.d where y = n; end))) fi) where y = (n + n); end); end) @.d 2) where
    dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''2''), (Apply (Ident ''*'') [(Tag (Ident
    ''d'')), (Tag (Ident ''d''))])]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident
    ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')])
    (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'')
    [(Ident ''y''), (Where (Tag (Ident ''d'')) (Variable ''y'' (Ident ''n'')))])])) (Variable ''y''
    (Apply (Ident ''+'') [(Ident ''n''), (Ident ''n'')]))))) (Ident ''d'') (Ident ''2'')) (Both
    (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')]))))
    (Number (28))"
  by (rule computed) eval

lemma function_with_variables_8:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (if #.d then #.d else y fi)) where f(n, a) = ((if (n
    <= 0) then (a * 7) else f((n - 1), (y + n)) fi) where y = (n + n); end); end) @.d 2) where
    dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (Cond (Tag (Ident ''d'')) (Tag
    (Ident ''d'')) (Ident ''y''))]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident
    ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')])
    (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'')
    [(Ident ''y''), (Ident ''n'')])])) (Variable ''y'' (Apply (Ident ''+'') [(Ident ''n''), (Ident
    ''n'')]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (21))"
  by (rule computed) eval

lemma function_with_variables_9:
  \<comment> \<open>\<^verbatim>\<open>(f(1, (0 - false)) where f(n, a) = ((if (n <= 0) then (a * 7)
    else f((n - 1), (y + (x where x = n; end))) fi) where y = (n + n); end); end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''1''), (Apply (Ident ''-'') [(Ident ''0''), (Ident
    ''false'')])]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident ''y''),
    (Where (Ident ''x'') (Variable ''x'' (Ident ''n'')))])])) (Variable ''y'' (Apply (Ident ''+'')
    [(Ident ''n''), (Ident ''n'')]))))) (Number (21))"
  by (rule computed) eval

lemma function_with_variables_10:
  \<comment> \<open>\<^verbatim>\<open>(((f(2, (x where x = y; end)) where f(n, a) = ((if (n <= 0)
    then (a * 7) else f((n - 1), (y + 2)) fi) where y = (n + n); end); end) @.d 2) where dimension
    d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''2''), (Where (Ident ''x'') (Variable ''x''
    (Ident ''y'')))]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='') [(Ident
    ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident
    ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Ident
    ''y''), (Ident ''2'')])])) (Variable ''y'' (Apply (Ident ''+'') [(Ident ''n''), (Ident
    ''n'')]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (28))"
  by (rule computed) eval

lemma function_with_variables_11:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (#.d - y)) where f(n, a) = ((if (n <= 0) then (a * 7)
    else f((n - 1), (y + (y * a))) fi) where y = (n + n); end); end) @.d 2) where dimension d; y =
    (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (Apply (Ident ''-'') [(Tag (Ident
    ''d'')), (Ident ''y'')])]) (Function ''f'' [''n'', ''a''] (Where (Cond (Apply (Ident ''<='')
    [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply
    (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'')
    [(Ident ''y''), (Apply (Ident ''*'') [(Ident ''y''), (Ident ''a'')])])])) (Variable ''y'' (Apply
    (Ident ''+'') [(Ident ''n''), (Ident ''n'')]))))) (Ident ''d'') (Ident ''2'')) (Both (Dimension
    ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number
    (-84))"
  by (rule computed) eval

lemma function_with_dimensions_0:
  \<comment> \<open>\<^verbatim>\<open>(f(2, (7 * 3)) where f(n, a) = (((if (n <= 0) then (a * 7)
    else f((n - 1), (#.d + (a @ [d: (n + 1)]))) fi) @.d (n + 1)) where dimension d; end);
    end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''2''), (Apply (Ident ''*'') [(Ident ''7''), (Ident
    ''3'')])]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (AtContext (Ident ''a'') (Build [((Ident ''d''), (Apply (Ident ''+'') [(Ident ''n''),
    (Ident ''1'')]))]))])])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')]))
    (Dimension ''d'')))) (Number (182))"
  by (rule computed) eval

lemma function_with_dimensions_1:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (y * 1)) where f(n, a) = (((if (n <= 0) then (a * 7)
    else f((n - 1), (#.d + ((a * n) @.d (n + 1)))) fi) @.d (n + 1)) where dimension d; end); end)
    @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (Apply (Ident ''*'') [(Ident ''y''),
    (Ident ''1'')])]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident ''<='') [(Ident
    ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident
    ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (At (Apply (Ident ''*'') [(Ident ''a''), (Ident ''n'')]) (Ident ''d'') (Apply (Ident
    ''+'') [(Ident ''n''), (Ident ''1'')]))])])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''),
    (Ident ''1'')])) (Dimension ''d'')))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'')
    (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (77))"
  by (rule computed) eval

lemma function_with_dimensions_2:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (#.d @ [d: (y + 1)])) where f(n, a) = (((if (n <= 0)
    then (a * 7) else f((n - 1), (#.d + (#.d @.d (3 + 1)))) fi) @.d (n + 1)) where dimension d;
    end); end) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (AtContext (Tag (Ident ''d''))
    (Build [((Ident ''d''), (Apply (Ident ''+'') [(Ident ''y''), (Ident ''1'')]))]))]) (Function
    ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident ''<='') [(Ident ''n''), (Ident ''0'')])
    (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'') [(Apply (Ident ''-'')
    [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Tag (Ident ''d'')), (At (Tag (Ident
    ''d'')) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''3''), (Ident ''1'')]))])])) (Ident ''d'')
    (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')])) (Dimension ''d'')))) (Ident ''d'') (Ident
    ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')),
    (Ident ''7'')])))) (Number (42))"
  by (rule computed) eval

lemma function_with_dimensions_3:
  \<comment> \<open>\<^verbatim>\<open>(f(1, (x where x = 7; end)) where f(n, a) = (((if (n <= 0)
    then (a * 7) else f((n - 1), (#.d + ((a + a) - n))) fi) @.d (n + 1)) where dimension d; end);
    end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''1''), (Where (Ident ''x'') (Variable ''x'' (Ident
    ''7'')))]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Apply (Ident ''-'') [(Apply (Ident ''+'') [(Ident ''a''), (Ident ''a'')]), (Ident
    ''n'')])])])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')])) (Dimension
    ''d'')))) (Number (105))"
  by (rule computed) eval

lemma function_with_dimensions_4:
  \<comment> \<open>\<^verbatim>\<open>(((f(2, (y where y = #.d; end)) where f(n, a) = (((if (n <=
    0) then (a * 7) else f((n - 1), (#.d + (if n then false else a fi))) fi) @.d (n + 1)) where
    dimension d; end); end) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''2''), (Where (Ident ''y'') (Variable ''y''
    (Tag (Ident ''d''))))]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident ''<='')
    [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply
    (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Tag
    (Ident ''d'')), (Cond (Ident ''n'') (Ident ''false'') (Ident ''a''))])])) (Ident ''d'') (Apply
    (Ident ''+'') [(Ident ''n''), (Ident ''1'')])) (Dimension ''d'')))) (Ident ''d'') (Ident ''2''))
    (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident
    ''7'')])))) (Number (14))"
  by (rule computed) eval

lemma function_with_dimensions_5:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (y @.d (#.d + 1))) where f(n, a) = (((if (n <= 0)
    then (a * 7) else f((n - 1), (#.d + ((#.d where x = a; end) where a = (1 where x = #.d; end);
    end))) fi) @.d (n + 1)) where dimension d; end); end) @.d 2) where dimension d; y = (#.d + 7);
    end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (At (Ident ''y'') (Ident ''d'')
    (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''1'')]))]) (Function ''f'' [''n'', ''a'']
    (Where (At (Cond (Apply (Ident ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'')
    [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''),
    (Ident ''1'')]), (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Where (Where (Tag (Ident ''d''))
    (Variable ''x'' (Ident ''a''))) (Variable ''a'' (Where (Ident ''1'') (Variable ''x'' (Tag (Ident
    ''d''))))))])])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')])) (Dimension
    ''d'')))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (28))"
  by (rule computed) eval

lemma function_with_dimensions_6:
  \<comment> \<open>\<^verbatim>\<open>(f(1, (7 * 2)) where f(n, a) = (((if (n <= 0) then (a * 7)
    else f((n - 1), (#.d + (n where y = 0; end))) fi) @.d (n + 1)) where dimension d; end);
    end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''1''), (Apply (Ident ''*'') [(Ident ''7''), (Ident
    ''2'')])]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (Where (Ident ''n'') (Variable ''y'' (Ident ''0'')))])])) (Ident ''d'') (Apply (Ident
    ''+'') [(Ident ''n''), (Ident ''1'')])) (Dimension ''d'')))) (Number (21))"
  by (rule computed) eval

lemma function_with_dimensions_7:
  \<comment> \<open>\<^verbatim>\<open>(((f(2, (if #.d then 2 else #.d fi)) where f(n, a) = (((if (n
    <= 0) then (a * 7) else f((n - 1), (#.d + ((#.d + #.d) + n))) fi) @.d (n + 1)) where dimension
    d; end); end) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''2''), (Cond (Tag (Ident ''d'')) (Ident
    ''2'') (Tag (Ident ''d'')))]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident
    ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')])
    (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'')
    [(Tag (Ident ''d'')), (Apply (Ident ''+'') [(Apply (Ident ''+'') [(Tag (Ident ''d'')), (Tag
    (Ident ''d''))]), (Ident ''n'')])])])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''), (Ident
    ''1'')])) (Dimension ''d'')))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable
    ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (49))"
  by (rule computed) eval

lemma function_with_dimensions_8:
  \<comment> \<open>\<^verbatim>\<open>(((f(3, (#.d where a = #.d; end)) where f(n, a) = (((if (n <=
    0) then (a * 7) else f((n - 1), (#.d + (y @.d (a + 1)))) fi) @.d (n + 1)) where dimension d;
    end); end) @.d 2) where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''3''), (Where (Tag (Ident ''d'')) (Variable
    ''a'' (Tag (Ident ''d''))))]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident
    ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')])
    (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'')
    [(Tag (Ident ''d'')), (At (Ident ''y'') (Ident ''d'') (Apply (Ident ''+'') [(Ident ''a''),
    (Ident ''1'')]))])])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')]))
    (Dimension ''d'')))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply
    (Ident ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (77))"
  by (rule computed) eval

lemma function_with_dimensions_9:
  \<comment> \<open>\<^verbatim>\<open>(f(2, (x where x = 1; end)) where f(n, a) = (((if (n <= 0)
    then (a * 7) else f((n - 1), (#.d + ((if n then 2 else false fi) @ [d: (1 + 1)]))) fi) @.d (n +
    1)) where dimension d; end); end)\<close>\<close>
  "gives (Where (Apply (Ident ''f'') [(Ident ''2''), (Where (Ident ''x'') (Variable ''x'' (Ident
    ''1'')))]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident ''<='') [(Ident ''n''),
    (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')]) (Apply (Ident ''f'')
    [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'') [(Tag (Ident
    ''d'')), (AtContext (Cond (Ident ''n'') (Ident ''2'') (Ident ''false'')) (Build [((Ident ''d''),
    (Apply (Ident ''+'') [(Ident ''1''), (Ident ''1'')]))]))])])) (Ident ''d'') (Apply (Ident ''+'')
    [(Ident ''n''), (Ident ''1'')])) (Dimension ''d'')))) (Number (28))"
  by (rule computed) eval

lemma function_with_dimensions_10:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (false * #.d)) where f(n, a) = (((if (n <= 0) then (a
    * 7) else f((n - 1), (#.d + (n - #.d))) fi) @.d (n + 1)) where dimension d; end); end) @.d 2)
    where dimension d; y = (#.d + 7); end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (Apply (Ident ''*'') [(Ident
    ''false''), (Tag (Ident ''d''))])]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply
    (Ident ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident
    ''7'')]) (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply
    (Ident ''+'') [(Tag (Ident ''d'')), (Apply (Ident ''-'') [(Ident ''n''), (Tag (Ident
    ''d''))])])])) (Ident ''d'') (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')])) (Dimension
    ''d'')))) (Ident ''d'') (Ident ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident
    ''+'') [(Tag (Ident ''d'')), (Ident ''7'')])))) (Number (7))"
  by (rule computed) eval

lemma function_with_dimensions_11:
  \<comment> \<open>\<^verbatim>\<open>(((f(1, (if #.d then #.d else y fi)) where f(n, a) = (((if (n
    <= 0) then (a * 7) else f((n - 1), (#.d + ((a + #.d) where x = (if #.d then 1 else y fi); end)))
    fi) @.d (n + 1)) where dimension d; end); end) @.d 2) where dimension d; y = (#.d + 7);
    end)\<close>\<close>
  "gives (Where (At (Where (Apply (Ident ''f'') [(Ident ''1''), (Cond (Tag (Ident ''d'')) (Tag
    (Ident ''d'')) (Ident ''y''))]) (Function ''f'' [''n'', ''a''] (Where (At (Cond (Apply (Ident
    ''<='') [(Ident ''n''), (Ident ''0'')]) (Apply (Ident ''*'') [(Ident ''a''), (Ident ''7'')])
    (Apply (Ident ''f'') [(Apply (Ident ''-'') [(Ident ''n''), (Ident ''1'')]), (Apply (Ident ''+'')
    [(Tag (Ident ''d'')), (Where (Apply (Ident ''+'') [(Ident ''a''), (Tag (Ident ''d''))])
    (Variable ''x'' (Cond (Tag (Ident ''d'')) (Ident ''1'') (Ident ''y''))))])])) (Ident ''d'')
    (Apply (Ident ''+'') [(Ident ''n''), (Ident ''1'')])) (Dimension ''d'')))) (Ident ''d'') (Ident
    ''2'')) (Both (Dimension ''d'') (Variable ''y'' (Apply (Ident ''+'') [(Tag (Ident ''d'')),
    (Ident ''7'')])))) (Number (42))"
  by (rule computed) eval

end
