//! Reads the values that CI services put in the environment.

use std::env;

/// The services set a variable that does not apply to the empty string.
pub fn var(name: &str) -> Option<String> {
    env::var(name).ok().filter(|value| !value.is_empty())
}

pub fn is_on(name: &str) -> bool {
    var(name).is_some_and(|value| value != "0" && !value.eq_ignore_ascii_case("false"))
}

/// A hash, whole or abbreviated. Zeros stand for no commit, and so does a word such as `HEAD`.
pub fn commit(value: String) -> Option<String> {
    let is_hash = value.len() >= 7 && value.bytes().all(|byte| byte.is_ascii_hexdigit());
    (is_hash && !is_zeros(&value)).then_some(value)
}

pub fn is_zeros(value: &str) -> bool {
    value.bytes().all(|byte| byte == b'0')
}

/// The branch that a full ref names. `None` for a tag or a pull request's ref.
pub fn branch_of_ref(name: String) -> Option<String> {
    Some(name.strip_prefix("refs/heads/")?.to_owned())
}

/// A branch that may or may not be written as a full ref.
pub fn branch(name: String) -> Option<String> {
    match name.starts_with("refs/") {
        true => branch_of_ref(name),
        false => Some(name),
    }
}

/// Whether a ref is a pull request merged into its target, on GitHub or Azure Repos.
pub fn is_merge_ref(name: &str) -> bool {
    name.starts_with("refs/pull/") && name.ends_with("/merge")
}
