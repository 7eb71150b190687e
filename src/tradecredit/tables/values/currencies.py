"""The currencies that a heading or a cell may name. To add one, list its code and any signs."""

_CODES = (
    "usd eur gbp inr jpy cny cad aud nzd chf sek nok dkk pln czk huf ron bgn rub uah try brl mxn "
    "ars clp cop pen zar ngn kes ghs egp mad aed sar qar kwd ils pkr bdt lkr npr sgd hkd twd krw "
    "thb myr idr php vnd"
)
"""The three-letter codes that are recognised."""
_OTHER_SPELLINGS = {
    "$": "$ dollar dollars",
    "¥": "¥ ￥",
    "kr": "kr",
    "EUR": "€ euro euros",
    "GBP": "£",
    "INR": "₹ rs rupee rupees",
    "USD": "us$ $us",
    "CAD": "c$ ca$ can$",
    "AUD": "a$ au$",
    "NZD": "nz$",
    "SGD": "s$",
    "HKD": "hk$",
    "BRL": "r$",
    "MXN": "mx$",
    "CNY": "rmb yuan cn¥",
    "JPY": "yen jp¥",
    "PLN": "zł",
    "CZK": "kč",
    "KRW": "₩",
    "RUB": "₽",
    "TRY": "₺",
    "NGN": "₦",
    "PHP": "₱",
    "THB": "฿",
}
"""A currency's signs and names, in lower case, separated by spaces."""
SHARED_SIGNS = {
    "$": {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "TWD", "ARS", "CLP", "COP"},
    "¥": {"JPY", "CNY"},
    "kr": {"SEK", "NOK", "DKK"},
}
"""The signs that several currencies use."""
_CURRENCIES = {code: code.upper() for code in _CODES.split()} | {
    spelling: code for code, spellings in _OTHER_SPELLINGS.items() for spelling in spellings.split()
}


def currency(text: str) -> str:
    """Return the code of a currency, or its sign if several share that; "" if it is none."""
    return _CURRENCIES.get(text.strip(" .").lower(), "")
