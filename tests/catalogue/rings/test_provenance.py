import re
from dataclasses import replace

import pytest
from django.utils import translation

from catalogue.audience import written_for
from catalogue.rings import provenance
from catalogue.rings.bundled import bundled_catalogue, first_release_catalogue, rating_source_wordings
from catalogue.rings.catalogue import BASES
from catalogue.rings.consistency import doubts
from catalogue.text import gettext

NAMES = re.compile("Tongli|Longwei|Chenghui|INA|SKF|eaflet|样本")
RING = bundled_catalogue().by_key["01", "011.30.710"]


def all_texts(catalogue):
    yield from map(provenance.source_text, {ring.source for ring in catalogue.rings})
    yield from map(provenance.note_text, {ring.note for ring in catalogue.rings})
    yield from (doubt for ring in catalogue.rings if ring.doubt for doubt in doubts(ring))
    yield from (provenance.rating_source_text(row.source, row.source_zh) for row in catalogue.ratings.values())
    yield from (provenance.machine_source_text(machine.source) for machine in catalogue.machines.values())
    yield from (row.title for row in (*catalogue.series.values(), *catalogue.machines.values()))
    yield from map(gettext, BASES.values())


@pytest.mark.parametrize("language", ["en", "zh-hans"])
@pytest.mark.parametrize("catalogue", [bundled_catalogue, first_release_catalogue])
def test_only_staff_read_of_other_makers(catalogue, language):
    with translation.override(language):
        assert [text for text in all_texts(catalogue()) if NAMES.search(text)] == []
        with written_for("staff"):
            assert {"Tongli", "Longwei", "Chenghui", "INA", "SKF"} <= set(
                NAMES.findall(" ".join(all_texts(catalogue())))
            )


def test_customers_still_learn_how_sure_a_value_is():
    assert provenance.source_text(RING.source) == "JB/T 2300-2011, cross-checked with other published tables"
    assert provenance.source_text("Longwei") == "One published table"
    assert "provisional" in provenance.note_text(bundled_catalogue().by_key["Q", "QN400.16"].note)
    for rating in bundled_catalogue().ratings.values():
        text = provenance.rating_source_text(rating.source)
        assert text.startswith("Published") == (rating.evidence == "published"), text


def test_a_source_stored_for_customers_is_cited_in_full_for_staff():
    for wordings in rating_source_wordings():
        stored = provenance.rating_source(wordings.staff, wordings.staff_zh)
        assert provenance.rating_source(*stored) == stored
        with written_for("staff"):
            assert provenance.rating_source(*stored) == (wordings.staff, wordings.staff_zh)


def test_the_operator_s_words_stay_unless_they_name_another_maker():
    assert provenance.rating_source("Our test of 2026", "Tongli 样本") == ("Our test of 2026", "")
    assert provenance.rating_source_text("Tongli catalogue, less 10 %") == "Source on file with our engineers"
    assert provenance.note_text("Made in China.\nIn stock.") == "Made in China.\nIn stock."
    assert provenance.note_text("In stock. Copied from SKF.") == "In stock."
    doubtful = replace(RING, doubt="Longwei prints 612.")
    assert doubts(doubtful) == ["One of this ring's values is in doubt. Our engineers confirm it."]
    with written_for("staff"):
        assert doubts(doubtful) == ["Longwei prints 612."]
