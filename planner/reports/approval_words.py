"""This module puts standing approvals, and what a rejection would lose, into a plant's words."""

from planner.model.edits import Loss
from planner.model.terms import LayoutKind, StandingApproval
from planner.reports.wording import counted

# Each kind of layout has a short name, and words that say exactly what it takes in.
KINDS: dict[LayoutKind, tuple[str, str]] = {
    "heavier": ("heavier", "More strand than drawn, at any of the plant's forces"),
    "other_force": ("another force", "The drawn strands at another force"),
    "lighter": ("lighter", "Less strand than drawn, or strand placed otherwise, at any of the plant's forces"),
    "undrawn": ("undrawn", "Any layout of a mark that has no drawn one"),
}

_IN_A_SENTENCE: dict[LayoutKind, str] = {
    "heavier": "is heavier than drawn",
    "other_force": "has the drawn strands at another force",
    "lighter": "is lighter than drawn",
    "undrawn": "is for an undrawn mark",
}


def _either(words: list[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last


def rule_text(rule: StandingApproval) -> str:
    """Return a standing approval as one sentence."""
    kinds = _either([_IN_A_SENTENCE[kind] for kind in rule.covers])
    return (
        f"Any layout of {_either(list(rule.sections))} that {kinds} is approved if it passes every check, "
        f"and uses at most {100 * rule.max_utilisation:g}% of each that span and load decide."
    )


def loss_notes(loss: Loss) -> list[str]:
    """Return what a rejection would lose besides money."""
    notes = (
        (loss.unplanned_pieces, f"{counted(loss.unplanned_pieces, 'piece')} cannot be made"),
        (loss.late_pieces, f"{counted(loss.late_pieces, 'more piece')} late"),
        (loss.casts, counted(loss.casts, "more cast")),
        (loss.decisions, counted(loss.decisions, "new decision")),
    )
    return [text for count, text in notes if count > 0]
