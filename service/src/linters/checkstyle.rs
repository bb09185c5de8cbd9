//! Checkstyle's `LineLength`, and the search for a file of rules that no `pom.xml` points to.

use std::fs;
use std::path::{Path, PathBuf};

use style_engine::LinterLimit;

use super::files::Files;
use super::found::{Found, Said};
use super::xml::{Document, Element};

/// Checkstyle's own defaults.
pub(super) const DEFAULT_MAX: u64 = 80;
pub(super) const DEFAULT_EXEMPT: &str = "^(package|import) .*";
const DEFAULT_TAB_WIDTH: u8 = 8;

/// A rule is in `Checker`, or in its `TreeWalker`, and takes what it does not set from those.
const NESTING: usize = 3;

/// The rules have no fixed place. A folder is searched for them if a word of its name starts with one
/// of these. To search every folder would cost each commit a walk through the whole work tree.
const FOLDER_WORDS: [&str; 19] = [
    "build",
    "check",
    "ci",
    "cnf",
    "codequality",
    "codestyle",
    "conf",
    "contrib",
    "dev",
    "etc",
    "gradle",
    "lint",
    "main",
    "quality",
    "resources",
    "rule",
    "script",
    "style",
    "tool",
];

/// As deep as `build-tools/src/main/resources/project/`.
const MAX_DEPTH: usize = 5;

/// The rules in a folder, or in the nearest of those below it in which teams keep such things.
pub(super) fn look(files: &mut Files, folder: &Path) -> Said {
    let mut level = vec![folder.to_owned()];
    for _ in 0..=MAX_DEPTH {
        let (mut below, mut rules) = (Vec::new(), Vec::new());
        for (path, is_folder) in level.iter().flat_map(|folder| entries(folder)) {
            let name = path.file_name().unwrap_or_default();
            let name = name.to_string_lossy().to_lowercase();
            if is_folder && may_hold_rules(&path, &name) {
                below.push(path);
            } else if !is_folder && may_be_rules(&path, &name) {
                rules.extend(read(files, &path).map(|found| (name == "checkstyle.xml", found)));
            }
        }
        // Of several files, such as one for tests, the usual name counts, or else the laxest.
        let laxity = |found: &Option<Found>| found.as_ref().map(|it| it.limit.columns());
        if let Some((_, found)) = rules.into_iter().max_by_key(|it| (it.0, laxity(&it.1))) {
            return Some(found);
        }
        level = below;
    }
    None
}

/// In order, each with whether it is a folder. A link is none.
pub(super) fn entries(folder: &Path) -> Vec<(PathBuf, bool)> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut entries = Vec::from_iter(
        entries.map(|entry| (entry.path(), entry.file_type().is_ok_and(|it| it.is_dir()))),
    );
    entries.sort();
    entries
}

fn may_hold_rules(folder: &Path, name: &str) -> bool {
    let is_likely = |word: &str| FOLDER_WORDS.iter().any(|start| word.starts_with(start));
    name == "src" || name.split(['-', '_', '.']).any(is_likely) || is_in(folder, "resources")
}

fn may_be_rules(file: &Path, name: &str) -> bool {
    let is_named = name.contains("checkstyle") || name.ends_with("checks.xml");
    // Gradle's reports are in a folder of that name too.
    let is_report = file.parent().is_some_and(|it| is_in(it, "reports"));
    name.ends_with(".xml") && (is_named || is_in(file, "checkstyle")) && !is_report
}

fn is_in(path: &Path, folder: &str) -> bool {
    path.parent().is_some_and(|parent| parent.ends_with(folder))
}

/// `None` unless the file has Checkstyle's rules.
pub(super) fn read(files: &mut Files, path: &Path) -> Said {
    let text = files.text(path).filter(|text| text.contains("Checker"))?;
    let document = files.or_notice(path, Document::parse(&text))?;
    limit_in(&document, files.name(path))
}

/// The same for any document, such as a `pom.xml` that has the rules inline.
pub(super) fn limit_in(document: &Document, file: String) -> Said {
    let modules = |name: &'static str| {
        let is_named = move |module: &Element| {
            let full = module.attribute("name").unwrap_or_default();
            let last = full.rsplit('.').next().unwrap_or(full);
            last.strip_suffix("Check").unwrap_or(last) == name
        };
        document.all("module").filter(is_named)
    };
    modules("Checker").next()?;
    // A team that warns at one width and fails at another has the second for its limit.
    let limits = modules("LineLength").filter_map(|rule| line_length(rule, file.clone()));
    Some(limits.max_by_key(|found| found.limit.columns()))
}

fn line_length(rule: Element, file: String) -> Option<Found> {
    let inherited = |name| {
        let modules = std::iter::successors(Some(rule), |module| module.parent());
        modules.take(NESTING).find_map(|it| property(it, name))
    };
    let is_java = |extension: &str| extension.trim().trim_start_matches('.') == "java";
    if inherited("severity").is_some_and(|severity| severity.eq_ignore_ascii_case("ignore"))
        || inherited("fileExtensions").is_some_and(|all| !all.split(',').any(is_java))
    {
        return None;
    }
    let max = property(rule, "max").map_or(Ok(DEFAULT_MAX), |max| max.trim().parse());
    let exempt = property(rule, "ignorePattern").unwrap_or(DEFAULT_EXEMPT);
    let tab_width = inherited("tabWidth").and_then(|width| width.trim().parse().ok());
    Found::new(max.ok()?, file, |columns| {
        LinterLimit::enforced(columns, exempt)
            .with_tab_width(tab_width.unwrap_or(DEFAULT_TAB_WIDTH))
    })
}

/// What the build would put for `${name}` is not known here, so its default stands in, if it has one.
fn property<'a>(module: Element<'a>, name: &str) -> Option<&'a str> {
    let is_it =
        |child: &Element| child.tag() == "property" && child.attribute("name") == Some(name);
    let property = module.children().find(is_it)?;
    let value = property.attribute("value")?;
    let default = property.attribute("default");
    Some(default.filter(|_| value.contains("${")).unwrap_or(value))
}
