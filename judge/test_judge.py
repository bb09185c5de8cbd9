"""The judge can fail. Each case runs the whole command on a stand-in for `style` that makes one given edit."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from languages import LANGUAGES

JUDGE = Path(__file__).resolve().parent

STAND_IN = """#!{python}
import pathlib, sys
if sys.argv[1] == "export":
    pathlib.Path(sys.argv[-1]).touch()
for path in pathlib.Path().glob("*/*") if sys.argv[1] == "format" else []:
    text = path.read_text()
    {action}
"""

# A file's name, its text, and an edit of whitespace that changes its meaning.
HARMFUL = [
    ("A.java", "class A { int f(int x) { return - -x; } }", "- -x", "--x"),
    ("A.java", 'class A { String s = """\n  a\n  """; }', "\n  a", "\n    a"),
    ("A.java", "class A { // b\nint b;\n}", "\nint", " int"),
    ("A.java", "class A { int a; int b; // NOSONAR\n}", "; int", ";\nint"),
    ("A.java", "/* a  b */ class A {}", "a  b", "a b"),
    ("A.java", "/// a  \n/// b\nclass A {}", "a  ", "a"),
    ("a.kt", "/** a  \n * b */\nclass A\n", "a  ", "a"),
    ("a.c", "int f(int x) { return - -x; }", "- -x", "--x"),
    ("a.c", "#define A (1)\n", "A (", "A("),
    ("a.c", "#define A 1\nint a;\n", "1\n", "1 "),
    ("a.c", "#define Q(x) #x\nchar *s = Q(a+b);\n", "a+b", "a + b"),
    ("a.c", "#include <assert.h>\nvoid f(int a) { assert(a>0); }\n", "a>0", "a > 0"),
    ("a.c", "/* NOLINTNEXTLINE */\nint a; int b;\n", "; int", ";\nint"),
    ("a.cpp", 'auto s = R"(a\n  b)";\n', "\n  b", "\nb"),
    ("a.cpp", 'auto s = "a"_b;\n', '"_b', '" _b'),
    ("a.cs", "class A { int F(int x) => - -x; }", "- -x", "--x"),
    ("a.cs", "class A {\n#if B\nint F(int x) => - -x;\n#endif\n}", "- -x", "--x"),
    ("a.go", "package a\nfunc f() int {\nreturn\ng()\n}\n", "return\n", "return "),
    ("a.go", "package a\n//go:generate b\nvar a int\n", "//go", " //go"),
    ("a.go", 'package a\n// #include <a.h>\nimport "C"\n', "\nimport", "\n\nimport"),
    ("a.js", "let n = 0\nn++\n[1].forEach(f)\n", "++\n", "++"),
    ("a.js", "function f() { return g() }\n", "return ", "return\n"),
    ("a.js", "const f = (a) => a\n", " =>", "\n=>"),
    ("a.jsx", "const a = <p><b>é😀</b> <i>b</i></p>\n", "> <", ">\n<"),
    ("a.ts", "const a = b as C\n(f)()\n", "C\n", "C "),
    ("a.tsx", "// @ts-expect-error\nf(<a />); g()\n", "; g", ";\ng"),
    ("a.kt", "fun f() {\nval a = b\n-c\n}\n", "b\n", "b "),
    ("a.kt", "fun f() {\nreturn@f\n}\n", "n@", "n @"),
    ("a.py", "if a:\n    b()\nc()\n", "\nc", "\n    c"),
    ("a.py", 'a = f"{b = }"\n', "b = ", "b="),
    ("a.py", "f(a, b)  # noqa\n", "a, ", "a,\n"),
    ("a.rs", "fn f() { a & &b; }", "& &", "&&"),
    ("a.rs", "fn f() { m!(a < = b); }", "< =", "<="),
    ("a.rs", "/// a \nfn f() {}", "a \n", "a\n"),
]

HARMLESS = [
    ("A.java", "/** a  \n* b */ class A {}", "  \n*", "\n *"),
    ("A.java", 'class A { String s = "é😀 // noqa"; /* a\n b */ int b; }', "; /* a\n", ";\n/* a\n  "),
    ("a.c", "#define A(x) x\nint f(int a) { return A(a+1); }\n", "a+1", "a +\n1"),
    ("a.cpp", "auto a = b<c>(1,2);\n", "1,2", "1,\n2"),
    ("a.cs", "class A { int a; }", "{ ", "\n{\n"),
    ("a.go", "package a\nvar a = f(1,2)\n", "1,2", "1,\n2"),
    ("a.jsx", "const a = <p>\n  b\n  c\n</p>\n", "\n  ", "\n\t"),
    ("a.ts", "// @ts-ignore\nf(a,b)\n", "a,b", "a, b"),
    ("a.kt", "val a = f(1,2)\n", "1,2", "1,\n2"),
    ("a.py", "if a:\n    f(1,2)\n", "    f(1,2", "\tf(1,\n2"),
    ("a.rs", "fn f() { m![1,-1]; g(& &a); }", "1,-1]; g(& &", "1, -1];\ng(&&"),
]


# With the conventions on: an edit, and whether it is harmless.
CONVENTIONS = [
    ("a.py", "a = f('b')\n", "'b')", '"b",)', True),
    ("a.py", "a = (b)\n", "b)", "b,)", False),
    ("a.ts", "a = ['b'];\n", "'b']", '"b",]', True),
    ("a.ts", "a = [b,];\n", "b,]", "b,,]", False),
    (
        "a.rs",
        "use b;\nuse a;\nconst C: u8 = f(1);\n",
        "b;\nuse a;\nconst C: u8 = f(1",
        "a;\nuse b;\nconst C: u8 = f(1,",
        True,
    ),
    ("a.rs", "const C: u8 = (1);\n", "1)", "1,)", False),
    ("a.rs", "m!(1);\n", "1)", "1,)", False),
    ("a.rs", "use b;\n#[cfg(x)]\nuse a;\n", "b;\n#[cfg(x)]\nuse a", "a;\n#[cfg(x)]\nuse b", False),
    ("a.c", "int a = f(1);\n", "1)", "1,)", False),
    ("A.java", "import b.B;\nimport a.A;\nclass C {}\n", "b.B;\nimport a.A", "a.A;\nimport b.B", True),
    ("A.java", "import b.B;\nimport a.A;\nclass C {}\n", "b.B;\nimport a.A", "a.B;\nimport b.A", False),
    ("A.cs", "sealed public class A {}\n", "sealed public", "public sealed", True),
    ("A.cs", "sealed public class A {}\n", "sealed public", "public static", False),
]


def language_of(name: str) -> str:
    return next(it.name for it in LANGUAGES.values() if Path(name).suffix in it.extensions.split())


def replacing(old: str, new: str, text: str) -> str:
    """Only in the text as it was typed: a scramble may have made the edit harmless, or harmful."""
    return f"path.write_text(text.replace({old!r}, {new!r}) if text == {text!r} else text)"


def judged(files: dict[str, str], action: str, *options: str) -> tuple[int, str]:
    with tempfile.TemporaryDirectory() as scratch:
        for name, text in files.items():
            Path(scratch, name).write_text(text)
        stand_in = Path(scratch, "stand-in")
        stand_in.write_text(STAND_IN.format(python=sys.executable, action=action))
        stand_in.chmod(0o755)
        language = language_of(next(iter(files)))
        command = [sys.executable, str(JUDGE), ".", "-l", language, "--style", "stand-in", "--corpus", ".", *options]
        done = subprocess.run(command, cwd=scratch, capture_output=True, text=True, check=False)
        return done.returncode, done.stdout + done.stderr


class JudgeTest(unittest.TestCase):
    def test_each_front_end_catches_a_change_of_meaning(self) -> None:
        self.assertEqual({language_of(name) for name, *_ in HARMFUL}, set(LANGUAGES))
        for name, text, old, new in HARMFUL:
            with self.subTest(text):
                status, output = judged({name: text}, replacing(old, new, text))
                self.assertIn(f"differs: {name}", output)
                self.assertEqual(status, 1)

    def test_each_front_end_lets_layout_change(self) -> None:
        self.assertEqual({language_of(name) for name, *_ in HARMLESS}, set(LANGUAGES))
        for name, text, old, new in HARMLESS:
            with self.subTest(text):
                status, output = judged({name: text}, replacing(old, new, text))
                self.assertEqual(status, 0, output)

    def test_conventions_may_change_no_more_than_is_harmless(self) -> None:
        for name, text, old, new, is_harmless in CONVENTIONS:
            with self.subTest(new):
                status, output = judged({name: text}, replacing(old, new, text), "--conventions")
                self.assertEqual(status, 0 if is_harmless else 1, output)

    def test_a_difference_has_its_place_in_characters(self) -> None:
        for name, text in [("a.js", 'f()\nf("é😀", - -x)\n'), ("a.go", 'package a; var b =\nf("é😀", - ^x)\n')]:
            _, output = judged({name: text}, "path.write_text(text.replace('- -', '--').replace('- ^', '+ ^'))")
            self.assertIn(f"differs: {name}:2:9: ", output)

    def test_a_fault_that_only_a_scramble_shows_is_caught(self) -> None:
        text = "f(a, b)\n" * 50
        status, output = judged({"a.js": text}, f"path.write_text(text if text == {text!r} else '')")
        self.assertRegex(output, r"differs: a\.js.*\(scrambled, ")
        self.assertEqual(status, 1)

    def test_a_run_that_changes_nothing_does_not_pass(self) -> None:
        status, output = judged({"a.js": "f()\n"}, "pass")
        self.assertIn("nothing was judged", output)
        self.assertEqual(status, 2)

    def test_the_guard_and_a_crash_fail_the_run_and_a_refusal_is_named(self) -> None:
        for action, remark, expected in [
            ("print(f'error: {path}:1:2: a bug in style', file=sys.stderr)", "guard: a.js:1:2: ", 1),
            ("import os; os.kill(os.getpid(), 9)", "guard: a.js: a bug in style killed it", 1),
            ("print(f'error: {path}:1:2: syntax error', file=sys.stderr)", "refused: a.js:1:2: syntax error", 2),
        ]:
            status, output = judged({"a.js": "f()\n"}, action)
            self.assertIn(remark, output)
            self.assertEqual(status, expected)

    def test_only_valid_files_are_listed(self) -> None:
        for name, text, *_ in HARMLESS:
            with self.subTest(name):
                files = {name: text, f"bad{Path(name).suffix}": text + "\n/* ("}
                self.assertEqual(judged(files, "pass", "--list-valid"), (0, f"{name}\n"))


if __name__ == "__main__":
    unittest.main()
