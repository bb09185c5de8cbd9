//! TeamCity, which keeps what it knows of branches out of the environment, in a file of Java properties.

use std::collections::HashMap;
use std::fs;

use super::run::Ci;
use super::variables::{branch, branch_of_ref, var};

pub(super) fn read() -> Option<Ci> {
    var("TEAMCITY_VERSION")?;
    let mut system = properties(var("TEAMCITY_BUILD_PROPERTIES_FILE"));
    let mut all = properties(system.remove("teamcity.configuration.properties.file"));
    // There is one such key for each VCS root. The logical name may be any part of the real one.
    let mut roots = (all.iter()).filter(|(key, _)| key.starts_with("teamcity.build.vcs.branch."));
    let built = match (roots.next(), roots.next()) {
        (Some((_, name)), None) => branch_of_ref(name.clone()),
        _ => (all.remove("teamcity.build.branch"))
            .filter(|name| name != "<default>")
            .and_then(branch),
    };
    let is_default = (all.get("teamcity.build.branch.is_default")).is_some_and(|is| is == "true");
    Some(Ci {
        has_open_request: (all.get("teamcity.pullRequest.number")).is_some_and(|it| !it.is_empty()),
        target: (all.remove("teamcity.pullRequest.target.branch"))
            .filter(|name| !name.is_empty())
            .and_then(branch),
        default_branch: built.clone().filter(|_| is_default),
        pushed_branch: built,
        full_history: Some(
            "choose a checkout policy other than \"Shallow clone\", and set `teamcity.git.fetchAllHeads=true`"
                .into(),
        ),
        ..Ci::default()
    })
}

/// Reads what `Properties.store` writes: one `key=value` a line.
fn properties(path: Option<String>) -> HashMap<String, String> {
    let bytes = path
        .and_then(|path| fs::read(path).ok())
        .unwrap_or_default();
    let pair = |(key, value): (&str, &str)| (key.trim().to_owned(), unescape(value.trim()));
    (String::from_utf8_lossy(&bytes).lines())
        .filter_map(|line| line.split_once('=').map(pair))
        .collect()
}

/// A backslash stands before `:`, `=`, `#` and itself, and starts the `\uXXXX` of a UTF-16 unit.
fn unescape(value: &str) -> String {
    let (mut units, mut rest) = (Vec::new(), value.chars());
    while let Some(character) = rest.next() {
        let escaped = (character == '\\').then(|| rest.next()).flatten();
        if escaped == Some('u') {
            let digits: String = rest.by_ref().take(4).collect();
            units.extend(u16::from_str_radix(&digits, 16));
        } else {
            units.extend(&*escaped.unwrap_or(character).encode_utf16(&mut [0; 2]));
        }
    }
    String::from_utf16_lossy(&units)
}
