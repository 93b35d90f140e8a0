"""The Chinese messages: complete, in step with the code, and compiled. docs/translation.md says how to update them."""

import re
import shutil
import subprocess
import sys
from gettext import GNUTranslations
from pathlib import Path

import polib
import pytest
from django.template import engines
from django.utils import translation
from django.utils.html import escape

from catalogue.audience import written_for
from catalogue.rings.bundled import bundled_catalogue
from catalogue.rings.consistency import doubts
from catalogue.rings.provenance import note_text, source_text
from catalogue.text import Message

ROOT = Path(__file__).parent.parent
PO = Path("locale/zh_Hans/LC_MESSAGES/django.po")
PLACEHOLDER = re.compile(r"%\(\w+\)\w|%%|%")
CHINESE = re.compile(r"[\u4e00-\u9fff]")


@pytest.fixture(scope="module")
def entries():
    return polib.pofile(ROOT / PO)


def keys(entries):
    return {(entry.msgctxt, entry.msgid, entry.msgid_plural) for entry in entries}


def chinese_of(entry):
    return entry.msgstr_plural[0] if entry.msgid_plural else entry.msgstr


@pytest.mark.skipif(not shutil.which("xgettext"), reason="needs GNU gettext")
def test_the_file_holds_exactly_the_messages_of_the_code(entries, tmp_path, monkeypatch):
    for folder in ("catalogue", "config", "orders", "selection", "templates"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns("__pycache__"))
    (tmp_path / "locale").mkdir()
    monkeypatch.delenv("DJANGO_SETTINGS_MODULE")  # so that the command writes into the copy
    extract = [sys.executable, "-m", "django", "makemessages", "-l", "zh_Hans", "-e", "py,html,txt"]
    subprocess.run(extract, cwd=tmp_path, check=True)
    marked = keys(polib.pofile(tmp_path / PO))
    assert {"missing": marked - keys(entries), "stale": keys(entries) - marked} == {"missing": set(), "stale": set()}


def test_no_message_is_empty_fuzzy_or_obsolete(entries):
    assert [entry.msgid for entry in entries if not entry.translated()] == []


def test_no_sentence_is_left_in_english(entries):
    sentences = [entry for entry in entries if len(re.findall(r"[a-z]{3,}", PLACEHOLDER.sub("", entry.msgid))) > 1]
    assert [entry.msgid for entry in sentences if not CHINESE.search(chinese_of(entry))] == []


def test_placeholders_agree(entries):
    def found(text):
        return sorted(PLACEHOLDER.findall(text))

    differing = [entry for entry in entries if found(chinese_of(entry)) != found(entry.msgid_plural or entry.msgid)]
    assert [entry.msgid for entry in differing] == []


def test_the_compiled_file_matches(entries):
    def texts(entries):
        return {(entry.msgctxt, entry.msgid): chinese_of(entry) for entry in entries}

    compiled = (ROOT / PO).with_suffix(".mo")
    assert texts(polib.mofile(compiled)) == texts(entries)
    with compiled.open("rb") as file:
        assert GNUTranslations(file).ngettext("%(count)s ring", "%(count)s rings", 2) == "%(count)s 个回转支承"


@pytest.mark.parametrize(
    ("english", "term"),
    [
        ("slewing ring", "回转支承"),
        ("tilting moment", "倾翻力矩"),
        ("raceway diameter", "滚道中心圆直径"),
        ("radial load", "径向力"),
        ("spigot", "止口"),
        ("normalised", "正火"),
        ("tempered", "调质"),
        ("preliminary", "初步"),
    ],
)
def test_a_term_of_the_trade_is_the_same_throughout(entries, english, term):
    using = [entry for entry in entries if english in entry.msgid.lower()]
    assert using
    assert [entry.msgid for entry in using if term not in chinese_of(entry)] == []


def test_a_percent_sign_survives_in_code_without_django():
    message = Message("The time shares add up to %(total)s %%. They must not exceed 100 %%.", {"total": "120"})
    with translation.override("zh-hans"):
        assert str(message) == "时间占比合计为 120%，不得超过 100%。"


def test_the_bundled_rings_texts_are_chinese_in_chinese_and_unchanged_in_english():
    rings = {(ring.source, ring.note, ring.doubt): ring for ring in bundled_catalogue().rings}.values()
    for ring in rings:
        with written_for("staff"):
            assert (source_text(ring.source), note_text(ring.note)) == (ring.source, ring.note)
        for audience, latin_words in ("staff", {"Chenghui", "Longwei", "Tongli"}), ("customer", set()):
            with written_for(audience), translation.override("zh-hans"):
                shown = " ".join([source_text(ring.source), note_text(ring.note), *doubts(ring)])
            assert set(re.findall(r"[A-Za-z][a-z]{2,}", shown)) <= latin_words


@pytest.mark.parametrize("typed", ["Standard", "100 % <b>checked</b>", "Cast in one piece. Ask the works.", ""])
def test_staffs_own_texts_stay_as_typed(typed):
    template = engines["django"].from_string("{{ typed|source_text }}|{{ typed|note_text }}")
    with translation.override("zh-hans"):
        assert template.render({"typed": typed}) == f"{escape(typed)}|{escape(typed)}"


@pytest.mark.django_db
def test_a_rings_page_shows_its_note_in_chinese(client):
    ring = next(ring for ring in bundled_catalogue().rings if ring.note == "Printed as HSB.20.625.")
    page = client.get(f"/catalogue/rings/{ring.series}/{ring.designation}/", headers={"Accept-Language": "zh-CN"})
    assert "也标作 HSB.20.625。" in page.text


@pytest.mark.django_db
@pytest.mark.parametrize(
    ("address", "chinese", "english"),
    [("/admin/axes/accesslog/", "IP 地址", "Logout Time"), ("/admin/auth/user/add/", "创建用户后", "After you")],
)
def test_the_libraries_own_admin_pages_are_chinese_too(admin_client, address, chinese, english):
    page = admin_client.get(address, headers={"Accept-Language": "zh-CN"}).text
    assert chinese in page and english not in page
