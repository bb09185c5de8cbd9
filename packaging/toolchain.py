"""Installs the programs that building takes, each on first use, in a folder of their own."""

import os
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "style-packaging")
MANIFEST = tomllib.loads((ROOT / "Cargo.toml").read_text(encoding="utf-8"))
VERSION: str = MANIFEST["workspace"]["package"]["version"]


class Trouble(Exception):
    """Why the work cannot go on, in words for the user."""


def run(*command: str | Path, environment: Mapping[str, str] | None = None, folder: Path = ROOT) -> str:
    """Gives the standard output. The standard error goes to the user."""
    program = shutil.which(str(command[0]), path=(environment or os.environ)["PATH"])
    if program is None:
        raise Trouble(f"cannot find `{command[0]}`: install it, and put it on the PATH")
    done = subprocess.run([program, *command[1:]], cwd=folder, env=environment, stdout=subprocess.PIPE, check=False)
    if done.returncode != 0:
        raise Trouble(f"`{' '.join(map(str, command))}` failed\n{done.stdout.decode(errors='replace')}".strip())
    return done.stdout.decode()


def from_pypi(*packages: str) -> Path:
    """The folder with the commands of these packages."""
    prefix = HOME / "-".join(packages).replace("==", "-")
    commands = prefix / ("Scripts" if os.name == "nt" else "bin")
    if not (prefix / ".done").exists():
        run(sys.executable, "-m", "venv", "--clear", prefix)
        run(commands / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *packages)
        (prefix / ".done").touch()
    return commands


def with_path(environment: Mapping[str, str], folder: Path) -> dict[str, str]:
    return {**environment, "PATH": f"{folder}{os.pathsep}{environment['PATH']}"}


def maturin_and_zig() -> Path:
    """zig compiles the C for musl, and links it."""
    return from_pypi("maturin==1.16.0", *(["ziglang==0.15.2"] if sys.platform == "linux" else []))


def add_target(target: str) -> None:
    """Makes sure that Rust has a standard library for `target`."""
    if not Path(run("rustc", "--print", "target-libdir", "--target", target).strip()).is_dir():
        run("rustup", "target", "add", target)
