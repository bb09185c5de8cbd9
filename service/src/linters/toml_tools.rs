//! rustfmt's `max_width`, and the `line-length` of black and ruff.

use std::path::Path;

use serde_json::Value;

use super::files::{Files, number};
use super::found::{Found, Said};

/// The tools' own defaults.
const RUSTFMT_WIDTH: u64 = 100;
const PYTHON_WIDTH: u64 = 88;
const TAB_WIDTH: u64 = 4;

/// Bounds a chain of ruff's `extend`, which may be a loop.
const MAX_EXTENDS: usize = 8;

pub(super) fn rustfmt(files: &mut Files, folder: &Path) -> Said {
    let (path, text) = files.first(folder, &[".rustfmt.toml", "rustfmt.toml"])?;
    let settings = files.toml(&path, &text)?;
    let found = Found::aimed_at(
        number(&settings["max_width"]),
        RUSTFMT_WIDTH,
        number(&settings["tab_spaces"]).unwrap_or(TAB_WIDTH),
        files.name(&path),
    );
    Some(found.filter(|_| settings["disable_all_formatting"] != true))
}

/// Where a team has both, black lays the code out and ruff only lints, often at a laxer limit.
pub(super) fn python(files: &mut Files, folder: &Path) -> Said {
    let project = folder.join("pyproject.toml");
    let tools = tools(files, &project);
    let black = tools.get("black").map(|black| {
        let given = number(&black["line-length"]).or(number(&black["line_length"]));
        (given, files.name(&project))
    });
    let own = files.first(folder, &[".ruff.toml", "ruff.toml"]);
    let ruff = match own {
        Some((path, text)) => (files.toml(&path, &text)).map(|it| ruff(files, &path, it)),
        None => (tools.get("ruff")).map(|it| ruff(files, &project, it.clone())),
    };
    let both = black.into_iter().chain(ruff);
    let (given, file) = both.min_by_key(|(given, _)| given.is_none())?;
    Some(Found::aimed_at(given, PYTHON_WIDTH, TAB_WIDTH, file))
}

fn tools(files: &mut Files, project: &Path) -> Value {
    let text = files.text(project);
    let settings = text.and_then(|text| files.toml(project, &text));
    settings.map_or(Value::Null, |it| it["tool"].clone())
}

/// The `line-length` of a file, or of one that it extends, and the name of the file.
fn ruff(files: &mut Files, first: &Path, mut settings: Value) -> (Option<u64>, String) {
    let mut path = first.to_owned();
    for _ in 0..MAX_EXTENDS {
        if let Some(given) = number(&settings["line-length"]) {
            return (Some(given), files.name(&path));
        }
        let Some(next) = settings["extend"].as_str() else {
            break;
        };
        path.set_file_name(next);
        settings = match path.ends_with("pyproject.toml") {
            true => tools(files, &path)["ruff"].clone(),
            false => {
                (files.text(&path).and_then(|text| files.toml(&path, &text))).unwrap_or_default()
            }
        };
    }
    (None, files.name(first))
}
