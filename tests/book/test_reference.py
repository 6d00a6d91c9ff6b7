import doctest

import pytest

import project
import weedlib

PAGE = project.BOOK / "reference.md"


@pytest.mark.parametrize("name", ["book/reference.md", "README.md", "CONTRIBUTING.md"])
def test_the_examples_run(name):
    # Without this, doctest would take a closing fence for output.
    text = (project.ROOT / name).read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(text, {}, name, name, 0)
    failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert tried and not failed


def test_every_export_has_an_entry_and_an_example():
    text = PAGE.read_text("utf-8")
    examples = "".join(x.source for x in doctest.DocTestParser().get_examples(text))
    for name in weedlib.__all__:
        assert f":: weedlib.{name}\n" in text
        assert f"{name}(" in examples
