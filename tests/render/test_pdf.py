import datetime as dt
import io

import pytest
from pypdf import PdfReader

from riskspec import InputError
from riskspec.render.pdf import _warn_of_missing_font, to_pdf

DAY = dt.date(2023, 12, 31)


def test_the_bundled_font_is_used():
    page = PdfReader(io.BytesIO(to_pdf("<p>Ωmega Фонд 123</p>", DAY, {}))).pages[0]
    fonts = [font.get_object()["/BaseFont"] for font in page["/Resources"]["/Font"].values()]
    assert fonts and all("Source-Sans-3" in font for font in fonts)


def test_a_page_cannot_read_a_file(tmp_path):
    (tmp_path / "secret.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>')
    with pytest.raises(InputError, match="nothing from outside"):
        to_pdf(f'<img src="{(tmp_path / "secret.svg").as_uri()}">', DAY, {})


def test_a_letter_that_no_font_has_is_reported(caplog):
    _warn_of_missing_font.cache_clear()
    to_pdf("<p>Fund \U00050000</p>", DAY, {})
    assert "print as empty boxes" in caplog.text
