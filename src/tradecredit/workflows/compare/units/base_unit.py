"""Choose the unit in which one item is counted, and work out how each quote converts into it.

A price is divided by its pack only where the sheet says so: the demand counts another unit than
the price, or the price is for the very container that the pack's heading names.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tradecredit.core.lexicon import COUNT, GOODS_BY_WORD
from tradecredit.tables.notices.lists import some
from tradecredit.workflows.compare.units.stated_units import ORDERS, PRICES
from tradecredit.workflows.compare.units.unit_words import PIECE, UNIT, Measure, ratio
from tradecredit.workflows.compare.units.unit_words import read_measure as read

_NESTED = ("pack", "box", "carton", "case", "pallet")
"""Containers, each of which goes inside the later ones."""


class Units(NamedTuple):
    """The unit of each number in one quote, as it is written. It is "" where none is."""

    unit_cost: str
    holding_cost: str
    min_order: str
    max_order: str
    current_order: str
    pack_size: str
    demand: str
    pack: float
    """The pack's size, or 0 if the quote gives none."""
    from_uom: bool
    """Whether the price's unit is left to a column of units."""


class Clash(ValueError):
    """An item's units cannot be made one."""


@dataclass(frozen=True)
class Packs:
    """What the heading of `pack_size` says about its numbers."""

    may_be_contents: bool
    """Whether they may say what a container holds. Those of "Order multiple" do not."""
    container: str
    """The container whose contents they are, as in "Case pack" and "Units per box"; or ""."""

    @classmethod
    def headed(cls, heading: str) -> "Packs":
        """Read a heading. Our own `pack_size`, which heads every output, names no container."""
        name = "" if heading == "pack_size" else re.sub(r"\(.*", "", heading)
        words = re.findall("[a-z]+|/", re.sub("(?<=[a-z])(?=[A-Z])", " ", name).lower())
        words = [part for word in words for part in re.split("(?=pack|size|qty)", word)]
        named = [GOODS_BY_WORD[word].name for word in words if word in GOODS_BY_WORD]
        if not {"per", "/", "in", "to"}.isdisjoint(words):  # "Boxes per case"
            named = named[-1:]
        container = next((each for each in named if each not in ("pack", "piece")), "")
        is_multiple = not {"multiple", "increment"}.isdisjoint(words)
        return cls(not is_multiple, container or "pack" * ("pack" in named))

    @property
    def is_generic(self) -> bool:
        """Whether the heading, like "Pack size", could be about any container."""
        return self.may_be_contents and self.container in ("", "pack")

    def names(self, measure: Measure) -> bool:
        """Whether the numbers say what one of this measure holds."""
        return self.may_be_contents and measure.kind == self.container

    def counts(self, measure: Measure) -> bool:
        """Whether they count this measure: beside a box, "Case pack" is boxes to a case."""
        if self.is_generic or not measure.container or measure.container == self.container:
            return False
        if {measure.container, self.container} <= set(_NESTED):
            return _NESTED.index(measure.container) < _NESTED.index(self.container)
        return not measure.is_bulk or not self.may_be_contents


@dataclass(frozen=True)
class Conversion:
    """How one quote converts into the item's unit."""

    factors: dict[str, float]
    """What to multiply each parameter by."""
    faults: dict[str, str]
    """Why a parameter cannot be converted. It matters only if the quote gives that parameter."""
    pack: float | None = None
    """The pack's size in the item's unit, if the quote's own number is not simply converted."""


@dataclass(frozen=True)
class Plan:
    """An item's unit, and a conversion for each of its quotes."""

    base: Measure
    conversions: list[Conversion]
    assumed: tuple[str, str] | None
    """Two units that are taken to be the same, though nothing shows that they are."""
    other_reading: list[float]
    """What each converted price would be multiplied by, if its pack may mean something else."""


def plan(quotes: Sequence[Units], packs: Packs) -> Plan:
    """Return how to count an item's quotes in one unit, or raise `Clash`."""
    prices = list(dict.fromkeys(filter(None, (read(quote.unit_cost) for quote in quotes))))
    demand = next(filter(None, (read(quote.demand) for quote in quotes)), None)
    named = [price for price in prices if price != UNIT]
    if any(price.is_bulk for price in named):
        named = prices  # beside a case, "unit" is not one more word for it
    if not named:
        base = demand if demand and demand != UNIT else _base_of_limits(quotes)
    elif len(named) == 1:
        base = _base_of_one(named[0], demand, quotes, packs)
    else:
        base = _base_of_several(named, demand, packs)
    if base.is_bare_container:
        _check_contents(base, quotes, packs)
    converter = _Converter(base, packs, named, demand)
    conversions = [converter.convert(quote) for quote in quotes]
    other = [_other_reading(quote, base, demand, packs) for quote in quotes]
    return Plan(base, conversions, _assumed(base, named, demand), other)


def _other_reading(quote: Units, base: Measure, demand: Measure | None, packs: Packs) -> float:
    """Return what the price would be multiplied by if its pack were read the other way, or 1."""
    price = read(quote.unit_cost)
    if not (price and price.is_bare_container and quote.pack and packs.may_be_contents):
        return 1
    if read(quote.pack_size) or packs.names(price) or price.kind == "pallet":
        return 1  # the sheet says which it is
    if price == base:
        is_alike = {price.kind, packs.container} == {"carton", "case"}  # often one thing
        return 1 if demand or (packs.counts(price) and not is_alike) else 1 / quote.pack
    is_said = packs.is_generic and (demand or base != UNIT or quote.from_uom)
    return 1 if is_said else quote.pack


def _base_of_limits(quotes: Sequence[Units]) -> Measure:
    """Return the unit of an item whose prices and demand name none."""
    others = ("holding_cost", "pack_size", *ORDERS)
    found = [each for quote in quotes for name in others if (each := read(getattr(quote, name)))]
    physical = list(dict.fromkeys(each for each in found if each.is_physical))
    if len(physical) > 1:
        both = " and ".join(sorted(each.name for each in physical))
        raise Clash(f"it is counted in {both}; say which the price and demand are in")
    if physical:
        return physical[0]
    minimums = {read(quote.min_order) for quote in quotes}
    only = minimums.pop() if len(minimums) == 1 else None
    if only and only.is_bare_container and not any(quote.pack > 1 for quote in quotes):
        return only
    return UNIT


def _base_of_one(
    price: Measure, demand: Measure | None, quotes: Sequence[Units], packs: Packs
) -> Measure:
    """Return the unit of an item whose prices are all for the same amount."""
    if price == demand or (price.is_physical and not price.container and price.name.isalpha()):
        return price
    sizes, inners = {quote.pack for quote in quotes}, [read(quote.pack_size) for quote in quotes]
    if demand and demand != UNIT:
        # A piece may be a roll, a sack or a thing that we do not know, but not a case.
        is_alone = not price.known or (
            price.is_bare_container and not (price.is_bulk or max(sizes))
        )
        is_piece = price == PIECE or price.is_thing or (demand == PIECE and is_alone)
        is_outer = demand.kind == price.container or (packs.names(demand) and packs.counts(price))
        return price if is_piece or is_outer else demand
    if any(inner and (inner.is_physical or inner == price) for inner in inners):
        return price
    is_several = price.kind == COUNT and price.size > 2  # a pair is one thing, and a dozen is not
    if price.is_lot or (demand and is_several):
        return UNIT
    if max(sizes) < 1 or not packs.may_be_contents or packs.counts(price):
        return price
    # Demand cannot count in cases that hold different numbers of pieces.
    is_said = packs.names(price) or (price.is_case and PIECE in inners and len(sizes) > 1)
    # Sheets rely on "Price per case" being divided by a "Pack size" or a "Carton qty".
    in_price = not any(quote.from_uom for quote in quotes)
    is_usual = price.is_case and (demand or in_price)
    return UNIT if is_said or is_usual or (in_price and is_several) else price


def _base_of_several(prices: list[Measure], demand: Measure | None, packs: Packs) -> Measure:
    """Return the unit of an item whose prices are for different amounts."""
    if sum(price.is_thing for price in prices) > 1:
        raise Clash(_different_amounts(prices))
    inner, *others = sorted(prices, key=packs.names)
    is_nested = inner.is_bare_container and packs.counts(inner) and all(map(packs.names, others))
    if is_nested and demand in (None, UNIT, *prices):  # some quote by the box, and some by the case
        return inner
    if demand and demand != UNIT and not demand.is_bare_container:
        return demand
    if any(price.is_physical or not price.known for price in prices):
        raise Clash(_different_amounts(prices))
    return UNIT


def _check_contents(base: Measure, quotes: Sequence[Units], packs: Packs) -> None:
    """Refuse to count in cases if one supplier's holds more than another's."""
    held = {_contents(quote, base, packs) for quote in quotes} - {None}
    if len(held) > 1:
        sizes = some(sorted(f"{each[0]:g} {each[1].name}" for each in held if each))
        raise Clash(
            f"one {base.name} holds different amounts ({sizes}); give demand in what it holds"
        )


def _contents(quote: Units, base: Measure, packs: Packs) -> tuple[float, Measure] | None:
    """Return what one container holds, if the quote's pack surely says that."""
    inner = read(quote.pack_size)
    if not quote.pack or inner == base:
        return None
    if inner and (inner.is_physical or inner == PIECE):
        return quote.pack, inner
    return (quote.pack, PIECE) if packs.names(base) and not packs.is_generic else None


def _is_taken_for_a_piece(base: Measure, demand: Measure | None) -> bool:
    return demand == PIECE and (base.is_bare_container or not base.known)


def _assumed(
    base: Measure, prices: list[Measure], demand: Measure | None
) -> tuple[str, str] | None:
    if (demand == UNIT and base.is_bulk and base.container) or _is_taken_for_a_piece(base, demand):
        return base.name, (demand or UNIT).name
    if base.is_bulk and not prices and demand in (None, UNIT):
        return base.name, UNIT.name
    return None


@dataclass(frozen=True)
class _Converter:
    base: Measure
    packs: Packs
    prices: list[Measure]
    demand: Measure | None

    def convert(self, quote: Units) -> Conversion:
        """Return one quote's conversion, or raise `Clash` if its price or demand has none."""
        price = read(quote.unit_cost)
        in_price, in_demand = self._in_price(quote), self._in_demand(quote)
        factors = {"unit_cost": 1 / in_price, "demand": in_demand}
        faults = {}
        if not price and quote.from_uom and any(each != self.base for each in self.prices):
            faults["unit_cost"] = "its rivals' prices have a unit, and this one has none"
        for name in ("holding_cost", *ORDERS):
            measure = read(getattr(quote, name))
            if not measure:
                if name in ORDERS and price and self._is_unclear(price, in_price, in_demand):
                    other = self.demand if in_demand != 1 and self.demand else self.base
                    faults[name] = (
                        f'the price is by the {price.name}; is this by the "{other.name}" or '
                        f'by the "{price.name}"? Write its unit in the cell or the heading'
                    )
            elif size := self._size(measure, quote):
                factors[name] = 1 / size if name in PRICES else size
            else:
                faults[name] = self._misfit(measure)
        return self._with_pack(quote, in_price, Conversion(factors, faults))

    def _with_pack(self, quote: Units, in_price: float, found: Conversion) -> Conversion:
        price, inner = read(quote.unit_cost), read(quote.pack_size)
        if self.base.container and _contents(quote, self.base, self.packs):
            return Conversion(found.factors, found.faults, pack=1)
        if not quote.pack:  # "case of 12" is sold whole
            whole = price and price.container and in_price != 1
            return Conversion(found.factors, found.faults, in_price if whole else None)
        if inner and (size := ratio(inner, self.base)):
            found.factors["pack_size"] = size
        elif inner and inner == price and in_price != 1:
            found.factors["pack_size"] = in_price
        elif inner and not (self.base == UNIT and inner.is_bare_container):
            found.faults["pack_size"] = self._misfit(inner)
        elif price and price.is_physical and price.name.isalpha():
            found.factors["pack_size"] = in_price
        elif price and self.packs.counts(price) and quote.pack < in_price:
            found.factors["pack_size"] = in_price  # beside "box of 100", 10 cannot be pieces
        return found

    def _in_price(self, quote: Units) -> float:
        """Return how many of the item's unit the price buys."""
        price = read(quote.unit_cost)
        if not price:
            if self.base.is_bulk and self.prices and not quote.from_uom:
                raise Clash(_different_amounts([*self.prices, UNIT]))
            return 1
        if size := self._size(price, quote):
            return size
        if len(self.prices) > 1 and self.base == UNIT:
            raise Clash(_different_amounts(self.prices))
        if len(self.prices) > 1 or not self.demand:
            raise Clash(_different_amounts(list(dict.fromkeys([*self.prices, self.base]))))
        raise Clash(_against_demand(price, self.demand))

    def _in_demand(self, quote: Units) -> float:
        demand = read(quote.demand) or self.demand
        if not demand or _is_taken_for_a_piece(self.base, demand):
            return 1
        if size := self._size(demand, quote):
            return size
        raise Clash(_against_demand(self.base, demand))

    def _size(self, measure: Measure, quote: Units) -> float | None:
        """Return how many of the item's unit make one of this measure, in this quote."""
        price = read(quote.unit_cost)
        if price and measure.kind == price.container:  # beside "box of 100", a box is that
            measure = price
        if size := ratio(measure, self.base):
            return size
        inner = read(quote.pack_size)
        if not (measure.is_bare_container and quote.pack and self.packs.may_be_contents):
            return None
        fits = not self.base.is_case or self.packs.counts(self.base)  # no box holds cases
        if self.packs.names(measure) and (inner == self.base if inner else fits):
            return quote.pack
        if measure.kind == "pallet" or inner == measure or self.base.is_bare_container:
            return None
        if not inner and not measure.is_case and self.base == UNIT:
            return None  # a pack of 12 may be 12 bags
        size = ratio(inner or UNIT, self.base)
        return size and size * quote.pack

    def _is_unclear(self, price: Measure, in_price: float, in_demand: float) -> bool:
        """Whether a bare quantity has two readings. Beside "100 pcs" it counts pieces."""
        return (in_price != 1 and not price.is_lot) or in_demand != 1

    def _misfit(self, measure: Measure) -> str:
        return f"this counts by the {measure.name}; give it by the {self.base.name}, as demand is"


def _different_amounts(prices: Sequence[Measure]) -> str:
    names = some(sorted(price.name for price in prices))
    if len({price.kind for price in prices}) == 1:
        remedy = "say which unit demand counts in, beside its number or in its heading"
    else:
        remedy = "give them all for the unit in which demand counts"
    return f"its prices are for different amounts ({names}); {remedy}"


def _against_demand(price: Measure, demand: Measure) -> str:
    remedy = "give both in one unit"
    if price.is_bare_container and not demand.is_bare_container:
        remedy += f", or what one {price.name} holds as pack_size"
    units = f"its price is by the {price.name} and its demand by the {demand.name}"
    return f"{units}, which do not convert; {remedy}"
