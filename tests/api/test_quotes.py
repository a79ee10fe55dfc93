"""Estimators save, list and print quotes, through the API and on the pages."""

from pytest import approx

from tests.api.test_pages import SCRIPT, Visitor
from tests.harness.office import YARD
from tests.harness.stack import ok
from tests.reports.papers import MARKUP, pages
from tests.workflow.scenes import get, on_sqlite, revise
from tests.workflow.test_estimates import LINE, QUOTE

# One force keeps the check of many lines short.
ONE_FORCE = YARD.replace("ratio = 0.60", "ratio = 0.70").replace("ratio = 0.75", "ratio = 0.70")


def save(office, *lines, customer="A builder", **more):
    body = {"customer": customer, "orders": lines, "start": "2027-01-04"} | more
    return ok(office.estimator.post("/plants/1/quotes", json=body), 201)


def paper(office, quote_id):
    return " ".join(pages(office.estimator.get(f"/quotes/{quote_id}/pdf").content))


def typed(*lines):
    return {f"{key}-{row}": value for row, line in enumerate(lines, start=1) for key, value in line.items()}


def test_a_saved_quote_keeps_its_price_and_is_found_by_its_customer(office):
    revise(office, YARD + QUOTE)
    saved = save(office, LINE, project="100% car park")
    concrete_m3 = 0.133971 * 60
    works = 4 * 103 * 0.88 + 244 / 60 * 110 + (2 * 0.133971 + concrete_m3) * 115
    assert saved["price"] == approx((1.2 * works + 12 * concrete_m3 * 24 / 9.81) / 0.9, abs=0.05)
    assert (saved["state"], saved["orders"], saved["promise"]["delivery"]) == ("done", [LINE], "2027-01-05")

    revise(office, YARD + QUOTE.replace("margin_pct = 10", "margin_pct = 40"))
    dearer = save(office, LINE, customer="Another")
    assert dearer["price"] == approx(saved["price"] * 0.9 / 0.6, abs=0.05)
    assert get(office, "/quotes/1") == saved

    def found(**query):
        return [each["id"] for each in get(office, "/plants/1/quotes", **query)["items"]]

    assert (found(), found(search="BUILD"), found(search="%"), found(search="none")) == ([2, 1], [1], [1], [])


@on_sqlite
def test_the_customers_copy_has_prices_and_no_costs(office):
    revise(office, YARD + QUOTE)
    saved = save(office, LINE | {"mark": "F1"}, LINE | {"mark": "F2", "length_mm": 15_000}, customer=MARKUP)
    text = paper(office, 1)
    assert MARKUP in text
    assert f"F1 HC200, 6000 × 1200 mm 1.5 dead + 2.5 kN/m² imposed 10 {saved['price'] / 10:,.2f}" in text
    assert "15000 × 1200 mm 1.5 dead + 2.5 kN/m² imposed 10 Not priced" in text
    assert f"Total 10 {saved['price']:,.2f}" in text
    assert "The price leaves out 1 line" in text
    assert "no fire period is stated" in text
    assert [word for word in ("margin", "overhead", "saving", "_") if word in text.replace(MARKUP, "").lower()] == []


@on_sqlite
def test_a_long_quote_is_priced_in_the_background_from_a_file_or_the_form(office):
    revise(office, ONE_FORCE)
    estimator = Visitor(office, "estimator")
    lines = [LINE | {"length_mm": 4000 + 20 * index, "quantity": 1} for index in range(60)]
    assert "save the quote" in estimator.post("/plants/1/quote", 422, action="price", **typed(*lines))
    assert "are being priced" in estimator.post("/plants/1/quote", action="save", customer="Typed", **typed(*lines))
    ok(office.estimator.get("/quotes/1/pdf"), 409)
    ok(office.engineer.post("/quotes/1/cancel"), 403)
    assert "It was cancelled" in estimator.post("/quotes/1", action="cancel")

    table = "\n".join([",".join(LINE), *(",".join(map(str, line.values())) for line in lines)])
    estimator.post("/plants/1/quote", action="upload", customer="Filed", files={"file": ("a.csv", table)})
    office.work()
    cancelled, done = get(office, "/quotes/1"), get(office, "/quotes/2")
    assert (cancelled["state"], cancelled["price"], done["state"]) == ("cancelled", None, "done")
    assert done["orders"] == lines
    assert (len(done["estimate"]["marks"]), sum(each["pieces"] for each in done["promise"]["casts"])) == (60, 60)
    assert "60 HC200, 5180 × 1200 mm" in paper(office, 2)
    assert "cancelled" in estimator.get("/plants/1/quotes")


@on_sqlite
def test_the_form_grows_keeps_what_was_typed_and_copies_a_quote(office):
    estimator = Visitor(office, "estimator")
    fields = typed(LINE | {"mark": SCRIPT}, {"length_mm": ""}, LINE | {"length_mm": "4.5 m"})
    estimator.post("/plants/1/quote", action="add", **fields)
    assert (estimator.form()["mark-1"], estimator.form()["length_mm-13"]) == (SCRIPT, "")

    assert "customer" in estimator.post("/plants/1/quote", 422, action="save", **fields)
    wrong = fields | {"quantity-3": "many"}
    assert "line 3, quantity" in estimator.post("/plants/1/quote", 422, action="save", customer=SCRIPT, **wrong)
    assert estimator.form()["length_mm-3"] == "4.5 m"
    assert get(office, "/plants/1/quotes")["total"] == 0

    assert "HC200, 4500 × 1200 mm" in estimator.post("/plants/1/quote", action="save", customer=SCRIPT, **fields)
    assert SCRIPT in estimator.get("/plants/1/quotes")
    estimator.get("/plants/1/quote", copy=1)
    copied = estimator.form()
    for _ in range(2):  # A double click saves one quote.
        estimator.post("/plants/1/quote", **copied, action="save")
    assert get(office, "/plants/1/quotes")["total"] == 2
    assert get(office, "/quotes/2")["orders"] == get(office, "/quotes/1")["orders"]


@on_sqlite
def test_the_schema_types_the_fields_of_an_order_line(empty_office):
    schemas = empty_office.app.openapi()["components"]["schemas"]
    bodies = [each for each in schemas.values() if {"orders", "start"} <= each.get("properties", {}).keys()]
    lines = [body["properties"]["orders"]["items"] for body in bodies]
    assert lines == [{"$ref": "#/components/schemas/StatedOrderLine"}] * 3  # An estimate, a promise and a quote.
    line = schemas["StatedOrderLine"]
    fields = line["properties"]
    assert (line["required"], line["additionalProperties"]) == (["section", "length_mm", "quantity"], False)
    assert [fields["quantity"][key] for key in ("type", "minimum", "maximum")] == ["integer", 1, 10_000]
    assert (fields["due"]["format"], fields["imposed_kn_m2"]["type"]) == ("date", "number")
    assert [each["type"] for each in fields["openings"]["anyOf"]] == ["array", "string"]


@on_sqlite
def test_the_same_form_with_another_file_saves_another_quote(office):
    estimator = Visitor(office, "estimator")
    for quantity in (2, 2, 12):
        table = ",".join(LINE) + "\n" + ",".join(map(str, (LINE | {"quantity": quantity}).values()))
        estimator.post("/plants/1/quote", action="upload", customer="A", once="same", files={"file": ("a.csv", table)})
    assert [each["pieces"] for each in get(office, "/plants/1/quotes")["items"]] == [12, 2]
