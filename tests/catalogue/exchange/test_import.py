import io

import openpyxl
import pytest

from catalogue import models
from catalogue.exchange import apply
from catalogue.exchange.plan import plan_import
from catalogue.rings.ratings import static_rating
from catalogue.store import current_catalogue
from tests.catalogue.exchange.samples import NEW_SERIES, QN_AND_QW_GEARS

pytestmark = pytest.mark.django_db
KEY = "13", "131.45.2000"


def imported(content):
    plan = plan_import(content.encode() if isinstance(content, str) else content)
    assert plan.problems == []
    apply.apply_import(plan.rings, plan.edition, "rings.csv")
    return plan


def problems(text):
    return [str(problem) for problem in plan_import(text.encode()).problems]


def workbook(**sheets):
    book, buffer = openpyxl.Workbook(), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(buffer)
    return buffer.getvalue()


def test_the_gears_of_qn_and_qw_arrive_in_a_few_columns():
    plan = imported(QN_AND_QW_GEARS)
    assert (len(plan.added), len(plan.changed)) == (0, 2)
    internal, external = (current_catalogue().by_key["Q", name] for name in ("QN1000.32", "QW1000.32"))
    assert (internal.pitch_mm, internal.overall_inner_mm, internal.face_width_mm) == (848, 832, 74)
    assert (external.pitch_mm, external.outer_bolts) == (1152, 30)


def test_new_series_need_no_code_and_are_rated_once_staff_say_how():
    notices = " ".join(imported(NEW_SERIES).notices)
    for key in "DQ", "S", "MT475":
        assert f"Series “{key}” is new and will be created" in notices
        assert f"Selection skips rings of series “{key}”" in notices
    ring = current_catalogue().by_key["DQ", "DQU1000.25"]
    assert ring in current_catalogue().on_offer
    assert (ring.note, static_rating(ring, current_catalogue())) == ("双排球", None)
    models.Rating.objects.create(
        series_id="DQ", structure="double_row_ball", method="capacity", factor=0.28, moment_constant=4370
    )
    assert static_rating(ring, current_catalogue()).capacity_kn == pytest.approx(7000)
    assert imported("series,designation,static_capacity_kn\nS,SN1250.32,8000").notices == []
    assert static_rating(current_catalogue().by_key["S", "SN1250.32"], current_catalogue()).capacity_kn == 8000


def test_a_table_in_the_maker_s_layout_imports_with_its_notes():
    heading = NEW_SERIES.splitlines()[0]
    row = '01,010.20.200,single_row_ball,none,200,20,280,120,60,248,152,12,12,16,M14,M14,,,,,,,,19,"mass: 19; or 20"'
    assert imported(f"{heading}\n{row}\n").changed[0].cells == [("note", "", "mass: 19; or 20")]


def test_an_imported_curve_rates_the_ring_at_once():
    before = current_catalogue()
    imported("series,designation,static_curve\n13,131.45.2000,0 8500; 8000 6500; 19000 0\n")
    after = current_catalogue()
    assert static_rating(before.by_key[KEY], before).capacity_kn == pytest.approx(20700)
    rating = static_rating(after.by_key[KEY], after)
    assert (rating.curve, rating.evidence) == (((0, 8500), (8000, 6500), (19000, 0)), "own")


def test_an_empty_cell_empties_and_a_missing_one_keeps():
    plan = imported("series,designation,mass_kg,source\n13,131.45.2000,\n")
    assert plan.changed[0].cells == [("mass_kg", "2400", "")]
    assert current_catalogue().by_key[KEY].mass_kg is None


def test_a_doubtful_row_imports_with_its_doubt():
    plan = imported("series,designation,mass_kg\n13,132.45.2000,2450\n13,131.45.2000,1600\n")
    assert [len(change.doubts) for change in plan.changes] == [1, 0]


@pytest.mark.parametrize(
    "content",
    [
        "series,designation,mass_kg\n1,010.20.200,20.5 kg\n",
        'Rings\r\n\r\n"Series";"Designation";"Mass kg"\r\n01;010.20.200;20,5\r\n;;\r\n',
        "series\tdesignation\tmass_kg\n０１\t０１０．２０．２００\t20.5".encode("utf-16"),
        workbook(Read=[["Our rings"]], Rings=[["series", "designation", "mass_kg"], [1, "010.20.200", 20.5]]),
    ],
    ids=["series as a number", "semicolons", "full width", "workbook"],
)
def test_files_as_spreadsheets_save_them(content):
    plan = imported(content)
    assert (plan.new_series, plan.added) == ([], [])
    assert current_catalogue().by_key["01", "010.20.200"].mass_kg == 20.5


def test_a_series_that_lost_its_zero_is_named_in_the_preview():
    assert imported("series,designation\n6,061.20.414\n").notices == ["Series “6” is read as “06”."]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("series,designation,mass\n13,131.45.2000,1", "C1: There is no column “mass”. Did you mean “mass_kg”?"),
        ("series,designation,teeth,Teeth\n13,131.45.2000,1,1", "D1: The column “teeth” appears twice."),
        ("series,designation,mass_kg\n13,131.45.2000,2450,5", "D2: “5” stands under no heading."),
        ("Title\nseries,designation,mass_kg\n\n13,131.45.2000,NaN", "C4, mass_kg: “NaN” is not a number."),
        ("series;designation;mass_kg\n13;131.45.2000;2.450", "C2, mass_kg: “2.450” may mean 2450 or 2.45."),
        ("series,designation,mass_kg\n13,131.45.2000,2400 lb", "C2, mass_kg: “2400 lb” is not a number."),
        ("series,designation,teeth\n13,131.45.2000,141.5", "C2, teeth: “141.5” is not a whole number."),
        ("series,designation,teeth\n13,131.45.2000,1e300", "C2, teeth: Enter a number from 10 to 5000."),
        ("series,designation,height_mm\n13,131.45.2000,", "C2, height_mm: This cell cannot be empty."),
        ("series,designation,retired\n13,131.45.2000,soon", "C2, retired: “soon” is neither yes nor no."),
        ("series,designation,outer_thread\nQ,QN710.32,M2", "C2, outer_thread: “M2” is not one of: M10,"),
        ("series,designation,tip_mm\n02,023.25.500,257", "C2, tip_mm: The tip diameter is 257 mm"),
        ("series,designation,module_mm\nL,LN955.32,9", "Row 2, tip_mm: The tip diameter is 812 mm"),
        ("series,designation,static_curve\n13,131.45.2000,0 850; 1900 0", "C2, static_curve: The ring's own static"),
        (f"series,designation,source\n13,131.45.2000,{'x' * 301}", "C2, source: This cell holds at most 300"),
        ("series,designation\nQ,QU1000.32\nq,qu1000.32", "B3, designation: This ring is already in B2."),
        ("series,designation,mass_kg\n13,131.45.200,1", "B2, designation: Series 13 has no ring “131.45.200”."),
        ("series,designation\nA/B,1", "A2, series: Use letters, digits and dashes."),
        ("series,designation\n13", "B2, designation: This cell cannot be empty."),
        ("designation,mass_kg\n131.45.2000,1", "No row holds the headings"),
        ("series,designation\n", "The table is empty."),
        ("series,designation\n13,\0a", "This is not a table that can be read."),
    ],
)
def test_an_error_names_its_place_and_cause(text, expected):
    (problem,) = problems(text)
    assert problem.startswith(expected)


def test_errors_in_several_worksheets_name_the_worksheet():
    heading = ["series", "designation", "mass_kg"]
    content = workbook(A=[heading, ["13", "131.45.2000", 2450]], B=[heading, ["13", "132.45.2000", 24500]])
    assert [problem.place for problem in plan_import(content).problems] == ["B!C2"]


def test_a_failure_half_way_stores_nothing(monkeypatch):
    def fail(*args, **kwargs):
        raise OSError

    before = models.Edition.current()
    monkeypatch.setattr(apply, "bulk_update_with_history", fail)
    with pytest.raises(OSError):
        imported(NEW_SERIES)
    assert (models.Edition.current(), models.Series.objects.filter(key="DQ").exists()) == (before, False)


def test_a_changed_gear_stays_marked_as_reconstructed_until_the_file_says_otherwise():
    gear = b"series,designation,teeth,tip_mm,gear_reconstructed\nQ,QN1000.25,107,840"
    assert "stay marked as reconstructed" in plan_import(gear).notices[0]
    assert plan_import(gear + b",no").notices == []
