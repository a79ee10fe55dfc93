"""The constants of ACI 318. Its factors on √f'c are for psi, as the code writes them."""

from dataclasses import dataclass
from typing import ClassVar

from planner.design.codes.base import READ, SECONDARY, Code, Row, value

PCI = "PCI Design Handbook, 5.7"


@dataclass(frozen=True, kw_only=True)
class CodeValues(Code):
    title = "ACI 318-19"
    basis = "cylinder"
    uses_climate = True
    reduces_capacity = True
    waives_reserve = True
    roughness = (
        "must be clean and intentionally roughened: ACI 318 gives a smooth joint without ties nothing (16.4.4.2)"
    )
    divisors: ClassVar[set[str]] = Code.divisors | {
        *("modulus_factor", "block_stress", "transfer_diameters", "debonded_factor", "bearing_stress"),
        *("support_strength_mpa", "imposed_span_ratio", "creep_coefficient", "flexure_phi"),
        "lightweight_factor",
    }
    clauses: ClassVar[dict[str, str]] = {
        "grade": "ACI 318, 19.2.1",
        "weight": "ACI 318, 19.2.4",
        "modulus": "ACI 318, 19.2.2.1",
        "loads": "ACI 318, 5.3.1",
        "strand_stress": "ACI 318, 20.3.2.5",
        "losses": PCI,
        "transmission": "ACI 318, 22.5.7 and 25.4.8",
        "anchorage": "ACI 318, 25.4.8",
        "release_compression": "ACI 318, 24.5.3.1",
        "release_tension": "ACI 318, 24.5.3.2",
        "compression": "ACI 318, 24.5.4.1",
        "tension": "ACI 318, 24.5.2.1",
        "flexure": "ACI 318, 21.2, 22.3 and 25.4.8",
        "least_strand": "ACI 318, 7.6.2 and 9.6.2",
        "links": "ACI 318, 9.6.3 and 9.7.6.2",
        "interface": "ACI 318, 16.4.4.2",
        "flange": "ACI 318, 6.3.2.1",
        "bearing": "ACI 318, 16.2.6 and 22.8",
        "cover": "ACI 318, 20.5.1.3.3 and 20.5.1.4",
        "fire": "ACI 216.1, 4.3; IBC 722.2.3",
        "spacing": "ACI 318, 25.2.4",
        "deflection": "ACI 318, 24.2.2",
    }

    dead_factor: float = value(1.2, "Factor on dead load, with live load", "5.3.1b", "seen in the AUST manual")
    imposed_factor: float = value(1.6, "Factor on live load", "5.3.1b", "seen in the AUST manual")
    dead_alone_factor: float = value(1.4, "Factor on dead load alone", "5.3.1a")
    sustained_imposed: float = value(0.25, "Share of live load that is sustained", "assumed")
    min_strength_mpa: float = value(27.5, "Least strength: 4,000 psi", "assumed")
    min_release_strength_mpa: float = value(20.68, "Least strength at release: 3,000 psi", "PCI practice")
    modulus_factor: float = value(57, "Ec in ksi over √f'c", "19.2.2.1", SECONDARY)
    min_unit_weight_kn_m3: float = value(
        15.7, "Least weight for λ: 100 pcf. Files take no mix under 20 kN/m³", "19.2.4.1", SECONDARY
    )
    lightweight_pcf: float = value(135, "Weight up to which concrete is lightweight", "19.2.4.1", SECONDARY)
    lightweight_factor: float = value(0.75, "λ for each 100 pcf of lightweight concrete", "19.2.4.1", SECONDARY)
    deep_beam_ratio: float = value(4, "Span over depth, under which a beam is deep", "9.9.1.1", SECONDARY)

    max_jacking_ratio: float = value(0.8, "Jacking stress over fpu", "20.3.2.5.1")
    max_overstress_ratio: float = value(0.8, "Stress over fpu, with the allowances at the jack", "20.3.2.5.1")
    max_transfer_ratio: float = value(0.74, "Strand stress just after release over fpu", "PCI practice")
    transfer_diameters: Row = value((50, 100, 100), "Transfer length of strand, indented wire, plain wire", "22.5.7")
    debonded_factor: float = value(2, "Factor on the development length of debonded strand", "table 21.2.3", READ)

    creep_factor: float = value(2, "Kcr", PCI)
    shrinkage_factor: float = value(8.2e-6, "Shrinkage over (1 − 0.06 V/S)(100 − RH)", PCI)
    low_relaxation: Row = value((34.5, 0.04), "Kre in MPa, and J, for ρ1000 up to 2.5%", PCI)
    stress_relieved: Row = value((138, 0.15), "Kre in MPa, and J, for ρ1000 above 2.5%", PCI)
    low_relaxation_c: Row = value(
        (0.33, 0.53, 0.75, 1, 1.28), "C of low-relaxation steel at 60, 65, 70, 75, 80% of fpu", PCI
    )
    stress_relieved_c: Row = value(
        (0.49, 0.73, 1, 1.45, 1.9), "C of stress-relieved steel at 60 to 80% of fpu; the last assumed", PCI
    )
    creep_coefficient: float = value(2.35, "Ultimate creep in standard conditions, for camber", "ACI 209R")
    shrinkage_strain: float = value(780e-6, "Ultimate shrinkage in standard conditions, for camber", "ACI 209R")

    release_compression: Row = value((0.6, 0.7), "Compression at release over f'ci; at the ends", "24.5.3.1", SECONDARY)
    release_tension: Row = value((3, 6), "Tension at release over √f'ci; at the ends", "24.5.3.2", SECONDARY)
    end_share: float = value(0.1, "Share of the length that counts as each end", "assumed")
    service_compression: float = value(0.6, "Compression under total load over f'c", "24.5.4.1")
    sustained_compression: float = value(0.45, "Compression under sustained load over f'c", "24.5.4.1")
    class_tension: Row = value((7.5, 12), "Tension over √f'c in classes U and T", "24.5.2.1")
    cracking_tension: float = value(7.5, "fr over √f'c", "19.2.3.1")
    least_capacity_factor: float = value(1.2, "φMn over Mcr", "7.6.2.1", SECONDARY)
    waiving_strength: float = value(
        2, "Strength over need, in flexure and shear, that waives φMn over Mcr", "7.6.2.2", SECONDARY
    )

    block_stress: float = value(0.85, "Stress block over f'c", "22.2.2.4.1")
    crushing_strain: float = value(0.003, "Ultimate strain of concrete", "22.2.2.1")
    flexure_phi: Row = value(
        (0.65, 0.75, 0.9), "φ: compression-controlled, undeveloped, tension-controlled", "21.2", SECONDARY
    )
    shear_phi: float = value(0.75, "φ in shear", "21.2.1")
    web_shear: Row = value((3.5, 0.3), "Vcw: factors on √f'c and on fpc", "22.5.6.3.2", SECONDARY)
    flexure_shear: Row = value((0.6, 6, 1.7), "Vci: factors on √f'c, in Mcre, and the least", "22.5.6.3.1", SECONDARY)
    max_link_shear: float = value(8, "Greatest Vs over √f'c bw d", "22.5.1.2")
    deep_hollow_core_mm: float = value(
        317.5, "Beyond this depth, hollow-core may use half of φVcw", "7.6.3.1", SECONDARY
    )
    shallow_beam_mm: float = value(
        254, "Depth up to which a beam without links may use all of φVc", "table 9.6.3.1", SECONDARY
    )
    prestressed_links: Row = value(
        (80, 0.4), "Divisor in Av,min of a prestressed beam; the least fse / fpu for it", "table 9.6.3.4", SECONDARY
    )
    interface_mpa: float = value(0.552, "Horizontal shear on a roughened surface: 80 psi", "16.4.4.2", SECONDARY)
    as_cast_share: float = value(0, "Share of the 80 psi that a top as cast is given", "table 16.4.4.2", SECONDARY)

    bearing_stress: float = value(0.55, "φ 0.85: bearing stress over f'c", "22.8.3.2")
    support_strength_mpa: float = value(20.7, "Strength taken for a concrete support", "assumed")
    min_bearing_mm: Row = value((50.8, 76.2), "Least bearing of a slab, a beam; and span / 180", "16.2.6.2")
    bearing_tolerance_mm: float = value(12.7, "Added to a bearing for tolerances", "assumed")
    cover_mm: Row = value(
        (19, 31.7, 31.7, 50.8, 63.5), "Cover: mild, moderate, severe; the others assumed", "20.5.1.3.3"
    )
    cracked_cover_factor: float = value(
        1.5, "Factor on the cover of class T in severe exposure", "20.5.1.4.2", SECONDARY
    )
    bond_cover_diameters: Row = value((1, 1, 1), "Diameters of cover for bond: strand, indented, plain wire", "assumed")
    fire_slab_mm: Row = value(
        (28.5, 28.5, 38, 44.4, 60.3, 69.8), "Cover in an unrestrained slab for 30 to 240 min of fire", "ACI 216.1"
    )
    fire_beam_mm: Row = value(
        (44.4, 44.4, 57, 63.5, 127, 999),
        "Cover in an unrestrained beam for 30 to 240 min of fire (999: none)",
        "ACI 216.1",
    )
    fire_narrow_beam_mm: Row = value(
        (50.8, 50.8, 63.5, 999, 999, 999),
        "Cover in a narrow beam for 30 to 240 min of fire (999: none)",
        "IBC table 722.2.3(5)",
    )
    fire_beam_width_mm: float = value(203, "Width under which a beam is narrow in fire: 8 in", "IBC 722.2.3.3", READ)
    fire_beam_area_in2: float = value(40, "Least area of a beam that the fire tables cover", "IBC 722.2.3.3", READ)
    fire_least_cover_mm: float = value(25.4, "Least cover to any one strand of a beam in fire", "IBC 722.2.3.3.1", READ)
    corner_strand_ratio: float = value(
        1.5, "Greatest ratio between the side and soffit covers of a corner strand", "assumed"
    )
    strand_centres: Row = value((4, 5), "Least spacing of centres in diameters: strand, wire", "25.2.4", SECONDARY)
    strong_strand_centres_mm: Row = value(
        (44.45, 50.8),
        "Least spacing of centres from 4,000 psi at release: up to 0.5 in, 0.6 in strand",
        "25.2.4",
        SECONDARY,
    )
    strand_gap_margin_mm: float = value(7, "Clear gap beyond the aggregate size: a third of 20 mm", "25.2.4")

    sag_span_ratio: float = value(240, "Span over greatest sag", "assumed")
    camber_span_ratio: float = value(240, "Span over greatest camber", "assumed")
    imposed_span_ratio: float = value(360, "Span over deflection under live load", "24.2.2")
    finishes_span_ratio: Row = value((240, 480), "Span over movement, flexible, brittle", "24.2.2")
