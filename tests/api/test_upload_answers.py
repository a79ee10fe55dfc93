"""On the upload page, a user answers for a list that cannot be read as it stands."""

import pytest

from tests.harness.browsing import page_of, press
from tests.harness.fixtures import new_database_url

LIST = b"""Lista;Hala 2
Project;Jel;Section;Hossz;Qty;Due;SDL (kPa);Imposed (kPa)
J1;A1;P20;6,0;4;2027-02-01;1,5;2,5
J1;A2;P20;TBC;2;2027-02-01;1,5;2,5
"""


@pytest.fixture
def database_url(request):
    return new_database_url(request, "sqlite")


def test_answers_settle_a_list_and_are_kept_for_the_customer(office, tmp_path):
    with page_of(office, "manager") as page:
        page.goto("/plants/1/orders/upload")
        page.get_by_label("Order book").set_input_files({"name": "a.csv", "mimeType": "text/csv", "buffer": LIST})
        press(page, "Preview")
        page.get_by_label("What Jel means").select_option("mark")
        page.get_by_label("What Hossz means").select_option("Length (m)")
        page.get_by_label("Their section P20 is").select_option("HC200")
        page.get_by_label("Cell D4").fill("5,4")
        page.screenshot(path=tmp_path / "upload.png", full_page=True)
        press(page, "Read it again")
        page.get_by_label("Keep these settings for customer").fill("North")
        press(page, "Confirm")
        page.get_by_text("2 added").wait_for()

    def preview(data):
        return office.manager.post("/plants/1/orders/preview", files={"file": ("a", data)}, data={"customer": "North"})

    assert preview(LIST).json()["unchanged"] == 2
    assert preview(LIST.replace(b"J1", b"J2")).status_code == 422  # The correction was for the other project's row.
