"""Graphviz's DOT. The nodes and edges that are expected here are those that Graphviz makes."""

import pytest

import moatlab
from tests.support.files import file_text, links, places, says


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("graph { a -- b -- c [weight=2] }", "a-b 2, b-c 2"),
        ("graph { {a b} -- c; d, e -- f }", "a-c 1, b-c 1, d-f 1, e-f 1"),
        ("graph { a -- {b -- c} }", "b-c 1, a-b 1, a-c 1"),
        ("graph { edge [len=2] a -- b { edge [len=3] b -- c } c -- d }", "a-b 2, b-c 3, c-d 2"),
        (
            "graph { subgraph s { edge [len=3] a } edge [len=9] x -- subgraph s { b -- c } }",
            "b-c 3, x-a 9, x-b 9, x-c 9",
        ),
        ("graph { a\u00a0-- b; b -- a }", "a-b 1, b-a 1"),
        ("strict graph { a -- b [weight=1]; b -- a [weight=2]; edge [weight=5] a -- b }", "a-b 2"),
        ("graph { a -- b [key=0, len=1]; a -- b [key=1, len=2]; b -- a [key=1, len=3] }", "a-b 1, a-b 3"),
        (
            "digraph { a -> b; b -> c [dir=none]; c -> d [dir=back]; d -> e [dir=both] }",
            "a>b 1, b-c 1, d>c 1, d-e 1",
        ),
        ("digraph { a -> b [arrowhead=none] }", "a-b 1"),
        ("graph { a -- b [dir=forward] }", "a>b 1"),
        ('graph { a:p:ne -- "a":q; "x:y" -- "node" }', "a-a 1, x:y-node 1"),
        ('graph { "a" + "b" -- "c\\\nd"; "say \\"hi\\"" -- Åby }', 'ab-cd 1, say "hi"-Åby 1'),
        ("graph { 1--2.50; 01 -- -.5 }", "1-2.50 1, 01--.5 1"),
        ('/* { */ // graph {\n# 1\nSTRICT Graph "x{" {\n "a//b" -- b // b -- c\n /* c -- d */ }', "a//b-b 1"),
        ('// Comment\ndigraph {\n\t"a" -> "b"\n}', "a>b 1"),
        ("graph G\n{\ngraph [rankdir=LR]\na -- b }", "a-b 1"),
        ('graph { a -- b [label=<<b>1</b>2>]; b -- c [label=" 3\\l"] [color=red] }', "a-b 12, b-c 3"),
        ('graph { a -- b [label="5 km"]; b -- c [label="7km"] }', "a-b 5, b-c 7"),
        ('graph { a -- b [xlabel="w=5"] }', "a-b 5"),
        ("graph { a -- b [label=road, weight=4] }", "a-b 4"),
        ("graph { a -- b [label=2, weight=2.0]; b -- c [label=3] }", "a-b 2, b-c 3"),
        ("graph { a -- b [cost=2, weight=9] }", "a-b 2"),
    ],
)
def test_statements_make_these_edges(load, text, expected):
    assert ", ".join(links(load(text))) == expected


def test_the_known_fault(load):
    assert moatlab.solve(load(file_text("faults/drawing.dot"))).cost == 7


def test_a_default_holds_only_for_nodes_that_are_made_later_in_its_scope(load):
    instance = load("graph { a; { node [terminal=true] a; b; c } d; a -- b -- c -- d }")
    assert instance.params["terminals"] == ("b", "c")


def test_a_graph_that_dot_has_laid_out(load):
    instance = load(
        'graph {\n graph [bb="0,0,54,108"];\n node [label="\\N"];\n 1 [height=0.5,\n pos="27,90",\n width=0.75];\n'
        ' 2 [pos="27,18"];\n 1 -- 2 [pos="27,71.697 27,60.846 27,\\\n46.917 27,36.104"];\n}'
    )
    assert places(instance) == {"1": (27, 90), "2": (27, 18)} and links(instance) == ["1-2 72"]
    assert says(instance, 'Not used: "styling".')


def test_a_label_and_a_weight_that_differ_are_asked_about(load):
    text = "graph { a -- b [label=3, weight=3]\n b -- c [label=4, weight=100] }"
    with pytest.raises(moatlab.InputError, match=r"Line 2: .*--weight weight or --weight label"):
        load(text)
    assert links(load(text, weight="label")) == ["a-b 3", "b-c 4"]


@pytest.mark.parametrize("labels", [("5 km", "300 m"), ("5", "five"), ("5", "3,5")])
def test_labels_that_are_not_quite_numbers_are_asked_about(load, labels):
    text = 'graph {{ a -- b [label="{}"]; b -- c [label="{}"] }}'.format(*labels)
    with pytest.raises(moatlab.InputError, match=r"not a plain number.*--weight none"):
        load(text)
    assert links(load(text, weight="none")) == ["a-b 1", "b-c 1"]


def test_what_is_left_out_is_named(load):
    instance = load("graph { a -- b [toll=2]; x [style=invis]; a -- x [style=invis] } graph { c -- d }")
    assert instance.ids == ("a", "b")
    assert all(
        says(instance, words) for words in ("toll", "1 invisible node and 1 invisible edge", "several")
    )


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("a -> b", "written --"),
        ("a -- 2nd", "2nd must be in quotation marks"),
        ("a -- room-1", "room-1 must be in quotation marks"),
        ("a -- b [label=“3”]", "has no meaning here"),
        ("a -- ;", "expected a name"),
        ("node -- b", "keyword"),
        ("a -- b [len=1,5]", '"5" has no ='),
        ("a -- b [len=1]; b -- c", 'no cost in "len"'),
        ("a -- b [dir=up]", "dir must be"),
        ('a [pos="1"]', "must be an x and a y"),
        ('a -- "b', "never closed"),
        ("a [label=<<b>x]", "never closed"),
        ("a } b", "expected the end"),
    ],
)
def test_a_fault_is_named_with_its_line(load, statement, message):
    with pytest.raises(moatlab.InputError, match=f"Line 4: .*{message}"):
        load(f'graph {{ /*\n*/ a [tooltip="x\ny"]\n{statement}\n}}')
