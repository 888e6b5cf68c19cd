"""Python keeps up with the command: in its commands, their options, and the keys of their JSON."""

import inspect
import itertools
import json
import keyword
import pickle
import re
import shlex
import types
import typing
from pathlib import Path

import pytest

import luroth
from luroth import _native

COMMANDS = _native.commands()
# These say where the input comes from, or how the answer is printed.
NOT_OPTIONS = {"file", "with-file", "json", "latex", "help"}
# Answers whose keys no example of the help or the manual has.
EXAMPLES = [
    'luroth weierstrass "(y^2 - x^4 - x - 2)^2 + (1 + x^2)*(x^3 + 1)^2"',
    'luroth image "M 0 0 L 1 1 L 2 0"',
    'luroth bezier "M 0 0 L 1 1 Q 2 0 3 1" --interval 0,1/2',
    'luroth bezier "(1/(t^2 + 1), t/(t^2 + 1))" --interval 0,inf',
    'luroth singularities "M 0 0 L 1 1 C 3 3 0 3 2 1"',
    'luroth singularities "(x^2 - 2*y^2)^2*(y^2 - sqrt(2)*x^3)"',
    'luroth base-points "(s^3 - 2*t^3 : sqrt(3)*s^2*u : t*u^2 : u^3)"',
    'luroth fibre "(sqrt(2)*t^2, t^4)" --root "t^2 - 3"',
    'luroth implicitize "(u + v, (u + v)^2, (u + v)^3)"',
    'luroth intersect "M 0 0 L 2 0 L 2 1" "(t, 0), 1 <= t <= inf"',
    'luroth intersect "(0, 0, t)" "patch (0, 0, 1) (0, 0, 1); (1, 0, 0) (0, 1, 0)"',
    'luroth intersect "(y - x)*(x^2 + y^2 + 1)" "(y - x)*(y - sqrt(2))" --complex',
    'luroth parametrize "x^2 + y^2 = 1, z^2 = 2y^2"',
    'luroth index "(t^3 - 2*t, (t^3 - 2*t)^2)" --interval 0,1',
]


def function_of(name):
    return getattr(luroth, name.replace("-", "_"))


def keyword_of(flag):
    return "kind" if flag == "as" else flag.replace("-", "_")


def flags_of(help_text):
    """Each flag, and whether it takes a value."""
    found = re.findall(r"^ +(?:-\w, )?--([\w-]+)( <)?", help_text, re.MULTILINE)
    return {flag: bool(value) for flag, value in found}


@pytest.mark.parametrize("name", COMMANDS)
def test_each_command_has_a_function_with_its_options(name, command):
    flags = flags_of(command(name, "--help").stdout)
    assert "vars" in flags
    parameters = inspect.signature(function_of(name)).parameters.values()
    own = {each.name for each in parameters if each.kind is each.KEYWORD_ONLY}
    wanted = {keyword_of(flag) for flag in flags.keys() - NOT_OPTIONS}
    assert wanted <= own | luroth.Options.__annotations__.keys()
    assert own - {"others"} <= wanted
    assert function_of(name).__name__ in luroth.__all__


def examples_of(name, help_text, root):
    pages = "".join(page.read_text() for page in sorted(root.glob("docs/*.md")))
    text = "\n".join([help_text, pages.replace("\\\n", ""), *EXAMPLES])
    lines = re.findall(rf"^(?:\$ | *)luroth {name} ([\"'].*)", text, re.MULTILINE)
    for line in dict.fromkeys(lines):
        words = [word for word in shlex.split(line) if word not in ("--json", "--latex", "2>&1")]
        if not {"|", ">", "--file", "--with-file", "--output", "-o", "--backend"} & set(words):
            yield words


def options_of(words, flags):
    options = {}
    words = iter(words)
    for word in words:
        flag, equals, value = word.lstrip("-").partition("=")
        given = value if equals else next(words) if flags[flag] else True
        options.setdefault(keyword_of(flag), []).append(given)
    return {name: values[0] if len(values) == 1 else values for name, values in options.items()}


def check_type(value, hint, raw, path):
    """A value has its annotated type, and an attribute for each key of its JSON."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is types.UnionType:
        fitting = [each for each in arguments if isinstance(value, typing.get_origin(each) or each)]
        assert fitting, f"{path} is no {hint}"
        return check_type(value, fitting[0], raw, path)
    assert isinstance(value, origin or hint), f"{path} is no {hint}"
    if isinstance(value, luroth.Record):
        hints = {name.removesuffix("_"): each for name, each in value._hints().items()}
        if second := raw.pop("second_reading", None):
            check_type(value.second_reading, hint, second, f"{path}.second_reading")
        is_split = isinstance(value, luroth.Answer) and value._pieces()
        if is_split:
            check_type(value.pieces, list[hint], raw.pop("pieces"), f"{path}.pieces")
        if is_split or "error" in raw:
            hints = {key: each for key, each in hints.items() if key in raw}
        assert raw.keys() <= hints.keys(), f"{path} ({type(value).__name__}) lacks an attribute"
        for key, each in hints.items():
            attribute = getattr(value, key + "_" * keyword.iskeyword(key))
            check_type(attribute, each, raw.get(key), f"{path}.{key}")
    elif origin in (list, dict):
        for key in range(len(value)) if origin is list else value:
            check_type(value[key], arguments[-1], raw[key], f"{path}[{key}]")


@pytest.mark.parametrize("name", COMMANDS)
def test_the_commands_examples_give_the_same_typed_answers(name, command, root):
    help_text = command(name, "--help").stdout
    examples = list(examples_of(name, help_text, root))
    assert examples
    for words in examples:
        printed = command(name, *words, "--json")
        operands = list(itertools.takewhile(lambda word: not re.match("--|-[a-z]$", word), words))
        options = options_of(words[len(operands) :], flags_of(help_text))
        if operands[1:]:
            options |= {"others": operands[1:]} if name == "plot" else {"other": operands[1]}
        if printed.returncode > 1:
            with pytest.raises(luroth.InputError if printed.returncode == 2 else luroth.LimitError):
                function_of(name)(words[0], **options)
            continue
        answer = pickle.loads(pickle.dumps(function_of(name)(words[0], **options)))
        assert answer.json() == json.loads(printed.stdout)
        assert answer.exists == (printed.returncode == 0)
        assert f"{answer}\n" == command(name, *words).stdout
        check_type(answer, type(answer), answer.json(), f"{name} {words}")
        assert (answer.sympy() is not None) or not answer.exists
        assert not re.search(r"\\(par\b|item|newline)|align|gather", answer._repr_latex_() or "")


def test_the_package_is_typed():
    assert (Path(luroth.__file__).parent / "py.typed").exists()
