"""This module lists the kinds of member, and checks a member of any kind."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from planner.posttensioned import tank
from planner.posttensioned.flat_slab import checks as flat_slab
from planner.posttensioned.flat_slab.inputs import FlatSlabFile
from planner.posttensioned.girder import checks as girder
from planner.posttensioned.girder.inputs import GirderFile
from planner.posttensioned.record import Record
from planner.posttensioned.results import MemberResult
from planner.posttensioned.two_way_slab import checks as two_way_slab
from planner.posttensioned.two_way_slab.inputs import TwoWaySlabFile

MemberFile = GirderFile | TwoWaySlabFile | FlatSlabFile | tank.TankFile

# Steel is stressed to its limit, and bars are cut to the least, by choice. These govern only when they fail.
CHOSEN = ("jacking_stress", "locked_stress", "tendon_stress", "wire_stress", "least_top", "least_edge", "least_bottom")


@dataclass(frozen=True)
class MemberType:
    title: str
    code: str
    model: type[MemberFile]
    work: Callable[[Any, Record], None]


KINDS = {
    "girder": MemberType("post-tensioned composite girder", "AASHTO LRFD", GirderFile, girder.work),
    "two_way_slab": MemberType("post-tensioned two-way slab", "ACI 318", TwoWaySlabFile, two_way_slab.work),
    "flat_slab": MemberType("post-tensioned flat slab", "VSL method", FlatSlabFile, flat_slab.work),
    "tank": MemberType("wire-wound tank or pipe", "thin-ring method", tank.TankFile, tank.work),
}


@lru_cache(maxsize=8)
def recorded(file: MemberFile) -> Record:
    """Work a member through. Its reading, its check and its reports share one record, which they must not change."""
    record = Record()
    KINDS[file.kind].work(file, record)
    return record


def result_of(file: MemberFile, record: Record) -> MemberResult:
    checks = tuple(limit.checked for limit in record.limits)
    figures = dict[str, dict[str, float]]()
    for figure in record.figures:
        figures.setdefault(figure.group, {})[figure.key] = figure.value
    return MemberResult(
        kind=file.kind,
        mark=file.mark,
        code=KINDS[file.kind].code,
        units=file.units,
        passed=all(check.passed for check in checks),
        governing=max(
            checks, key=lambda check: (not check.passed, not check.name.startswith(CHOSEN), check.utilisation)
        ).name,
        checks=checks,
        figures=figures,
        warnings=tuple(record.warnings),
        not_checked=tuple(record.not_checked),
    )


def check_member(file: MemberFile) -> MemberResult:
    """Check a post-tensioned member by the method of its kind.

    Args:
        file: The member comes from `read_member`.

    Returns:
        The result holds every check, the figures behind them, and what was not checked. A member that fails gives a
        result whose `passed` is false.

    Raises:
        ValueError: The member is outside the range of its method. `read_member` refuses such a member first.
    """
    return result_of(file, recorded(file))
