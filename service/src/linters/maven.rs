//! The Checkstyle rules that a `pom.xml` has inline, or points to.

use std::path::{Path, PathBuf};

use style_engine::LinterLimit;

use super::checkstyle::{self, DEFAULT_EXEMPT, DEFAULT_MAX};
use super::files::Files;
use super::found::{Found, Said};
use super::xml::Document;

/// The rules that come with Checkstyle, each with its limit and the lines that it exempts.
const BUILT_IN: [(&str, u64, &str); 2] = [
    ("sun_checks.xml", DEFAULT_MAX, DEFAULT_EXEMPT),
    (
        "google_checks.xml",
        100,
        "^package.*|^import.*|href|http://|https://|ftp://",
    ),
];

pub(super) fn look(files: &mut Files, folder: &Path) -> Said {
    let path = folder.join("pom.xml");
    let text = files.text(&path).filter(|it| it.contains("checkstyle"))?;
    let pom = files.or_notice(&path, Document::parse(&text))?;
    if let Some(inline) = checkstyle::limit_in(&pom, files.name(&path)) {
        return Some(inline);
    }
    let mut pointers = (pom.all("configLocation")).chain(pom.all("checkstyle.config.location"));
    pointers.find_map(|pointer| {
        let location = relative(&pom, pointer.text());
        let own = locate(files, &path, &location);
        (own.and_then(|rules| checkstyle::read(files, &rules))).or_else(|| {
            let &(_, max, exempt) = BUILT_IN.iter().find(|it| location.ends_with(it.0))?;
            let limit = |columns| LinterLimit::enforced(columns, exempt);
            Some(Found::new(max, files.name(&path), limit))
        })
    })
}

/// A location with the file's own properties put in. Any other, such as `${project.basedir}`, is taken
/// to name this folder or one above it.
fn relative(pom: &Document, location: &str) -> String {
    let first = location
        .strip_prefix("${")
        .and_then(|it| it.split_once('}'));
    let own = first.and_then(|(name, rest)| Some([pom.all(name).next()?.text(), rest].concat()));
    let location = own.as_deref().unwrap_or(location);
    let rest = location.rsplit('}').next().unwrap_or_default();
    rest.trim_start_matches('/').to_owned()
}

/// Maven takes a location for a path, or else for a resource, which is usually that of a module nearby.
fn locate(files: &Files, pom: &Path, location: &str) -> Option<PathBuf> {
    let folders = files.folders_above(pom);
    let paths = folders.iter().map(|folder| folder.join(location));
    let modules = folders.iter().flat_map(|&folder| {
        let below = checkstyle::entries(folder).into_iter().filter(|it| it.1);
        [folder.to_owned()].into_iter().chain(below.map(|it| it.0))
    });
    let resources = modules.map(|module| module.join("src/main/resources").join(location));
    paths.chain(resources).find(|path| path.is_file())
}
