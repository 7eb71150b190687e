import pytest

from tradecredit.classroom.catalog import assignment_for
from tradecredit.classroom.record import rules_of
from tradecredit.classroom.typed_answer import readings
from tradecredit.tables.files.number_formats import Exact

RULES = {
    rule.name: rule
    for chapter in ("sanas", "shaikh", "kumari", "offers", "trade-credit", "eoq")
    for rule in rules_of(assignment_for(chapter))
}


def is_right(name, text, value):
    return any(RULES[name].matches(each, value) for each in readings(text, RULES[name]))


@pytest.mark.parametrize(
    ("name", "value", "texts"),
    [
        ("order", 154.4, "154|155|154,4|154.4 sacks|Q = 154|Q*=154.4 units|about 154|≈154|~154"),
        ("order", 154.4, "154 tins per order|154 boxes| 154. |1.544e2|Answer: 154|=154"),
        ("order", 1254.0, "1,254|1.254|1 254|1'254|1250|1,254.0|1.254,0|1.25k|1254 cheeses"),
        ("cycle", 46.6, "47|46.6 days|46,6d|0.1277|0,128 years|0.128 yr|6.66 weeks|1.53 months"),
        ("cycle", 46.6, "every 47 days|T = 0.128 y"),
        ("rate", 37.24, "37.2|37.2%|37,2 %|0.372|0,372|37.2 per cent|37.2% a year|37.2% p.a."),
        ("break_even", 0.6554, "0.655|0.655%|0.00655|,655 %|d = 0.655 percent|0.655% off"),
        (
            "best_cost",
            597.3,
            "$597|597 $|597 dollars a year|$597.30/yr|USD 597|597,30|597 per year",
        ),
        ("best_cost", 597.3, "49.8 dollars a month|597,-"),
        ("saving", 241.5, "a saving of $242|242 dollars saved|it saves: 242"),
        ("joint_gain", -400.5, "-400|−400|–400|-$400|$-400|(400)|400 loss|a loss of 400 dollars"),
        ("price", 25.081, "25.1|$25.08|25.08 dollars per lamp|25.08 each|$25.08/unit"),
        ("order", 154.4, "around 154|roughly 154|ca. 154|Order 154 sacks|The answer is 154"),
        ("order", 154.4, "154.4 ≈ 154|Q = sqrt(2*50*715/3) = 154.4|154.4 -> 155|1.54 x 10^2"),
        (
            "order",
            154.4,
            "Q1: 154|Answer : 154|q1 = 154.4  # units|np.float64(154.4)|154 to 3 s.f.",
        ),
        ("best_cost", 597.3, "Q4 = 597|C1 = 597|C_2(T) = 597|R1 = 597"),
        ("cycle", 46.6, "T = 0.128 years = 46.6 days|0.128 years (47 days)|46.6 days (0.128 y)"),
        (
            "pallets",
            2,
            "2 pallets (380 sacks)|2 pallets = 380 sacks|2 pallets of 190|1.92 ≈ 2|1.45 -> 2",
        ),
        ("credit_worth", 879.8, "$880 more|880 more a year|880 dollars each year|880 per annum"),
        ("bill_saving", 1.42, "1.42% less|by 1.42%|1.42% below"),
        ("interest_earned", 0.2899, "29 cents|29.0 cents a lamp|29¢|$0.29 per widget"),
        ("joint_gain", -400.5, "loses 400|they lose $400|400 lost|Loss: 400|400 worse off"),
        ("offer", "B", "B is the cheapest|Choose B|B, because A costs more|Answer: B"),
        ("pallets", 2, "2|2.0|two|Two pallets|2 pallets|n = 2"),
        ("shipments", 3, "3 lots|3 lots per run|3 shipments"),
        ("offer", "B", "B|b|B.|offer B|(b)|Cash discount|B (cash discount)|take the discount"),
        ("way", "C", "C|on the due date|When due|pay on due date|C. On the due date"),
    ],
)
def test_answers_as_students_type_them(name, value, texts):
    assert [text for text in texts.split("|") if not is_right(name, text, value)] == []


@pytest.mark.parametrize(
    ("name", "value", "texts"),
    [
        ("order", 154.4, "150|157|1544|15.4|-154"),
        ("cycle", 46.6, "46|46.6 years|0.128 days|46.6 weeks|0.13"),
        ("rate", 37.24, "0.372%|37|3.72|3724%|3724 pct"),
        (
            "best_cost",
            597.3,
            "597 dollars a month|-597|597 loss|597k|597 cents|597 each month|Loss: 597",
        ),
        ("joint_gain", -400.5, "400|a gain of 400"),
        ("pallets", 2, "2.01|3|1.6"),
        ("offer", "B", "A|net terms"),
    ],
)
def test_wrong_answers(name, value, texts):
    assert [text for text in texts.split("|") if is_right(name, text, value)] == []


@pytest.mark.parametrize(
    ("name", "texts"),
    [
        ("order", "154 or 160|150-160|154 days|$154|154%|many|not 154|< 154|154 or more|nan|inf"),
        ("order", "__import__('os')|=SUM(A1:A9)|1e999|100+54|1/6|154?"),
        ("best_cost", "597 million|597%|597 less|597 negative|597 a fortnight|597 (or 620)"),
        (
            "order",
            "154 = 160|Q = 154, T = 47|Q = 160 or Q = 154|Q >= 154|under 154|twice 154|2:154",
        ),
        ("pallets", "2 and a half|2 dozen|1 = 3"),
        ("cycle", "47 hours|47%"),
        ("offer", "A or B|E|2|B net terms|not B|net 30"),
    ],
)
def test_what_has_no_one_meaning_is_not_guessed(name, texts):
    for text in texts.split("|"):
        with pytest.raises(ValueError, match=r"\w"):
            readings(text, RULES[name])


def test_a_workbooks_number_has_one_decimal_mark():
    assert readings(Exact("1.254"), RULES["order"]) == [1.254]
