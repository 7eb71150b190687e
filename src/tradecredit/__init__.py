"""How much to order when a supplier offers credit or a discount, or asks for an advance."""

from importlib import import_module
from typing import Any

from tradecredit.core.scenarios import NoOptimumError
from tradecredit.core.sensitivity import sensitivity

_HOMES = {
    "EOQ": "eoq",
    "cost_of_credit": "cost_of_credit",
    "PermissibleDelay": "permissible_delay",
    "FlexibleCredit": "flexible_credit",
    "AdvanceDiscount": "advance_discount",
    "UncertainPayment": "uncertain_payment",
    "AdvanceCashCredit": "advance_cash_credit",
    "VendorBuyer": "vendor_buyer",
}
__all__ = ["NoOptimumError", "sensitivity", *_HOMES]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(import_module(f"tradecredit.models.{_HOMES[name]}"), name)
