"""This migration adds standing approvals, marks that are referred to an engineer, and what a rejection would cost."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"

# SQLite can add a foreign key only together with its column, which Alembic does in two steps.
LINK_THE_LAYOUTS = """
ALTER TABLE layouts ADD COLUMN standing_id INTEGER CONSTRAINT fk_layouts_standing_id REFERENCES standing_approvals (id)
"""

REMEMBER_REJECTIONS = """
UPDATE layouts SET was_rejected = true
WHERE state = 'void' AND EXISTS (
    SELECT 1 FROM events
    WHERE events.subject = 'layout ' || layouts.id AND events.action = 'layout voided'
        AND CAST(events.details AS TEXT) LIKE '%"was": "rejected"%'
)
"""


def _create_standing_approvals() -> None:
    op.create_table(
        "standing_approvals",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("plant_id", sa.Integer(), nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("rule", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("basis", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("reason", sa.Text(), nullable=True),
        sa.Column("signed_by", sa.Text(), nullable=False),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("ended_by", sa.Text(), nullable=True),
        sa.Column("ended_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("ended_reason", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["plant_id"], ["plants.id"], name=op.f("fk_standing_approvals_plant_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_standing_approvals")),
        sa.UniqueConstraint(
            "plant_id", "number", "version", name=op.f("uq_standing_approvals_plant_id_number_version")
        ),
    )


def upgrade() -> None:
    _create_standing_approvals()
    op.execute(LINK_THE_LAYOUTS)
    op.add_column("layouts", sa.Column("was_rejected", sa.Boolean(), nullable=False, server_default=sa.false()))
    op.add_column("order_lines", sa.Column("referral", sa.JSON(none_as_null=True), nullable=True))
    op.add_column("plan_layouts", sa.Column("loss", sa.JSON(none_as_null=True), nullable=True))
    op.execute(REMEMBER_REJECTIONS)
