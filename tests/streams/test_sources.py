"""Into streams from Python's values, and back."""

import pickle
from itertools import count, islice
from types import SimpleNamespace

import numpy as np
import pytest

from pylucid import TIME, Dimension, Var, bod, eod, fby, lift, stream
from pylucid.errors import LucidTypeError, LucidValueError

city, day = Dimension("city", ["Hull", "Laval"]), Dimension("day", range(1, 4))


def test_a_list_is_copied():
    values = [1, 2]
    x = stream(values)
    values.append(3)
    assert [x.eval({TIME: tag}) for tag in range(-1, 3)] == [bod, 1, 2, eod]


def test_a_generator_is_read_lazily_and_once():
    read = []
    x = stream(read.append(n) or n for n in count())
    assert read == []
    assert (x + x.next()).take(2) == [1, 3]
    assert x.take(3) == read == [0, 1, 2]


def test_a_generator_that_fails_never_passes_for_ended():
    x = stream(1 // n for n in (1, 0, 1))
    for _ in range(2):
        with pytest.raises(ZeroDivisionError):
            list(x)


def test_iteration_is_lazy_even_when_endless():
    assert list(islice(TIME.tag * 2, 3)) == [0, 2, 4]


@pytest.mark.parametrize(
    "values",
    [
        [[1, 2, 3], [4, 5, 6]],
        np.arange(1, 7).reshape(2, 3),
        {"Laval": {3: 6, 1: 4, 2: 5}, "Hull": range(1, 4)},
    ],
)
def test_values_over_two_dimensions(values):
    x = stream(values, dim=(city, day))
    assert x.to_list(dim=day, at={city: "Laval"}) == [4, 5, 6]
    assert repr(x.to_list(dim=city, at={day: 2})) == "[2, 5]"


@pytest.mark.parametrize(
    ("values", "dim", "message"),
    [
        (5, TIME, "got a int"),
        ({1, 2}, TIME, "got a set"),
        ([TIME.tag], TIME, "plain values"),
        ([1, 2, 3], city, "3 values for the 2 tags of city"),
        (np.zeros((2, 4)), (city, day), "4 values for the 3 tags of day"),
        ({"Hull": 1}, city, "no value is given for city 'Laval'"),
        ({"Hul": 1}, city, "did you mean 'Hull'"),
        ([1, 2], (city, day), "values along day"),
        ([[1]], (day, day), "different dimensions"),
        ([1], "day", "expected a Dimension"),
    ],
)
def test_values_that_do_not_fit_are_refused(values, dim, message):
    with pytest.raises((LucidTypeError, LucidValueError), match=message):
        stream(values, dim=dim)


def test_objects_are_reached_lazily():
    people = stream([SimpleNamespace(name="ada", scores=np.array([7, 9])), None])
    assert people.field("name").method("title").take(1) == ["Ada"]
    assert repr(people.field("scores")[1].eval()) == "9"


def test_arrays_may_be_values():
    rows = stream(np.eye(2))
    assert np.array_equal((rows * np.array([3, 4])).last().eval(), [0, 4])


@pytest.mark.parametrize(
    ("values", "dtype"),
    [
        ([1, 2], np.int64),
        ([1, 2.5], np.float64),
        ([True], np.bool_),
        ([2**70, 1], object),
        ([2**53 + 1, 0.5], object),
        ([bod, 1], object),
        (["a", 1], object),
        ([(1, 2), (3, 4)], object),
    ],
)
def test_going_to_an_array_changes_no_value(values, dtype):
    array = np.asarray(stream(values))
    assert (array.dtype, array.tolist()) == (dtype, values)


def test_writing_to_a_result_leaves_the_input_alone():
    values = np.arange(3.0)
    stream(values).next().to_numpy()[0] = 9
    assert values.tolist() == [0, 1, 2]


def test_streams_survive_pickling():
    n = Var("n")
    n.define(fby(1, n * 2 + day.tag.xor(False)))
    copy = pickle.loads(pickle.dumps(n))
    assert (copy.take(3), repr(copy)) == ([1, 3, 7], repr(n))


def test_a_notebook_shows_a_small_escaped_table():
    table = stream([["<b>", 2], [3]], dim=(city, day))._repr_html_()
    assert "<b>" not in table
    assert "<tr><td>Laval</td><td>3</td><td>eod</td><td>eod</td></tr>" in table
    assert "ZeroDivisionError" in lift(lambda n: 1 / n)(TIME.tag)._repr_html_()
