"""Count how often `mark` doubts an honest row, and how often it catches a misread one.

Each chapter is set for a simulated class, whose students then hand in each kind of row.
"""

import random
import sys
from collections import Counter
from collections.abc import Callable

from tradecredit.classroom.marking.doubts import Sheets, misplaced
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.questions.draws import draw, work
from tradecredit.classroom.record import Answer, Record, Student, rules_of

STUDENTS = 200


class _Class:
    """A class with its sheets, and the ways in which a student may answer."""

    def __init__(self, chapter: str, size: int) -> None:
        self.assignment, self.random = assignment_for(chapter), random.Random(chapter)
        self.record = Record(chapter, 1, "", "id", ["id"], rules_of(self.assignment), {})
        for who in map(str, range(size)):
            drawn = draw(self.assignment, (chapter, "", who))
            self.record.students.append(Student(who, "", {}, who, drawn))

    def typed(self, answers: list[Answer]) -> list[str]:
        figures = self.random.choice([3, 4, 5])
        return [a if isinstance(a, str) else f"{float(f'{a:.{figures}g}'):.10g}" for a in answers]

    def right(self, student: Student) -> list[Answer]:
        return list(student.draw.answers.values())

    def slip(self, student: Student) -> list[Answer]:
        wrong = self.random.choice(list(student.draw.own_slips.values()))
        return list((student.draw.answers | wrong).values())

    def misread(self, student: Student) -> list[Answer]:
        given = self.random.choice(self.assignment.givens)
        numbers = student.draw.numbers | {given.name: self.random.choice(given.choices)}
        try:
            answers = work(self.assignment, numbers).answers
            found = [(answers[rule.name], rule.scale) for rule in self.record.rules]
        except (ArithmeticError, ValueError, KeyError):  # these numbers have no answer
            return self.careless(student)
        return [each if isinstance(each, str) else each * scale for each, scale in found]

    def careless(self, student: Student) -> list[Answer]:
        return [
            each if rule.is_discrete else float(each) * self.random.lognormvariate(0, 0.2)
            for each, rule in zip(self.right(student), self.record.rules, strict=True)
        ]

    def guess(self, student: Student) -> list[Answer]:
        """Each answer is near that of a classmate, so that it is as plausible as can be."""
        count = len(self.record.rules)
        return [self.careless(self.random.choice(self.record.students))[n] for n in range(count)]

    def swap(self, student: Student) -> list[Answer]:
        answers = self.right(student)
        a, b = self.random.sample(range(len(answers)), 2)
        answers[a], answers[b] = answers[b], answers[a]
        return answers

    def other(self, student: Student) -> Student:
        return self.random.choice([each for each in self.record.students if each is not student])

    def one_wrong(self, student: Student) -> list[Answer]:
        answers, at = self.right(student), self.random.randrange(len(self.record.rules))
        answers[at] = self.guess(student)[at]
        return answers


KINDS: dict[str, Callable[[_Class, Student], list[Answer]]] = {
    "Honest: a usual slip": _Class.slip,
    "Honest: one given number misread": _Class.misread,
    "Honest: every number about a fifth out": _Class.careless,
    "Honest: plausible guesses": _Class.guess,
    "Honest: two answers swapped": _Class.swap,
    "Another's sheet, all right": lambda room, one: room.right(room.other(one)),
    "Another's sheet, one wrong": lambda room, one: room.one_wrong(room.other(one)),
    "Another's sheet, with a slip": lambda room, one: room.slip(room.other(one)),
    "Shifted, all right": lambda room, one: ["", *room.right(one)[:-1]],
    "Shifted, with a slip": lambda room, one: [*room.slip(one)[1:], ""],
}


def doubted(chapter: str, size: int) -> Counter[str]:
    """Return how many rows of each kind are in doubt, when every student hands in one."""
    room = _Class(chapter, size)
    record, counts = room.record, Counter[str]()
    sheets, names = Sheets(record), [rule.name for rule in record.rules]
    for kind, answers in KINDS.items():
        for student in record.students:
            cells = room.typed(answers(room, student))
            typed = dict(zip(names, cells, strict=True))
            if sheets.whose(student, typed) or misplaced(record.rules, student.draw, cells):
                counts[kind] += 1
    return counts


def main() -> None:
    """Print the count for each kind and chapter. An argument gives the size of the class."""
    size = int(sys.argv[1]) if len(sys.argv) > 1 else STUDENTS
    counts = [doubted(chapter, size) for chapter in CHAPTERS]
    print(f"| In doubt, of {size} | {' | '.join(CHAPTERS)} | Share |")
    print("|:--|" + "--:|" * (len(CHAPTERS) + 1))
    for kind in KINDS:
        found = [each[kind] for each in counts]
        print(f"| {kind} | {' | '.join(map(str, found))} | {sum(found) / size / len(found):.2%} |")


if __name__ == "__main__":
    main()
