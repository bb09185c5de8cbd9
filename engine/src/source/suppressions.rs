//! Comments that a compiler, a linter or a test runner reads. Such tools go by lines, so a line that
//! one of these covers is neither split nor joined.
//!
//! No list of tools could be complete. But their comments do not read like prose, and are made in a
//! few ways. Taking prose for one costs little: its line is still indented and spaced.

use super::{Syntax, has_break};
use crate::language::Keep;

/// What tools are told to do, beside their name: `eslint-disable`, `type: ignore`, `c8 ignore`.
const VERBS: &[&str] = &[
    "ignore", "disable", "suppress", "pragma", "expect", "expected", "skip", "allow", "exclude",
    "excl", "exempt", "waive", "lint", "fixme", "permit", "false",
];

/// So many of the first are also found as a word of their own. There the others are mostly prose.
const LONE_VERBS: usize = 4;

/// Tools whose comments start with a plain word, and have no other mark.
const PLAIN_NAMES: &str = "pragma polyspace sourcery axivion prqa notest notsecret";

/// Words in capitals that open a remark for people.
const REMARKS: &str = "TODO FIXME NOTE HACK XXX";

/// How English words start that are no name such as `noqa` or `NOSONAR`.
const ENGLISH_NO: &str = "not now non nor nod nob nois noop nom nou nov";

/// Words that come before a verb in a sentence, and are no tool's name.
const SENTENCE_OPENERS: &str = "a always an and are be but can could do if is it just let lets may must \
    never no not only or please should silently simply so that the then these they this to we will would you";

/// What marks either end of a stretch of code.
const REGION_EDGES: &str =
    "on off cson csoff begin end start stop enable disable restore region endregion fold";

/// Whether a comment is one of a pair, as `CHECKSTYLE:OFF`, `BEGIN generated` and `</editor-fold>` are.
pub fn bounds_a_region(comment: &str) -> bool {
    let words = comment
        .split_whitespace()
        .filter(|word| word.contains(char::is_alphabetic));
    words.take(2).enumerate().any(|(index, word)| {
        let mut parts = word.split(|it: char| !it.is_alphabetic());
        (index == 0 || is_capitals(word))
            && parts.any(|part| has_word(REGION_EDGES, &part.to_ascii_lowercase()))
    })
}

/// Pins the lines that comments for tools cover.
pub(super) fn pin_covered_lines(syntax: &mut Syntax) {
    let (mut start, mut owed) = (0, 0);
    let is_plain_comment = |syntax: &Syntax, token: usize| {
        syntax.tokens[token].is_comment()
            && !syntax.is_masked(token)
            && !syntax
                .grammar
                .definition
                .is_directive(syntax.token_text(token))
    };
    // Most files have none, and are not cut into lines.
    let comments = (0..syntax.tokens.len())
        .filter(|&token| syntax.tokens[token].is_comment() && !syntax.is_masked(token));
    let orders = comments.filter_map(|token| {
        let text = syntax.token_text(token);
        match syntax.grammar.definition.is_directive(text) {
            true => {
                (text.contains("pragma") && text.contains("suppress")).then_some((token, Some(1)))
            }
            false => Some((token, lines_below(order_in(text)?))),
        }
    });
    let mut orders = Vec::from_iter(orders).into_iter().peekable();
    while start < syntax.tokens.len() && (owed > 0 || orders.peek().is_some()) {
        let starts_line = |&gap: &usize| has_break(syntax.gap_text(gap));
        let end = (start + 1..syntax.tokens.len())
            .find(starts_line)
            .unwrap_or(syntax.tokens.len());
        let code = (start..end).filter(|&token| !is_plain_comment(syntax, token));
        let has_code = code.clone().next().is_some();
        // In JSX, a comment on a line of its own is in braces.
        let is_alone = code
            .map(|token| syntax.token_text(token))
            .all(|text| matches!(text, "{" | "}"));
        let mut is_covered = owed > 0;
        if is_covered {
            syntax.pin(start..start + 1);
            owed -= usize::from(has_code);
        }
        while let Some((_, below)) = orders.next_if(|&(token, _)| token < end) {
            (is_covered, owed) = (true, owed.max(below.unwrap_or(is_alone.into())));
        }
        if is_covered {
            syntax.keep(start..end + 1, Keep::Line);
        }
        start = end;
    }
}

/// The part of a comment from which on it speaks to a tool, if it does. Tools look at a comment's
/// first line of words, or at its last.
pub(super) fn order_in(comment: &str) -> Option<&str> {
    let mut lines = comment
        .lines()
        .filter(|line| line.contains(char::is_alphanumeric));
    [lines.next(), lines.next_back()]
        .into_iter()
        .flatten()
        .find_map(|line| {
            let clauses = line.split(['#', ';']).flat_map(|clause| clause.split("//"));
            let mut clauses = clauses.map(|it| it.trim_start_matches([' ', '\t', '/', '*', '!']));
            // A name in capitals counts wherever it stands, as after a reason.
            let mut words = line.split(|it: char| !it.is_alphanumeric() && it != '_');
            let is_named =
                |word: &str| is_capitals(word) && (says_no(word) || word.contains("_EXCL"));
            let mut has_name =
                || (line.contains("NO") || line.contains("_EXCL")) && words.any(is_named);
            (clauses.find(|it| is_order(it))).or(Some(line).filter(|_| has_name()))
        })
}

fn is_order(clause: &str) -> bool {
    let mut words = clause.split_whitespace();
    let [first, second] = [(); 2].map(|()| words.next().unwrap_or_default());
    let name_end = first.find(|it: char| !it.is_alphanumeric() && !"-_@".contains(it));
    let (name, after) = first.split_at(name_end.unwrap_or(first.len()));
    let lower = name.to_ascii_lowercase();
    let parts = || lower.split(['-', '_', '@']).filter(|part| !part.is_empty());
    let next_word = second
        .split(|it: char| !it.is_alphabetic())
        .next()
        .unwrap_or_default();
    // `eslint-disable-line`, `@ts-expect-error`, `SUPPRESS CHECKSTYLE`, `flowlint-line`, `ggignore`, `skipcq`
    let holds_verb = parts().any(is_verb)
        && (parts().count() > 1 || is_capitals(name) && !has_word(REMARKS, name))
        || lower.contains("lint")
        || after != "(" && name.ends_with("ignore") && name != "ignore"
        || name == "skipcq";
    // `istanbul ignore next`, `node:coverage ignore`, `pylint: disable=rule`, `RATS: ignore`, `gitleaks:allow`
    let is_prose =
        || lower.ends_with("ly") || has_word(SENTENCE_OPENERS, &lower) || has_word(REMARKS, name);
    let is_lone_verb = |word: &str| {
        VERBS[..LONE_VERBS]
            .iter()
            .any(|it| it.eq_ignore_ascii_case(word))
    };
    let verb_follows = match after.strip_prefix(':') {
        Some("") => is_verb(next_word) || has_word("type BUG", name),
        Some(rest) => {
            is_verb(name)
                || rest.split(|it: char| !it.is_alphabetic()).any(is_verb)
                || is_lone_verb(next_word)
        }
        None => after.is_empty() && !is_verb(name) && is_lone_verb(next_word),
    };
    // `lgtm[js/xss]`, `coverity[leaked_storage : FALSE]`
    let rule = clause.trim_start()[name.len()..]
        .trim_start()
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'));
    let names_rule =
        rule.is_some_and(|(rule, rest)| rule.contains(['/', '_', '-']) && !rest.contains('='));
    holds_verb
        || verb_follows && !is_prose()
        || !name.is_empty() && names_rule
        || says_no(name) && (is_capitals(name) || name.starts_with('n'))
        || has_word(PLAIN_NAMES, &lower)
        || is_in_signs(first, second)
}

/// As `$NON-NLS-1$`, `@UndefinedVariable`, `~^ ERROR`, `-V501`, `:: error`, `{ dg-error` and `want "text"` are.
fn is_in_signs(first: &str, second: &str) -> bool {
    match first.as_bytes() {
        [b'$' | b'@', b'A'..=b'Z', rest @ ..] => !rest.contains(&b':'),
        [b'~', rest @ ..] => !rest.contains(&b'~') && is_capitals(second.trim_end_matches(':')),
        [b'-' | b'+', b'V', ..] | b"::" | b"NON-NLS" => true,
        b"{" => second.starts_with("dg-"),
        b"want" | b"ERROR" => second.starts_with(['"', '`']),
        b"line" => second.contains(':'),
        _ => false,
    }
}

/// Whether a list with spaces between its items has this one.
pub fn has_word(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|it| it == word)
}

fn is_verb(word: &str) -> bool {
    VERBS.iter().any(|verb| verb.eq_ignore_ascii_case(word))
}

fn is_capitals(word: &str) -> bool {
    word.contains(char::is_uppercase) && !word.contains(char::is_lowercase)
}

fn says_no(word: &str) -> bool {
    matches!(word.as_bytes(), [b'n' | b'N', b'o' | b'O', next, _, ..] if next.is_ascii_alphabetic())
        && !ENGLISH_NO
            .split(' ')
            .any(|start| word.to_ascii_lowercase().starts_with(start))
}

/// How many lines below it an order covers, if it does so even after code.
fn lines_below(order: &str) -> Option<usize> {
    let lower = order.to_ascii_lowercase();
    let Some((_, after)) = lower.split_once("next") else {
        // Those for type checkers always do.
        return (order.starts_with("@ts") || order.starts_with("$Flow")).then_some(1);
    };
    let mut words = after.split(|it: char| !it.is_alphanumeric());
    let number = words
        .find(|word| !word.is_empty())
        .and_then(|word| word.parse::<u8>().ok());
    Some(number.map_or(1, usize::from))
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
            "/* coverity[check_return : FALSE] */",
            "// codechecker_false_positive [core.Null] why",
            "/* node:coverage ignore next */",
            "// flowlint-next-line sketchy-null:off",
            "/*lint !e534 */",
            "//!OCLINT",
            "/* PRQA S 3200 */",
            "/* RATS: ignore */",
            "/* { dg-warning \"x\" } */",
            "// :: error: (assignment)",
            "# pyre-fixme[16]: why",
            "# pragma no cover",
            "# @UndefinedVariable",
            "//permit:fmt.Println",
            "//~ ERROR mismatched types",
        ] {
            assert!(order_in(comment).is_some(), "{comment}");
        }
    }

    #[test]
    fn prose_and_disabled_code_are_not() {
        for comment in [
            "// ignore",
            "#\u{a0}Über",
            "// explicitly ignore it",
            "// user:password@host",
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
