import math
import random

import pytest

from nx_diamond.core.primal_dual.ledger import Ledger


@pytest.mark.parametrize("seed", range(20))
def test_ledger_agrees_with_paying_every_account_at_every_step(seed):
    rng = random.Random(seed)
    costs = {account: rng.uniform(0, 100) for account in range(40)}
    rates = {account: rng.randint(1, 20) for account in costs}
    ledger = Ledger(40)
    for account in costs:
        ledger.add(account, costs[account])
        ledger.set_rate(account, rates[account])
    ledger.start()
    while costs:
        account, move = rng.choice(list(costs)), rng.randrange(5)
        if move == 0:
            rates[account] = rng.randint(1, rates[account])
            ledger.set_rate(account, rates[account])
        elif move == 1:
            costs[account] /= 2
            ledger.pay(account, costs[account])
        elif move == 2:
            costs[account] += 5
            ledger.add(account, 5)
        else:
            if move == 3:
                time, account = min((costs[a] / rates[a], a) for a in costs)
                costs = {a: costs[a] - rates[a] * time for a in costs}
                assert ledger.next_tight() == account
            del costs[account]
            ledger.close(account)
        assert {a: ledger.residual(a) for a in costs} == pytest.approx(costs)


def test_an_infinite_cost_is_never_paid_up():
    ledger = Ledger(1)
    ledger.add(0, math.inf)
    ledger.set_rate(0, 3)
    ledger.start()
    with pytest.raises(RuntimeError, match="ever be paid up"):
        ledger.next_tight()
