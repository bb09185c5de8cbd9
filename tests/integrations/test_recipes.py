"""The recipes of `examples/` and `editors/`, each in the real program."""

import json
import shutil
from pathlib import Path

from scratch import MESSY, ROOT, TIDY_LINE, Scratch

DEBIANS_PLUGINS = Path("/usr/share/maven-repo")


class Recipe(Scratch):
    def setUp(self) -> None:
        super().setUp()
        self.install_archive()


class Builds(Recipe):
    def fails_until_formatted(self, check: str, format: str) -> None:
        self.stage_messy_file()
        self.sh("git commit -qm Pilot")
        self.fails(check, "src/Pilot.java:")
        self.assertEqual(self.pilot.read_text(), MESSY)
        self.sh(format)
        self.assertIn(TIDY_LINE, self.pilot.read_text())
        self.sh(check)

    def test_maven(self) -> None:
        shutil.copy(ROOT / "examples/maven/pom.xml", self.repo)
        self.sh(f"cp -Rs {DEBIANS_PLUGINS} ../plugins")
        mvn = f"mvn --batch-mode --offline -Dmaven.repo.local='{self.top}/plugins'"
        self.fails_until_formatted(f"{mvn} verify", f"{mvn} -N exec:exec@style-format")

    def test_gradle(self) -> None:
        shutil.copy(ROOT / "examples/gradle/build.gradle", self.repo)
        self.environment["GRADLE_USER_HOME"] = str(self.top / "home/.gradle")
        self.addCleanup(self.sh, "gradle --stop")
        self.fails_until_formatted("gradle --offline check", "gradle --offline styleFormat")


class Agent(Recipe):
    def test_the_end_of_a_turn_formats_and_never_blocks(self) -> None:
        [[hook]] = [
            it["hooks"] for it in json.loads((ROOT / "examples/agent/settings.json").read_text())["hooks"]["Stop"]
        ]
        self.pilot.write_text(MESSY)
        self.sh(hook["command"])
        self.assertIn(TIDY_LINE, self.pilot.read_text())
        # A status of 2 would send the agent back to work, again and again.
        self.pilot.write_text("class {{")
        self.assertEqual(self.attempt(hook["command"])[0], 1)


class Editors(Recipe):
    def setUp(self) -> None:
        """The pilot has an old slip, which is somebody else's, and a new one."""
        super().setUp()
        self.pilot.write_text(MESSY)
        self.sh("style format && git switch -q main")
        self.old = self.pilot.read_text().replace("longest = longest", "longest=longest")
        self.pilot.write_text(self.old)
        self.sh("git add . && git commit -qm Pilot && git update-ref refs/remotes/origin/main HEAD")
        self.pilot.write_text(self.old.replace("guided = 0", "guided=1"))
        self.settings = self.top / "home/.config"

    def test_neovim_shows_and_on_save_mends_only_changed_lines(self) -> None:
        shutil.copytree(ROOT / "editors/neovim", self.settings / "nvim/plugin")
        wait = "lua vim.wait(120000, function() return #vim.diagnostic.get(0) > 0 end)"
        show = "lua print(vim.diagnostic.get(0)[1].source)"
        self.assertRegex(self.sh(f"nvim --headless src/Pilot.java -c '{wait}' -c '{show}' -c wq"), "^style")
        self.assertEqual(self.pilot.read_text(), self.old.replace("guided = 0", "guided = 1"))

    def test_helix_shows_and_mends(self) -> None:
        shutil.copytree(ROOT / "editors/helix", self.settings / "helix")
        tmux = f"tmux -S '{self.top}/tmux'"

        def after(keys: str, text: str) -> None:
            self.sh(f"{tmux} send-keys {keys}")
            self.eventually(text, lambda: text in self.sh(f"{tmux} capture-pane -p"))

        self.sh(f"{tmux} new-session -d -x 140 -y 40 hx src/Pilot.java")
        self.addCleanup(self.sh, f"{tmux} kill-server")
        after("", "●")
        after("] d Space a", "Fix layout")
        after("Enter", "guided =")
        after(":format Enter", "longest = longest")
