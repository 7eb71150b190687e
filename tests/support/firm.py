"""The firm that the tests of both credit models start from."""

FIRM = {
    "demand": 1000,
    "order_cost": 50,
    "holding_cost": 5,
    "unit_cost": 10,
    "price": 15,
    "earn_rate": 0.07,
    "charge_rate": 0.10,
    "credit_period": 0.12,
}
