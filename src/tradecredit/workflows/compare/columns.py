"""The columns of a buyer's table of quotes, with the meaning and unit of each."""

from dataclasses import replace

from tradecredit.core import vocabulary as words
from tradecredit.core.model import parameters
from tradecredit.core.parameters import Parameter, Text
from tradecredit.models.quote import Quote
from tradecredit.tables.values.waits import Wait
from tradecredit.workflows.compare.aliases import ALIASES

_MODEL = parameters(Quote)
_UNDER_A_YEAR = (0.002, 0.999)


def _from_model(name: str) -> Parameter:
    """Return the model's parameter, with the headings that it has only in a table of quotes."""
    return replace(_MODEL[name], aliases=_MODEL[name].aliases + ALIASES[name])


def _wait(name: str) -> Wait:
    return replace(Wait(**vars(_from_model(name))), usual=_UNDER_A_YEAR)


REQUIRED = ("unit_cost", "payment_terms", "demand", "order_cost", "discount_rate")
HOLDING = ("holding_cost", "holding_rate")
"""One of these is required too."""
PERIODS = ("lead_time", "transit_time")
UNIT_COLUMNS = {
    "unit_cost": "uom",
    "min_order": "min_order_uom",
    "pack_size": "pack_size_uom",
    "demand": "demand_uom",
}
"""The column of units that may stand beside each of these."""

COLUMNS: dict[str, Parameter | Text] = {
    "item": Text("What is bought. Rows with the same item are rivals", ALIASES["item"]),
    "supplier": Text("Who quotes", ALIASES["supplier"]),
    "unit_cost": _from_model("unit_cost"),
    "uom": Text('What the price is for, such as "kg" or "case of 12"', ALIASES["uom"]),
    "currency": Text("The currency of the price", ALIASES["currency"]),
    "exchange_rate": Parameter(
        "Your money for one of the price's currency; 1 for your own",
        "number",
        above=True,
        optional=True,
        aliases=ALIASES["exchange_rate"],
    ),
    "payment_terms": Text(
        'When the bill is paid, such as "net 30" or "2/10 net 30"',
        ALIASES["payment_terms"],
    ),
    "min_order": _from_model("min_order"),
    "max_order": _from_model("max_order"),
    "pack_size": _from_model("pack_size"),
    "lead_time": _wait("lead_time"),
    "transit_time": _wait("transit_time"),
    "demand": _MODEL["demand"],
    "order_cost": _MODEL["order_cost"],
    "holding_cost": _MODEL["holding_cost"],
    "holding_rate": words.HOLDING_RATE,
    "discount_rate": _MODEL["discount_rate"],
    "current_order": Parameter(
        "What you order at a time today, in the row of the quote that you use",
        "units",
        above=True,
        optional=True,
        aliases=ALIASES["current_order"],
    ),
    "min_order_uom": Text("The unit of min_order and max_order, if it has a column", ()),
    "pack_size_uom": Text("The unit of pack_size, if it has a column", ()),
    "demand_uom": Text("The unit of demand, if it has a column", ()),
}
