"""Lints all the Python, and checks their types. The compiled front ends are checked as they are built."""

import subprocess
import sys
from pathlib import Path

from toolchain import GO, packages

JUDGE = Path(__file__).resolve().parent

if __name__ == "__main__":
    tools = packages("ruff=0.14 mypy=1.19") / "bin"
    # Apart, as some of their modules have the same names.
    packaging = ["../packaging", "../packaging/build", "../tests/integrations"]
    own = ["--config", "pyproject.toml", ".", "../bench", *packaging]
    commands: list[list[str | Path]] = [
        [tools / "ruff", "check", *own],
        [tools / "ruff", "format", "--check", *own],
        [tools / "mypy", ".", "../bench"],
        [tools / "mypy", *packaging],
        [GO.prefix() / "bin/gofmt", "-d", "front_ends/go"],
        ["cargo", "fmt", "--check", "--manifest-path", "front_ends/rust/Cargo.toml"],
    ]
    sys.exit(any([subprocess.run(command, cwd=JUDGE, check=False).returncode for command in commands]))
