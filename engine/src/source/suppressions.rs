//! Comments that a compiler, a linter or a test runner reads. Such tools go by lines, so a line that
//! one of these covers is neither split nor joined.
//!
//! No list of tools could be complete. But their comments do not read like prose, and are made in a
//! few ways. Taking prose for one costs little: its line is still indented and spaced.

use std::ops::Range;

use super::{Syntax, count_breaks};

/// What tools are told to do, after their name: `eslint-disable`, `type: ignore`, `LCOV_EXCL_LINE`.
const VERBS: [&str; 13] = [
    "ignore", "disable", "suppress", "expect", "skip", "allow", "excl", "exempt", "waive",
    "pragma", "lint", "off", "keep",
];

/// English words that start with `no`, or that come before a verb in a sentence.
const PROSE: [&str; 2] = [
    "not now non nor nod nob noi noop nom nou nov",
    "a an and are be but can could do dont if is it just let lets may must never no not only or please \
     should silently simply so that the then these they this to we will would you",
];

impl Syntax<'_> {
    /// Pins the lines that comments for tools cover.
    pub(super) fn pin_covered_lines(&mut self) {
        // The lines of many comments may be one, which is walked once.
        let (mut line, mut below) = (0..0, 0);
        for index in 0..self.tokens.len() {
            let text = self.token_text(index);
            let is_comment = self.tokens[index].is_comment() && !self.is_masked(index);
            if !is_comment || self.grammar.definition.is_directive(text) {
                continue;
            }
            let Some(order) = order_in(text) else {
                continue;
            };
            if !line.contains(&index) {
                line = self.line_of(index);
                self.keep_line(line.clone());
            }
            let has_code = |tokens: Range<usize>| {
                let mut code = tokens.filter(|&token| !self.tokens[token].is_comment());
                code.any(|token| !matches!(self.token_text(token), "{" | "}"))
            };
            let count = lines_below(order).or((!has_code(line.clone())).then_some(1));
            let (mut start, mut left) = (line.end, count.unwrap_or(0));
            // Comments in between do not use the count up.
            while left > 0 && start < self.tokens.len() && (start >= below || left > 1) {
                let next = self.line_of(start);
                let is_code = next.clone().any(|token| !self.tokens[token].is_comment());
                self.pin(start..start + 1);
                self.keep_line(next.clone());
                (start, left) = (next.end, left - usize::from(is_code));
            }
            below = below.max(start);
        }
    }

    /// The tokens on a line with this one.
    fn line_of(&self, token: usize) -> Range<usize> {
        let starts_line = |&gap: &usize| count_breaks(self.gap_text(gap)) > 0;
        let end = (token + 1..self.tokens.len()).find(starts_line);
        (0..=token).rfind(starts_line).unwrap_or(0)..end.unwrap_or(self.tokens.len())
    }

    fn keep_line(&mut self, tokens: Range<usize>) {
        self.keep(tokens.start..tokens.end + 1, super::Keep::Line);
    }
}

/// The part of a comment from which on it speaks to a tool, if it does. Only its last line of words
/// is next to code.
fn order_in(comment: &str) -> Option<&str> {
    let line = comment
        .lines()
        .rfind(|line| line.contains(char::is_alphanumeric))?;
    let clauses = line.split(['#', ';']).flat_map(|clause| clause.split("//"));
    let mut clauses = clauses.map(|clause| clause.trim_start_matches([' ', '\t', '/', '*', '!']));
    let mut words = line.split(|it: char| !it.is_alphanumeric() && it != '_');
    let is_shouted =
        |word: &str| !word.contains(char::is_lowercase) && (is_no(word) || word.contains("_EXCL"));
    (clauses.find(|clause| is_order(clause))).or_else(|| words.any(is_shouted).then_some(line))
}

fn is_order(clause: &str) -> bool {
    let mut words = clause.split_whitespace();
    let (first, second) = (
        words.next().unwrap_or_default(),
        words.next().unwrap_or_default(),
    );
    let name_end = first.find(|it: char| !it.is_alphanumeric() && !"-_".contains(it));
    let (name, after) = first.split_at(name_end.unwrap_or(first.len()));
    let is_upper = |text: &str| text.starts_with(char::is_uppercase);
    let is_shouted = name.len() > 1 && !name.contains(char::is_lowercase) && is_upper(name);
    // `$NON-NLS-1$`, `//~ ERROR`, `//-V501`, `lgtm[rule]`, `gitleaks:allow`, `want "message"`
    let has_shape = match after.as_bytes() {
        [b'$', next, ..] if name.is_empty() => next.is_ascii_uppercase(),
        [b'~', ..] if name.is_empty() => {
            !second.is_empty() && !first.contains("~~") && !second.contains(char::is_lowercase)
        }
        [b'[', next, ..] => !name.is_empty() && next.is_ascii_alphabetic() && after.len() > 4,
        [b':', next, ..] => !name.is_empty() && next.is_ascii_alphabetic(),
        [] if name.starts_with("-V") || is_shouted && name.contains('-') => true,
        [] => matches!(name, "want" | "ERROR") && second.starts_with(['"', '`']),
        _ => false,
    };
    let parts = |word: &'_ str| {
        let parts = word
            .split(|it: char| !it.is_alphanumeric())
            .filter(|part| !part.is_empty());
        Vec::from_iter(parts.map(str::to_ascii_lowercase))
    };
    let (own, next) = (parts(first), parts(second));
    let has_verb = |part: &String| {
        VERBS
            .iter()
            .any(|verb| part.starts_with(verb) && *verb != "off" || part == verb)
    };
    let is_verb = |part: &String| VERBS.contains(&part.as_str());
    let opens_sentence = PROSE[1].split_whitespace().any(|word| own.concat() == word);
    has_shape
        || is_no(name) && (is_shouted || !is_upper(name))
        || !after.starts_with(['.', '(']) && own.len() > 1 && own.iter().any(has_verb)
        || name.contains(['-', '_']) && own.iter().any(is_verb)
        || (is_shouted || after == ":") && own.iter().any(has_verb)
        || !opens_sentence
            && !after.starts_with('(')
            && next.first().is_some_and(is_verb)
            && !own.iter().any(is_verb)
        || after == ":" && matches!(name, "type" | "BUG")
}

/// As in `noqa`, `NOSONAR` and `noinspection`.
fn is_no(word: &str) -> bool {
    let lower = word.to_ascii_lowercase();
    let is_english = PROSE[0].split(' ').any(|start| lower.starts_with(start));
    let tool = lower
        .strip_prefix("no")
        .filter(|tool| tool.len() > 1 && tool.starts_with(char::is_alphabetic));
    tool.is_some() && (!is_english || lower == "noinspection")
}

/// How many lines below it an order covers, if it says so.
fn lines_below(order: &str) -> Option<usize> {
    let lower = order.to_ascii_lowercase();
    let Some((_, after)) = lower.split_once("next") else {
        return order.starts_with(['@']).then_some(1);
    };
    let number = after
        .split(|it: char| !it.is_alphanumeric())
        .find(|word| !word.is_empty());
    Some(
        number
            .and_then(|word| word.parse::<u8>().ok())
            .map_or(1, usize::from),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_for_tools_are_known_by_their_form() {
        for comment in [
            "// @ts-expect-error: no such key",
            "/* why\n @ts-ignore */",
            "// eslint-disable-next-line no-eval",
            "// biome-ignore lint/style/useConst: needed",
            "// deno-lint-ignore no-explicit-any",
            "// $FlowFixMe[prop-missing]",
            "/* istanbul ignore next */",
            "/* c8 ignore next 3 */",
            "// jshint ignore:line",
            "// Stryker disable next-line all",
            "// NOLINTNEXTLINE(cert-err33-c)",
            "// cppcheck-suppress nullPointer",
            "/* coverity[leaked_storage] */",
            "// LCOV_EXCL_LINE",
            "// IWYU pragma: keep",
            "//-V501",
            "// expected-error {{unknown}}",
            "//$NON-NLS-1$ //$NON-NLS-2$",
            "// NON-NLS",
            "// safe, as the caller checks NOSONAR",
            "//NOPMD",
            "// SUPPRESS CHECKSTYLE MagicNumber",
            "// CHECKSTYLE IGNORE check FOR NEXT 2 LINES",
            "//noinspection unchecked",
            "// BUG: Diagnostic contains: oops",
            "// ReSharper disable once UnusedMember",
            "# noqa: F821",
            "# a reason  # nosec",
            "# type: ignore[arg-type]",
            "# type: List[int]",
            "# pylint: disable=no-member",
            "# pyright: ignore",
            "# pragma: no cover",
            "# skipcq: PYL-W0613",
            "//nolint:errcheck",
            "// #nosec G101",
            "//lint:ignore SA1019 old",
            "// want \"unused\"",
            "// gitleaks:allow",
            "// lgtm[js/xss]",
            "// trunk-ignore(eslint)",
            "//~ ERROR mismatched types",
        ] {
            assert!(order_in(comment).is_some(), "{comment}");
        }
    }

    #[test]
    fn prose_and_disabled_code_are_not() {
        for comment in [
            "// ignore",
            "// Ignore the exception",
            "// we ignore it",
            "// skip the header",
            "// NOTE: not now",
            "// nothing to do",
            "// no-op",
            "// TODO(bob): allow more",
            "// see https://example.com/a#b",
            "// list.skip(1);",
            "// a[i] = 1;",
            "// ~~~~~~ Fields",
            "/** @return the offset */",
            "/** {@inheritDoc} */",
        ] {
            assert_eq!(order_in(comment), None, "{comment}");
        }
    }
}
