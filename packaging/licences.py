"""Gathers the licences of all that is linked into the binary."""

import json
import re
from collections import defaultdict
from pathlib import Path

from platforms import Platform

from toolchain import maturin_and_zig, run

FILE = "THIRD-PARTY-LICENSES"
IS_LICENCE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)


def of_dependencies(platform: Platform) -> bytes:
    """A list of the crates with their terms, and then each text once."""
    options = ["--locked", "--package", "style", "--edges", "normal,no-proc-macro", "--prefix", "none"]
    tree = run("cargo", "tree", *options, "--target", platform.target)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = run("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", platform.target)
    lines = ["style contains Rust's standard library (MIT OR Apache-2.0), and these crates:\n"]
    users: dict[str, list[str]] = defaultdict(list)
    for crate in json.loads(metadata)["packages"]:
        if not crate["source"] or (crate["name"], f"v{crate['version']}") not in linked:
            continue
        lines.append(f"{crate['name']} {crate['version']}: {crate['license']}, {crate['repository'] or 'crates.io'}")
        # A C library that a crate bundles has its own, further down.
        for file in sorted(Path(crate["manifest_path"]).parent.rglob("*")):
            if IS_LICENCE.match(file.name) and file.is_file() and file.suffix not in (".rs", ".c", ".h"):
                users[file.read_text(encoding="utf-8", errors="replace").strip()].append(crate["name"])
    if platform.os == "linux":
        [zig] = maturin_and_zig().parent.glob("lib/*/site-packages/ziglang/lib")
        for name, path in {"musl": "libc/musl/COPYRIGHT", "libunwind": "libunwind/LICENSE.TXT"}.items():
            users[(zig / path).read_text(encoding="utf-8").strip()].append(name)
    for text, names in users.items():
        lines.append(f"\n{'=' * 78}\n{', '.join(dict.fromkeys(names))}\n\n{text}")
    return "\n".join([*lines, ""]).encode()
