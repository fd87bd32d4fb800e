"""Derivations name the published rules."""

from pylucid import TIME, Dimension, Var, fby, function, here, if_, stream
from pylucid.expressions.walking import postorder

d, e = Dimension("d"), Dimension("e")


def steps(derivation):
    return list(postorder([derivation], lambda step: step.premises))


def test_every_published_rule_is_used():
    n, outer = Var("n"), Dimension("outer", inner=[e])
    n.define(fby(1, n + outer.e.tag, dim=d))
    program = (function(lambda x: x * 2)(n) @ {d: d.tag + 1, e: 0} @ here).where(d, e)
    derivation = program.derivation()
    assert derivation.value == program.eval() == 2
    assert {step.rule for step in steps(derivation)} == {
        *("E_cid", "E_opid", "E_did", "E_fid", "E_vid", "E_op", "E_fct", "E_cT", "E_cF", "E_tag"),
        *("E_at", "E_w", "Q_dim", "Q_id", "Q_fid", "QQ", "E_E.did"),
        *("E_#(cxt)", "E_construction(cxt)", "E_at(cxt)"),
    }
    assert len(str(derivation).splitlines()) > len(derivation.text(depth=2).splitlines())


def test_premises_come_in_the_rules_order():
    derivation = if_(d.tag, "yes", "no").derivation({d: 1})
    assert (derivation.rule, derivation.context) == ("E_cT", {d: 1})
    assert [(p.expression, p.value) for p in derivation.premises] == [("#.d", 1), ('"yes"', "yes")]


def test_a_marker_as_the_condition_takes_neither_branch():
    derivation = if_(stream([]), 1, 2).derivation()
    assert (derivation.rule, len(derivation.premises)) == ("E_c", 1)


def test_a_deep_and_shared_derivation_prints_each_step_once():
    n = Var("n")
    n.define(fby(1, n + n))
    derivation = n.derivation({TIME: 300})
    assert derivation.value == 2**300
    assert str(derivation).count("(as above)") >= 300
