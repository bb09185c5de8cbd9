//! Prints changes as a patch that `git apply` takes.
//!
//! imara-diff's own printer takes only UTF-8, and does not mark a last line without a line feed.

use std::io::{self, IsTerminal};
use std::ops::Range;

use anstyle::{AnsiColor, Style};
use imara_diff::{Algorithm, Diff, Hunk, InternedInput, Token};
use style_daemon::{FormatAnswer, Outcome};
use style_repo::RepoPath;

use crate::{files, terminal};

/// Unchanged lines around each change, as in git.
const CONTEXT: u32 = 3;

pub fn print(answer: &FormatAnswer) -> anyhow::Result<()> {
    for file in &answer.files {
        let Outcome::Changed { old, new, .. } = &file.outcome else {
            continue;
        };
        // Git reads the names in a patch from the top of the work tree, wherever it is run.
        let name = file.path.clone().unwrap_or_else(|| {
            RepoPath::new(files::name(file).into_os_string().into_encoded_bytes())
        });
        let patch = patch(name.as_bytes(), old, new);
        if io::stdout().is_terminal() {
            print_for_reading(&patch)?;
        } else {
            terminal::print_bytes(&patch)?;
        }
    }
    Ok(())
}

pub fn print_for_reading(patch: &[u8]) -> anyhow::Result<()> {
    String::from_utf8_lossy(patch).lines().try_for_each(|line| {
        let style = match line.bytes().next() {
            Some(b'-') => AnsiColor::Red.on_default(),
            Some(b'+') => AnsiColor::Green.on_default(),
            Some(b'@') => AnsiColor::Cyan.on_default(),
            _ => Style::new(),
        };
        terminal::print(format_args!("{style}{}{style:#}", terminal::escape(line)))
    })
}

pub fn patch(name: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let (a, b) = (quote("a/", name), quote("b/", name));
    let mut patch = format!("diff --git {a} {b}\n--- {a}\n+++ {b}\n").into_bytes();

    let input = InternedInput::new(old, new);
    // Histogram takes quadratic time when every other line differs.
    let mut diff = Diff::compute(Algorithm::Myers, &input);
    diff.postprocess_lines(&input);
    let hunks: Vec<Hunk> = diff.hunks().collect();
    for group in hunks.chunk_by(|hunk, next| next.before.start - hunk.before.end <= 2 * CONTEXT) {
        write_group(&mut patch, &input, group);
    }
    patch
}

/// Writes changes that lie close enough to share their context.
fn write_group(patch: &mut Vec<u8>, input: &InternedInput<&[u8]>, group: &[Hunk]) {
    let (Some(first), Some(last)) = (group.first(), group.last()) else {
        return;
    };
    let lead = CONTEXT.min(first.before.start);
    let trail = CONTEXT.min(input.before.len() as u32 - last.before.end);
    let before = first.before.start - lead..last.before.end + trail;
    let after = first.after.start - lead..last.after.end + trail;
    // An empty range is named by the line before it.
    let span = |lines: &Range<u32>| {
        format!(
            "{},{}",
            lines.start + u32::from(!lines.is_empty()),
            lines.len()
        )
    };
    patch.extend(format!("@@ -{} +{} @@\n", span(&before), span(&after)).as_bytes());

    let mut write = |sign: u8, side: &[Token], lines: Range<u32>| {
        for line in lines.map(|line| input.interner[side[line as usize]]) {
            patch.push(sign);
            patch.extend(line);
            if !line.ends_with(b"\n") {
                patch.extend(b"\n\\ No newline at end of file\n");
            }
        }
    };
    let mut next = before.start;
    for hunk in group {
        write(b' ', &input.before, next..hunk.before.start);
        write(b'-', &input.before, hunk.before.clone());
        write(b'+', &input.after, hunk.after.clone());
        next = hunk.before.end;
    }
    write(b' ', &input.before, next..before.end);
}

/// A name as git writes it: as a C string, if it has anything but plain characters.
fn quote(prefix: &str, name: &[u8]) -> String {
    let has_hashes = name.windows(2).any(|pair| pair == b"##");
    let escaped: String = name
        .iter()
        .map(|&byte| match byte {
            b'"' | b'\\' => format!("\\{}", char::from(byte)),
            // Two of these start a command in the log of a CI runner.
            b'#' if has_hashes => r"\043".to_owned(),
            b' '..=b'~' => char::from(byte).to_string(),
            _ => format!("\\{byte:03o}"),
        })
        .collect();
    if escaped.contains(['\\', ' ']) {
        format!("\"{prefix}{escaped}\"")
    } else {
        format!("{prefix}{escaped}")
    }
}
