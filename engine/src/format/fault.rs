//! Bugs on demand, by a file's name, so that tests can see what a real one costs. A release build has none.

/// Spoils `draft` as a faulty round would, if `path` asks for it.
pub fn plant(path: &str, draft: &mut String) {
    if path.ends_with("style-fault-panic.java") {
        panic!("a planted fault");
    } else if path.ends_with("style-fault-fuse.java") {
        *draft = draft.replace("- -", "-- ");
    }
}
