"""This module describes one request for a page: who asks, what they typed, and what went wrong with it."""

from collections.abc import AsyncIterator, Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from hashlib import sha256
from secrets import compare_digest
from typing import Annotated, TypeVar
from urllib.parse import quote, unquote

from fastapi import Depends, Request, Response
from fastapi.responses import RedirectResponse
from pydantic import BaseModel, Field, ValidationError
from sqlalchemy.orm import Session
from starlette.datastructures import FormData, ImmutableMultiDict, UploadFile

from api.http.common.dependencies import MAX_ID, Db, TheService, upload
from api.http.common.problems import ProblemDetails, described
from api.web.common.rendering import page
from planner.files.problems import InputError, problem, refusals
from planner.files.readers.plant import key_path
from planner.files.source.text import Upload
from planner.model.base import Day, Refused
from planner.reports.display_units import DisplayUnits
from planner.store import idempotency
from planner.store.database import Database, PageRange
from planner.store.errors import ConflictError, ForbiddenError, NotSignedInError, TooManyError
from planner.workflow import users
from planner.workflow.casts import queues
from planner.workflow.plant_state import PlantState
from planner.workflow.recheck.upgrade import recheck_plants
from planner.workflow.setup import proposals
from planner.workflow.users import Actor, Role
from workers.service import Service

Model = TypeVar("Model", bound=BaseModel)
SESSION = "longline_session"
NOTICE = "longline_notice"
FORM = "the form"
MAX_FIELDS = 6000
MAX_FIELD_BYTES = 9_000_000
PAGE_ROWS = 200


def set_cookie(request: Request, response: Response, name: str, value: str, seconds: int) -> None:
    response.set_cookie(name, value, seconds, httponly=True, samesite="lax", secure=request.url.scheme == "https")


def csrf_token(secret: str) -> str:
    """Return the token that forms must carry. Only a page that was served to the cookie's holder can know it."""
    return sha256(f"form {secret}".encode()).hexdigest()


def check_csrf(form: FormData, secret: str) -> None:
    if not secret or not compare_digest(str(form.get("csrf", "")).encode(), csrf_token(secret).encode()):
        raise ForbiddenError("This form is out of date. Go back, load its page again, and send it once more.")


class _Period(BaseModel):
    first: Day | None = Field(default=None, alias="from")
    last: Day | None = Field(default=None, alias="to")


@dataclass
class RequestContext:
    """A page's route reads its request and answers through this. `sent` is the form of a POST, or else the query."""

    request: Request
    service: Service
    actor: Actor
    sent: ImmutableMultiDict[str, str | UploadFile] | ImmutableMultiDict[str, str]
    problem: ProblemDetails | None = None

    @property
    def database(self) -> Database:
        return self.service.database

    @property
    def typed(self) -> dict[str, str]:
        """Return the last value of each field, because a ticked box follows its hidden "no"."""
        return {name: value.strip() for name, value in self.sent.items() if isinstance(value, str) and name != "csrf"}

    @property
    def is_post(self) -> bool:
        return self.request.method == "POST"

    @cached_property
    def posted(self) -> dict[str, list[str]]:
        """Return every value of each field of a posted form."""
        found: dict[str, list[str]] = {}
        for name, value in self.sent.multi_items() if self.is_post else ():
            if isinstance(value, str):
                found.setdefault(name, []).append(value)
        return found

    def each(self, name: str) -> list[str]:
        return [value for value in self.sent.getlist(name) if isinstance(value, str)]

    def action(self, *offered: str) -> str:
        """Return the action of the button that was pressed. A request that names none of those offered is refused."""
        chosen = self.typed.get("action", "")
        if chosen not in offered:
            raise Refused("is not chosen", f"press the button to {' or '.join(offered)}", "action")
        return chosen

    def files(self, name: str, required: bool = True) -> list[Upload]:
        chosen = [upload(each) for each in self.sent.getlist(name) if isinstance(each, UploadFile) and each.filename]
        if required and not chosen:
            raise Refused("is missing", "choose one", name)
        return chosen

    def number(self, name: str) -> int | None:
        """Return an id or a count from the request, or None if it is missing or invalid."""
        text = self.typed.get(name, "")
        return int(text) if text.isascii() and text.isdecimal() and len(text) < 11 and int(text) <= MAX_ID else None

    @property
    def page_range(self) -> PageRange:
        return PageRange(self.number("offset") or 0, PAGE_ROWS)

    @property
    def period(self) -> tuple[date | None, date | None]:
        """Return the days in the fields `from` and `to`. A blank one gives None."""
        period = validated(_Period, {name: self.typed.get(name) or None for name in ("from", "to")})
        return period.first, period.last

    def parsed(self, model: type[Model], **values: object) -> Model:
        """Validate the fields that are filled in as `model`. Any `values` replace the fields of the same name."""
        filled = {name: text for name, text in self.typed.items() if text and name in model.model_fields}
        return validated(model, filled | values)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Catch a refusal, and keep it for the next page that is rendered, whose fields keep what was typed."""
        try:
            yield
        except (InputError, Refused, ConflictError, TooManyError, NotSignedInError) as error:
            self.problem, _ = described(error)

    def refuse(self, detail: str, reasons: Sequence[str] = (), status: int = 422) -> None:
        """Keep a refusal that is already in a plant's words for the next page that is rendered."""
        self.problem, _ = described(ConflictError(detail, reasons))
        self.problem.status = status

    def once(self, create: Callable[[Session], str]) -> str:
        """Make something and return its address. The same form, sent again, gets that address and makes nothing."""
        with self.database.write() as session:
            if not self.typed.get("once"):
                return create(session)
            files = [(each.filename, each.size) for each in self.sent.values() if isinstance(each, UploadFile)]
            key = sha256(repr((self.request.url.path, self.posted, files)).encode()).hexdigest()
            answer = idempotency.once(session, self.actor.user_id, f"form {key}", key, lambda: {"at": create(session)})
            return str(answer["at"])

    def show(self, template: str, plant_state: PlantState | None = None, **values: object) -> Response:
        request = self.request
        about: dict[str, object] = {}
        if plant_state:
            pending = queues.waiting_for_engineer(plant_state)
            about["design_waits"] = proposals.waits_for_engineer(plant_state.session, plant_state.row)
            about |= {"display": DisplayUnits(plant_state.plant.units), "pending": pending}
        response = page(
            template,
            (422 if self.problem.status == 401 else self.problem.status) if self.problem else 200,
            actor=self.actor,
            plant_state=plant_state,
            problem=self.problem,
            typed=values.pop("typed_again", self.typed if self.problem else {}),
            notice=unquote(request.cookies.get(NOTICE, "")),
            csrf=csrf_token(request.cookies[SESSION]),
            path=request.url.path,
            **about | values,
        )
        if NOTICE in request.cookies:
            response.delete_cookie(NOTICE, httponly=True)
        return response

    def go(self, path: str, notice: str = "") -> Response:
        response = RedirectResponse(path, 303)
        if notice:
            set_cookie(self.request, response, NOTICE, quote(notice[:300]), 60)
        return response


def validated(model: type[Model], values: Mapping[str, object]) -> Model:
    try:
        return model.model_validate(values)
    except ValidationError as error:
        found = refusals(error.errors(), lambda _: list(model.model_fields))
        raise InputError(
            problem(FORM, key_path(at), Refused(each.cause, each.remedy) if "password" in key_path(at) else each)
            for at, each in found
        ) from None


def _signed_in(request: Request, database: Db) -> Actor:
    with database.read() as session:
        actor = users.authenticate(session, request.cookies.get(SESSION, ""))
    request.state.user = actor.name
    recheck_plants(database)  # No answer may rest on what another engine found.
    return actor


async def _request_context(
    request: Request, service: TheService, actor: Annotated[Actor, Depends(_signed_in)]
) -> AsyncIterator[RequestContext]:
    """Yield the request's context. The body is not read until the caller is known."""
    if request.method != "POST":
        yield RequestContext(request, service, actor, request.query_params)
        return
    async with request.form(max_fields=MAX_FIELDS, max_part_size=MAX_FIELD_BYTES) as form:
        check_csrf(form, request.cookies[SESSION])
        yield RequestContext(request, service, actor, form)


# An operator is refused by default: only a page that asks for `Everyone` or `Recorder` lets one in.
Everyone = Annotated[RequestContext, Depends(_request_context)]


def _only(*roles: Role) -> Callable[[RequestContext], RequestContext]:
    def allowed(context: Everyone) -> RequestContext:
        context.actor.must_be(*roles)
        return context

    return allowed


Anyone = Annotated[RequestContext, Depends(_only(*users.OFFICE_ROLES))]
Manager = Annotated[RequestContext, Depends(_only("manager"))]
Engineer = Annotated[RequestContext, Depends(_only("engineer"))]
ManagerOrEngineer = Annotated[RequestContext, Depends(_only("manager", "engineer"))]
Recorder = Annotated[RequestContext, Depends(_only("manager", "operator"))]
Admin = Annotated[RequestContext, Depends(_only("admin"))]
