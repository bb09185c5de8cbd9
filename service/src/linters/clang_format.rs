//! clang-format's `ColumnLimit`.

use std::path::Path;

use serde_json::Value;

use super::files::{Files, number};
use super::found::{Found, Said};

/// `language` is clang-format's name for it.
pub(super) fn look(files: &mut Files, folder: &Path, language: &str) -> Said {
    let (path, text) = files.first(folder, &[".clang-format", "_clang-format"])?;
    let sections = files.yaml(&path, &text)?;
    let section = |name: Option<&str>| sections.iter().find(|it| it["Language"].as_str() == name);
    // C has a section of its own only since version 20.
    let own = section(Some(language)).or_else(|| section(Some("Cpp")).filter(|_| language == "C"));
    let mut sections = Vec::from_iter(own.into_iter().chain(section(None)));
    // A section that names a style starts afresh from that.
    if sections.first()?["BasedOnStyle"].is_string() {
        sections.truncate(1);
    }
    let setting = |key: &str| sections.iter().find_map(|section| section.get(key));
    if setting("DisableFormat") == Some(&Value::Bool(true)) {
        return Some(None);
    }
    let given = setting("ColumnLimit").and_then(number);
    let based_on = setting("BasedOnStyle").and_then(Value::as_str);
    let (columns, tab_width) = match (&*based_on.unwrap_or("LLVM").to_lowercase(), language) {
        ("inheritparentconfig", _) if given.is_none() => return None,
        ("google" | "chromium", "Java" | "CSharp") => (100, 8),
        ("microsoft", _) => (120, 4),
        ("gnu", _) => (79, 8),
        ("webkit" | "none", _) => (0, 8),
        _ => (80, 8),
    };
    let tab_width = setting("TabWidth").and_then(number).unwrap_or(tab_width);
    Some(Found::aimed_at(
        given,
        columns,
        tab_width,
        files.name(&path),
    ))
}
