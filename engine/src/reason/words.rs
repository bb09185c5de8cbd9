//! Small pieces of English.

/// Longer tokens are cut short in messages.
const QUOTED_CHARS: usize = 24;

pub fn counted(count: u32, thing: &str) -> String {
    match count {
        0 => format!("no {thing}"),
        1 => format!("1 {thing}"),
        _ => format!("{count} {thing}s"),
    }
}

pub fn quote(token: &str) -> String {
    let shown: String = token
        .chars()
        .take_while(|c| !c.is_control())
        .take(QUOTED_CHARS)
        .collect();
    let rest = if shown.len() < token.len() { "..." } else { "" };
    format!("`{shown}{rest}`")
}

/// A grammar's name for a node, with its article: "an argument list".
pub fn noun(name: &str) -> String {
    let article = if name.starts_with(['a', 'e', 'i', 'o']) {
        "an"
    } else {
        "a"
    };
    let words = name.replace('_', " ");
    if words.ends_with('s') && !words.ends_with("ss") {
        words
    } else {
        format!("{article} {words}")
    }
}

/// "a, b or c".
pub fn listed(items: &[String]) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => format!("{} or {last}", first.join(", ")),
        _ => items.concat(),
    }
}
