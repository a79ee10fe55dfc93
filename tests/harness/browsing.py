"""Headless Chromium on a real server. Any error that it logs, and any request to another host, is kept."""

import socket
from contextlib import contextmanager
from threading import Thread
from typing import get_args

import uvicorn
from playwright.sync_api import sync_playwright

from api.web.common.request_context import SESSION
from planner.workflow import users
from tests.harness.stack import binary, wait_for


class Browser:
    def __init__(self, chromium, address, passwords):
        self.chromium, self.address, self.passwords = chromium, address, passwords
        self.complaints = []

    def _refuse(self, route):
        self.complaints.append(f"asked for {route.request.url}")
        route.abort()

    def signed_in(self, name, **options):
        """From the keyboard alone."""
        page = self.chromium.new_context(base_url=self.address, **options).new_page()
        page.set_default_timeout(60_000)
        page.route(lambda url: not url.startswith(f"{self.address}/"), self._refuse)
        page.on("console", lambda message: message.type == "error" and self.complaints.append(message.text))
        page.on("pageerror", lambda error: self.complaints.append(str(error)))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto("/")
        page.get_by_label("Name").focus()
        for text, key in ((name, "Tab"), (self.passwords[name], "Enter")):
            page.keyboard.type(text)
            page.keyboard.press(key)
        page.get_by_role("button", name="Sign out").wait_for()
        return page


@contextmanager
def _chromium():
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=binary("chromium"), args=["--no-proxy-server"])
        yield chromium
        chromium.close()


@contextmanager
def browser_on(stack):
    passwords = {words[0]: words[2] for words in map(str.split, stack.logins)}
    with _chromium() as chromium:
        yield Browser(chromium, f"http://127.0.0.1:{stack.port}", passwords)


@contextmanager
def _served(office):
    """Serve an office's application on loopback from this process, so that it keeps the test's clock."""
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # Or each answer would wait 40 ms.
        server = uvicorn.Server(uvicorn.Config(office.app, lifespan="off", log_config=None))
        thread = Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            wait_for(lambda: server.started)
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join()


@contextmanager
def browser_in(office):
    """Yield a browser in which an office's users can sign in. It spares a test the start of a server's process."""
    passwords = {role: users.new_password() for role in get_args(users.Role)}
    with office.service.database.write() as session:
        for role, password in passwords.items():
            users.set_password(session, "test", users.user_named(session, role), password)
    with _served(office) as address, _chromium() as chromium:
        yield Browser(chromium, address, passwords)


@contextmanager
def page_of(office, role, **options):
    """Yield a page that is signed in to an office. An error in a script fails the test."""
    secret = getattr(office, role).headers["Authorization"].removeprefix("Bearer ")
    errors = []
    with _served(office) as address, _chromium() as chromium:
        context = chromium.new_context(base_url=address, **options)
        context.add_cookies([{"name": SESSION, "value": secret, "url": address}])
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(str(error)))
        yield page
    assert errors == []


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def downloaded(page, name):
    with page.expect_download() as started:
        page.get_by_role("link", name=name, exact=True).click()
    return started.value.path().read_bytes()
