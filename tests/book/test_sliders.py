"""Move each explorer's ipywidgets sliders under a real kernel."""

import pytest

import project

MOVE_EACH = """
import json

def shown():
    return bytes(explorer.image.value), explorer.numbers.value

at_first, report = shown(), {}
for slider in explorer.sliders:
    slider.value = slider.max
    high = shown()
    slider.value = slider.min
    low = shown()
    explorer.reset.click()
    report[slider.description] = [low[0] != high[0], low[1] != high[1], shown() == at_first]
print(json.dumps(report))
"""


def test_every_chapter_has_an_explorer():
    assert [name.split("/")[0] for name in project.containing("explore(")] == project.CHAPTERS


@pytest.mark.parametrize("name", project.containing("explore("))
def test_each_slider_changes_the_result(name):
    report = project.run_in_kernel([*project.code(name), MOVE_EACH])
    assert len(report) >= 3
    for label, (picture_changed, numbers_changed, was_reset) in report.items():
        assert picture_changed and was_reset, label
        assert numbers_changed == ("start" not in label), label
