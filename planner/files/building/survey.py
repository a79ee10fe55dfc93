"""This script measures the floor units of an IFC file, and prints them as JSON.

It runs as a process of its own, with its memory capped: a damaged model can crash the geometry kernel. So it imports
nothing of Longline's.
"""

import json
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element as elements
import ifcopenshell.util.unit as units
import numpy as np
import shapely

OTHER_PART = "is insulation or a fitting"
MOST_MEMORY = 6 << 30
FLOOR_UNITS = ("IfcSlab", "IfcBeam")
MATCHABLE = (*FLOOR_UNITS, "IfcMember", "IfcPlate", "IfcBuildingElementProxy", "IfcElementAssembly")
NAMES = {
    "length": ("length", "lengte", "länge", "laenge", "longueur", "longitud"),
    "width": ("width", "breedte", "breite", "largeur", "ancho"),
    "mark": ("mark", "piecemark", "castunitmark", "assemblymark", "merk", "elementmerk", "positionsnummer"),
    "cast_unit_mark": ("assemblycastunitmark", "castunitmark", "assemblymark", "assemblypos", "castunitpos"),
}
# What programs put in Tag for themselves: a UUID, a GlobalId or an element's number.
PROGRAM_ID = re.compile(r"(ID)?[0-9A-Fa-f-]{32,40}|[\w$]{22}|\d{6,}")
INSULATION_OR_FITTING = re.compile(
    r"\b(insulation|isolatie|isolation|isolering|\w*dämmung|aislamiento|eriste|eps|xps|polystyrene"
    r"|lifting (loop|anchor)|embed|weld plate|hanger|einbauteil)\b",
    re.IGNORECASE,
)
WITH = re.compile(r"\b(with|met|mit|avec|con|med|incl)\b|\+", re.IGNORECASE)

# A face within this distance of the outline is a chamfer or an edge profile.
EDGE_MM = 50
# Inner faces that look along the span are a recess once they have this area.
RECESS_MM2 = 500

Entity = Any
Array = Any


def _is(element: Entity, kinds: tuple[str, ...]) -> bool:
    return any(element.is_a(kind) for kind in kinds)


def _parts(element: Entity) -> Iterator[Entity]:
    for relation in element.IsDecomposedBy:
        for part in relation.RelatedObjects:
            yield part
            yield from _parts(part)


def _label(element: Entity) -> str:
    kind = elements.get_type(element)
    return str((kind and kind.Name) or element.Name or element.ObjectType or element.is_a())


def _is_insulation_or_fitting(element: Entity) -> bool:
    """Judge an element by its materials if it has any, and otherwise by its name."""
    materials = [str(each.Name) for each in elements.get_materials(element)]
    if materials:
        return all(map(INSULATION_OR_FITTING.search, materials))
    name = f"{element.Name or ''} {_label(element)}"
    return bool(INSULATION_OR_FITTING.search(name)) and not WITH.search(name)


def _passed_over(element: Entity, match: str) -> str | None:
    kind = elements.get_predefined_type(element)
    names = " ".join(map(str, (element.is_a(), element.Name or "", element.ObjectType or "", _label(element))))
    if kind == "HOLLOWCORE":
        names += " hollowcore hollow-core hollow core"
    if match and match.casefold() not in names.casefold():
        return f"does not match {match!r}"
    if _is_insulation_or_fitting(element) and not INSULATION_OR_FITTING.search(match):
        return OTHER_PART
    if match or kind == "HOLLOWCORE":
        return None
    if not element.is_a("IfcSlab"):
        return f"is an {element.is_a()}, not a slab"
    return f"is of the type {kind}" if kind in ("BASESLAB", "LANDING") else None


def _selected(model: Any, match: str) -> tuple[list[Entity], list[tuple[Entity, str]]]:
    """A floor that is made of slabs or beams stands for those. Any other unit's parts belong to it."""
    found = {each.id(): each for kind in MATCHABLE for each in model.by_type(kind)}
    reasons = {key: _passed_over(each, match) for key, each in found.items()}
    floors = {key for key, each in found.items() if any(_is(part, FLOOR_UNITS) for part in _parts(each))}
    for key in (key for key in floors if reasons[key] is None):
        units_in = (part for part in _parts(found[key]) if _is(part, FLOOR_UNITS))
        reasons |= {part.id(): OTHER_PART if _is_insulation_or_fitting(part) else None for part in units_in}
    inner = {part.id() for key in found.keys() - floors for part in _parts(found[key])}
    whole = sorted(found.keys() - floors - inner)
    return [found[key] for key in whole if not reasons[key]], [
        (found[key], reason) for key in whole if (reason := reasons[key])
    ]


def _triangles(element: Entity, with_openings: bool) -> Array | None:
    """Return the corners of each triangle of the element's surface, in mm."""
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    settings.set("disable-opening-subtractions", not with_openings)
    try:
        shape: Any = ifcopenshell.geom.create_shape(settings, element)
    except RuntimeError:
        return None
    points = 1000 * np.array(shape.geometry.verts).reshape(-1, 3)
    faces = np.array(shape.geometry.faces, dtype=int).reshape(-1, 3)
    return points[faces] if len(faces) else None


def _normals(triangles: Array) -> Array:
    """Return each triangle's normal, which is as long as the triangle's area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def _axes(triangles: Array) -> Array | None:
    """Return the directions of a body's length, width and depth as columns, however it is turned or sloped.

    They are those of the least rectangle around the body in its own plane.
    """
    normals = _normals(triangles)
    areas = np.linalg.norm(normals, axis=1)
    flat = areas * (np.abs(normals[:, 2]) > 0.5 * areas)
    if not flat.any():
        return None
    # Faces are grouped by direction, so that a long chamfer cannot outweigh a soffit of many small triangles.
    upward = normals[flat > 0] * np.sign(normals[flat > 0, 2:])
    _, group = np.unique((upward / flat[flat > 0, None]).round(3) + 0.0, axis=0, return_inverse=True)
    up = upward[group.ravel() == np.bincount(group.ravel(), flat[flat > 0]).argmax()].sum(axis=0)
    up /= np.linalg.norm(up)
    first = np.cross([0, 1, 0], up)
    first /= np.linalg.norm(first)
    plane = np.array([first, np.cross(up, first)])
    plan = (triangles - triangles[0, 0]).reshape(-1, 3) @ plane.T
    corners = np.array(shapely.multipoints(plan).minimum_rotated_rectangle.exterior.coords)
    along = max(np.diff(corners[:3], axis=0), key=lambda side: float(side @ side)) @ plane
    along /= np.linalg.norm(along)
    return np.transpose([along, np.cross(up, along), up])


def _outline(triangles: Array) -> Any:
    """Return the body's shadow in plan. Cores, chamfers and edge profiles leave no trace in it."""
    shadows = shapely.polygons(triangles[np.abs(_normals(triangles)[:, 2]) > 0.01, :, :2])
    joined = shapely.union_all(shadows, grid_size=0.01)
    return joined.buffer(0.5, join_style="mitre").buffer(-0.5, join_style="mitre").simplify(0.2)


def _has_recess(triangles: Array, outline: Any) -> list[bool]:
    """Return, for the length and for the width, whether faces inside the outline look in that direction."""
    shadows = shapely.convex_hull(shapely.multipoints(triangles[:, :, :2]))
    is_inside = shapely.intersects(outline.buffer(-EDGE_MM - 1, join_style="mitre"), shadows)
    facing = np.abs(_normals(triangles[is_inside])[:, :2]).sum(axis=0)
    return [bool(area > RECESS_MM2) for area in facing]


def _has_openings(element: Entity) -> bool:
    """Return whether the element, or a whole that it is part of, has openings."""
    whole = elements.get_aggregate(element)
    return bool(getattr(element, "HasOpenings", ())) or (whole is not None and _has_openings(whole))


def _body(element: Entity) -> dict[str, Any] | None:
    """Measure the element's own body, or else that of its largest part."""
    parts = [element] if element.Representation else [part for part in _parts(element) if part.Representation]
    bodies = []
    for part in parts:
        if (uncut := _triangles(part, False)) is not None and (axes := _axes(uncut)) is not None:
            bodies.append((np.ptp(uncut @ axes, axis=(0, 1))[:2], part, uncut, axes))
    if not bodies:
        return None
    uncut_sizes, part, uncut, axes = max(bodies, key=lambda body: body[0].prod())
    cut = _triangles(part, True) if _has_openings(part) else uncut
    triangles = (uncut if cut is None else cut) @ axes
    triangles -= triangles.min(axis=(0, 1))
    length, width, depth = triangles.max(axis=(0, 1)).tolist()
    outline = _outline(triangles)
    rings = [shapely.get_rings(polygon) for polygon in shapely.get_parts(outline) if polygon.area > 0]
    return {
        "length": length,
        "width": width,
        "depth": depth,
        "uncut": uncut_sizes.tolist(),
        "outline": [] if cut is None else [[list(ring.coords) for ring in polygon] for polygon in rings],
        "footprint": shapely.get_coordinates(shapely.multipoints(uncut.reshape(-1, 3)[:, :2]).convex_hull).tolist(),
        "level": float(uncut[:, :, 2].min() + uncut[:, :, 2].max()) / 2,
        "has_recess": _has_recess(triangles, outline),
    }


def _properties(model: Any, element: Entity) -> Iterator[tuple[bool, dict[str, Any]]]:
    """Yield, for each property set, whether it holds quantities, and its entities by the names that matter here."""
    for values in elements.get_psets(element).values():
        group = model.by_id(values["id"])
        held = getattr(group, "HasProperties", None) or getattr(group, "Quantities", None) or ()
        named = {re.sub(r"[\W_]", "", each.Name or "").casefold(): each for each in held}
        yield (
            group.is_a("IfcElementQuantity"),
            {key: named[name] for key, names in NAMES.items() for name in names if name in named},
        )


def _millimetres(model: Any, held: Entity) -> float | None:
    value = held.LengthValue if held.is_a("IfcQuantityLength") else getattr(held, "NominalValue", None)
    value = getattr(value, "wrappedValue", value)
    if isinstance(value, bool) or not isinstance(value, int | float) or value <= 0:
        return None
    unit = held.Unit
    scale = 1.0 if held.Unit else units.calculate_unit_scale(model)
    while unit and unit.is_a("IfcConversionBasedUnit"):
        scale = scale * unit.ConversionFactor.ValueComponent.wrappedValue
        unit = unit.ConversionFactor.UnitComponent
    return float(1000 * value * scale * units.get_prefix_multiplier(getattr(unit, "Prefix", None)))


def _mark(model: Any, element: Entity) -> str:
    """Return the mark of an element's cast unit if it states one, or else its own mark, or else its tag."""
    tag = str(element.Tag or "").strip()
    mark = "" if PROGRAM_ID.fullmatch(tag) else tag
    sets = [named for _, named in _properties(model, element)]
    for key in ("mark", "cast_unit_mark"):
        for named in sets:
            if value := getattr(named.get(key), "NominalValue", None):
                mark = str(value.wrappedValue).strip() or mark
    return mark


def _unit(model: Any, element: Entity) -> dict[str, Any]:
    whole = elements.get_aggregate(element)
    assembly = whole if whole and whole.is_a("IfcElementAssembly") else None
    storey = elements.get_container(element, ifc_class="IfcBuildingStorey")
    stated = None
    for is_quantities, named in _properties(model, element):
        sizes = [_millimetres(model, named[key]) for key in ("length", "width") if key in named]
        # A slab's quantity Width is its thickness, so quantities are not used for sizes.
        if len(sizes) == 2 and all(sizes) and not is_quantities:
            stated = sizes
    return {
        "id": element.GlobalId,
        "label": _label(element),
        "mark": _mark(model, element),
        "tag": str(element.Tag or "").strip(),
        "assembly": assembly.id() if assembly else None,
        "assembly_mark": _mark(model, assembly) if assembly else "",
        "storey": " ".join(str(storey.Name or storey.LongName or "").split()) if storey else "",
        "stated": stated,
        "body": _body(element),
    }


def survey(path: str, match: str) -> dict[str, Any]:
    model: Any = ifcopenshell.open(path)
    chosen, others = _selected(model, match)
    (project,) = model.by_type("IfcProject")[:1]
    return {
        "project": project.Name or project.LongName or "",
        "has_unit": units.get_project_unit(model, "LENGTHUNIT") is not None,
        "units": [_unit(model, element) for element in chosen],
        "others": [(_label(element), reason) for element, reason in others],
    }


if __name__ == "__main__":
    with suppress(ImportError, ValueError):  # Windows and macOS have no such limit.
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_MEMORY, MOST_MEMORY))
    print("\n" + json.dumps(survey(sys.argv[1], sys.stdin.buffer.read().decode()), allow_nan=False))
