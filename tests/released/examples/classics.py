"""The programs that every Lucid is shown with."""

from pylucid import TIME, Stream, Var, fby, function, if_


@function
def running_sum(x: Stream[int]) -> Stream[int]:
    total = Var[int]("total")
    total.define(x.fby(total + x.next()))
    return total


fibonacci = Var[int]("fibonacci")
fibonacci.define(fby(0, fby(1, fibonacci + fibonacci.next())))


@function
def merge(x: Stream[int], y: Stream[int]) -> Stream[int]:
    """Two rising streams as one. Each side advances once its value has been used."""
    left, right = Var[int]("left"), Var[int]("right")
    left.define(x.upon(left <= right))
    right.define(y.upon(right <= left))
    return if_(left <= right, left, right)


# The numbers that have no prime factor but 2, 3 and 5.
hamming = Var[int]("hamming")
hamming.define(fby(1, merge(merge(2 * hamming, 3 * hamming), 5 * hamming)))


@function
def sieve(s: Stream[int]) -> Stream[int]:
    return s.fby(sieve(s.wvr(s % s.first() != 0)))


primes = sieve(TIME.tag + 2)


def test_running_sum():
    assert running_sum(TIME.tag + 1).take(6) == [1, 3, 6, 10, 15, 21]


def test_fibonacci():
    assert fibonacci.take(8) == [0, 1, 1, 2, 3, 5, 8, 13]
    assert (fibonacci @ 100).eval() == 354224848179261915075


def test_hamming():
    assert hamming.take(12) == [1, 2, 3, 4, 5, 6, 8, 9, 10, 12, 15, 16]
    assert (hamming @ 1690).eval() == 2125764000


def test_sieve():
    assert primes.take(8) == [2, 3, 5, 7, 11, 13, 17, 19]
    assert (primes @ 499).eval() == 3571


if __name__ == "__main__":
    for program in (running_sum(TIME.tag + 1), fibonacci, hamming, primes):
        print(program, program.take(12), sep="\n", end="\n\n")
