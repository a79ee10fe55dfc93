"""A person at a form, without a browser. The form is sent as a browser would send it."""

import html
import re
from html.parser import HTMLParser

from tests.api.test_pages import Visitor


class _Fields(HTMLParser):
    """This reads the values of the first form that is posted from a page's main part."""

    def __init__(self, page):
        super().__init__()
        self.values, self.open = {}, None
        self.feed(re.search(r'(?s)<main.*?(<form method="post".*?</form>)', page)[1])

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "input" and given["type"] != "file" and (given["type"] != "checkbox" or "checked" in given):
            self.values.setdefault(given["name"], []).append(given["value"])
        elif tag in ("select", "textarea"):
            self.open = tag, given["name"]
            self.values[given["name"]] = []
        elif tag == "option" and ("selected" in given or not self.values[self.open[1]]):
            self.values[self.open[1]] = [given["value"]]

    def handle_data(self, data):
        if self.open and self.open[0] == "textarea":
            self.values[self.open[1]] = [data.replace("\n", "\r\n")]

    def handle_endtag(self, tag):
        if self.open and tag == self.open[0]:
            self.values[self.open[1]] = self.values[self.open[1]] or [""]
            self.open = None


class Form:
    def __init__(self, office, role, path):
        self.visitor, self.path = Visitor(office, role), path
        self.text = self.visitor.get(path)

    @property
    def values(self):
        return _Fields(self.visitor.page).values

    def send(self, changes=None, status=200, **more):
        values = self.values
        changes = (changes or {}) | more
        assert set(changes) <= {*values, "add", "drop", "remove", "preview", "action"}, sorted(values)
        self.text = self.visitor.post(self.path.partition("?")[0], status, **values | changes)
        return self.text

    @property
    def errors(self):
        """Return the message that stands beside each field."""
        found = re.findall(r'<div class="errors" id="errors-([^"]*)"><p>(.*?)</p>', self.visitor.page)
        return {name: html.unescape(text) for name, text in found}


def save(office, path, changes=None, role="manager", status=200, **more):
    return Form(office, role, f"/plants/1/{path}").send(changes, status, **more)
