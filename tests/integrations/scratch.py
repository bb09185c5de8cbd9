"""A repository outside the checkout, on a machine that has no Rust and none of the user's settings."""

import os
import shutil
import subprocess
import tempfile
import time
import unittest
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGES = Path(os.environ["STYLE_PACKAGES"]).resolve()
"""What `packaging/build` has made."""

MESSY = (ROOT / "examples/Pilot.java").read_text()
TIDY_LINE = "  public Pilot( int longest )\n"


def package(pattern: str) -> Path:
    [found] = PACKAGES.glob(pattern)
    return found


class Scratch(unittest.TestCase):
    """`repo` is a clone of the sample, on a branch of its own. `style` is not on the `PATH`."""

    def setUp(self) -> None:
        self.top = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.repo = self.top / "harbour"
        (self.top / "home").mkdir()
        folders = os.environ["PATH"].split(os.pathsep)
        kept = [it for it in folders if not any(shutil.which(name, path=it) for name in ("cargo", "rustc", "style"))]
        self.environment = {
            "PATH": os.pathsep.join([str(self.top / "bin"), *kept]),
            "HOME": str(self.top / "home"),
            "LANG": "C.UTF-8",
            "GIT_CONFIG_NOSYSTEM": "1",
            "NPM_CONFIG_UPDATE_NOTIFIER": "false",
            "NPM_CONFIG_AUDIT": "false",
        }
        for name in ("AUTHOR", "COMMITTER"):
            self.environment |= {f"GIT_{name}_NAME": "Test", f"GIT_{name}_EMAIL": "test@example.com"}
        shutil.copytree(ROOT / "examples/sample", self.top / "origin/src")
        self.sh("git init -qb main && git add . && git commit -qm Sample", self.top / "origin")
        self.sh("git clone -q origin harbour && git -C harbour switch -qc pilot", self.top)
        self.pilot = self.repo / "src/Pilot.java"

    def attempt(self, line: str, folder: Path | None = None, **variables: str) -> tuple[int, str]:
        """The status of a command line, and all that it prints."""
        done = subprocess.run(
            ["/bin/sh", "-c", f"exec 2>&1; {line}"],
            cwd=folder or self.repo,
            env=self.environment | variables,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            text=True,
            check=False,
        )
        return done.returncode, done.stdout

    def sh(self, line: str, folder: Path | None = None, **variables: str) -> str:
        status, output = self.attempt(line, folder, **variables)
        self.assertEqual(status, 0, f"{line}\n{output}")
        return output

    def fails(self, line: str, words: str, **variables: str) -> None:
        status, output = self.attempt(line, None, **variables)
        self.assertNotEqual(status, 0, f"{line}\n{output}")
        self.assertIn(words, output)

    def install_archive(self) -> None:
        self.sh(f"tar -xzf '{package('*.tar.gz')}' --strip-components=1", self.top)

    def stage_messy_file(self) -> None:
        self.pilot.write_text(MESSY)
        self.sh("git add src/Pilot.java")

    def eventually(self, what: str, holds: Callable[[], bool]) -> None:
        deadline = time.monotonic() + 120
        while not holds():
            self.assertLess(time.monotonic(), deadline, f"never: {what}")
            time.sleep(0.1)
