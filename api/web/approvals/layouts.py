"""These pages show the engineer's queue, and compare one layout with its drawing."""

from collections.abc import Sequence
from zoneinfo import ZoneInfo

from fastapi import APIRouter, BackgroundTasks, Response
from sqlalchemy.orm import Session

from api.http.common.dependencies import Id, sliced
from api.http.layouts import Approval, ManyApprovals, ManyRejections, Proposal, Rejection, State
from api.web.checking import drawn
from api.web.common.rendering import download
from api.web.common.request_context import Anyone, Engineer, RequestContext
from planner.design.check import check_panel
from planner.engine import engine_version
from planner.model.base import Refused
from planner.reports import approval_words
from planner.reports.pdf.sheet import sheet_pdf
from planner.store.database import PageRange, one
from planner.store.errors import ConflictError
from planner.store.tables import LayoutRow
from planner.workflow import decisions, layouts, plans
from planner.workflow.approvals import in_force, mends, proposals, review, standing
from planner.workflow.casts import holds
from planner.workflow.plant_state import PlantState
from planner.workflow.recheck import findings
from workers.sweeper import dispatch

router = APIRouter()


@router.get("/plants/{plant_id}/layouts")
def queue(plant_id: Id, context: Anyone, state: State = "pending") -> Response:
    """Show the layouts of one plan, which is the newest proposed unless another is asked for. Plan 0 means all."""
    with context.database.read() as session:
        plant_state = PlantState.open(session, plant_id)
        newest = plans.newest(session, plant_id, "proposed")
        plan_id = newest.id if newest and context.number("plan") is None else context.number("plan")
        found = sliced(review.queue(plant_state, state, plan_id), context.page_range)
        marks = (
            {key[:2]: line.id for key, line in plant_state.lines.items()} if context.actor.role == "engineer" else {}
        )
        values = {
            "state": state,
            "plan_id": plan_id,
            "ticked": context.each("ids"),
            "marks": marks,
            "words": approval_words,
        }
        return context.show(
            "queue.html", plant_state, queue=found, page_range=context.page_range, **values, **_findings(plant_state)
        )


def _findings(plant_state: PlantState) -> dict[str, object]:
    """Return what needs an engineer besides the layouts in the queue."""
    return {
        "lapsed": [row for row in standing.newest_versions(plant_state) if row.state == "lapsed"],
        "voided": findings.unseen_voids(plant_state),
        "held": [(cast, holds.texts(found)) for cast, found in holds.held_casts(plant_state)],
        "failing": findings.failing_pieces(plant_state, PageRange()),
        "zone": ZoneInfo(plant_state.plant.timezone),
    }


@router.post("/plants/{plant_id}/layouts/seen")
def mark_findings_seen(plant_id: Id, context: Engineer) -> Response:
    with context.database.write() as session:
        findings.mark_seen(PlantState.open(session, plant_id, lock=True), context.actor.name)
    return context.go(f"/plants/{plant_id}/layouts", "The findings are marked as seen.")


def _mend_plans(
    context: RequestContext, session: Session, rejected: Sequence[LayoutRow], tasks: BackgroundTasks
) -> str:
    """Start to mend the plans that have these layouts, and return a sentence on each."""
    asked = mends.request_mends(session, context.actor.name, rejected)
    tasks.add_task(dispatch, context.service)
    return "".join(
        f" Plan {mend.id} mends plan {broken}, for a manager to issue."
        if mend
        else f" A manager has to mend plan {broken}."
        for broken, mend in asked.items()
    )


@router.post("/plants/{plant_id}/layouts")
def decide_many(plant_id: Id, context: Engineer, tasks: BackgroundTasks) -> Response:
    """Decide on the ticked marks. Each tick names all the layouts that were shown for its mark."""
    actor = context.actor.name
    ids = [each for ticked in context.each("ids") for each in ticked.split(",")]
    page = f"/plants/{plant_id}/layouts"
    with context.attempt(), context.database.write() as session:
        if not ids:
            raise Refused("are not chosen", "tick at least one", "layouts")
        if context.action("approve", "reject") == "approve":
            asked = context.parsed(ManyApprovals, ids=ids)
            done = decisions.approve(session, actor, asked.ids, asked.reason)
            return context.go(f"{page}?plan={context.number('plan') or 0}", f"Layouts approved: {len(done)}.")
        refusal = context.parsed(ManyRejections, ids=ids)
        done = decisions.reject(session, actor, refusal.ids, refusal.reason, refusal.every_force)
        return context.go(page, f"Layouts rejected: {len(done)}.{_mend_plans(context, session, done, tasks)}")
    return queue(plant_id, context)


@router.post("/plants/{plant_id}/layouts/propose")
def propose(plant_id: Id, context: Engineer) -> Response:
    with context.attempt(), context.database.write() as session:
        plant_state = PlantState.open(session, plant_id, lock=True)
        key = next((key[:2] for key, line in plant_state.lines.items() if line.id == context.number("line")), ("", ""))
        project, mark = key
        asked = context.parsed(Proposal, project=project, mark=mark)
        row = proposals.propose(
            plant_state,
            context.actor.name,
            key,
            asked.strands,
            force_kn=None,
            strength_mpa=None,
            heated=True,
            pattern=asked.pattern,
        )
        return context.go(f"/layouts/{row.id}")
    return queue(plant_id, context)


@router.get("/layouts/{layout_id}")
def show_layout(layout_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        row = one(session, LayoutRow, layout_id)
        plant_state = PlantState.open(session, row.plant_id)
        use = review.newest_use(session, row)
        files = review.panels(plant_state, row)
        results = {name: check_panel(file) for name, file in files.items()}
        in_queue = review.queue(plant_state, row.state, use.plan_id if use else None)
        own = (each for each in in_queue if (each.project, each.mark) == (row.project, row.mark))
        return context.show(
            "layout.html",
            plant_state,
            row=row,
            scope=layouts.scope(row),
            use=use,
            mark=next(own, None),
            words=approval_words,
            rule_of=in_force.rule_of,
            panel=files["Proposed"].panel if files else None,
            results=results,
            figures={name: drawn(files[name], result) for name, result in results.items()},
            others=review.candidates(session, row, use) if use and files else {},
        )


@router.post("/layouts/{layout_id}")
def decide(layout_id: Id, context: Engineer, tasks: BackgroundTasks) -> Response:
    """Approve or reject the layout, with any others of its mark that are ticked, and go on to the next mark."""
    actor = context.actor.name
    with context.attempt(), context.database.write() as session:
        ids = context.parsed(ManyApprovals, ids=[layout_id, *context.each("ids")]).ids
        mended = ""
        if context.action("approve", "reject") == "approve":
            asked = context.parsed(Approval, waive=context.each("waive"))
            (row,) = decisions.approve(session, actor, [layout_id], asked.reason, asked.waive)
            decisions.approve(session, actor, ids[1:], asked.reason)
        else:
            refusal = context.parsed(Rejection)
            row, *others = decisions.reject(session, actor, ids, refusal.reason, refusal.every_force)
            mended = _mend_plans(context, session, [row, *others], tasks)
        use = review.newest_use(session, row)
        waiting = review.queue(PlantState.open(session, row.plant_id), "pending", use.plan_id) if use else []
        notice = f"{row.project} {row.mark} is {row.state}.{mended}"
        if not waiting:
            return context.go(f"/plants/{row.plant_id}/layouts", notice)
        return context.go(f"/layouts/{waiting[0].entries[0].row.id}", f"{notice} This is the next one.")
    return show_layout(layout_id, context)


def _approval(row: LayoutRow) -> tuple[str | None, list[str]]:
    """Return the words of a sheet's stamp, if it is approved, and a notice of any standing approval."""
    rule = row.standing
    if rule is None:
        is_approved = row.state == "approved"
        return f"Approved by {row.decided_by}, {row.decided_at:%Y-%m-%d %H:%M} UTC" if is_approved else None, []
    signed = f"{rule.name}, signed by {rule.signed_by}, {rule.created_at:%Y-%m-%d %H:%M} UTC"
    if row.state == "approved":
        text = approval_words.rule_text(in_force.rule_of(rule))
        return f"Approved under {signed}", [
            f"{rule.name.capitalize()}: {text} No engineer decided on this layout alone."
        ]
    ended = f" It ended on {rule.ended_at:%Y-%m-%d %H:%M} UTC ({rule.state})." if rule.ended_at else ""
    return None, [f"This layout was once covered by {signed}.{ended}"]


@router.get("/layouts/{layout_id}/sheet.pdf")
def sheet(layout_id: Id, context: Anyone) -> Response:
    with context.database.read() as session:
        row = one(session, LayoutRow, layout_id)
        if not (file := review.panels(PlantState.open(session, row.plant_id), row).get("Proposed")):
            raise ConflictError("The mark has changed since this layout was checked, so it has no sheet.")
        approval, notices = _approval(row)
        waivers = layouts.waivers(row)
    pdf = sheet_pdf(
        file, check_panel(file), approval=approval, waivers=waivers, notices=notices, engine=engine_version()
    )
    return download(pdf, f"layout-{layout_id}.pdf", "application/pdf")
