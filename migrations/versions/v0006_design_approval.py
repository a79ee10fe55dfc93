"""This migration adds what a plant needs for an engineer to approve its design data."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column("plants", sa.Column("from_template", sa.Boolean(), server_default=sa.false(), nullable=False))
    op.add_column("plants", sa.Column("design_unapproved", sa.Boolean(), server_default=sa.false(), nullable=False))
    op.create_table(
        "plant_proposals",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("plant_id", sa.Integer(), nullable=False),
        sa.Column("text", sa.Text(), nullable=False),
        sa.Column("created_by", sa.Text(), nullable=False),
        sa.Column("renamed_beds", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("state", sa.Text(), nullable=False),
        sa.Column("decided_by", sa.Text(), nullable=True),
        sa.Column("reason", sa.Text(), nullable=True),
        sa.ForeignKeyConstraint(["plant_id"], ["plants.id"], name=op.f("fk_plant_proposals_plant_id")),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_plant_proposals")),
    )
    op.create_index(op.f("ix_plant_proposals_plant_id"), "plant_proposals", ["plant_id"])
