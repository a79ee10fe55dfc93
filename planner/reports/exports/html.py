"""This module writes the plan as one self-contained page."""

from collections.abc import Iterable

from planner.model.plan import Plan
from planner.model.plant import Plant
from planner.reports import wording
from planner.reports.bidi import isolated_html
from planner.reports.display_units import DisplayUnits
from planner.reports.figures.gantt import gantt
from planner.reports.templating import render

PROJECT_COLOURS = 8


def piece_colours(projects: Iterable[str]) -> dict[str, int]:
    return {project: index % PROJECT_COLOURS for index, project in enumerate(dict.fromkeys(projects))}


def report_html(plant: Plant, plan: Plan) -> str:
    """Return the report of a plan as one page.

    Args:
        plant: This is the plant for which the plan was made.
        plan: The plan comes from `plan_casts` or `read_plan`.

    Returns:
        The page is HTML text. It has no script and loads nothing.
    """
    page = render(
        "report.html",
        plan=plan,
        plant=plant,
        wording=wording,
        display=DisplayUnits(plant.units),
        gantt=gantt(plant, plan) if plan.casts else None,
        colours=piece_colours(layout.project for layout in plan.layouts),
        late={(each.cast, each.project, each.mark) for each in plan.late},
        days_late=plan.days_late,
        changed=len({(each.project, each.mark) for each in plan.layouts if each.differs_from_drawing}),
    )
    return isolated_html(page)
