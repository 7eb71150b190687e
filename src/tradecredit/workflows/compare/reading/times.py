"""Complete a quote's terms from their heading, and its lead time from its time in transit."""

import numpy as np

from tradecredit.core.parameters import Array
from tradecredit.models.quote.terms.heading import under_heading
from tradecredit.tables.table import Table
from tradecredit.tables.values.waits import is_in_stock
from tradecredit.workflows.compare.cells import heading, left_blank


def full_terms(table: Table) -> Array:
    """Return each row's terms with what their heading adds: 30 under "Terms (days EOM)"."""
    terms, title = table.texts["payment_terms"], heading(table, "payment_terms")
    full = {text: under_heading(text, title) for text in set(terms)}
    # A value that the user gave for the empty cells owes nothing to the heading.
    blank = left_blank(table, "payment_terms").tolist()
    pairs = zip(terms, blank, strict=True)
    return np.array([text if is_given else full[text] for text, is_given in pairs], object)


def ship_from_stock(table: Table) -> None:
    """Make the lead time of goods that are in stock their time in transit, where that is given."""
    for column in table.columns:
        if column.name == "lead_time" and "transit_time" in table.values:
            lead, transit = table.values["lead_time"], table.values["transit_time"]
            rows = np.flatnonzero((lead == 0) & (transit > 0))
            stocked = rows[np.array(list(map(is_in_stock, column.cells.take(rows).texts())), bool)]
            lead[stocked] = transit[stocked]
