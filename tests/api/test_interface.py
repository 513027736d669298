"""The Python interface explains itself."""

import doctest
import inspect
import pydoc
import re
from html import escape
from importlib import import_module

import pytest

import rcwall_sym
import rcwall_sym.testing
from rcwall_sym import (
    InputError,
    audit,
    audit_model,
    batch,
    catalog,
    check_claim,
    check_equation,
    decreasing,
    increasing,
)
from tests.docs.test_examples import ROOT

#: Constants, whose text stands under them in the source.
CONSTANTS = ("Q", "UNCONFIRMED")
EXPORTS = {n: getattr(m, n) for m in (rcwall_sym, rcwall_sym.testing) for n in m.__all__ if n not in CONSTANTS}


def test_every_export_has_a_docstring_of_its_own():
    assert [name for name, it in EXPORTS.items() if not it.__doc__ or it.__doc__.startswith(f"{name}(")] == []


@pytest.mark.parametrize("name", [name for name, it in EXPORTS.items() if ">>>" in (it.__doc__ or "")])
def test_the_examples_in_docstrings_hold(name):
    it = EXPORTS[name]
    names = dict(vars(import_module(it.__module__)))
    test = doctest.DocTestParser().get_doctest(inspect.cleandoc(it.__doc__), names, name, None, None)
    assert doctest.DocTestRunner().run(test).failed == 0


def test_help_on_an_equation_names_its_inputs_and_units():
    text = pydoc.render_doc(catalog["tastani.5b"], renderer=pydoc.plaintext)
    assert all(f"{name} [{symbol.unit or '-'}]" in text for name, symbol in catalog["tastani.5b"].symbols.items())
    assert "formula:" in rcwall_sym.Equation.__doc__


def test_catalog_ids_complete_in_ipython():
    from IPython.core.completer import IPCompleter, provisionalcompleter
    from IPython.core.interactiveshell import InteractiveShell

    completer, typed = IPCompleter(InteractiveShell(), {"catalog": catalog}, use_jedi=False), 'catalog["tastani.5'
    with provisionalcompleter():
        assert any("tastani.5b" in found.text for found in completer.completions(typed, len(typed)))


def test_results_show_in_a_notebook_and_users_text_stays_text():
    strain = catalog["tastani.5b"]
    assert "rcwall eval tastani.5b" in check_claim(strain, decreasing("s_o"), quick=True)._repr_html_()
    assert "increasing in s_o" in check_equation(strain, quick=True)._repr_html_()
    assert "rcwall eval" in audit("grammatikou.8.printed", prove=False).findings._repr_html_()
    of_a_model = audit_model("barda", walls=5).findings
    assert escape(of_a_model[0].summary) in of_a_model._repr_html_()
    sizes = {"length [m]": [2], "thickness [mm]": [150], "height [m]": [2], "f_c [MPa]": [25], "name": ["<b>"]}
    shown = batch(sizes, models="aci318")._repr_html_()
    assert "&lt;b&gt;" in shown and "<b>" not in shown
    with pytest.raises(InputError, match="2 claims are given"):
        check_claim(strain, increasing("s_o", "x_u"))


def test_help_lists_every_command_under_a_job(rcwall):
    text = rcwall("--help").stdout
    listed = re.findall(r"^  (\w+)  ", text.partition("Check and design walls:")[2], flags=re.M)
    assert sorted(listed) == sorted(file.stem for file in (ROOT / "rcwall_sym/cli/commands").glob("[a-z]*.py"))
