"""This module gathers the routes of all the pages."""

from fastapi import APIRouter

from api.web import (
    board,
    calibrations,
    casts,
    checking,
    downloads,
    floor,
    materials,
    orders,
    plans,
    plants,
    projects,
    queue,
    quotes,
    users,
)
from api.web.approvals import layouts, standing
from api.web.common import rendering
from api.web.setup import forms, overview, review, what_ifs

MODULES = (
    users,
    plants,
    overview,
    forms,
    review,
    what_ifs,
    board,
    orders,
    plans,
    casts,
    floor,
    projects,
    queue,
    materials,
    downloads,
    layouts,
    standing,
    checking,
    calibrations,
    quotes,
    rendering,
)

pages = APIRouter()
for module in MODULES:
    pages.include_router(module.router)
