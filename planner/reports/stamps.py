"""This module decides which casts of a plan are stamped as not approved."""

from collections.abc import Collection

from planner.model.plan import Plan


def stamped(plan: Plan, unapproved: Collection[str] | None) -> frozenset[str]:
    """Return the ids of the casts to stamp. Where no approvals are known, only a layout as drawn counts as approved."""
    if unapproved is None:
        return frozenset(
            layout.cast for layout in plan.layouts if layout.differs_from_drawing or layout.drawing_in_doubt
        )
    return frozenset(unapproved)
