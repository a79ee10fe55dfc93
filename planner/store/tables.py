"""These classes map the tables. The migrations create the schema, and a test checks that the two agree."""

from datetime import UTC, date, datetime
from typing import Any, ClassVar

from sqlalchemy import (
    JSON,
    DateTime,
    Dialect,
    Double,
    ForeignKey,
    Index,
    MetaData,
    Text,
    TypeDecorator,
    UniqueConstraint,
    false,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

from planner.store.clock import now

Json = dict[str, Any]


class Moment(TypeDecorator[datetime]):
    """This column type keeps times in UTC, because SQLite would drop the zone."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=value.tzinfo or UTC).astimezone(UTC)


class Row(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[object, object]] = {
        str: Text,
        float: Double,
        datetime: Moment,
        Json: JSON(none_as_null=True),
    }


class Numbered(Row):
    __abstract__ = True

    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)
    created_at: Mapped[datetime] = mapped_column(default=now, sort_order=-1)


class UserRow(Numbered):
    __tablename__ = "users"

    name: Mapped[str] = mapped_column(unique=True)
    role: Mapped[str]
    password_hash: Mapped[str]
    active: Mapped[bool] = mapped_column(default=True)


class TokenRow(Numbered):
    __tablename__ = "tokens"

    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"))
    digest: Mapped[str] = mapped_column(unique=True)
    label: Mapped[str]
    expires_at: Mapped[datetime | None]
    revoked_at: Mapped[datetime | None]

    user: Mapped[UserRow] = relationship(lazy="joined", innerjoin=True)


class SignInRow(Numbered):
    """Each row is a sign-in attempt that has not succeeded."""

    __tablename__ = "sign_ins"

    name: Mapped[str] = mapped_column(index=True)
    address: Mapped[str] = mapped_column(index=True)


class AnswerRow(Row):
    """Each row is the answer to a request that came with an idempotency key."""

    __tablename__ = "answers"

    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    request_digest: Mapped[str]
    body: Mapped[Json | None]


class EventRow(Numbered):
    """Each row is an event of the audit trail. Triggers refuse any change to it."""

    __tablename__ = "events"

    actor: Mapped[str]
    action: Mapped[str]
    subject: Mapped[str] = mapped_column(index=True)
    details: Mapped[Json]


class PlantRow(Numbered):
    """Every change to a plant's orders, layouts or casts first locks this row.

    `engine` is the stamp of the engine that last checked its work. `unseen` is what no engineer has yet seen of that.
    `design_unapproved` is set on a new plant until an engineer has approved its design data for the first time.
    """

    __tablename__ = "plants"

    name: Mapped[str]
    version: Mapped[int]
    engine: Mapped[str | None]
    unseen: Mapped[Json | None]
    from_template: Mapped[bool] = mapped_column(default=False, server_default=false())
    design_unapproved: Mapped[bool] = mapped_column(default=False, server_default=false())

    @property
    def unseen_subjects(self) -> list[str]:
        """Return the unseen findings, each named like "layout 3", "cast 2" or "cast 1 piece 4"."""
        return list(self.unseen["subjects"]) if self.unseen else []


class VersionRow(Numbered):
    """`renamed_beds` has the new name of each bed by its name in the version before, where a person stated them."""

    __tablename__ = "plant_versions"
    __table_args__ = (UniqueConstraint("plant_id", "version"),)

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"))
    version: Mapped[int]
    text: Mapped[str]
    created_by: Mapped[str]
    renamed_beds: Mapped[Json | None]


class ProposalRow(Numbered):
    """Each row is a plant file for an engineer to approve.

    `state` is waiting, rejected, approved, withdrawn, or replaced by a later row.
    """

    __tablename__ = "plant_proposals"

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"), index=True)
    text: Mapped[str]
    created_by: Mapped[str]
    renamed_beds: Mapped[Json | None]
    state: Mapped[str] = mapped_column(default="waiting")
    decided_by: Mapped[str | None]
    reason: Mapped[str | None]


class OrderRow(Numbered):
    """Each row is a revision of an order line. `stated` lacks the plant's defaults, so that it follows later ones.

    A line is `finished` while all its pieces are made and none is held. It is then outside the working book.
    `referral` says why the mark's history puts it before an engineer, if it does.
    """

    __tablename__ = "order_lines"
    __table_args__ = (
        UniqueConstraint("plant_id", "project", "mark", "revision"),
        Index(None, "plant_id", "current", "finished"),
    )

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"))
    project: Mapped[str]
    mark: Mapped[str]
    revision: Mapped[int]
    current: Mapped[bool]
    finished: Mapped[bool] = mapped_column(default=False, server_default=false())
    stated: Mapped[Json]
    created_by: Mapped[str]
    referral: Mapped[Json | None]


class JobRow(Numbered):
    """Times are seconds by the database's clock. `attempt` rises with each claim, and fences off older ones."""

    __tablename__ = "jobs"

    kind: Mapped[str]
    state: Mapped[str] = mapped_column(default="queued", index=True)
    parent_id: Mapped[int | None] = mapped_column(ForeignKey("jobs.id"), index=True)
    created_by: Mapped[str]
    payload: Mapped[Json] = mapped_column(deferred=True)
    attempt: Mapped[int] = mapped_column(default=0)
    failures: Mapped[int] = mapped_column(default=0)
    lease_until: Mapped[float | None]
    published_at: Mapped[float | None]
    hurry: Mapped[bool] = mapped_column(default=False)
    progress: Mapped[Json | None]
    error: Mapped[str | None]
    result: Mapped[Json | None] = mapped_column(deferred=True)


class CheckRow(Row):
    """Each row holds all the checked candidates of one mark, under a digest of everything that decides them."""

    __tablename__ = "checks"

    key: Mapped[str] = mapped_column(primary_key=True)
    created_at: Mapped[datetime] = mapped_column(default=now)
    arrays: Mapped[bytes]


class PlanRow(Numbered):
    """`stage` is empty until there is a result, and then proposed, released or superseded."""

    __tablename__ = "plans"

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"), index=True)
    plant_version: Mapped[int]
    job_id: Mapped[int] = mapped_column(ForeignKey("jobs.id"), unique=True)
    replaces_id: Mapped[int | None] = mapped_column(ForeignKey("plans.id"))
    start: Mapped[date]
    time_limit_s: Mapped[float]
    inputs: Mapped[Json] = mapped_column(deferred=True)
    engine: Mapped[str | None]
    stage: Mapped[str | None]
    cost: Mapped[float | None]
    saving: Mapped[float | None]
    result: Mapped[Json | None] = mapped_column(deferred=True)

    job: Mapped[JobRow] = relationship(lazy="selectin")


class StandingRow(Numbered):
    """Each row is one version of a standing approval. `state` is active, replaced, revoked or lapsed.

    `basis` has a digest of each part of the design data, and of the check, as they were when it was signed.
    """

    __tablename__ = "standing_approvals"
    __table_args__ = (UniqueConstraint("plant_id", "number", "version"),)

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"))
    number: Mapped[int]
    version: Mapped[int]
    rule: Mapped[Json]
    basis: Mapped[Json]
    reason: Mapped[str | None]
    signed_by: Mapped[str]
    state: Mapped[str] = mapped_column(default="active")
    ended_by: Mapped[str | None]
    ended_at: Mapped[datetime | None]
    ended_reason: Mapped[str | None]

    @property
    def name(self) -> str:
        return f"standing approval {self.number}, version {self.version}"


class LayoutRow(Numbered):
    """`state` is pending, approved, rejected or void. `findings` is what the check said over its scope.

    Once an approval has been checked again, `waived` keeps the failures that its engineer saw and accepted.
    `void_reason` is given where that check made it void. `was_rejected` marks a rejection that has become void.
    `standing` is the standing approval that approves it or, in any other state, the one that last did.
    """

    __tablename__ = "layouts"
    __table_args__ = (Index(None, "plant_id", "project", "mark"),)

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"))
    project: Mapped[str]
    mark: Mapped[str]
    fingerprint: Mapped[str]
    scope: Mapped[Json]
    findings: Mapped[Json]
    state: Mapped[str] = mapped_column(default="pending")
    every_force: Mapped[bool] = mapped_column(default=False)
    reason: Mapped[str | None]
    decided_by: Mapped[str | None]
    decided_at: Mapped[datetime | None]
    waived: Mapped[Json | None]
    void_reason: Mapped[str | None]
    standing_id: Mapped[int | None] = mapped_column(ForeignKey("standing_approvals.id"))
    was_rejected: Mapped[bool] = mapped_column(default=False, server_default=false())

    standing: Mapped[StandingRow | None] = relationship()


class UseRow(Row):
    """Each row links a layout to a plan, with the strand that it saves there and the `loss` if it is rejected."""

    __tablename__ = "plan_layouts"

    plan_id: Mapped[int] = mapped_column(ForeignKey("plans.id"), primary_key=True)
    layout_id: Mapped[int] = mapped_column(ForeignKey("layouts.id"), primary_key=True)
    quantity: Mapped[int]
    strand_saving: Mapped[float]
    loss: Mapped[Json | None]

    layout: Mapped[LayoutRow] = relationship(lazy="joined", innerjoin=True)


class CastRow(Numbered):
    """Each row is a cast of a released plan. `state` is planned, stressed, cast, released or cancelled.

    `number` names the cast in its plant for good: a later plan that carries the cast on adds a row with that number.
    `revision` rises whenever its ticket changes, which `ticket_digest` detects. `planned` was written for
    `plant_version`, and `released_version` was in force when the release of its strands was recorded.
    """

    __tablename__ = "casts"
    __table_args__ = (
        UniqueConstraint("plan_id", "name"),
        Index(None, "plant_id", "number"),
        Index(None, "plant_id", "state", "released_at"),
    )

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"), index=True)
    plan_id: Mapped[int] = mapped_column(ForeignKey("plans.id"))
    name: Mapped[str]
    state: Mapped[str] = mapped_column(default="planned")
    planned: Mapped[Json]
    stressed_at: Mapped[datetime | None]
    cast_at: Mapped[datetime | None]
    released_at: Mapped[datetime | None]
    number: Mapped[int] = mapped_column(server_default="0")
    revision: Mapped[int] = mapped_column(default=1, server_default="1")
    ticket_digest: Mapped[str | None]
    plant_version: Mapped[int] = mapped_column(server_default="1")
    released_version: Mapped[int | None]

    pieces: Mapped[list["PieceRow"]] = relationship(
        lazy="selectin", order_by="PieceRow.number", cascade="all, delete-orphan"
    )


class PieceRow(Row):
    """Each row is a place in a cast, and says what is made there. Its serial follows the piece itself.

    `failure` says why a poured piece fails the check of an engine that came after it.
    """

    __tablename__ = "pieces"

    cast_id: Mapped[int] = mapped_column(ForeignKey("casts.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    project: Mapped[str]
    mark: Mapped[str]
    section: Mapped[str]
    length_mm: Mapped[int]
    width_mm: Mapped[int]
    rejection: Mapped[str | None]
    failure: Mapped[str | None]

    cast: Mapped[CastRow] = relationship(viewonly=True)


class SerialRow(Numbered):
    """Each row is one piece, from its order onwards. Its id is its serial number, and no row is ever deleted.

    `stage` is ordered, planned, poured, in the yard, delivered, scrapped or withdrawn. `cast_id` and `place` say where
    it is or was made. `findings` has what is wrong with a made piece, each as a `text` and a `value`. It is `held`
    while a finding is beyond the value that an engineer has `accepted`.
    """

    __tablename__ = "serials"
    __table_args__ = (
        Index(None, "plant_id", "project", "mark"),
        Index(None, "plant_id", "stage"),
        Index(None, "plant_id", "held"),
    )

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"))
    project: Mapped[str]
    mark: Mapped[str]
    delivery: Mapped[str] = mapped_column(default="")
    due: Mapped[date | None]
    stage: Mapped[str] = mapped_column(default="ordered")
    cast_id: Mapped[int | None] = mapped_column(ForeignKey("casts.id"), index=True)
    place: Mapped[int | None]
    held: Mapped[bool] = mapped_column(default=False)
    findings: Mapped[Json | None]
    accepted: Mapped[Json | None]
    delivered_at: Mapped[datetime | None]
    delivery_note: Mapped[str | None]

    @property
    def serial(self) -> str:
        return f"{self.id:06}"

    @property
    def state(self) -> str:
        return "held" if self.held else self.stage


class ReadingRow(Numbered):
    """Each row is one entry of readings. A wrong entry is kept, but no longer counts once it is withdrawn."""

    __tablename__ = "readings"

    cast_id: Mapped[int] = mapped_column(ForeignKey("casts.id"), index=True)
    readings: Mapped[Json]
    created_by: Mapped[str]
    withdrawn_at: Mapped[datetime | None]


class CalibrationRow(Numbered):
    __tablename__ = "calibrations"

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"), index=True)
    plant_version: Mapped[int]
    mix: Mapped[str]
    inputs: Mapped[Json] = mapped_column(deferred=True)
    report: Mapped[Json]
    created_by: Mapped[str]
    adopted_by: Mapped[str | None]
    adopted_at: Mapped[datetime | None]


class QuoteRow(Numbered):
    """Each row is a saved quote, which never changes once it is priced. A large one is priced by its `job`.

    `lines` has the lines as they were stated, and `enquiry` has them as read for one version of the plant.
    """

    __tablename__ = "quotes"

    plant_id: Mapped[int] = mapped_column(ForeignKey("plants.id"), index=True)
    job_id: Mapped[int | None] = mapped_column(ForeignKey("jobs.id"), unique=True)
    customer: Mapped[str]
    project: Mapped[str]
    created_by: Mapped[str]
    pieces: Mapped[int]
    currency: Mapped[str]
    price: Mapped[float | None]
    lines: Mapped[Json] = mapped_column(deferred=True)
    enquiry: Mapped[Json] = mapped_column(deferred=True)
    result: Mapped[Json | None] = mapped_column(deferred=True)

    job: Mapped[JobRow | None] = relationship(lazy="selectin")
