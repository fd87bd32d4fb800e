"""Going from context to context: `@`, `here`, and the kinds of dimension."""

import pytest

from pylucid import TIME, Context, ContextSet, Dimension, Var, bod, box, eod, fby, here, if_, stream
from pylucid.errors import LucidTypeError, LucidValueError, TagError

d, e = Dimension("d"), Dimension("e")
grid = 10 * d.tag + e.tag
size = Dimension("size", ["S", "M", "L"])
season = Dimension("season", ["wet", "dry"], order="periodic")
colour = Dimension("colour", ["red", "blue"], order="unordered")
month, year = Dimension("month", range(1, 13)), Dimension("year")
date = Dimension("date", inner=[year, month])
trip = Dimension("trip", inner=[date, size])


def test_at_overrides_the_current_context():
    assert (grid @ {d: 2}).eval({d: 7, e: 3}) == 23
    assert (grid @ Context({d: 2, e: 1})).eval({d: 7, e: 3}) == 21
    assert (grid @ {}).eval({d: 7}) == 70


def test_tags_may_be_streams_and_are_all_read_before_any_is_set():
    assert (grid @ {d: e.tag, e: d.tag}).eval({d: 1, e: 2}) == 21


def test_at_a_number_moves_along_time():
    letters, index = stream("abc"), Var("index")
    early = letters @ index
    index.define(stream([2, 0]))
    assert (letters @ 1).eval() == "b"
    assert list(early) == list(letters @ index) == ["c", "a"]
    assert (letters @ (TIME.tag * 2)).take(5) == ["a", "c"]


def test_at_a_stream_of_contexts():
    assert list(grid @ stream([{d: 1}, {e: 2}])) == [10, 2]
    assert (grid @ if_(TIME.tag == 0, {d: 1}, {e: TIME.tag})).take(3) == [10, 1, 2]


def test_at_a_context_set_gives_a_mapping():
    values = (grid @ ContextSet([{d: 1}, {d: 2}])).eval({e: 5})
    assert values == {Context({d: 1}): 15, Context({d: 2}): 25}


def test_here_is_the_context_and_has_the_calculus():
    at = {d: 1, e: 2}
    assert here.eval(at) == at
    assert (here @ {d: 5}).eval(at) == {d: 5, e: 2}
    assert (grid @ here.hide(e).override({e: d.tag})).eval(at) == 11
    assert (Context({size: "M"}) | here.project(d)).eval(at) == {size: "M", d: 1}
    assert (ContextSet([{d: 1}, {d: 3}]) & here).eval(at) == ContextSet([{d: 1}])
    assert (Context({d: 1}) <= here).eval(at) is True


def test_an_ordered_dimension_ends_in_markers():
    assert size.tag.eval() == "S"
    assert size.tag.next(dim=size).eval({size: "L"}) is eod
    assert size.tag.prev(dim=size).eval() is bod
    assert size.tag.last(dim=size).eval() == "L"
    assert fby("XS", size.tag, dim=size).take(9, dim=size) == ["XS", "S", "M"]


def test_a_periodic_dimension_wraps():
    assert season.tag.prev(dim=season).eval() == "dry"
    assert season.tag.take(3, dim=season) == ["wet", "dry", "wet"]
    assert season.tag.to_list(dim=season) == ["wet", "dry"]


def test_an_unordered_dimension_refuses_to_move():
    with pytest.raises(LucidTypeError, match="colour, which is unordered"):
        colour.tag.next(dim=colour)
    assert (colour.tag @ {colour: "blue"}).eval() == "blue"


def test_nested_dimensions_to_any_depth():
    at = {trip: {date: {year: 2009, month: 4}, size: "L"}}
    assert trip.date.month.tag.eval(at) == 4
    assert trip.date.month.tag.next(dim=trip.date.month).eval(at) == 5
    assert (trip.date.tag @ {trip.date.month: 9}).eval(at) == {year: 2009, month: 9}
    assert month.tag.eval(at) == 1
    assert trip.size.tag.eval({trip.size: "M"}) == "M"
    with pytest.raises(AttributeError, match="did you mean 'month'"):
        _ = date.mnoth


def test_a_local_dimension_starts_afresh_and_does_not_leak():
    total = Var("total")
    total.define(fby(0, total + d.tag, dim=d))
    triangle = total.asa(d.tag > e.tag, dim=d).where(d)
    assert (triangle * 10 + d.tag).eval({d: 7, e: 4}) == 107


def test_a_box_is_where_a_condition_holds():
    assert box([size, season], (size.tag != "M") & (season.tag == "dry")) == ContextSet(
        [{size: "S", season: "dry"}, {size: "L", season: "dry"}]
    )
    assert box([size], stream([True], dim=size)) == ContextSet([{size: "S"}])
    with pytest.raises(LucidValueError, match="finite dimensions"):
        box([d])


@pytest.mark.parametrize(
    "slip",
    [
        lambda: colour.tag == "bleu",
        lambda: "bleu" != colour.tag,  # noqa: SIM300
        lambda: colour.tag.next().first() == "bleu",
        lambda: colour.tag == if_(TIME.tag > 0, "red", "bleu"),
        lambda: colour.tag.isin(["red", "bleu"]),
        lambda: colour.tag < "bleu",
        lambda: grid @ {colour: "bleu"},
        lambda: grid @ {colour: if_(TIME.tag > 0, "red", "bleu")},
        lambda: grid.eval({colour: "bleu"}),
        lambda: (colour.tag @ {colour: stream(["bleu"])}).eval(),
    ],
)
def test_a_slip_in_a_tag_is_refused_with_the_nearest(slip):
    with pytest.raises(TagError, match="did you mean 'blue'"):
        slip()


def test_a_slip_is_seen_through_a_variable():
    paint = Var("paint")
    paint.define(fby("none", colour.tag))
    assert (paint == "none").take(2) == [True, False]
    with pytest.raises(TagError):
        _ = paint == "bleu"


def test_what_is_not_a_tag_but_may_be_compared():
    assert (colour.tag == None).eval({colour: None}) is True  # noqa: E711
    assert (month.tag < 12.5).eval() is True
    for refused in (lambda: month.tag == 13, lambda: size.tag < 3, lambda: month.tag < None):
        with pytest.raises(TagError):
            refused()


def test_forgetting_tag_or_iseod_is_refused():
    with pytest.raises(LucidTypeError, match=r"colour\.tag"):
        _ = colour == "red"
    with pytest.raises(LucidTypeError, match=r"\.iseod\(\)"):
        _ = grid == eod


def test_here_is_the_same_inside_a_search():
    starts_unnamed = TIME.tag.wvr((here == Context()) | (TIME.tag == 2))
    assert starts_unnamed.eval() == starts_unnamed.derivation().value == 0
