"""The slips that can be made on any sheet. No chapter declares them, and they shape no draw."""

from tradecredit.classroom.judging.verdicts import HUNDRED_TIMES, NEAR_MISS
from tradecredit.classroom.record import PERCENT_AS_FRACTION
from tradecredit.core.assignment import Assignment, Given, Slip

_DIVIDE = "Divide a percentage by 100 before it goes into a formula: 11% is 0.11."
_BY_SIZE = {
    HUNDRED_TIMES: "The digits are right, but not their size. Look for a percentage or a "
    "decimal point in the wrong place.",
    NEAR_MISS: "Keep every digit as you work, and give at least three significant figures. If you "
    "did, look for a small term that is missing.",
}
"""These follow from the key alone, so a draw stores no answers for them."""


def common_slips(assignment: Assignment) -> list[Slip]:
    """Return the slips to add to an assignment's own.

    A student may leave every percentage as it is, or only the yearly rates, or just one.
    """
    percentages = [each for each in assignment.givens if each.unit.kind == "percent"]
    groups: dict[str, list[Given]] = {
        "": percentages,
        " (the yearly rates)": [each for each in percentages if each.unit.label != "%"],
        **{f" ({each.meaning[0].lower()}{each.meaning[1:]})": [each] for each in percentages},
    }
    asked = [each.name for each in assignment.questions if not each.options]
    slips: dict[tuple[str, ...], Slip] = {}
    for which, givens in groups.items():
        if names := tuple(each.name for each in givens):
            slip = Slip(PERCENT_AS_FRACTION + which, _DIVIDE, asked, False, unconverted=names)
            slips.setdefault(names, slip)
    return [*slips.values(), *(Slip(name, text, (), False) for name, text in _BY_SIZE.items())]
