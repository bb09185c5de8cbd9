"""What the judge knows of each language. None of it comes from `style`."""

from dataclasses import dataclass

from toolchain import CLANG, CPYTHON, GO, JAVAC, KOTLINC, ROSLYN, SYN, TSC, Toolchain


@dataclass(frozen=True)
class Language:
    name: str
    extensions: str
    toolchain: Toolchain
    projects: tuple[str, str]
    """Two published projects that are laid out differently, as `projects.py` names them."""
    line_comment: str = "//"
    nests_comments: bool = False
    markdown_openers: tuple[str, ...] = ()
    """What starts a comment that a documentation tool reads as Markdown."""
    is_offside: bool = False
    """Outside brackets, line breaks and indentation give the statements and blocks."""


REACT_NATIVE = "npm react-native@0.76.0"
DOXYGEN = ("/**", "/*!", "///", "//!")
LANGUAGES = {
    language.name: language
    for language in [
        Language(
            "java",
            ".java",
            JAVAC,
            ("archive lib/jvm/lib/src.zip java.base/java", f"{REACT_NATIVE} ."),
            markdown_openers=("///",),
        ),
        Language(
            "c", ".c .h", CLANG, ("crate libgit2-sys libgit2/src", "crate tree-sitter src"), markdown_openers=DOXYGEN
        ),
        Language(
            "cpp",
            ".cc .cpp .cxx .c++ .hh .hpp .hxx .h++",
            CLANG,
            (f"{REACT_NATIVE} ReactCommon", "npm node-sass@9.0.0 src/libsass/src"),
            markdown_openers=DOXYGEN,
        ),
        Language("csharp", ".cs", ROSLYN, ("npm react-native-windows@0.57.2 .", "npm edge-js@19.3.0 src")),
        Language("go", ".go", GO, ("installed . go/src/net", "installed . go/src/cmd/vendor/golang.org/x/tools")),
        Language(
            "javascript",
            ".js .jsx .mjs .cjs",
            TSC,
            ("npm npm@10.9.2 lib", "npm eslint@9.10.0 lib"),
            markdown_openers=("/**",),
        ),
        Language(
            "typescript",
            ".ts .tsx .mts .cts",
            TSC,
            ("npm ra-ui-materialui@5.0.0 src", "npm mobx@6.13.5 src"),
            markdown_openers=("/**",),
        ),
        Language(
            "kotlin",
            ".kt .kts",
            KOTLINC,
            ("archive libexec/kotlin/lib/kotlin-stdlib-sources.jar .", f"{REACT_NATIVE} ReactAndroid"),
            markdown_openers=("/**",),
            nests_comments=True,
        ),
        Language(
            "python",
            ".py .pyi",
            CPYTHON,
            ("installed . lib/python3.14", "npm node-gyp@10.2.0 gyp/pylib"),
            line_comment="#",
            is_offside=True,
        ),
        Language("rust", ".rs", SYN, ("crate tokio src", "crate regex-automata src"), nests_comments=True),
    ]
}
