import pytest

from pylucid import Dimension, LucidError, Model, box, from_graph, if_, state_diagram, to_graph
from pylucid.syntax.dot import Digraph
from pylucid.syntax.source import Source

door, act = Dimension("door", ["shut", "open"]), Dimension("act", ["push", "pull", "wait"])
lock = Dimension("lock", [False, True])
rule = if_(act.tag == "wait", door.tag, if_(act.tag == "push", "open", "shut"))
model = Model(state=[door], event=act, step={door: rule})
locked = Model(state=[door, lock], event=act, step={door: rule}, allowed=~lock.tag)


def read(graph):
    vertices = Digraph(Source(graph.dot)).vertices.values()
    arrows = {(e.tail.label, e.label, v.label) for v in vertices for e in v.inputs}
    return {v.label: v.attributes.get("xlabel") for v in vertices}, arrows


def test_the_graph_of_a_model_reads_back_as_its_transition_function():
    psi = from_graph(to_graph(locked))
    steps = box([door, lock, act])
    assert [psi.eval(step) for step in steps] == [locked.psi(step) for step in steps]


def test_a_model_that_is_a_python_function_can_be_drawn_both_ways():
    def swing(at):
        return None if at[act] == "wait" else {door: "open"}

    swinging = Model(state=[door], event=act, step=swing)
    assert 'label="swing(_)"' in to_graph(swinging).dot
    assert read(state_diagram(swinging))[1] == {(d, "push pull", "open") for d in door.tags}


def test_events_with_the_same_ends_share_an_arrow():
    assert read(state_diagram(model)) == (
        {"shut": None, "open": None},
        {
            ("shut", "push", "open"),
            ("shut", "pull wait", "shut"),
            ("open", "push wait", "open"),
            ("open", "pull", "shut"),
        },
    )


def test_an_explanation_is_marked_with_its_events_numbered():
    run = model.run({door: "shut"}, ["push", "pull", "wait", "push"])
    assert read(state_diagram(model, run)) == (
        {"shut": "start", "open": "end"},
        {
            ("shut", "1, 4: push", "open"),
            ("open", "2: pull", "shut"),
            ("shut", "3: wait", "shut"),
            ("shut", "pull", "shut"),
            ("open", "push wait", "open"),
        },
    )


def test_tags_stay_text():
    tag = '"]; \\N &lt;'
    odd = Model(state=[Dimension("odd", [tag])], event=act, step={})
    assert list(read(state_diagram(odd))[0]) == [tag]


def test_refusals():
    large = Model(state=[Dimension("n", range(10**9))], event=act, step={})
    stuck = Model(state=[door], event=act, step={})
    for arguments, cause in [
        ((large,), "at most 200 states"),
        ((stuck, model.run({door: "shut"}, ["push"])), "not a run of this model"),
        ((locked, model.run({door: "shut"}, [])), "not a run of this model"),
        ((model, "run"), "takes a Model and one Explanation"),
    ]:
        with pytest.raises(LucidError, match=cause):
            state_diagram(*arguments)
    with pytest.raises(LucidError, match="only a picture"):
        from_graph(state_diagram(model))
