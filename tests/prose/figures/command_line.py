from tradecredit.core.vocabulary import CREDIT_PERIOD, USUAL_PERIOD, USUAL_RATE
from tradecredit.tables import read_value
from tradecredit.tables.files import limits
from tradecredit.tables.write.xlsx_writer import LONGEST_TEXT
from tradecredit.workflows.run import MAX_NOTEBOOKS
