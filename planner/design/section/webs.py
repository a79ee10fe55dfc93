"""How the webs that remain beside an opening share the shear of the whole width. Sizes are in mm."""

from functools import lru_cache

from planner.design.section.geometry import rings, spans_at
from planner.design.section.properties import profile
from planner.design.section.shape import Strips, total_width
from planner.model.section import Section


def _webs(section: Section, width: float, strips: Strips) -> Strips:
    """Return the concrete that the strips hold at the level where the piece is narrowest."""
    shape = profile(section, width)
    level = float(shape.levels[shape.web_layer : shape.web_layer + 2].mean())
    parts = (
        (max(left, start), min(right, end)) for left, right in spans_at(rings(section), level) for start, end in strips
    )
    return tuple((left, right) for left, right in parts if left < right)


def _centre(webs: Strips) -> float:
    return sum((right - left) * (left + right) / 2 for left, right in webs) / total_width(webs)


def _as_open_section(webs: Strips, offset: float) -> float:
    """The webs alone balance the torque, with a stress that varies linearly across the width."""
    centre = _centre(webs)
    inertia = sum((right - centre) ** 3 - (left - centre) ** 3 for left, right in webs) / 3
    outermost = webs[-1][1] if offset > 0 else webs[0][0]
    return 1 + offset * (outermost - centre) * total_width(webs) / inertia


def _as_closed_section(webs: Strips, offset: float) -> float:
    """A shear flow runs round the cores, so the flanges take half of the torque and the two outer webs the rest."""
    first, last = webs[0], webs[-1]
    apart = (sum(last) - sum(first)) / 2
    thinner = min(first[1] - first[0], last[1] - last[0])
    return 1 + abs(offset) / (2 * apart) * total_width(webs) / thinner


@lru_cache(maxsize=4096)
def twist_factor(section: Section, width: float, strips: Strips, has_cores: bool) -> float:
    """Return the greatest shear stress in the webs of a net section, over their mean.

    The shear arrives at the centre of the gross section's webs. If those that remain lie to one side, it twists them.
    """
    webs = _webs(section, width, strips)
    if not webs:
        return 1
    offset = _centre(_webs(section, width, ((0, width),))) - _centre(webs)
    factor = _as_open_section(webs, offset)
    if has_cores and len(strips) == 1 and len(webs) > 1:
        factor = min(factor, _as_closed_section(webs, offset))
    return factor
