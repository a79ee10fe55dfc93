"""What the check leaves out for a member, so that no result seems to cover more than it does."""

from planner.design.mechanics.member import Member

NEVER_CHECKED = (
    "Any opening, notch, cantilever or skew end that is not stated",
    "The sharing of load between units, and local effects under point loads",
    "Lifting inserts and clamps, and the stability of stacks",
    "Splitting in the transmission zone, and spalling unless it is among the checks",
    "Shear on flexible supports, restraint at the ends, punching, and torsion unless it is stated",
    "Vibration beyond the natural frequency, fatigue, impact and earthquake",
    "Fire resistance other than by cover and a beam's size",
    "Ties, diaphragm action, joints, and the supports themselves",
)


def not_checked(member: Member) -> list[str]:
    """Return whatever is not checked for at least one of the member's pieces."""
    piece, code, is_slab = member.piece, member.code, member.proportions.is_slab
    is_deep = (member.span < code.deep_beam_ratio * member.composite.depth).any()
    is_roughened = member.is_composite and piece.interface != "as_cast"
    conditional = (
        (not piece.exposure, "Cover for durability: no exposure is stated"),
        (not piece.fire_period_min, "Cover for fire, and a beam's size for fire: no fire_period_min is stated"),
        (not piece.bearing_mm, "Bearing length: no bearing_mm is stated"),
        (not piece.finishes, "Deflection after finishes and partitions: no finishes are stated"),
        (member.is_composite, "Stresses from differential shrinkage between the topping and the unit"),
        (is_roughened, f"The roughness of the unit's top, which {code.roughness}"),
        (member.topped and not member.is_composite, "The topping and its bond: it is too thin to count as structure"),
        (member.propped, "The props, and the unit's hogging over them"),
        (piece.unchecked_features, f"What the order also states: {piece.unchecked_features}"),
        (member.sawn, "Sideways bow and twist of a sawn piece"),
        (piece.openings, "Local stresses at the corners of openings, and the spreading of force around them"),
        (piece.openings, "Twist from openings, other than the shear that it adds to the webs beside them"),
        (piece.openings, "The piece on the bed, after release and before the strands that cross an opening are cut"),
        (piece.is_shaped, "Help from neighbouring units: none is taken"),
        (piece.is_skew, "Twist from the skew end, and its bearing"),
        (piece.filled_cores, "The strength and the bond of the concrete in the filled cores"),
        (piece.cantilever_mm, "The cantilever's vibration, how it lifts the span, and cracks in a topping over it"),
        (piece.cantilever_mm and not is_slab, "Shear in the cantilever's web away from its centroid"),
        (member.section.bars, "Cover to the bars, and their help anywhere but in a cantilever"),
        (is_slab, "A slab that stands alone: each is taken to be joined to its neighbours"),
        (
            not is_slab,
            "Sideways stability of the beam, and the effective width, bending and shear of its flanges and ledges",
        ),
        (is_deep, f"Deep-beam action: the span is under {code.deep_beam_ratio:g} times the depth"),
        (member.links, "Cover to the links, and their anchorage"),
        (member.links, f"The spacing of the links' legs across the width ({code.clauses['links']})"),
        (member.section.links and member.sawn, "The links: the saw cuts them, so they are not counted"),
    )
    own = code.not_checked(piece, member.section, member.proportions)
    return [*(text for applies, text in conditional if applies), *own, *NEVER_CHECKED]
