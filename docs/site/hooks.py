"""What the site adds to the Markdown, so that the same pages read well in the repository."""

import ast
import re
from collections import defaultdict
from pathlib import Path

from latex2mathml.converter import convert
from markdown import Extension, Markdown
from markdown.preprocessors import Preprocessor
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import event_priority
from mkdocs.structure.pages import Page
from pymdownx.slugs import slugify

DOCS = Path(__file__).resolve().parents[1]
PACKAGE = DOCS.parent / "rcwall_sym"
EXPORTS = "<!-- The site lists the exports here. -->"
# An export stands under the heading of the first module here that its own starts with.
TOPICS = {
    "api.audit": "Audits and comparisons",
    "api.code_costs": "Audits and comparisons",
    "verify.compare": "Audits and comparisons",
    "api.deriv": "Claims and derivations",
    "core.claims": "Claims and derivations",
    "verify.claims": "Claims and derivations",
    "design.steel": "Walls, checks and notes",
    "design": "Design codes",
    "files": "Curves and plots",
    "core.figures": "Curves and plots",
    "core": "Equations and units",
    "equations": "Equations and units",
    "": "Walls, checks and notes",
}
_WHOLE = "inherited_members: true"
# What the calls return, which nobody imports.
RETURNED = (
    "core.result_types.Results",
    "core.trace.Check",
    "models.engine.outcome.Outcome",
    "api.tables.Batch",
    "models.inputs.wall_table.WallTable",
    "api.validation.ValidationReport",
    "api.validation.EquationReport",
    "experiments.statistics.Statistics",
    "api.calibration.Calibration",
    "verify.claims.verdict.Verdict",
    "api.auditing.AuditReport",
    "verify.audit.finding.Finding",
    "api.audit_of_models.ModelAuditReport",
    "verify.audit.procedures.finding.ModelFinding",
    "api.audit_against.AgainstReport",
    "api.auditing.ComparisonReport",
    "api.code_costs.CostReport",
)


class Doctests(Extension, Preprocessor):
    """Fences the `>>>` examples of docstrings, which Markdown would take for quotations."""

    def extendMarkdown(self, md: Markdown) -> None:
        md.preprocessors.register(self, "doctests", 40)

    def run(self, lines: list[str]) -> list[str]:
        return re.sub(r"^>>> .*(\n.+)*", r"```pycon\n\g<0>\n```", "\n".join(lines), flags=re.M).split("\n")


@event_priority(50)  # before mkdocstrings copies the extensions
def on_config(config: MkDocsConfig) -> None:
    config.markdown_extensions.append(Doctests())
    config.nav = _expanded(config.nav)
    # The anchors that GitHub gives, so that one link serves both.
    config.mdx_configs["toc"]["slugify"] = slugify(case="lower")


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    folder = (DOCS / page.file.src_uri).parent

    def within_the_site(link: re.Match[str]) -> str:
        return link[0] if (folder / link[2]).resolve().is_relative_to(DOCS) else link[1]

    # A comment above the first heading would hide the page's title.
    markdown = re.sub(r"\A<!--.*-->\n", "", markdown)
    markdown = re.sub(r"\[([^\]]+)\]\((\.\./[^)]+)\)", within_the_site, markdown)
    markdown = re.sub(r"^```math\n(.*?)\n```$", lambda block: _mathml(block[1]), markdown, flags=re.S | re.M)
    return markdown.replace(EXPORTS, _exports()) if EXPORTS in markdown else markdown


def _expanded(entries: list) -> list:
    found: list = []
    for entry in entries:
        if isinstance(entry, dict):
            found.append({title: to if isinstance(to, str) else _expanded(to) for title, to in entry.items()})
        elif "*" in entry:
            found += sorted(page.relative_to(DOCS).as_posix() for page in DOCS.glob(entry))
        else:
            found.append(entry)
    return found


def _mathml(latex: str) -> str:
    # The converter knows the alignment by its other name.
    mathml = convert(latex.replace("{aligned}", "{align*}"), display="block")
    return f'<div class="formula" data-search-exclude>{mathml}</div>'


def _exports() -> str:
    """The package exports lazily, so its names are read from the stub."""
    topics = defaultdict(list)
    for line in ast.parse((PACKAGE / "__init__.pyi").read_text(encoding="utf-8")).body:
        if isinstance(line, ast.ImportFrom) and line.level and line.module:
            topic = next(title for start, title in TOPICS.items() if line.module.startswith(start))
            topics[topic] += [(alias.name, f"::: rcwall_sym.{line.module}.{alias.name}") for alias in line.names]
    parts = []
    for topic, entries in topics.items():
        parts += [f"## {topic}", *(entry for _, entry in sorted(entries, key=lambda named: named[0].lower()))]
    parts += ["## What the calls return", "You get these objects from the calls above, and need not import them."]
    parts += [f"::: rcwall_sym.{name}\n    options:\n      {_WHOLE}" for name in RETURNED]
    parts += ["## `rcwall_sym.testing`", "::: rcwall_sym.testing\n    options:\n      show_root_heading: false"]
    return "\n\n".join(parts)
