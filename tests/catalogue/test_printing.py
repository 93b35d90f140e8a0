"""Web processes print data sheets and are never replaced, so printing must not leak."""

import pytest
from weasyprint.text import line_break

from catalogue.views import ring


@pytest.mark.django_db
@pytest.mark.parametrize("language", ["en", "zh-hans"])
def test_a_data_sheet_uses_no_font_feature_as_weasyprint_never_frees_them(client, monkeypatch, language):
    used = []
    features_of = line_break.font_features
    monkeypatch.setattr(line_break, "font_features", lambda *style: used.append(features_of(*style)) or used[-1])
    ring._printed.cache_clear()
    answer = client.get("/catalogue/rings/01/011.30.710/data-sheet.pdf", headers={"Accept-Language": language})
    assert answer.content.startswith(b"%PDF")
    assert used
    assert [features for features in used if features] == []
