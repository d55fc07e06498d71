from support import ROOT


def test_template_lines_can_be_read():
    templates = [path for kind in ("html", "jinja") for path in ROOT.glob(f"disclosures/**/*.{kind}")]
    too_long = [
        f"{path.relative_to(ROOT)}:{number}"
        for path in templates
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), start=1)
        if len(line) > 140
    ]
    assert templates and too_long == []
