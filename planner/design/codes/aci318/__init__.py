"""ACI 318-19, with the PCI Design Handbook's losses.

Each module adds one part of the code to the class before it: values, materials, service, strength and detailing.
"""

from planner.design.codes.aci318.detailing import ACI318

__all__ = ["ACI318"]
