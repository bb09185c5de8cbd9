"""Each package is installed as a user would, asking no registry, and then formats a commit."""

import hashlib
import shutil
import sys
import time
from pathlib import Path

from scratch import PACKAGES, TIDY_LINE, Scratch, package


class Packages(Scratch):
    def commit_after(self, files: list[Path], install: str, style: str) -> None:
        # An IDE's PATH leads to neither the package nor Node.js.
        bare = self.top / "bare"
        bare.mkdir()
        (bare / "git").symlink_to(shutil.which("git") or "git")
        self.stage_messy_file()

        start = time.monotonic()
        self.sh(install)
        self.addCleanup(self.sh, f"{style} daemon stop")
        self.sh(f"{style} init")
        self.sh("git commit -qm Pilot", PATH=str(bare))
        seconds, size = time.monotonic() - start, sum(file.stat().st_size for file in files)

        self.assertIn(TIDY_LINE, self.sh("git show HEAD:src/Pilot.java"))
        self.sh(f"{style} check")
        print(f"{size / 1e6:.1f} MB, and {seconds:.1f} s to the first formatted commit", end=" ", file=sys.stderr)

    def test_wheel(self) -> None:
        wheel = package("*.whl")
        self.sh(f"'{sys.executable}' -m venv .venv")
        self.commit_after([wheel], f".venv/bin/pip install --no-index '{wheel}'", ".venv/bin/style")
        [notices] = self.repo.glob(".venv/**/THIRD-PARTY-LICENSES")
        self.assertIn("LINKING EXCEPTION", notices.read_text())

    def test_npm(self) -> None:
        launcher, binary = package("house-style-[0-9]*.tgz"), package("house-style-[a-z]*.tgz")
        (self.repo / "package.json").write_text("{}")
        install = f"npm install --offline --save-dev '{launcher}'"
        self.commit_after([launcher, binary], install, "node_modules/.bin/style")
        self.sh("npm ci --offline")
        self.assertEqual(self.attempt("node_modules/.bin/style check --base nowhere")[0], 2)

    def test_npm_without_the_binary_says_so(self) -> None:
        (self.repo / "package.json").write_text("{}")
        self.sh(f"npm install --offline --omit=optional '{package('house-style-[0-9]*.tgz')}'")
        self.fails("node_modules/.bin/style check", "install again with optional dependencies")

    def test_archive(self) -> None:
        archive = package("*.tar.gz")
        self.commit_after([archive], f"tar -xzf '{archive}' --strip-components=1 -C ..", "style")
        self.assertIn(".TH", (self.top / "share/man/man1/style.1").read_text())
        self.assertIn("#compdef style", (self.top / "share/completions/_style").read_text())
        self.assertIn("MIT", (self.top / "LICENSE").read_text())

    def test_every_package_has_its_checksum(self) -> None:
        sums = {f"{hashlib.sha256(it.read_bytes()).hexdigest()}  {it.name}" for it in PACKAGES.glob("house*")}
        self.assertEqual(set((PACKAGES / "SHA256SUMS").read_text().splitlines()), sums)
