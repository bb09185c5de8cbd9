"""Installs each front end on first use, in a folder of its own."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

SOURCES = Path(__file__).resolve().parent / "front_ends"
HOME = Path(
    os.environ.get("JUDGE_HOME") or Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "style-judge")
).resolve()


class Trouble(Exception):
    """The judge could not do its work, which is no verdict."""


def run(command: list[str], folder: Path, environment: dict[str, str] | None = None) -> str:
    try:
        done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)
    except FileNotFoundError:
        raise Trouble(f"cannot find `{command[0]}`: install it, and put it on the PATH") from None
    if done.returncode != 0:
        raise Trouble(f"`{' '.join(command)}` failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def made_once(kind: str, recipe: object, make: Callable[[Path], None]) -> Path:
    """The folder that `make` fills. It is named after `recipe`, so a changed recipe is made again."""
    folder = HOME / f"{kind}-{hashlib.sha256(repr(recipe).encode()).hexdigest()[:12]}"
    HOME.mkdir(parents=True, exist_ok=True)
    with (HOME / f"{folder.name}.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not (folder / ".done").exists():
            print(f"Making {folder}", file=sys.stderr)
            shutil.rmtree(folder, ignore_errors=True)
            make(folder)
            (folder / ".done").touch()
    return folder


def packages(names: str) -> Path:
    """Where these packages of conda-forge are installed."""

    def install(folder: Path) -> None:
        options = ["--quiet", "--yes", "--override-channels", "--channel", "conda-forge"]
        run(["micromamba", "create", *options, "--prefix", str(folder), *names.split()], HOME)

    return made_once("packages", names, install)


@dataclass(frozen=True)
class Toolchain:
    """In a command, `{prefix}` is where the packages are, and `{build}` is the folder with a copy of the source."""

    packages: str
    """From conda-forge."""
    source: str
    """A file or folder in front_ends/."""
    build: tuple[str, ...]
    """Each language's linter or type checker is among these."""
    command: str
    unit: str
    """The encoding whose code units the front end counts."""

    def prefix(self) -> Path:
        return packages(self.packages) if self.packages else HOME

    def environment(self) -> dict[str, str]:
        prefix = self.prefix()
        return os.environ | {
            "PATH": os.pathsep.join([str(prefix / "bin"), str(prefix / "lib/dotnet"), os.environ["PATH"]]),
            "DOTNET_CLI_TELEMETRY_OPTOUT": "1",
            "DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE": "1",
            "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1",
            "GOTOOLCHAIN": "local",
        }

    def built(self) -> list[str]:
        """The command that starts the front end."""
        source, prefix = SOURCES / self.source, self.prefix()
        files = [source] if source.is_file() else sorted(path for path in source.rglob("*") if path.is_file())
        files = [path for path in files if "target" not in path.relative_to(SOURCES).parts]

        def words(command: str, folder: Path) -> list[str]:
            return [word.format(prefix=prefix, build=folder) for word in command.split()]

        def build(folder: Path) -> None:
            for path in files:
                copy = folder / (path.name if path == source else path.relative_to(source))
                copy.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy(path, copy)
            for command in self.build:
                run(words(command, folder), folder, self.environment())

        recipe = (self.packages, self.build, [path.read_bytes() for path in files])
        return words(self.command, made_once(source.stem, recipe, build))


KOTLIN_JAR = "{prefix}/libexec/kotlin/lib/kotlin-compiler.jar"
JAVA = "java -Xss512m -XX:+UseSerialGC -XX:TieredStopAtLevel=1"

JAVAC = Toolchain(
    "openjdk=25",
    "jvm",
    ("javac -Xlint:all -Werror Reading.java JavaFrontEnd.java",),
    f"{JAVA} -cp {{build}} JavaFrontEnd",
    "utf-16",
)
KOTLINC = Toolchain(
    "openjdk=25 kotlin=2.3",
    "jvm",
    (f"javac -Xlint:all,-path,-classfile -Werror -cp {KOTLIN_JAR} Reading.java KotlinFrontEnd.java",),
    f"{JAVA} --sun-misc-unsafe-memory-access=allow -cp {{build}}:{KOTLIN_JAR} KotlinFrontEnd",
    "utf-16",
)
TSC = Toolchain(
    "nodejs=24",
    "typescript",
    ("npm install --silent --ignore-scripts --no-package-lock", "npx tsc"),
    "node --stack-size=7000 {build}/main.mjs",
    "utf-16",
)
GO = Toolchain("go-nocgo=1.26", "go", ("go vet", "go build -buildvcs=false"), "{build}/judge", "utf-8")
SYN = Toolchain(
    "", "rust", ("cargo build --locked --target-dir target",), "{build}/target/debug/style-judge-rust", "utf-8"
)
ROSLYN = Toolchain(
    "dotnet-sdk=10",
    "csharp",
    ("dotnet build --disable-build-servers --output out",),
    "dotnet {build}/out/FrontEnd.dll",
    "utf-16",
)
CPYTHON = Toolchain("python=3.14", "python_ast.py", (), "python3 {build}/python_ast.py", "utf-8")
CLANG = Toolchain(
    "clang=22.1.0 python-clang=22.1.0 python=3.14", "clang_tokens.py", (), "python3 {build}/clang_tokens.py", "utf-8"
)
