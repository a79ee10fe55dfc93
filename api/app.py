"""This module builds the web application from the pages, the JSON API, its documentation and the health routes."""

from importlib.metadata import version

from fastapi import FastAPI
from fastapi_offline import FastAPIOffline

from api.http import (
    board,
    calibrations,
    casts,
    estimates,
    health,
    layouts,
    members,
    orders,
    pieces,
    plans,
    plants,
    standing_approvals,
    users,
)
from api.http.common.middleware import Metrics, RequestMiddleware
from api.http.common.problems import DOCUMENTED, answer_errors
from api.web.common import rendering
from api.web.pages import pages
from workers.service import Service


def create_app(service: Service) -> FastAPI:
    app: FastAPI = FastAPIOffline(
        title="Longline",
        version=version("longline"),
        description="Strand layouts and bed schedules for pretensioned panels, decided together.",
        redoc_url=None,
        swagger_ui_parameters={"validatorUrl": None, "defaultModelsExpandDepth": 0},
        generate_unique_id_function=lambda route: route.name,
        responses=DOCUMENTED,
    )
    app.state.service = service
    app.state.metrics = Metrics()
    app.add_middleware(RequestMiddleware, metrics=app.state.metrics)
    answer_errors(app, rendering.error_page)
    for module in (
        plants,
        orders,
        plans,
        layouts,
        standing_approvals,
        board,
        casts,
        pieces,
        calibrations,
        estimates,
        members,
        users,
    ):
        app.include_router(module.router, prefix="/api/v1")
    app.include_router(health.router)
    app.include_router(pages, include_in_schema=False)
    return app
