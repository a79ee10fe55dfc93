"""These functions give an ordered piece as it lies in the slab, with its weight and its sawing time."""

from math import ceil

from planner.design.section.geometry import rings, twice_area
from planner.design.section.patterns import SectionStrands
from planner.design.section.properties import net_profile, properties
from planner.design.section.sawing import keeps_edge_0, mirrored, openings_as_cast
from planner.design.section.shape import net_area_mm2, stretches
from planner.design.stated_layouts import as_drawn_reason
from planner.model.catalogue import Catalogue
from planner.model.order import Order
from planner.model.panel import Piece
from planner.model.plan import PlacedPiece, PlannedCast
from planner.model.plant import Plant
from planner.optimise.problem.material_use import GRAVITY_M_S2, area_m2
from planner.optimise.problem.steps import PerStep


def own_side_cover_mm(catalogue: Catalogue, order: Order) -> float | None:
    """Return the order's least side cover, where that is not the plant's."""
    return order.min_side_cover_mm if order.min_side_cover_mm != catalogue.design.min_side_cover_mm else None


def placed(catalogue: Catalogue, order: Order) -> PlacedPiece:
    """Return one piece of the order, at the start of a bed."""
    section_strands = SectionStrands.of(catalogue, order.section)
    width = catalogue.width_mm(order)
    is_sawn = width < section_strands.section.width_mm
    return PlacedPiece(
        project=order.project,
        mark=order.mark,
        offset_mm=0,
        length_mm=order.length_mm,
        width_mm=width,
        delivery=order.delivery,
        due=order.due,
        other_length_mm=order.other_length_mm if order.is_skew else None,
        edge_0_side=order.edge_0_side if order.is_shaped else "right",
        openings=openings_as_cast(section_strands, order, width) if order.openings else (),
        filled_cores=order.filled_cores,
        filled_length_mm=order.filled_length_mm,
        cantilever_mm=order.cantilever_mm,
        kept_edge=("edge 0" if keeps_edge_0(section_strands, order, width) else "far edge") if is_sawn else None,
        min_side_cover_mm=own_side_cover_mm(catalogue, order),
        as_drawn_only=as_drawn_reason(order),
    )


def has_shape_of(catalogue: Catalogue, order: Order, piece: PlacedPiece) -> bool:
    """Say whether the piece has the order's openings, skew end and filled cores."""
    ordered = placed(catalogue, order)
    keys = ("other_length_mm", "edge_0_side", "openings", "filled_cores", "filled_length_mm")
    return all(getattr(piece, key) == getattr(ordered, key) for key in keys)


def _skew_offcut_mm2(piece: PlacedPiece) -> float:
    """Return the area in plan that a skew end takes, beyond what the openings take."""
    if piece.other_length_mm is None:
        return 0
    drawn = mirrored(piece.openings, piece.width_mm) if piece.kept_edge == "far edge" else piece.openings
    square = Piece.model_construct(length_mm=piece.length_mm, openings=drawn, width_tolerance_mm=0)
    skew = square.model_copy(update={"other_length_mm": piece.other_length_mm})
    return net_area_mm2(square, piece.width_mm) - net_area_mm2(skew, piece.width_mm)


def fill_m3(catalogue: Catalogue, section: str, piece: PlacedPiece) -> float:
    """Return the concrete in the filled cores of both ends. They are taken to be the smallest of its whole cores."""
    if not piece.filled_cores:
        return 0
    cores = [core for core in rings(catalogue.sections[section])[1:] if core[:, 0].max() < piece.width_mm]
    areas = sorted(-twice_area(core) / 2 for core in cores)
    return 2 * piece.filled_length_mm * sum(areas[: piece.filled_cores]) / 1e9


def _volume_m3(catalogue: Catalogue, section: str, piece: PlacedPiece) -> float:
    gross_m2 = area_m2(catalogue, section, piece.width_mm)
    square_m3 = gross_m2 * piece.length_mm / 1000
    if piece.openings:
        square_m3 = sum(
            properties(net_profile(catalogue.sections[section], each.strips)).area * (each.end - each.start) / 1e9
            for each in stretches(piece.openings, piece.length_mm, piece.width_mm)
        )
    offcut_m3 = gross_m2 * _skew_offcut_mm2(piece) / piece.width_mm / 1000
    return square_m3 - offcut_m3 + fill_m3(catalogue, section, piece)


def tonnes(catalogue: Catalogue, section: str, piece: PlacedPiece) -> float:
    """Return the mass of the finished piece."""
    return _volume_m3(catalogue, section, piece) * catalogue.mix_of(section).unit_weight_kn_m3 / GRAVITY_M_S2


def lifted_tonnes(catalogue: Catalogue, section: str, piece: PlacedPiece) -> float:
    """Return the mass that the bed's crane lifts. A narrow piece may still have its strip of offcut then."""
    strip_m3 = (area_m2(catalogue, section) - area_m2(catalogue, section, piece.width_mm)) * piece.length_mm / 1000
    return tonnes(catalogue, section, piece) + strip_m3 * catalogue.mix_of(section).unit_weight_kn_m3 / GRAVITY_M_S2


def sawing_minutes(plant: Plant, piece: PlacedPiece) -> float:
    """Return the time that the piece's openings, skew end and rip cut add to the release."""
    cycle = plant.cycle
    minutes = cycle.saw_min_per_opening * len(piece.openings)
    if piece.other_length_mm:
        minutes += cycle.saw_min_per_skew_end
    if piece.kept_edge:
        minutes += cycle.saw_min_per_rip_m * piece.length_mm / 1000
    return minutes


def cast_sawing_minutes(plant: Plant, cast: PlannedCast) -> float:
    """Return the sawing time of a cast's shapes. A row of units abreast is sawn as one piece."""
    return sum(sawing_minutes(plant, piece) for piece in cast.rows)


def release_minutes(plant: Plant, cast: PlannedCast) -> float:
    """Return how long the cast's release takes, with its sawing."""
    return plant.cycle.release_minutes(len(cast.rows)) + cast_sawing_minutes(plant, cast)


def step_minutes(plant: Plant, cast: PlannedCast) -> PerStep[int]:
    """Return how long each step of a planned cast takes, in whole minutes."""
    preparing = plant.cycle.prepare_minutes(cast.strands * cast.abreast)
    exact = preparing, plant.cycle.cast_minutes(cast.poured_mm), release_minutes(plant, cast)
    return PerStep(*(ceil(minutes - 1e-9) for minutes in exact))
