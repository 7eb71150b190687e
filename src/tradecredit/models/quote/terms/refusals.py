"""The reasons to refuse terms that come with a way to write them. Each follows the terms' text."""

EXAMPLES = '"COD", "net 30", "2/10 net 30", "net 30 EOM" or "30% with order, 70% net 60"'


class NotUnderstood(ValueError):
    """Terms that the grammar cannot read, with the word that it does not know, if there is one."""

    def __init__(self, word: str = "") -> None:
        cause = f", because of {word!r}" if word else ""
        super().__init__(f"are not understood{cause}. Write terms such as {EXAMPLES}")


class TwoReadings(ValueError):
    """Terms that may mean two things. Each is given as its name, and terms that mean only that."""

    def __init__(self, one: tuple[str, str], other: tuple[str, str]) -> None:
        self.examples = (one[1], other[1])
        listed = "; or ".join(f'{name}, as in "{terms}"' for name, terms in (one, other))
        super().__init__(f"have two readings: {listed}. Write the one that you mean")

    def taken_as(self, reading: str) -> str:
        """Return the words for terms that are not refused, but read in one of the two ways."""
        return f"are read as {reading}, but {self}"


def as_discount(rate: float, days: float, net: float) -> str:
    """Return terms that can only mean a discount."""
    return f"{rate:g}% off {days:g} days, net {net:g}"


def share_or_discount(rate: float, days: float, net: float) -> TwoReadings:
    """Return both readings of a percentage that may be either."""
    share = f"{rate:g}% net {days:g}, balance net {net:g}"
    return TwoReadings(("a share of the bill", share), ("a discount", as_discount(rate, days, net)))
