//! `explain` never disagrees with `format`, on seeded disturbances of the sample.

use std::path::Path;

use fastrand::Rng;
use style_engine::{CorpusFile, Decision, Language, Mode, Model, Request, Sample};

use crate::properties::{disturb, seeds};
use crate::sample;

/// Places that are asked about in each text.
const PLACES: usize = 12;

/// The line, the column and the blanks before each character that is not blank.
fn gaps(text: &str) -> Vec<(usize, usize, String)> {
    let (mut gaps, mut blanks) = (Vec::new(), String::new());
    for (line, text) in (1..).zip(text.split_inclusive('\n')) {
        for (column, character) in (1..).zip(text.chars()) {
            match character.is_whitespace() {
                true => blanks.push(character),
                false => gaps.push((line, column, std::mem::take(&mut blanks))),
            }
        }
    }
    gaps
}

/// The answer that these blanks give to a decision's question.
fn answer(decision: &Decision, blanks: &str) -> String {
    let counted = |count, thing| match count {
        0 => format!("no {thing}"),
        1 => format!("1 {thing}"),
        _ => format!("{count} {thing}s"),
    };
    let (breaks, last) = (
        blanks.matches('\n').count(),
        blanks.rsplit('\n').next().unwrap(),
    );
    match &decision.question {
        it if it.starts_with("How many spaces") => counted(blanks.len(), "space"),
        it if it.starts_with("How many blank lines") => counted(breaks - 1, "blank line"),
        it if it.starts_with("How far") && last.is_empty() => "no indent".into(),
        it if it.starts_with("How far") => counted(last.len(), "column"),
        it if it.ends_with("start a line?") && breaks > 0 => "a new line".into(),
        it if it.ends_with("start a line?") => "the same line".into(),
        other => panic!("{other}"),
    }
}

#[test]
fn explain_tells_what_format_does() {
    let (language, files) = (
        Language::for_path(Path::new("A.java")).unwrap(),
        sample::files(),
    );
    let corpus = files.iter().map(|(path, text)| CorpusFile {
        path: path.clone(),
        sample: Sample::extract(language, text.as_bytes()).unwrap(),
        added: None,
    });
    let model = Model::train(language, corpus.collect()).unwrap();
    let (mut kept, mut changed) = (0, 0);
    for (seed, (path, original)) in (0..3 * seeds()).zip(files.iter().cycle()) {
        let mut random = Rng::with_seed(seed);
        let text =
            disturb(original, [4, 20, 100][seed as usize % 3], &mut random).replace('\t', " ");
        let lines = [random.usize(1..10)..=random.usize(10..40)];
        let request = Request {
            source: text.as_bytes(),
            path,
            committed: None,
            lines: random.bool().then_some(&lines),
            mode: Mode::Conform,
            preferences: Default::default(),
        };
        let result = String::from_utf8(model.rewrite(&request).unwrap()).unwrap();
        let (before, after) = (gaps(&text), gaps(&result));
        let shape = |blanks: &str| {
            (
                blanks.matches('\n').count(),
                blanks.rsplit('\n').next().map(str::len),
            )
        };
        let is_changed = |&at: &usize| shape(&before[at].2) != shape(&after[at].2);
        let (edited, others): (Vec<_>, Vec<_>) = (1..before.len()).partition(is_changed);
        for at in [edited, others]
            .into_iter()
            .flat_map(|all| random.choose_multiple(all, PLACES / 2))
        {
            let (line, column, _) = before[at];
            let mut decisions = model.explain(&request, line, Some(column), &[]).unwrap();
            let is_reversed = decisions.iter().any(|it| it.typed != it.decided);
            assert!(
                is_reversed || !is_changed(&at),
                "{line}:{column} of\n{text}"
            );
            decisions.retain(|it| !it.alternatives.is_empty());
            for decision in decisions {
                let place = (decision.line, decision.column);
                let Some(at) = (1..before.len()).find(|&at| (before[at].0, before[at].1) == place)
                else {
                    continue;
                };
                assert_eq!(
                    decision.decided,
                    answer(&decision, &after[at].2),
                    "{place:?} of\n{text}"
                );
                *(if decision.typed == decision.decided {
                    &mut kept
                } else {
                    &mut changed
                }) += 1;
            }
        }
    }
    assert!(kept > 50 && changed > 50, "{kept} kept, {changed} changed");
}
