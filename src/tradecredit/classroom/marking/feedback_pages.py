"""Write a page for each marked student: their answers, the verdicts and the worked solution."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path

from tradecredit.classroom import notices
from tradecredit.classroom.assigning.handouts import who_is
from tradecredit.classroom.judging.comments import in_words, read_as
from tradecredit.classroom.marking.gradebook import Mark
from tradecredit.classroom.questions.catalog import CHAPTERS, assignment_for
from tradecredit.classroom.questions.sheet_text import sheet_text, solution_text
from tradecredit.classroom.questions.typeset import html
from tradecredit.classroom.record import Record, Student
from tradecredit.core.assignment import Assignment
from tradecredit.core.files import check_target, write_whole
from tradecredit.core.templates import templates_of
from tradecredit.tables.notices.base import Tell

_TEMPLATES = templates_of("tradecredit.classroom")


class FeedbackPages:
    """The pages to be written into a folder. Making this refuses any that cannot be."""

    def __init__(
        self,
        record: Record,
        marks: Sequence[Mark],
        folder: Path,
        force: bool,
        spared: Collection[Path],
    ) -> None:
        """`spared` are files that no page may replace, even with `force`."""
        self._record, self._folder = record, folder
        self._pages: dict[Path, list[Mark]] = defaultdict(list)
        for each in marks:
            if each.student and each.verdicts:
                self._pages[self._path(each.student)].append(each)
        kept = {each.resolve() for each in spared}
        for path in self._pages:
            if path.is_symlink():
                raise ValueError(f"{path} is a link, and may lead outside {folder}; remove it")
            if path.resolve() in kept:
                raise ValueError(f"a page would replace {path}; choose another folder for them")
            check_target(path, force)

    def _path(self, student: Student) -> Path:
        return self._folder / f"{student.file}.html"  # the record holds only safe names

    def write(self, tell: Tell) -> int:
        """Write the pages, and return how many there are."""
        record = self._record
        assignment = assignment_for(record.chapter) if record.chapter in CHAPTERS else None
        if not assignment or assignment.edition != record.edition:
            assignment = None
            tell(notices.NoWorking())
        done, stale = 0, []
        for student in record.students:
            path = self._path(student)
            if path in self._pages:
                tell(notices.Done(done, len(self._pages), "pages of feedback written"))
                write_whole(path, _page(assignment, record, student, self._pages[path]))
                done += 1
            elif path.exists():
                stale.append(path)
        if stale:
            tell(notices.OldPages(stale))
        return done


def _page(
    assignment: Assignment | None, record: Record, student: Student, attempts: Sequence[Mark]
) -> bytes:
    """A mark's `detail` may name other students, so the page is given only scores and verdicts."""
    draw = student.draw
    sheet = sheet_text(assignment, draw) if assignment else None
    page = _TEMPLATES.get_template("feedback.html").render(
        title=assignment.title if assignment else record.chapter,
        whose=student.id,
        students=[(who_is(record, student), sheet)],
        attempts=[(each.score, each.verdicts) for each in attempts],
        rules=record.rules,
        key=draw.answers,
        solutions=solution_text(assignment, draw) if assignment else [],
        html=html,
        in_words=in_words,
        read_as=read_as,
    )
    return f"{page}\n".encode(errors="replace")
