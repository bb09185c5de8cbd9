"""What `pip install .` runs, and so pre-commit: it takes the release's wheel if there is one, or else compiles.

A release counts only if it was built from the very commit that is checked out, and nothing has been edited.
It runs on whatever Python the user has, so it keeps to what 3.9 knows.
"""

from __future__ import annotations

import hashlib
import os
import re
import subprocess
import sys
from fnmatch import fnmatch
from pathlib import Path
from urllib.request import urlopen

import maturin  # type: ignore[import-not-found]
import platforms

Settings = dict[str, str]
build_sdist = maturin.build_sdist

# Set to the address under which each tag has a folder of files, this names a mirror.
RELEASES_VARIABLE = "STYLE_RELEASES"


def get_requires_for_build_wheel(config_settings: Settings | None = None) -> list[str]:
    """Where there is no Rust, maturin asks for a package that installs it."""
    return [] if released_wheel() else list(maturin.get_requires_for_build_wheel(config_settings))


def build_wheel(
    wheel_directory: str, config_settings: Settings | None = None, metadata_directory: str | None = None
) -> str:
    found = released_wheel()
    if found is None:
        os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"
        return str(maturin.build_wheel(wheel_directory, config_settings, metadata_directory))
    release, name, checksum = found
    wheel = download(f"{release}/{name}")
    if hashlib.sha256(wheel).hexdigest() != checksum:
        sys.exit(f"error: {release}/{name} does not match its checksum")
    Path(wheel_directory, name).write_bytes(wheel)
    return name


def released_wheel() -> tuple[str, str, str] | None:
    """The address of the release, and the name and checksum of its wheel for this machine."""
    platform = platforms.of_this_machine()
    if platform is None or (platform.os == "linux" and has_own_languages()):
        return None
    try:
        if git("status", "--porcelain", "--untracked-files=no"):
            return None
        [version] = re.findall(r'^version = "(.*)"', Path("Cargo.toml").read_text(encoding="utf-8"), re.MULTILINE)
        origin = git("config", "remote.origin.url").rstrip("/").removesuffix(".git")
        release = f"{os.environ.get(RELEASES_VARIABLE) or origin + '/releases/download'}/v{version}"
        if download(f"{release}/COMMIT").strip() != git("rev-parse", "HEAD").encode():
            return None
        sums = [line.split() for line in download(f"{release}/SHA256SUMS").decode().splitlines()]
        return next(((release, name, digest) for digest, name in sums if fnmatch(name, platform.wheel)), None)
    except (OSError, ValueError, subprocess.CalledProcessError) as cause:
        print(f"There is no release to take: {cause}", file=sys.stderr)
        return None


def has_own_languages() -> bool:
    """A static binary cannot load their grammars."""
    usual = Path(os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config"), "style")
    return os.path.exists(Path(os.environ.get("STYLE_HOME") or usual, "languages.toml"))


def git(*arguments: str) -> str:
    # During a commit, git's variables lead to the user's repository.
    own = {name: value for name, value in os.environ.items() if name not in ("GIT_INDEX_FILE", "GIT_WORK_TREE")}
    return subprocess.check_output(["git", "--git-dir=.git", *arguments], text=True, env=own).strip()


def download(address: str) -> bytes:
    with urlopen(address, timeout=60) as response:
        return bytes(response.read())
