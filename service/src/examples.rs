//! What the team's examples do to a project's models.

use style_engine::{Convention, Disagreement, Example, Habit, Model, Taught};

use crate::Message;
use crate::example_files::Examples;
use crate::project::Project;
use crate::stored::Stored;

impl Project<'_> {
    /// Read once. One that cannot be used is an error, as it would otherwise be ignored in silence.
    pub fn examples(&self) -> Result<&Examples, Message> {
        let read = || match &self.repo {
            Some(repo) => Examples::read(repo, self.coverage.settings.examples()),
            None => Ok(Examples::default()),
        };
        // Not within the lock: a thread that parses may take up another job meanwhile, which may come here.
        let fresh = self.examples.get().is_none().then(read);
        self.examples
            .get_or_init(|| fresh.unwrap_or_else(read))
            .as_ref()
            .map_err(Message::clone)
    }

    /// A model with the conventions that are on, as the examples in its language change it.
    pub fn with_examples(
        &self,
        model: &Model,
        notices: &mut Vec<Message>,
    ) -> Result<Taught, Message> {
        let model = model.with_conventions(&self.coverage.conventions);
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
    /// The conventions that they change, each with the first place that does.
    pub conventions: Vec<(Convention, Example)>,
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
            let taught = project.with_examples(&learned.model, &mut answer.notices)?;
            let is_idle = taught.habits.is_empty() && taught.conventions.is_empty();
            let paths = own.iter().map(|example| example.path().to_owned());
            answer.idle.extend(paths.filter(|_| is_idle));
            answer.habits.extend(taught.habits);
            answer.conventions.extend(taught.conventions);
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
        notice.add_once_to(notices);
    }
}
