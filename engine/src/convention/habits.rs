//! What a corpus does about each convention, and what that calls for in a file.

use serde::{Deserialize, Serialize};

use super::mend::{Mend, Scope};
use super::name::Convention;
use super::poll::{Ballot, Choice, Evidence, Poll, Ruling};
use super::{commas, imports, modifiers, quotes};
use crate::Language;
use crate::source::SourceFile;
use crate::words::Noun;

/// What one file shows.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Observed {
    ballot: Ballot,
    imports: Vec<Vec<imports::Entry>>,
}

impl Observed {
    pub fn of(file: &SourceFile) -> Self {
        let all = Convention::ALL.iter().flat_map(|&it| choices(it, file));
        Self {
            ballot: Ballot::from_iter(all.chain(modifiers::sides(file))),
            imports: imports::observe(file),
        }
    }
}

/// Imports are not a matter of single choices.
fn choices(convention: Convention, file: &SourceFile) -> Vec<Choice> {
    match convention {
        Convention::Imports => Vec::new(),
        Convention::Modifiers => modifiers::choices(file),
        Convention::Quotes => quotes::choices(file),
        Convention::TrailingCommas => commas::choices(file),
    }
}

/// Evidence names a file by its place among those that were learned from, and then among the examples.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Habits {
    poll: Poll,
    imports: imports::Habit,
    files: u32,
    #[serde(skip)]
    examples: Vec<String>,
}

/// A habit as a guide states it.
pub struct Kept {
    pub convention: Convention,
    pub text: String,
    pub evidence: Evidence,
}

impl Habits {
    pub fn learn(files: &[&Observed]) -> Self {
        let blocks = Vec::from_iter(files.iter().map(|file| &file.imports[..]));
        Self {
            poll: Poll::count(files.iter().map(|file| &file.ballot)),
            imports: imports::Habit::learn(&blocks),
            files: files.len() as u32,
            examples: Vec::new(),
        }
    }

    /// Puts what some examples, each with its path, show of the `wanted` conventions before what history does.
    pub fn overrule(
        &mut self,
        wanted: &[Convention],
        examples: &[(&str, &SourceFile)],
    ) -> Vec<(Convention, Ruling)> {
        let first = self.files;
        let numbered = || (first..).zip(examples.iter().map(|example| example.1));
        self.examples = examples.iter().map(|it| it.0.to_owned()).collect();
        let rule = |&convention: &Convention| {
            let ruling = match convention {
                Convention::Imports => self.imports.overrule(&Vec::from_iter(
                    numbered().map(|(at, file)| (at, imports::observe(file))),
                )),
                _ => self.poll.overrule(Vec::from_iter(
                    numbered().map(|(at, file)| (at, choices(convention, file))),
                )),
            };
            Some((convention, ruling?))
        };
        let wanted = Convention::ALL.iter().filter(|it| wanted.contains(it));
        wanted.filter_map(rule).collect()
    }

    /// The path of the file that some evidence names. `learned` are those of the corpus.
    pub fn path_of<'a>(&'a self, evidence: &Evidence, learned: &'a [String]) -> Option<&'a String> {
        learned
            .iter()
            .chain(&self.examples)
            .nth(evidence.file as usize)
    }

    /// In the order of the file. Only a mend of imports may overlap another.
    pub fn mends(&self, wanted: &[Convention], file: &SourceFile, scope: &Scope) -> Vec<Mend> {
        let of = |convention: &Convention| match convention {
            Convention::Imports => imports::mends(&self.imports, file, scope),
            Convention::Modifiers => modifiers::mends(&self.poll, file, scope),
            Convention::Quotes => quotes::mends(&self.poll, file, scope),
            Convention::TrailingCommas => commas::mends(&self.poll, file, scope),
        };
        let wanted = Convention::ALL.iter().filter(|it| wanted.contains(it));
        let mut mends = Vec::from_iter(wanted.flat_map(of));
        mends.sort_by_key(|mend| (mend.bytes.start, mend.bytes.end));
        mends
    }

    /// In order, the gaps between the parts of each list whose last comma is to change.
    pub fn gaps_of_misfit_lists(&self, file: &SourceFile, scope: &Scope) -> Vec<usize> {
        commas::gaps_of_misfits(&self.poll, file, scope)
    }

    pub fn describe(&self, language: &Language) -> Vec<Kept> {
        let lists = [language.leeway.lists.any, language.leeway.lists.of_several].join(" ");
        let mut kinds = language
            .grammars()
            .first()
            .map_or_else(Vec::new, |it| it.kinds_named(&lists));
        kinds.sort_by_key(|kind| kind.0);
        kinds.dedup();
        let kinds = kinds
            .into_iter()
            .map(|kind| (kind.0, Noun::of(language, kind).many()));
        let kept = |convention| {
            move |(text, evidence)| Kept {
                convention,
                text,
                evidence,
            }
        };
        let counted = |(text, (_, evidence)): (String, (bool, Evidence))| (text, evidence);
        let imports = self.imports.describe().map(kept(Convention::Imports));
        let modifiers = modifiers::describe(&self.poll, language.leeway.modifiers)
            .map(kept(Convention::Modifiers));
        let quotes = quotes::describe(&self.poll)
            .map(counted)
            .map(kept(Convention::Quotes));
        let commas = commas::describe(&self.poll, kinds).into_iter().map(counted);
        let commas = commas.map(kept(Convention::TrailingCommas));
        [imports, modifiers, quotes]
            .into_iter()
            .flatten()
            .chain(commas)
            .collect()
    }
}
