"""The Action and the pre-commit hook, against a release on a local server."""

import functools
import json
import os
import re
import shutil
import threading
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import yaml  # type: ignore[import-untyped]
from scratch import PACKAGES, ROOT, Scratch, package

TAG = "v" + package("*.whl").name.split("-")[1]


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *arguments: object) -> None:
        pass


class Released(Scratch):
    def setUp(self) -> None:
        super().setUp()
        self.release = self.top / f"site/owner/style/releases/download/{TAG}"
        shutil.copytree(PACKAGES, self.release)
        server = ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=str(self.top / "site")))
        threading.Thread(target=server.serve_forever, args=[0.05]).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.server = f"http://127.0.0.1:{server.server_port}"

        # What a release is built from, but for the Rust sources. Nothing here can compile.
        self.source = self.top / "source"
        shutil.copytree(ROOT / "packaging", self.source / "packaging")
        for name in ("Cargo.toml", "pyproject.toml", "LICENSE", ".pre-commit-hooks.yaml", "action.yml"):
            shutil.copy(ROOT / name, self.source)
        self.sh(f"git init -qb main && git add . && git commit -qm Release && git tag {TAG}", self.source)
        self.commit = self.sh("git rev-parse HEAD", self.source).strip()
        (self.release / "COMMIT").write_text(f"{self.commit}\n")

    def damage(self, pattern: str) -> None:
        with (self.release / package(pattern).name).open("ab") as file:
            file.write(b"\0")


class Action(Released):
    def run_action(self, revision: str) -> tuple[str | None, str]:
        """The step that failed, and the log. Steps that use GitHub's cache are left out, as if it were empty."""
        values = {
            "github.action_ref": revision,
            "github.action_repository": "owner/style",
            "inputs.working-directory": ".",
        }
        outputs, log = self.top / "outputs", ""
        variables = {
            "GITHUB_ACTIONS": "true",
            "GITHUB_BASE_REF": "main",
            "GITHUB_SERVER_URL": self.server,
            "GITHUB_ACTION_PATH": str(self.source),
            "GITHUB_OUTPUT": str(outputs),
            "RUNNER_TEMP": str(self.top / "runner"),
        }
        for step in yaml.safe_load((ROOT / "action.yml").read_text())["runs"]["steps"]:
            if "run" not in step or not self.holds(step.get("if"), values):
                continue
            own = {name: values.get(text.strip("${} "), "") for name, text in step.get("env", {}).items()}
            outputs.write_text("")
            (self.top / "step").write_text(step["run"])
            status, printed = self.attempt("bash --noprofile --norc -eo pipefail ../step", None, **variables, **own)
            log += printed
            if status != 0:
                return step["name"], log
            for name, value in re.findall(r"(\w+)=(.*)", outputs.read_text()):
                values[f"steps.{step['id']}.outputs.{name}"] = value
        return None, log

    def holds(self, condition: str | None, values: dict[str, str]) -> bool:
        parts = [part.split(" != ") for part in condition.split(" && ")] if condition else []
        return all(values.get(name, "") != text.strip("'") for name, text in parts)

    def test_a_tag_or_its_commit_needs_no_rust(self) -> None:
        self.stage_messy_file()
        self.sh("git commit -qm Pilot")
        failed, log = self.run_action(TAG)
        self.assertEqual(failed, "Check", log)
        self.assertRegex(log, r"::error .*file=src/Pilot.java")

        self.sh("../runner/style/bin/style format --base origin/main && git commit -qam Format && rm -r ../runner")
        failed, log = self.run_action(self.commit)
        self.assertIsNone(failed, log)

    def test_a_wrong_checksum_fails_the_job(self) -> None:
        self.damage("*.tar.gz")
        failed, log = self.run_action(TAG)
        self.assertEqual(failed, "Download the binary", log)
        self.assertIn("does not match its checksum", log)
        self.assertFalse((self.top / "runner/style").exists())

    def test_without_a_binary_it_goes_on_to_compile(self) -> None:
        def compiles(revision: str, reason: str) -> None:
            failed, log = self.run_action(revision)
            self.assertEqual(failed, "Build the binary", log)
            self.assertIn(reason, log)
            self.assertIn("rustup: command not found", log)

        compiles("main", "main is not the release")
        shutil.rmtree(self.release)
        compiles(TAG, "cannot get")


class PreCommit(Released):
    def configure(self, revision: str) -> None:
        hooks = [{"id": "style"}, {"id": "style-format"}]
        settings = {"repos": [{"repo": f"{self.server}/owner/style.git", "rev": revision, "hooks": hooks}]}
        (self.repo / ".pre-commit-config.yaml").write_text(json.dumps(settings))
        self.sh("git add .pre-commit-config.yaml && git commit -qm Hooks")
        self.sh(f"git clone -q --bare '{self.source}' style.git", self.top / "site/owner")
        self.sh("git update-server-info", self.top / "site/owner/style.git")
        self.environment |= {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": os.environ["STYLE_WHEELS"]}
        self.stage_messy_file()

    def test_a_release_needs_no_rust(self) -> None:
        self.configure(TAG)
        self.sh("pre-commit install")
        self.fails("git commit -qm Pilot", "src/Pilot.java:")
        self.attempt("pre-commit run style-format --hook-stage manual")
        self.sh("git commit -qam Pilot")

    def test_a_wrong_checksum_installs_nothing(self) -> None:
        self.damage("*.whl")
        self.configure(TAG)
        self.fails("pre-commit run", "does not match its checksum")

    def test_another_commit_goes_on_to_compile(self) -> None:
        self.sh("git commit -q --allow-empty -m Later && git tag later", self.source)
        self.configure("later")
        # This is what maturin installs Rust with.
        self.fails("pre-commit run", "puccinialin")
