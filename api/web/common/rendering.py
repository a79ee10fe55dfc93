"""This module renders pages from templates, with every value escaped, and serves the static files."""

from functools import cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from secrets import token_urlsafe
from urllib.parse import urlencode

from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse, RedirectResponse
from jinja2 import ChoiceLoader, Environment, PackageLoader

from api.http.common.problems import ProblemDetails
from api.web.common.page_words import page_words, problem_line, spaced_words
from planner.reports import wording
from planner.reports.bidi import isolated_html
from planner.reports.templating import environment
from planner.store.errors import NotFoundError

POLICY = (
    "default-src 'none'; style-src 'self'; script-src 'self'; img-src 'self'; connect-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
HEADERS = {"Content-Security-Policy": POLICY, "Cache-Control": "no-store", "Referrer-Policy": "same-origin"}
_NOT_PAGES = ("/api/", "/docs", "/openapi.json", "/healthz", "/readyz", "/metrics")
_MEDIA = {"css": "text/css", "js": "text/javascript", "svg": "image/svg+xml"}

router = APIRouter()


@cache
def _environment() -> Environment:
    found = environment().overlay(loader=ChoiceLoader([PackageLoader("api.web"), PackageLoader("planner.reports")]))
    found.globals = found.globals | {"wording": wording}
    found.filters = found.filters | {"page_words": page_words, "spaced": spaced_words, "problem_line": problem_line}
    return found


def page(template: str, status: int = 200, /, **values: object) -> Response:
    shared: dict[str, object] = {
        "actor": None,
        "plant_state": None,
        "problem": None,
        "notice": "",
        "typed": {},
        "csrf": "",
        "path": "",
        "once": token_urlsafe(12),
    }
    text = _environment().get_template(template).render(shared | values)
    return HTMLResponse(isolated_html(text), status, HEADERS)


def error_page(request: Request, problem: ProblemDetails) -> Response | None:
    """Return the page for an error, or None if the route is one that programs call."""
    if request.url.path.startswith(_NOT_PAGES):
        return None
    if problem.status == 401:
        wanted = request.url.path + (f"?{request.url.query}" if request.url.query else "")
        return RedirectResponse(f"/sign-in?{urlencode({'next': wanted if request.method == 'GET' else '/'})}", 303)
    if problem.detail == "Not Found":
        problem = problem.model_copy(update={"detail": "There is no page at this address."})
    return page("error.html", problem.status, problem=problem)


def download(data: bytes, name: str, media_type: str) -> Response:
    """Return a file to download. `name` must be made of ids alone, never of users' text."""
    return Response(
        data, 200, {"Content-Disposition": f'attachment; filename="{name}"', "Cache-Control": "no-store"}, media_type
    )


@cache
def _static_files() -> dict[str, Traversable]:
    own = {file.name: file for file in (files("api.web") / "static").iterdir()}
    return own | {"report.css": files("planner.reports") / "templates" / "report.css"}


@router.get("/static/{name}")
def static(name: str) -> Response:
    file = _static_files().get(name)
    media_type = _MEDIA.get(name.rpartition(".")[2])
    if not file or not media_type:
        raise NotFoundError("There is no file at this address.")
    return Response(file.read_bytes(), 200, {"Cache-Control": "max-age=300"}, media_type)
