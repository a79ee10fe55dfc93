"""What is drawn is the engineer's ground. This module finds the marks whose history puts them before an engineer.

It reads every revision of a line, so withdrawing a line and entering it again hides nothing. It also knows a piece
that comes back under another name.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from math import isclose, log

from sqlalchemy import exists, select, tuple_
from sqlalchemy.orm import aliased

from planner.design.approval_scope import digest
from planner.design.authority import is_heavier, kind_of, steel_of
from planner.design.stated_layouts import drawn_layout, has_pattern
from planner.files.problems import InputError
from planner.files.readers.orders import order_book
from planner.files.rules.draft import Draft
from planner.model.order import Order
from planner.model.plant import Plant
from planner.model.terms import CLOSE, NamedLayout, Scope, is_same_layout, is_same_pattern, layout_text
from planner.store import audit
from planner.store.tables import Json, LayoutRow, OrderRow
from planner.workflow import layouts
from planner.workflow.approvals import in_force
from planner.workflow.plant_state import Key, PlantState

# Two marks are taken for one piece if their lengths, and their loads, differ by no more than these shares.
LIKE_LENGTH = 0.01
LIKE_LOAD = 0.05

_NOT_DESIGN = ("quantity", "due", "delivery", "earliest_cast", "priority")


@dataclass(frozen=True)
class _Version:
    """This is a mark as it was stated from one revision on."""

    line_id: int
    entered: datetime
    order: Order
    drawn: NamedLayout | None


def _name(key: Key) -> str:
    return " ".join(key)


def _load(order: Order) -> float:
    return order.superimposed_dead_kn_m2 + order.imposed_kn_m2


def _is_like(plant: Plant, one: Order, other: Order) -> bool:
    return (
        one.section == other.section
        and isclose(one.length_mm, other.length_mm, rel_tol=LIKE_LENGTH)
        and isclose(plant.width_mm(one), plant.width_mm(other), rel_tol=LIKE_LENGTH)
        and isclose(_load(one), _load(other), rel_tol=LIKE_LOAD)
    )


def _works_as_hard(plant: Plant, one: Order, other: Order) -> bool:
    """Say whether a piece of the same section and width is at least as long as another, and carries as much."""
    return (
        one.section == other.section
        and isclose(plant.width_mm(one), plant.width_mm(other), rel_tol=LIKE_LENGTH)
        and one.length_mm >= (1 - LIKE_LENGTH) * other.length_mm
        and _load(one) >= (1 - LIKE_LOAD) * _load(other)
    )


def _size_class(order: Order) -> tuple[str, int]:
    """Return a piece's section and its class of length. Like pieces are in one class, or in two neighbouring ones."""
    return order.section, int(log(order.length_mm) / (2 * LIKE_LENGTH))


def _prestress_moment(plant: Plant, section: str, layout: NamedLayout) -> float:
    stress = layout.jacking_force_kn / plant.strand_of(section).area_mm2
    return steel_of(plant, section, layout).moment_mm3 * stress


def _is_lightened(plant: Plant, before: _Version, after: _Version) -> bool:
    """Say whether a drawing has less steel or less prestress than an earlier one."""
    if before.drawn is None or after.drawn is None:
        return False
    section = after.order.section
    if section == before.order.section:
        is_same = is_same_pattern(plant.sections[section], after.drawn, before.drawn)
        if not is_same and not is_heavier(plant, section, after.drawn, before.drawn):
            return True
    was = _prestress_moment(plant, before.order.section, before.drawn)
    return _prestress_moment(plant, section, after.drawn) < was - CLOSE


class _History:
    """This holds the versions of the marks that matter to the order book, and every rejection in the plant."""

    def __init__(self, plant_state: PlantState) -> None:
        self.plant_state = plant_state
        self.plant = plant_state.plant
        self._draft = Draft.of(self.plant)
        self._present = {line.id: plant_state.ordered[key] for key, line in plant_state.lines.items()}
        rejected = (LayoutRow.state == "rejected") | LayoutRow.was_rejected
        query = select(LayoutRow).where(LayoutRow.plant_id == plant_state.row.id, rejected)
        self.rejections: dict[Key, list[LayoutRow]] = defaultdict(list)
        for row in plant_state.session.scalars(query.order_by(LayoutRow.id)):
            self.rejections[row.project, row.mark].append(row)
        self.withdrawn = self._withdrawn()
        others = {*self.withdrawn, *self.rejections}
        lines = self._lines({*plant_state.orders, *others})
        self.versions = {key: list(self._versions(own)) for key, own in lines.items()}
        self._too_light = list(self._lighter_rejections())
        self._by_size: dict[tuple[str, int], list[tuple[Key, _Version]]] = defaultdict(list)
        for key in sorted(others):
            for version in self.versions.get(key, ()):
                self._by_size[_size_class(version.order)].append((key, version))

    def _withdrawn(self) -> set[Key]:
        """Return the marks that have left the order book, and share a project or a name with one that is in it."""
        other = aliased(OrderRow)
        same = (
            (other.plant_id == OrderRow.plant_id) & (other.project == OrderRow.project) & (other.mark == OrderRow.mark)
        )
        gone = (OrderRow.plant_id == self.plant_state.row.id) & ~OrderRow.current & ~exists().where(same, other.current)
        projects = {project for project, _ in self.plant_state.orders}
        marks = {mark for _, mark in self.plant_state.orders}
        found = self.plant_state.session.execute(select(OrderRow.project, OrderRow.mark).where(gone).distinct())
        return {(project, mark) for project, mark in found if project in projects or mark in marks}

    def _lines(self, keys: set[Key]) -> dict[Key, list[OrderRow]]:
        query = select(OrderRow).where(OrderRow.plant_id == self.plant_state.row.id).order_by(OrderRow.id)
        in_book = select(OrderRow.project, OrderRow.mark).where(self.plant_state.in_book).correlate(None)
        others = {project for project, _ in keys - self.plant_state.orders.keys()}
        wanted = tuple_(OrderRow.project, OrderRow.mark).in_(in_book) | OrderRow.project.in_(others)
        found = defaultdict(list)
        for line in self.plant_state.session.scalars(query.where(wanted)):
            if (line.project, line.mark) in keys:
                found[line.project, line.mark].append(line)
        return found

    def _versions(self, lines: Sequence[OrderRow]) -> Iterator[_Version]:
        """Yield a version for each change to the design. A line that the present plant refuses is passed over."""
        last = None
        for line in lines:
            design = digest({key: value for key, value in line.stated.items() if key not in _NOT_DESIGN})
            if design != last and (order := self._present.get(line.id) or self._read(line)):
                last = design
                yield _Version(line.id, line.created_at, order, drawn_layout(self.plant, order))

    def _read(self, line: OrderRow) -> Order | None:
        try:
            book = order_book("the order book", {f"line {line.id}": line.stated}, self._draft, most_pieces=None)
        except InputError:
            return None
        return book.orders[0]

    def _lighter_rejections(self) -> Iterator[tuple[LayoutRow, Order]]:
        """Yield each rejection of a pattern that was lighter than drawn, with its mark as that then was."""
        for key, rows in self.rejections.items():
            for row in rows:
                earlier = [each for each in self.versions.get(key, ()) if each.entered <= row.created_at]
                if not earlier or (order := earlier[-1].order).section != row.findings["section"]:
                    continue
                scope = Scope.model_validate(row.scope)
                is_known = has_pattern(self.plant.sections[order.section], scope)
                if is_known and kind_of(self.plant, order, scope) == "lighter":
                    yield row, order

    def _like_versions(self, key: Key, order: Order) -> Iterator[tuple[Key, _Version]]:
        """Yield the versions of the other withdrawn or rejected marks that are like this piece."""
        section, size = _size_class(order)
        for near in (size - 1, size, size + 1):
            for other, version in self._by_size.get((section, near), ()):
                if other != key and _is_like(self.plant, version.order, order):
                    yield other, version

    def _succeeds(self, key: Key, other: Key) -> bool:
        """Say whether a mark was first entered after another, which is now withdrawn."""
        return other in self.withdrawn and self.versions[other][0].line_id < self.versions[key][0].line_id

    def _since(self, key: Key, present: _Version) -> datetime:
        """Return when the mark was first entered as such a piece, with this drawing."""
        alike = (each for each in self.versions[key] if _is_like(self.plant, each.order, present.order))
        return next(each.entered for each in alike if each.drawn == present.drawn)

    def _rejections_of(self, key: Key, present: _Version) -> Iterator[LayoutRow]:
        """Yield the mark's void rejections, and those of like pieces that came before the mark was as it is now.

        A rejection of the mark that is not void needs no history.
        """
        yield from (row for row in self.rejections.get(key, ()) if row.was_rejected)
        since = self._since(key, present)
        for other in dict.fromkeys(other for other, _ in self._like_versions(key, present.order)):
            for row in self.rejections.get(other, ()):
                if self._succeeds(key, other) or (row.decided_at or since) <= since:
                    yield row

    def _rules_out(self, row: LayoutRow, section_name: str, drawn: NamedLayout) -> bool:
        """Say whether a rejection takes in a layout. One at every force spares the strands that were then drawn."""
        section = self.plant.sections[section_name]
        scope = Scope.model_validate(row.scope)
        is_at_every_force = row.every_force and row.findings["drawn_strands"] != scope.strands
        return (is_same_pattern if is_at_every_force else is_same_layout)(section, scope, drawn)

    def _rejected_as_too_light(self, key: Key, present: _Version, drawn: NamedLayout) -> Iterator[LayoutRow]:
        """Yield the earlier rejections of a lighter pattern that this drawing is no heavier than, at any force.

        They are those of like pieces, and of the project's pieces that are no longer and carry no more.
        """
        order = present.order
        for row, rejected in self._too_light:
            is_in_project = rejected.project == order.project and _works_as_hard(self.plant, order, rejected)
            if rejected.key == key or not (is_in_project or _is_like(self.plant, order, rejected)):
                continue
            is_earlier = row.decided_at is None or row.decided_at <= self._since(key, present)
            if is_earlier and not is_heavier(self.plant, order.section, drawn, Scope.model_validate(row.scope)):
                yield row

    def _doubts(self, key: Key, present: _Version, rejections: Sequence[LayoutRow]) -> Iterator[str]:
        """Yield each reason why the mark's drawn layout cannot be taken on trust."""
        if present.drawn is None:
            return
        for row in rejections:
            if self._rules_out(row, present.order.section, present.drawn):
                yield f"It is drawn with a layout that an engineer rejected for {row.project} {row.mark}."
        for row in self._rejected_as_too_light(key, present, present.drawn):
            yield f"It is drawn no heavier than a layout that an engineer rejected for {row.project} {row.mark}."
        for earlier in self.versions[key]:
            if earlier.drawn and _is_lightened(self.plant, earlier, present):
                yield f"Its drawing was made lighter: it had {layout_text(earlier.drawn)}."
        if self.versions[key][0].drawn is None:
            yield "It was first entered with no drawn layout."
        project, mark = key
        for other, earlier in self._like_versions(key, present.order):
            if not (self._succeeds(key, other) and (earlier.order.project == project or earlier.order.mark == mark)):
                continue
            if earlier.drawn is None and earlier is self.versions[other][0]:
                yield f"It is like the withdrawn {_name(other)}, which had no drawn layout."
            elif earlier.drawn and _is_lightened(self.plant, earlier, present):
                yield f"It is like the withdrawn {_name(other)}, which had {layout_text(earlier.drawn)}."

    def referral(self, key: Key) -> Json | None:
        """Return why the mark's `drawing` is in doubt, and why no `standing` approval may cover it."""
        order = self.plant_state.orders[key]
        last = self.versions[key][-1]
        present = _Version(last.line_id, last.entered, order, drawn_layout(self.plant, order))
        self.versions[key].append(present)
        rejections = [row for row in self._rejections_of(key, present) if row.findings["section"] == order.section]
        found = {"drawing": next(self._doubts(key, present, rejections), None)}
        if rejections:
            row = rejections[-1]
            found["standing"] = f"An engineer rejected a layout for {row.project} {row.mark} (layout {row.id})."
        features = next(filter(None, (each.order.unchecked_features for each in self.versions[key])), None)
        if features and not order.unchecked_features:
            found["standing"] = f"An earlier revision had what Longline does not check: {features}."
        return {name: reason for name, reason in found.items() if reason} or None


def refer_marks(plant_state: PlantState) -> list[str]:
    """Record which marks of the state's book are referred, and return a warning for each drawing newly in doubt.

    The plant must be locked.
    """
    history = _History(plant_state)
    referrals = {key: history.referral(key) for key in plant_state.orders}
    doubted = {}
    for (project, mark, _, _), line in plant_state.lines.items():
        referral = referrals[project, mark]
        if referral and referral.get("drawing") and not (line.referral or {}).get("drawing"):
            doubted[project, mark] = referral["drawing"]
        if line.referral != referral:
            line.referral = referral
    if doubted:
        # An engineer may already have approved what is now drawn.
        present = in_force.referrals(plant_state, layouts.live_by_mark(plant_state))
        in_doubt = {(each.project, each.mark) for each in present if each.drawing_in_doubt}
        doubted = {key: reason for key, reason in doubted.items() if key in in_doubt}
    subject = f"plant {plant_state.row.id}"
    for (project, mark), reason in doubted.items():
        audit.record(
            plant_state.session, audit.SERVICE, "drawing in doubt", subject, project=project, mark=mark, reason=reason
        )
    return [f"{_name(key)}: {reason} Its drawn layout needs an engineer." for key, reason in doubted.items()]
