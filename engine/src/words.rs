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
    let words = spaced(name);
    if is_plural(&words) {
        words
    } else if words.starts_with(['a', 'e', 'i', 'o']) {
        format!("an {words}")
    } else {
        format!("a {words}")
    }
}

/// The same for several: "class bodies".
pub fn plural(name: &str) -> String {
    let words = spaced(name);
    match words.strip_suffix('y') {
        _ if is_plural(&words) => words,
        Some(stem) if !stem.ends_with(['a', 'e', 'o']) => format!("{stem}ies"),
        _ if words.ends_with(['s', 'x']) || words.ends_with("ch") => words + "es",
        _ => words + "s",
    }
}

/// Grammars write `rule_spec` or `ruleSpec`.
fn spaced(name: &str) -> String {
    let mut words = String::new();
    let mut follows_lower = false;
    for character in name.trim_start_matches('_').chars() {
        if follows_lower && character.is_uppercase() {
            words.push(' ');
        }
        follows_lower = character.is_lowercase();
        words.push(character);
    }
    words.replace('_', " ").to_lowercase()
}

fn is_plural(words: &str) -> bool {
    words.ends_with('s') && !words.ends_with("ss")
}

/// "a, b or c".
pub fn listed(items: &[String], conjunction: &str) -> String {
    match items {
        [first @ .., last] if !first.is_empty() => {
            format!("{} {conjunction} {last}", first.join(", "))
        }
        _ => items.concat(),
    }
}
