"""A new issue of a list revises the lines that are saved, and never doubles them."""

import pytest

from planner.workflow.orders import _paired
from tests.support import book, yard


@pytest.mark.parametrize(("was", "now"), [("Level 1", None), (None, "Level 1")])
def test_a_line_that_gains_or_loses_its_delivery_is_the_same_line(was, now):
    (old,) = book(yard(), {"delivery": was}).orders
    (new,) = book(yard(), {"delivery": now, "quantity": 2}).orders
    assert _paired([old], [new]) == [(old, new)]
