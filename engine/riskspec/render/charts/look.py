"""What a chart takes from the document around it."""

from dataclasses import dataclass

from markupsafe import Markup

from riskspec.formats import Figure, significant
from riskspec.languages.catalogue import Language


class Scalable(Figure):
    """An amount that the site's script scales to the saver's own."""

    attribute: str

    def __html__(self) -> Markup:
        return Markup(f"<span{self.attribute}>{self[:]}</span>")


@dataclass(frozen=True)
class Look:
    accent: str
    language: Language
    printed: bool = False
    for_phones: bool = False
    """Whether a chart is drawn a second time, narrow, for the stylesheet to choose from."""
    on_site: bool = False

    def scalable(self, figure: Figure, exact: float | None = None) -> Figure:
        if not (self.on_site and isinstance(figure.value, int | float)):
            return figure
        marked = Scalable(figure)
        value = significant(figure.value if exact is None else exact, 8)
        vars(marked).update(vars(figure), attribute=f' data-amount="{value}"')
        return marked
