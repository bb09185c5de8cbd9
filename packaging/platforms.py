"""The platforms that a release has binaries for. `fetch.sh` and the release workflow list them too."""

from __future__ import annotations

import platform
import sys
from dataclasses import dataclass


@dataclass(frozen=True)
class Platform:
    target: str
    """As Rust names it."""
    os: str
    """As Node.js and Python name it."""
    cpu: str
    """As Node.js names it."""
    wheel: str
    """What the name of its wheel ends in, as a pattern."""

    @property
    def npm_package(self) -> str:
        return f"house-style-{self.os}-{self.cpu}"

    @property
    def binary(self) -> str:
        return "style.exe" if self.os == "win32" else "style"


# The Linux binaries are static, so they need no C library of any kind or age.
ALL = (
    Platform("x86_64-unknown-linux-musl", "linux", "x64", "*linux*_x86_64.whl"),
    Platform("aarch64-unknown-linux-musl", "linux", "arm64", "*linux*_aarch64.whl"),
    Platform("aarch64-apple-darwin", "darwin", "arm64", "*macosx*_arm64.whl"),
    Platform("x86_64-pc-windows-msvc", "win32", "x64", "*win_amd64.whl"),
)


def of_this_machine() -> Platform | None:
    cpu = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64", "arm64": "arm64"}.get(platform.machine().lower())
    return next((it for it in ALL if (it.os, it.cpu) == (sys.platform, cpu)), None)
