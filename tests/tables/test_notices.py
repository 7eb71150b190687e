import string

import tradecredit.cli.wording  # noqa: F401  (it loads every kind)
from tradecredit.tables.notices.base import Notice, Refusal


def kinds(base):
    for each in base.__subclasses__():
        yield each
        yield from kinds(each)


def test_the_words_of_every_notice_name_only_its_own_fields():
    worded = [each for each in (*kinds(Notice), *kinds(Refusal)) if hasattr(each, "words")]
    assert worded
    for kind in worded:
        named = {name for _, name, _, _ in string.Formatter().parse(kind.words) if name}
        assert {name.split(".")[0] for name in named} <= kind.__dataclass_fields__.keys(), kind
