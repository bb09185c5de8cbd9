//! The `examples` of the settings. Like those, they are read from the work tree, so that one pull request can
//! change the style and follow it.

use std::fs;
use std::path::Path;

use style_engine::{Disagreement, ExampleFile, Habit, Language, Model, Taught};
use style_repo::{Repo, RepoPath, SETTINGS_FILE};

use crate::Message;
use crate::project::Project;
use crate::stored::Stored;

/// Every command reads and weighs the examples, so they must be small.
const MAX_BYTES: u64 = 256 << 10;

#[derive(Default)]
pub(crate) struct Examples(Vec<(&'static Language, ExampleFile)>);

impl Examples {
    fn read(repo: &Repo, names: &[String]) -> Result<Self, Message> {
        Ok(Self(Result::from_iter(
            names.iter().map(|name| read(repo, name)),
        )?))
    }

    pub fn of(&self, language: &Language) -> Vec<ExampleFile> {
        let own = self.0.iter().filter(|(other, _)| *other == language);
        own.map(|(_, example)| example.clone()).collect()
    }

    pub fn text(&self, path: &str) -> Option<&str> {
        let mut all = self.0.iter().map(|(_, example)| example);
        all.find(|it| it.path() == path).map(ExampleFile::text)
    }
}

impl Project<'_> {
    /// Read once. One that cannot be used is an error, as it would otherwise be ignored in silence.
    pub fn examples(&self) -> Result<&Examples, Message> {
        let read = || match &self.repo {
            Some(repo) => Examples::read(repo, self.coverage.settings.examples()),
            None => Ok(Examples::default()),
        };
        self.examples
            .get_or_init(read)
            .as_ref()
            .map_err(Message::clone)
    }

    /// A model as the examples in its language change it.
    pub fn with_examples(
        &self,
        model: &Model,
        notices: &mut Vec<Message>,
    ) -> Result<Taught, Message> {
        let taught = model.with_examples(&self.examples()?.of(model.language()));
        note(&taught.disagreements, notices);
        Ok(taught)
    }
}

/// What the examples change.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct ExamplesAnswer {
    /// Each has the place that shows it as its example.
    pub habits: Vec<Habit>,
    /// The examples that were weighed against a model, and change nothing.
    pub idle: Vec<String>,
    pub notices: Vec<Message>,
}

/// By the stored models. An example that cannot be used is only a notice here.
pub(crate) fn look(project: &Project) -> Result<ExamplesAnswer, Message> {
    let mut answer = ExamplesAnswer::default();
    let Ok(examples) = (project.examples()).map_err(|trouble| answer.notices.push(trouble)) else {
        return Ok(answer);
    };
    for &language in &project.coverage.languages {
        let own = examples.of(language);
        if own.is_empty() {
            continue;
        }
        let stored = Stored::look_up(&mut project.learner()?, language, &project.commits());
        if let Stored::Current(_, learned) | Stored::Older(_, learned) = stored {
            let habits = (project.with_examples(&learned.model, &mut answer.notices)?).habits;
            let paths = own.iter().map(|example| example.path().to_owned());
            answer.idle.extend(paths.filter(|_| habits.is_empty()));
            answer.habits.extend(habits);
        }
    }
    Ok(answer)
}

pub(crate) fn note(disagreements: &[Disagreement], notices: &mut Vec<Message>) {
    for Disagreement {
        question, places, ..
    } in disagreements
    {
        let [one, other] = places
            .each_ref()
            .map(|it| format!("{}:{}", it.path, it.line));
        let notice = Message::new(format!(
            "the examples at {one} and {other} disagree on {question}, so history decides"
        ))
        .with_hint("make the two alike");
        if !notices.contains(&notice) {
            notices.push(notice);
        }
    }
}

/// Settings come with a clone, so they may name only a file of that clone.
fn read(repo: &Repo, name: &str) -> Result<(&'static Language, ExampleFile), Message> {
    let trouble = |what: &str, hint: &str| {
        Message::new(format!("{SETTINGS_FILE}: the example `{name}` {what}")).with_hint(hint)
    };
    let outside = || {
        trouble(
            "is outside the repository",
            "copy it in, and give its path from the top",
        )
    };
    let path = RepoPath::from_relative(Path::new(name)).ok_or_else(outside)?;
    let real = repo.work_path(&path).canonicalize().map_err(|_| {
        trouble(
            "does not exist",
            "give its path from the top of the work tree, and commit it",
        )
    })?;
    if !real.starts_with(repo.work_dir()) {
        return Err(outside());
    }
    match fs::metadata(&real) {
        Ok(file) if !file.is_file() => {
            return Err(trouble("is not a plain file", "name each file"));
        }
        Ok(file) if file.len() > MAX_BYTES => {
            return Err(trouble(
                "is over 256 kB",
                "a few lines are enough to show a habit",
            ));
        }
        _ => {}
    }
    let language = style_corpus::language_of(&path).ok_or_else(|| {
        trouble(
            "is in no language that style knows",
            "give it the ending of a source file",
        )
    })?;
    crate::own_languages::require(language)?;
    let source = fs::read(&real)
        .map_err(|cause| trouble(&format!("cannot be read: {cause}"), "check its permissions"))?;
    let example = ExampleFile::new(language, path.to_string(), &source).map_err(|refusal| {
        let place = refusal
            .place()
            .map(|(line, column)| format!("{path}:{line}:{column}: "));
        let what = format!("cannot be parsed: {}{refusal}", place.unwrap_or_default());
        trouble(&what, "an example is a whole file of ordinary code")
    })?;
    Ok((language, example))
}
