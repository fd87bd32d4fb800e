"""Did the payroll leave on a USB stick? A system built from parts: a user, a computer and a stick.

The evidence is made up. The stick that was handed in holds only the holiday photo, but its free
space shows that the payroll was once there. The user says that it was on the stick when she got it.
Each part is a class with its own dimensions and rules, and the model is their lists joined.
"""

from dataclasses import dataclass
from enum import Enum, auto

from pylucid import (
    Case,
    Dimension,
    Model,
    Rule,
    before,
    finally_,
    happened,
    in_order,
    initially,
    never,
    on,
)


class File(Enum):
    PAYROLL = auto()
    PLANS = auto()
    PHOTO = auto()


class Move(Enum):
    ARRIVE = auto()
    LEAVE = auto()
    LOG_IN = auto()
    LOG_OUT = auto()
    PLUG_IN = auto()
    PULL_OUT = auto()


@dataclass(frozen=True)
class Copy:
    file: File


@dataclass(frozen=True)
class Delete:
    file: File


class Trace(Enum):
    NONE = auto()
    PRESENT = auto()
    DELETED = auto()


act = Dimension("act", Move | Copy | Delete)
on_files = act.tag.isin([kind(file) for kind in (Copy, Delete) for file in File])


class User:
    def __init__(self) -> None:
        self.present = present = Dimension("at_desk", bool)
        self.state = [present]
        self.rules = [
            on({act: Move.ARRIVE}, needs=~present.tag, then={present: True}),
            on({act: Move.LEAVE}, then={present: False}),
            on(act.tag != Move.ARRIVE, needs=present.tag, name="Only the user works at this desk."),
        ]


class Workstation:
    def __init__(self) -> None:
        self.unlocked = unlocked = Dimension("unlocked", bool)
        self.state = [unlocked]
        self.rules = [
            on({act: Move.LOG_IN}, needs=~unlocked.tag, then={unlocked: True}),
            on({act: Move.LOG_OUT}, needs=unlocked.tag, then={unlocked: False}),
            on(on_files, needs=unlocked.tag, name="Files are touched only after a login."),
        ]


class Stick:
    def __init__(self, name: str) -> None:
        self.plugged = plugged = Dimension(f"{name}_plugged", bool)
        self.holds = {file: Dimension(f"{name}_{file.name.lower()}", Trace) for file in File}
        self.state = [plugged, *self.holds.values()]
        self.rules = [
            on({act: Move.PLUG_IN}, needs=~plugged.tag, then={plugged: True}),
            on({act: Move.PULL_OUT}, needs=plugged.tag, then={plugged: False}),
            on(on_files, needs=plugged.tag, name="A stick changes only while it is plugged in."),
            *(rule for file in File for rule in self._keeping(file)),
        ]

    def _keeping(self, file: File) -> list[Rule]:
        trace = self.holds[file]
        return [
            on({act: Copy(file)}, then={trace: Trace.PRESENT}),
            on(
                {act: Delete(file)},
                needs={trace: Trace.PRESENT},
                then={trace: Trace.DELETED},
                name="Only a file that is on the stick can be deleted, and it leaves a trace.",
            ),
        ]


user, workstation, stick = User(), Workstation(), Stick("stick")
office = Model(
    state=[*user.state, *workstation.state, *stick.state],
    event=act,
    step=user.rules + workstation.rules + stick.rules,
)
payroll, plans, photo = stick.holds.values()

# What is known.
morning = initially(
    {user.present: False, workstation.unlocked: False, stick.plugged: False}, name="caretaker"
)
new_stick = initially(dict.fromkeys(stick.holds.values(), Trace.NONE), name="storekeeper")
image = finally_({payroll: Trace.DELETED, plans: Trace.NONE, photo: Trace.PRESENT}, name="examiner")
case = Case(office, [morning, new_stick, image])

# What is claimed.
denial = never({act: Copy(File.PAYROLL)}, name="The payroll was never copied")
covered_up = in_order(
    {act: Move.LOG_IN},
    {act: Copy(File.PAYROLL)},
    {act: Delete(File.PAYROLL)},
    name="She logged in, copied the payroll and deleted it",
)
taken_home = happened(
    (payroll.tag == Trace.PRESENT) & ~stick.plugged.tag, name="The stick was pulled with it on"
)
photo_first = before({act: Copy(File.PHOTO)}, {act: Copy(File.PAYROLL)}, name="The photo was first")
claims = [denial, covered_up, taken_home, photo_first]


def test_the_payroll_was_copied_and_deleted():
    assert case.test(denial).cannot
    assert case.test(covered_up).must


def test_what_she_would_have_to_dispute():
    verdict = case.test(denial)
    assert verdict.conflict == (new_stick, image, denial)
    assert [rule.name for rule in verdict.rules] == [
        "Only a file that is on the stick can be deleted, and it leaves a trace."
    ]


def test_her_account_fits_if_the_stick_was_not_new():
    assert Case(office, [morning, image]).test(denial).may


def test_the_plans_were_never_on_it():
    assert case.test(happened({act: Copy(File.PLANS)})).cannot


def test_nothing_shows_that_the_payroll_left_the_room():
    assert case.test(taken_home).status == "possible"
