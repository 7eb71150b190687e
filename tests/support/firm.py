"""The firm that the tests of both credit models start from: Tyagi's, without the threshold."""

from tradecredit import PermissibleDelay
from tradecredit.core.model import parameters
from tradecredit.papers.tyagi import EXAMPLE

FIRM = {name: getattr(EXAMPLE, name) for name in parameters(PermissibleDelay)}
