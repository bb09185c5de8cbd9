"""Real code to judge on, out of published packages. A project is named by three words:

| Kind | Then | Then |
| --- | --- | --- |
| `npm` | A package and its version | A folder in it |
| `crate` | A dependency of `style`, at the version of Cargo.lock | A folder in it |
| `archive` | A zip file that comes with the front end | A folder in it |
| `installed` | `.` | A folder that comes with the front end |
"""

import json
import zipfile
from pathlib import Path

from toolchain import TSC, Toolchain, made_once, run


def folder_of(project: str, toolchain: Toolchain) -> Path:
    kind, name, inside = project.split()

    def unpack_npm(folder: Path) -> None:
        folder.mkdir()
        tarball = run(["npm", "pack", "--silent", name], folder, TSC.environment()).strip()
        run(["tar", "-xzf", tarball, "--strip-components", "1"], folder)

    def unpack_archive(folder: Path) -> None:
        with zipfile.ZipFile(toolchain.prefix() / name) as archive:
            archive.extractall(
                folder, [member for member in archive.namelist() if member.startswith(inside.strip("."))]
            )

    match kind:
        case "npm":
            return made_once("npm", name, unpack_npm) / inside
        case "archive":
            return made_once("archive", (toolchain.packages, project), unpack_archive) / inside
        case "crate":
            manifest = Path(__file__).resolve().parents[1] / "Cargo.toml"
            command = ["cargo", "metadata", "--locked", "--format-version", "1", "--manifest-path", str(manifest)]
            packages = json.loads(run(command, manifest.parent))["packages"]
            return next(Path(it["manifest_path"]).parent for it in packages if it["name"] == name) / inside
        case _:
            return toolchain.prefix() / inside
