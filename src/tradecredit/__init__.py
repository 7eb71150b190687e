"""How much to order when a supplier offers credit or a discount, or asks for an advance."""

from tradecredit.core.scenarios import NoOptimumError
from tradecredit.core.sensitivity import sensitivity
from tradecredit.custom.check import check
from tradecredit.custom.model import CustomModel
from tradecredit.models.advance_cash_credit import AdvanceCashCredit
from tradecredit.models.advance_discount import AdvanceDiscount
from tradecredit.models.cost_of_credit import cost_of_credit
from tradecredit.models.eoq import EOQ
from tradecredit.models.flexible_credit import FlexibleCredit
from tradecredit.models.permissible_delay import PermissibleDelay
from tradecredit.models.quote import Quote
from tradecredit.models.uncertain_payment import UncertainPayment
from tradecredit.models.vendor_buyer import VendorBuyer

__all__ = [
    "EOQ",
    "PermissibleDelay",
    "AdvanceDiscount",
    "FlexibleCredit",
    "UncertainPayment",
    "AdvanceCashCredit",
    "VendorBuyer",
    "Quote",
    "CustomModel",
    "NoOptimumError",
    "check",
    "cost_of_credit",
    "sensitivity",
]
