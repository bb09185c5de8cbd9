//! Counts of choices that have two answers. Each file has one vote in a context, which it may split.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// Files that it takes to tell a habit from an accident, in layout too.
pub const FAMILIAR_FILES: u32 = 3;

/// The share of the votes that makes an answer the team's. Less imposes more habits that a team only
/// mostly has.
pub const HABIT: f32 = 0.9;

/// One choice that an author made.
pub struct Choice {
    /// The names of its context, from the most precise to the roughest.
    pub keys: Vec<u64>,
    pub answer: bool,
    pub line: u32,
}

/// The corpus did so this many `times`, `out_of` all, as on a `line` of the file with this index.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
pub struct Evidence {
    pub times: u32,
    pub out_of: u32,
    pub file: u32,
    pub line: u32,
}

/// One file's choices: for each key and answer, how many there are, and the line of one.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Ballot(BTreeMap<u64, [(u32, u32); 2]>);

impl FromIterator<Choice> for Ballot {
    fn from_iter<T: IntoIterator<Item = Choice>>(choices: T) -> Self {
        let mut ballot = Self::default();
        for choice in choices {
            for key in choice.keys {
                let (times, line) =
                    &mut ballot.0.entry(key).or_default()[usize::from(choice.answer)];
                (*times, *line) = (*times + 1, choice.line);
            }
        }
        ballot
    }
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Count {
    files: u32,
    votes: [f32; 2],
    evidence: [Evidence; 2],
}

impl Count {
    fn commoner(&self) -> Verdict {
        let answer = self.votes[1] > self.votes[0];
        (answer, self.evidence[usize::from(answer)])
    }
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Poll {
    history: BTreeMap<u64, Count>,
    /// What the team's examples show against history.
    #[serde(skip)]
    shown: BTreeMap<u64, Count>,
}

/// What examples do to a habit.
pub enum Ruling {
    Changed(Evidence),
    /// They have it both ways.
    Disputed([Evidence; 2]),
}

/// An answer that the team keeps to.
pub type Verdict = (bool, Evidence);

impl Poll {
    pub fn count<'a>(ballots: impl Iterator<Item = &'a Ballot>) -> Self {
        let mut poll = Self::default();
        for (file, ballot) in (0..).zip(ballots) {
            add(&mut poll.history, file, ballot);
        }
        poll
    }

    /// Puts the choices of examples, by the indices of their files, before history's. One that agrees with
    /// history changes nothing, but that it cancels another example's opposite.
    pub fn overrule(&mut self, examples: Vec<(u32, Vec<Choice>)>) -> Option<Ruling> {
        let is_news = |it: &&Choice| self.verdict(&it.keys).is_none_or(|own| own.0 != it.answer);
        let news = examples.iter().flat_map(|(_, all)| all).filter(is_news);
        let news =
            Vec::from_iter(news.map(|it| (it.keys[..KIN.min(it.keys.len())].to_vec(), it.answer)));
        let mut shown = BTreeMap::new();
        for (file, choices) in examples {
            add(&mut shown, file, &Ballot::from_iter(choices));
        }
        let (mut changed, mut disputed) = (None, None);
        for (keys, answer) in news {
            match keys.iter().find(|key| !shown[key].votes.contains(&0.0)) {
                Some(key) => disputed = disputed.or(Some(shown[key].evidence)),
                None => {
                    changed = changed.or(Some(shown[&keys[0]].evidence[usize::from(answer)]));
                    self.shown.extend(keys.iter().map(|key| (*key, shown[key])));
                }
            }
        }
        disputed
            .map(Ruling::Disputed)
            .or(changed.map(Ruling::Changed))
    }

    /// That of the most precise context which enough files have. `None` if they are split.
    pub fn verdict(&self, keys: &[u64]) -> Option<Verdict> {
        let shown = keys.iter().find_map(|key| self.shown.get(key));
        let mut counts = keys.iter().filter_map(|key| self.history.get(key));
        let count = shown.or_else(|| counts.find(|count| count.files >= FAMILIAR_FILES))?;
        let verdict = count.commoner();
        (count.votes[usize::from(verdict.0)] >= HABIT * count.files as f32).then_some(verdict)
    }

    /// The commoner answer in a context that enough files have, however split they are.
    pub fn leaning(&self, key: u64) -> Option<Verdict> {
        let count = self.shown.get(&key).or(self.history.get(&key));
        count.filter(|_| self.knows(key)).map(Count::commoner)
    }

    /// Whether enough files have a context to decide it, be they split or not.
    pub fn knows(&self, key: u64) -> bool {
        let is_familiar = |count: &Count| count.files >= FAMILIAR_FILES;
        self.shown.contains_key(&key) || self.history.get(&key).is_some_and(is_familiar)
    }
}

/// An example speaks for its own context and the next rougher one.
const KIN: usize = 2;

fn add(counts: &mut BTreeMap<u64, Count>, file: u32, ballot: &Ballot) {
    for (&key, answers) in &ballot.0 {
        let (count, all) = (counts.entry(key).or_default(), answers[0].0 + answers[1].0);
        count.files += 1;
        for (answer, &(times, line)) in answers.iter().enumerate() {
            let evidence = &mut count.evidence[answer];
            if evidence.times == 0 {
                (evidence.file, evidence.line) = (file, line);
            }
            evidence.times = evidence.times.saturating_add(times);
            evidence.out_of = evidence.out_of.saturating_add(all);
            count.votes[answer] += times as f32 / all as f32;
        }
    }
}
