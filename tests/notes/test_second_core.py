import os
import subprocess
import sys

import pytest

from rcwall_sym import assess
from rcwall_sym.files.example_walls import example_wall
from rcwall_sym.notes.document import Pending, walk
from rcwall_sym.notes.formats.abridging import abridged
from rcwall_sym.notes.formats.typst_source import TypstWriter
from rcwall_sym.notes.output import render
from rcwall_sym.notes.reports import second_core

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="the second core is used on Linux alone"),
    pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning"),
]


def test_the_work_is_done_by_another_process():
    result = second_core.begun(os.getpid)
    assert result() == result() != os.getpid()


def test_if_the_copy_dies_or_fails_the_work_is_done_here():
    here = os.getpid()
    assert second_core.begun(lambda: 7 if os.getpid() == here else os._exit(1))() == 7
    failing = second_core.begun(lambda: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        failing()


def test_a_note_is_the_same_in_every_format(monkeypatch):
    def texts(document):
        forms = [render(document, suffix) for suffix in (".html", ".md", ".tex")]
        return [*forms, TypstWriter(document, "SI").text(), render(abridged(document), ".html")]

    models = ["asce43", "salonikios", "tastani"]
    alone = assess(example_wall("squat"), models).document()
    monkeypatch.setattr(second_core, "is_free", lambda: True)
    shared = assess(example_wall("squat"), models).document()
    assert [any(isinstance(b, Pending) for b in walk(d.blocks)) for d in (alone, shared)] == [False, True]
    assert texts(shared) == texts(alone)


def test_a_copy_whose_work_is_not_needed_ends_with_the_command():
    program = "import time; from rcwall_sym.notes.reports import second_core; second_core.begun(lambda: time.sleep(99))"
    # Its output is read to the end, which comes only when the copy has gone too.
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=90).returncode == 0
