"""One stream over two dimensions: where it rains, and when."""

from pylucid import Dimension, box, if_, stream

city = Dimension("city", ["Montreal", "Quebec", "Ottawa"], order="unordered")
day = Dimension("day", range(1, 10))

WET_DAYS = {"Montreal": [3, 4, 5, 9], "Quebec": [5, 6, 7], "Ottawa": [2, 3, 4, 5, 6]}

raining = stream(
    {name: [number in wet for number in range(1, 10)] for name, wet in WET_DAYS.items()},
    dim=(city, day),
)

# Each of these is again a stream, which has a value in whatever context it is asked in.
first_wet_day = day.tag.asa(raining, dim=day)
clears_up = raining & ~raining.next(dim=day)
also_in_ottawa = raining & (raining @ {city: "Ottawa"})


def row(name):
    return "".join(if_(raining, "#", ".").to_list(dim=day, at={city: name}))


def test_the_table():
    assert [row(name) for name in WET_DAYS] == ["..###...#", "....###..", ".#####..."]


def test_questions_along_one_dimension():
    assert first_wet_day.to_list(dim=city) == [3, 5, 2]
    assert day.tag.wvr(clears_up, dim=day).to_list(dim=day, at={city: "Quebec"}) == [7]
    assert day.tag.wvr(also_in_ottawa, dim=day).to_list(dim=day, at={city: "Quebec"}) == [5, 6]


def test_a_question_over_both():
    assert len(box([city, day], raining)) == 12


if __name__ == "__main__":
    print(f"{'':9}123456789")
    for name in WET_DAYS:
        print(f"{name:9}{row(name)}")
