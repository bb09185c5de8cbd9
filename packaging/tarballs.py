"""The npm packages and the archive. The same binary always gives the same bytes."""

import gzip
import io
import json
import tarfile
from collections.abc import Mapping
from pathlib import Path

import licences
import platforms
from platforms import Platform

from toolchain import MANIFEST, ROOT, VERSION, run

COMPLETIONS = {
    "bash": "style.bash",
    "zsh": "_style",
    "fish": "style.fish",
    "powershell": "_style.ps1",
    "elvish": "style.elv",
}


def npm_launcher(source: str | None, own: Platform, out: Path) -> Path:
    """`source` is `registry`, or where the tarballs of all platforms are. A bare version makes npm ask a registry."""
    # `npm ci` fails if one that is listed could not be found.
    names = [platform.npm_package for platform in (platforms.ALL if source else [own])]
    source = source or f"file:{out.as_posix()}"
    specs = {name: VERSION if source == "registry" else f"{source.rstrip('/')}/{name}-{VERSION}.tgz" for name in names}
    fields = {"bin": {"style": "bin/style.cjs"}, "engines": {"node": ">=18"}, "optionalDependencies": specs}
    # A checkout on Windows may have CRLF, which would spoil the first line.
    launcher = (ROOT / "packaging/npm/style.cjs").read_text(encoding="utf-8").encode()
    return npm_package("house-style", fields, {"bin/style.cjs": launcher}, out)


def npm_binary(platform: Platform, binary: Path, notices: bytes, out: Path) -> Path:
    fields = {"os": [platform.os], "cpu": [platform.cpu], "preferUnplugged": True}
    files = {f"bin/{platform.binary}": binary.read_bytes(), licences.FILE: notices}
    return npm_package(platform.npm_package, fields, files, out)


def npm_package(name: str, fields: Mapping[str, object], files: dict[str, bytes], out: Path) -> Path:
    manifest = {"name": name, "version": VERSION, "description": MANIFEST["package"]["description"], "license": "MIT"}
    text = json.dumps({**manifest, **fields}, indent=2) + "\n"
    return pack(out / f"{name}-{VERSION}.tgz", "package", {"package.json": text.encode(), **files})


def archive(platform: Platform, binary: Path, notices: bytes, out: Path) -> Path:
    files = {
        f"bin/{platform.binary}": binary.read_bytes(),
        "share/man/man1/style.1": run(binary, "man").encode(),
        licences.FILE: notices,
    }
    for shell, name in COMPLETIONS.items():
        files[f"share/completions/{name}"] = run(binary, "completions", shell).encode()
    name = f"house-style-{VERSION}-{platform.target}"
    return pack(out / f"{name}.tar.gz", name, files)


def pack(file: Path, folder: str, files: dict[str, bytes]) -> Path:
    """Adds our own licence. What lies in `bin` is executable."""
    files = {**files, "LICENSE": (ROOT / "LICENSE").read_text(encoding="utf-8").encode()}
    with gzip.GzipFile(file, "wb", compresslevel=6, mtime=0) as zipped, tarfile.open(fileobj=zipped, mode="w") as tar:
        for name, content in files.items():
            entry = tarfile.TarInfo(f"{folder}/{name}")
            entry.size, entry.mode = len(content), 0o755 if name.startswith("bin/") else 0o644
            tar.addfile(entry, io.BytesIO(content))
    return file
