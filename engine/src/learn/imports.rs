//! Keeps one commit from starting a habit. Ten files that came in together are one witness, not
//! ten: where they alone go against the rest of their style, they teach nothing.

use rustc_hash::{FxHashMap, FxHashSet};

use super::corpus_file::CorpusFile;
use super::grouping::{Choice, Signature, choices_of};

/// A choice that this share of a question's files make is a habit, wherever they came from.
const HABIT_SHARE: f32 = 0.3;

/// Drops the exemplars of choices that are in the minority and owe that much to one commit. The
/// oldest commit is exempt: it holds all that came before, or all there is.
pub fn discount_imports(files: &mut [(CorpusFile, &Signature)]) {
    let ages = || files.iter().map(|(file, _)| file.added.unwrap_or(u32::MAX));
    let oldest = ages().max();
    if ages().min() == oldest {
        return;
    }
    let mut by_question: FxHashMap<u64, u32> = FxHashMap::default();
    let mut by_choice: FxHashMap<Choice, u32> = FxHashMap::default();
    let mut by_commit: FxHashMap<(u32, Choice), u32> = FxHashMap::default();
    for (age, (_, signature)) in ages().zip(files.iter()) {
        for choice in signature.choices() {
            *by_question.entry(choice.0).or_default() += 1;
            *by_choice.entry(choice).or_default() += 1;
            if Some(age) != oldest {
                *by_commit.entry((age, choice)).or_default() += 1;
            }
        }
    }
    by_commit.retain(|(_, choice), &mut own| {
        let all = by_choice[choice];
        own > 1 && 2 * own > all && (all as f32) < HABIT_SHARE * by_question[&choice.0] as f32
    });
    let suspects: FxHashSet<_> = by_commit.keys().map(|&(age, _)| age).collect();
    for (file, _) in files {
        if let Some(age) = file.added.filter(|age| suspects.contains(age)) {
            file.sample.exemplars.retain(|exemplar| {
                !choices_of(exemplar).any(|choice| by_commit.contains_key(&(age, choice)))
            });
        }
    }
}
