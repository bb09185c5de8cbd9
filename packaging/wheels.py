"""The wheel. It is made first, and the other packages take its binary."""

import base64
import hashlib
import os
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import licences
from platforms import Platform

from toolchain import add_target, maturin_and_zig, run, with_path


def compile(platform: Platform, profile: str, scratch: Path) -> Path:
    options = []
    if profile == "release":
        add_target(platform.target)
        options += ["--strip", "--target", platform.target]
        if platform.os == "linux":
            options += ["--zig", "--compatibility", "manylinux2014", "musllinux_1_1"]
    elif platform.os == "linux":
        options += ["--compatibility", "linux"]
    environment = with_path(os.environ, maturin_and_zig()) | {"MATURIN_NO_MISSING_BUILD_BACKEND_WARNING": "1"}
    if platform.os == "win32":
        # Or it would need Visual C++'s runtime, which Windows does not come with.
        environment["RUSTFLAGS"] = f"{environment.get('RUSTFLAGS', '')} -C target-feature=+crt-static"
    run("maturin", "build", "--profile", profile, *options, "--out", scratch, environment=environment)
    return next(scratch.glob("*.whl"))


def extract_binary(wheel: Path, platform: Platform, folder: Path) -> Path:
    binary = folder / platform.binary
    with ZipFile(wheel) as files:
        [name] = [name for name in files.namelist() if name.endswith(f".data/scripts/{platform.binary}")]
        binary.write_bytes(files.read(name))
    binary.chmod(0o755)
    return binary


def with_licences(wheel: Path, notices: bytes, out: Path) -> Path:
    """A copy in `out` with one more licence file. maturin takes only those that lie in the checkout."""
    with ZipFile(wheel) as old, ZipFile(out / wheel.name, "w") as new:
        for entry in old.infolist():
            content = old.read(entry)
            if entry.filename.endswith(".dist-info/RECORD"):
                added = ZipInfo(entry.filename.removesuffix("RECORD") + f"licenses/{licences.FILE}")
                added.external_attr = entry.external_attr
                new.writestr(added, notices, ZIP_DEFLATED)
                digest = base64.urlsafe_b64encode(hashlib.sha256(notices).digest()).decode().rstrip("=")
                content = f"{added.filename},sha256={digest},{len(notices)}\n".encode() + content
            new.writestr(entry, content)
    return out / wheel.name
