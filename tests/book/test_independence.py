"""No check may compare a thing with itself, or be handed its answer."""

import ast

import pytest

import project

MODELS = {"AnnualWeed", "Competition", "ControlledWeed", "Sorghum"}


def names(node, kind=ast.Load):
    return {x.id for x in ast.walk(node) if isinstance(x, ast.Name) and isinstance(x.ctx, kind)}


def faults(source):
    """Follow which variables come from a model, and judge each check's sides by that."""
    from_model = set(MODELS)
    for statement in ast.parse(source).body:
        made = names(statement, ast.Store)
        for node in ast.walk(statement):
            if isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store):
                made |= names(node.value)
        if isinstance(statement, ast.FunctionDef):
            made = {statement.name}
        from_model = from_model | made if names(statement) & from_model else from_model - made
        for call in ast.walk(statement):
            if isinstance(call, ast.Call) and ast.unparse(call.func).startswith("paper."):
                for fault in judge(call, from_model):
                    yield f"{ast.unparse(call.args[0])}: {fault}"


def judge(call, from_model):
    given = {keyword.arg: keyword.value for keyword in call.keywords}
    if "derived" in given and "cause" not in given:
        if names(given["printed"]) & from_model:
            yield "printed comes from the model"
        if not names(given["derived"]) & from_model:
            yield "derived does not come from the model"
    if "exact" in given and names(given["printed"]) & (from_model | names(given["exact"])):
        yield "printed is computed"
    answers = [
        given[key] for key in ("holds", "argument", "supported", "exact") if key in given
    ]
    if not all(map(names, answers + getattr(given.get("features"), "values", []))):
        yield "an answer is typed in"


@pytest.mark.parametrize("name", project.containing("Paper("))
def test_the_sides_of_each_check_are_independent(name):
    assert list(faults("\n".join(project.code(name)))) == []


@pytest.mark.parametrize(
    ("check", "fault"),
    [
        ("equation(1, printed=f, derived=f)", "printed comes from the model"),
        ("equation(1, printed=x, derived=x)", "derived does not come from the model"),
        ("value(1, printed=str(f), exact=f)", "printed is computed"),
        ("value(1, printed='2', exact=2)", "an answer is typed in"),
        ("statement(1, holds=True)", "an answer is typed in"),
        ("reconstruction(1, features={'rises': 2 > 1})", "an answer is typed in"),
    ],
)
def test_a_circular_check_is_caught(check, fault):
    source = f"weed = ControlledWeed()\nf = weed.step(x)\npaper.{check}"
    assert list(faults(source)) == [f"1: {fault}"]
