"""Passages: the parts of a document that a provider's own templates may replace.

The table and the required caveats are not among them. An override sees plain data, runs in Jinja's sandbox,
and may give only simple, well-formed HTML, so it cannot hide or restyle what is around it.
"""

from html.parser import HTMLParser

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import escape

from riskspec.errors import InputError, Place, Problem, refuse
from riskspec.formats import listing
from riskspec.languages.catalogue import Language

CONSUMER_PASSAGES = ("introduction", "money", "closing")
REPORT_PASSAGES = ("foreword",)
MAX_PASSAGE_LENGTH = 50_000
_TAGS = ("p", "h2", "h3", "ul", "ol", "li", "strong", "em", "br")
_DEEPEST_NESTING = 10


class _Sandbox(ImmutableSandboxedEnvironment):
    intercepted_binops = frozenset({"*", "**"})

    def call_binop(
        self, context: jinja2.runtime.Context, operator: str, left: object, right: object
    ) -> object:
        """Floats overflow at once, where huge integers or repeated text would exhaust the machine."""
        if not (isinstance(left, int | float) and isinstance(right, int | float)):
            raise TypeError(f"`{operator}` takes numbers")
        return super().call_binop(context, operator, float(left), right)


class Override:
    def __init__(self, source: str, label: str, language: Language) -> None:
        self._label, self._lines = label, source.splitlines()
        environment = _Sandbox(
            autoescape=True, undefined=jinja2.StrictUndefined, loader=jinja2.DictLoader({})
        )
        environment.filters.update(language.filters)
        try:
            self._template = environment.from_string(source)
        except jinja2.TemplateSyntaxError as error:
            raise self._fault(str(error.message), error.lineno) from error

    def render(self, variables: dict[str, object]) -> str:
        html = ""
        try:
            for piece in self._template.generate(variables):
                html += str(piece)  # Adding Markup itself would escape what came before.
                if len(html) > MAX_PASSAGE_LENGTH:
                    break
        except Exception as error:  # A template can raise anything that Python can.
            raise self._fault(str(error) or type(error).__name__, _template_line(error)) from error
        return cleaned(html, f"`{self._label}`")

    def _fault(self, reason: str, line: int) -> InputError:
        text = self._lines[line - 1] if 0 < line <= len(self._lines) else ""
        return InputError(
            Problem(
                f"This template cannot be filled in: {reason.rstrip('.')}.",
                "It may use `fund`, and on a consumer's page `product`, with the keys of results.json.",
                places=(Place(self._label, line, 1, text),),
            )
        )


def _template_line(error: BaseException) -> int:
    line, frame = 1, error.__traceback__
    while frame:
        line = frame.tb_lineno if frame.tb_frame.f_code.co_filename == "<template>" else line
        frame = frame.tb_next
    return line


def cleaned(html: str, name: str) -> str:
    """The same HTML, rebuilt from its text and its allowed tags. Anything else is refused."""
    if len(html) > MAX_PASSAGE_LENGTH:
        raise refuse(f"{name} gives more than {MAX_PASSAGE_LENGTH:,} characters.", "Shorten it.")
    cleaner = _Cleaner(name)
    cleaner.feed(html)
    cleaner.close()
    if cleaner.open_tags:
        raise refuse(f"{name} leaves `<{cleaner.open_tags[-1]}>` open.", "Close every tag.")
    return "".join(cleaner.pieces).strip()


class _Cleaner(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self.pieces: list[str] = []
        self.open_tags: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag not in _TAGS or attrs or len(self.open_tags) >= _DEEPEST_NESTING:
            raise refuse(
                f"{self._name} may not use `{(self.get_starttag_text() or tag)[:60]}` here.",
                f"Use only {listing(f'`<{allowed}>`' for allowed in _TAGS)}, without attributes.",
            )
        self.pieces.append(f"<{tag}>")
        self.open_tags += [] if tag == "br" else [tag]

    def handle_endtag(self, tag: str) -> None:
        if tag == "br":
            return
        if self.open_tags[-1:] != [tag]:
            raise refuse(
                f"{self._name} has a `</{tag}>` that closes nothing.", "Close tags in the order opened."
            )
        self.pieces.append(f"</{self.open_tags.pop()}>")

    def handle_data(self, data: str) -> None:
        self.pieces.append(escape(data))
