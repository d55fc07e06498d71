"""A provider's name, logo, colour, notes and passages, as plain data."""

import base64
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from riskspec.analyses.results import Results
from riskspec.errors import InputError, refuse, suggest
from riskspec.render.passages import CONSUMER_PASSAGES, REPORT_PASSAGES, Override
from riskspec.spec.document import SpecDocument
from riskspec.spec.encoding import decode
from riskspec.spec.folder import Folder

MAX_LOGO_BYTES = 2_000_000
_DEFAULT_ACCENT = "#1f4e79"
_PALEST_READABLE = 0.22  # The relative luminance that has a contrast of about 4 to 1 with white.
_SIGNATURES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@dataclass(frozen=True)
class Branding:
    name: str | None = None
    accent: str = _DEFAULT_ACCENT
    logo: str | None = field(default=None, repr=False)
    """A `data:` URL."""
    notes: tuple[str, ...] = ()
    passages: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    """The HTML that overrides gave, by page (`report`, `disclosures/growth`) and then by passage."""


def branding_of(document: SpecDocument, results: Results) -> Branding:
    """Read the logo and run the template overrides."""
    settings, folder = document.spec.branding, document.folder
    with _placed_at(document, "logo"):
        logo = _data_url(folder.read(settings.logo)) if settings.logo else None
    with _placed_at(document, "templates"):
        passages = _passages(_overrides(folder, settings.templates), results) if settings.templates else {}
    return Branding(
        settings.name, _readable(settings.colour or _DEFAULT_ACCENT), logo, settings.notes, passages
    )


@contextmanager
def _placed_at(document: SpecDocument, key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise document.error(replace(problem, at=("branding", key)) for problem in error.problems) from error


def _data_url(content: bytes) -> str:
    if len(content) > MAX_LOGO_BYTES:
        raise refuse(
            f"The logo is larger than the limit of {MAX_LOGO_BYTES // 10**6} MB.", "Use a smaller image."
        )
    kinds = [kind for signature, kind in _SIGNATURES.items() if content.startswith(signature)]
    if not kinds and b"<svg" not in content[:4096]:
        raise refuse("The logo is not a PNG, JPEG or SVG image.", "Save it in one of those formats.")
    return f"data:{kinds[0] if kinds else 'image/svg+xml'};base64,{base64.b64encode(content).decode()}"


def _readable(colour: str) -> str:
    channels = [int(colour[index : index + 2], 16) for index in (1, 3, 5)]
    weights = (0.2126, 0.7152, 0.0722)
    while (
        sum(w * (channel / 255) ** 2.2 for w, channel in zip(weights, channels, strict=True))
        > _PALEST_READABLE
    ):
        channels = [int(channel * 0.95) for channel in channels]
    return "#" + "".join(f"{channel:02x}" for channel in channels)


def _overrides(folder: Folder, name: str) -> dict[str, Override]:
    allowed = [f"{passage}.html" for passage in (*CONSUMER_PASSAGES, *REPORT_PASSAGES)]
    files = [file for file in folder.files_under(name) if file.endswith((".html", ".css", ".j2", ".jinja"))]
    if not files:
        raise refuse(f"`{folder.label(name)}` is not a folder that holds templates.", suggest("", allowed))
    overrides = {}
    for file in files:
        label, short = folder.label(file), file.removeprefix(f"{name}/")
        if short not in allowed:
            raise refuse(
                f"`{label}` replaces no passage. The table and the required caveats cannot be replaced.",
                suggest(short, allowed),
            )
        overrides[short.removesuffix(".html")] = Override(decode(folder.read(file), label), label)
    return overrides


def _passages(overrides: Mapping[str, Override], results: Results) -> dict[str, dict[str, str]]:
    def filled(names: tuple[str, ...], **variables: object) -> dict[str, str]:
        variables["fund"] = results.fund.model_dump()
        return {name: overrides[name].render(variables) for name in names if name in overrides}

    pages = {f"disclosures/{key}": item for key, item in results.disclosures.items()}
    passages = {
        page: filled(CONSUMER_PASSAGES, product=product.model_dump()) for page, product in pages.items()
    }
    return passages | {"report": filled(REPORT_PASSAGES)}
