"""The blackmail case on a disk cluster of any size, with a dimension for each byte.

A write of k bytes sets the first k and the file's length, and a delete only clears the length.
The examiner finds a short letter, and in the slack behind it the end of a longer, threatening one.
"""

from itertools import cycle, islice

from pylucid import Case, Dimension, Model, before, finally_, happened, if_, initially, never

LETTER = b"Dear Sir, thank you for the estimate. We accept it, and expect you on Monday. "
THREAT = b"I know what you did. Pay what I ask by Friday, or the newspapers will know too. "


class Cluster:
    def __init__(self, size):
        self.length = Dimension("length", range(size + 1))
        self.bytes = [Dimension(f"byte{i}", range(256)) for i in range(size)]
        self.act = Dimension("act", ["write", "delete"])
        self.count = Dimension("count", range(1, size + 1))
        self.data = [Dimension(f"data{i}", range(256)) for i in range(size)]

        writing, count = self.act.tag == "write", self.count.tag
        step = {self.length: if_(writing, count, 0)}
        for i, (byte, datum) in enumerate(zip(self.bytes, self.data, strict=True)):
            step[byte] = if_(writing & (count > i), datum.tag, byte.tag)
        self.model = Model([self.length, *self.bytes], [self.act, self.count, *self.data], step)

    def write(self, text):
        return {self.act: "write", self.count: len(text)} | dict(zip(self.data, text, strict=False))

    def holding(self, length, content):
        padded = content.ljust(len(self.bytes), b"\0")
        return {self.length: length} | dict(zip(self.bytes, padded, strict=True))


class Blackmail:
    def __init__(self, size):
        self.cluster = cluster = Cluster(size)
        self.letter = letter = bytes(islice(cycle(LETTER), size * 5 // 16))
        self.threat = threat = bytes(islice(cycle(THREAT), size * 3 // 4))

        self.blank = initially(cluster.holding(0, b""), name="manufacturer")
        self.disk = finally_(
            cluster.holding(len(letter), letter + threat[len(letter) :]), name="disk"
        )
        victim = happened(cluster.write(threat), name="victim")
        recipient = happened(cluster.write(letter), name="recipient")
        self.case = Case(cluster.model, [self.blank, self.disk, victim, recipient])

        self.framed = before(
            cluster.write(letter), cluster.write(threat), name="The owner was framed"
        )
        self.unused = never({cluster.act: "write"}, name="Nothing was ever written")


def test_a_smaller_cluster_leaves_the_question_open():
    small = Blackmail(512)
    verdict = small.case.test(small.framed)
    assert (verdict.status, verdict.engine) == ("possible", "symbolic")
    written = [event[small.cluster.count] for event in verdict.witness.events]
    assert written == [len(small.letter), len(small.threat), len(small.letter)]
    assert small.case.test(small.unused).status == "refuted"
