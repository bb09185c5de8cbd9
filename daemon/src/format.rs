//! Formats the selected files on all cores, each by the model of its language.

use std::collections::HashMap;

use rayon::prelude::*;
use style_engine::{Language, is_generated};

use crate::formatter::{Formatter, Work};
use crate::house::House;
use crate::input::Input;
use crate::selection::{Selection, select};
use crate::service::guarded;
use crate::{FileAnswer, FormatAnswer, FormatRequest, Message, Mode, OnProgress, Outcome, Target};

/// Reading a file either leaves work to do, or settles it without a model.
enum Read<'a> {
    Work(Work<'a>),
    Settled(Outcome),
}

pub(crate) fn answer(
    request: FormatRequest,
    progress: OnProgress,
) -> Result<FormatAnswer, Message> {
    let FormatRequest {
        origin,
        target,
        mode,
    } = request;
    let house = House::of(&origin)?;
    let mut commits = house.commits();
    if mode == Mode::Check && !matches!(target, Target::Staged | Target::Texts(_)) {
        if house.corpus.is_none() {
            house.require_base()?;
        }
        // A branch must not be judged by what it has itself taught.
        commits.truncate(1);
    }
    let Selection {
        inputs,
        comparison,
        mut notices,
    } = select(&house, target)?;

    let read_one =
        |input| guarded(|| read(&house, input)).unwrap_or_else(|e| Read::Settled(refused(e)));
    let reads: Vec<Read> = inputs.par_iter().map(read_one).collect();

    let mut formatters = HashMap::new();
    for language in Language::all() {
        let is_needed = |read: &Read| matches!(read, Read::Work(work) if work.language == language);
        if reads.iter().any(is_needed) {
            match house.model(language, &commits, progress, &mut notices)? {
                Some(model) => {
                    formatters.insert(
                        language.name(),
                        Formatter::new(&house, model, mode, &inputs)?,
                    );
                }
                None => notices.push(house.too_little(language.name(), &commits)),
            }
        }
    }

    let finish = |(input, read): (&Input, Read)| {
        let (lines, outcome) = match read {
            Read::Settled(outcome) => (0, outcome),
            Read::Work(work) => match formatters.get(work.language.name()) {
                Some(formatter) => {
                    guarded(|| Ok(formatter.format(work))).unwrap_or_else(|e| (0, refused(e)))
                }
                None => (0, Outcome::NoModel),
            },
        };
        FileAnswer {
            location: input.location.clone().into(),
            path: input.path.clone(),
            lines,
            outcome,
        }
    };
    let files = inputs.par_iter().zip(reads).map(finish).collect();
    Ok(FormatAnswer {
        files,
        comparison,
        notices,
    })
}

fn read<'a>(house: &House, input: &'a Input) -> Result<Read<'a>, Message> {
    let repo = house.repo.as_ref();
    let Some(text) = input.read(repo)? else {
        return Ok(Read::Settled(Outcome::Excluded));
    };
    let language = Language::for_path(&input.location).ok_or_else(unknown_language)?;
    let lines = input.lines_of(&text, repo)?;
    Ok(if lines.as_ref().is_some_and(Vec::is_empty) {
        Read::Settled(Outcome::Fits)
    } else if is_generated(&text) {
        Read::Settled(Outcome::Excluded)
    } else {
        Read::Work(Work {
            input,
            language,
            text,
            lines,
        })
    })
}

fn unknown_language() -> Message {
    let known: Vec<_> = Language::all().iter().map(Language::name).collect();
    Message::new(format!(
        "it is in no language that style knows ({})",
        known.join(", ")
    ))
}

fn refused(failure: Message) -> Outcome {
    let reason = match failure.hint {
        Some(hint) => format!("{}; {hint}", failure.text),
        None => failure.text,
    };
    Outcome::Refused {
        reason,
        place: None,
    }
}
