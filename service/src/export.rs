//! Saves the house style as a file that another repository can borrow.

use std::path::Path;

use style_corpus::{Export, OnProgress, Part};
use style_engine::{Convention, Language};

use crate::borrowed::trouble;
use crate::project::Project;
use crate::{ExportAnswer, Message};

pub(crate) fn answer(
    project: &Project,
    file: &Path,
    progress: OnProgress,
) -> Result<ExportAnswer, Message> {
    let (commits, mut notices) = (project.commits(), Vec::new());
    let mut export = Export::default();
    if let Some(borrowed) = &project.borrowed {
        // It is scrubbed already, and a language that only another release knows must not get lost.
        export = borrowed.read()?;
        for (name, part) in &mut export.0 {
            if let Some(language) = Language::named(name)
                && part.saved_model(language).is_none()
                && let Some(learned) = part.learn(language, progress)?
            {
                part.replace_model(&learned.model);
            }
        }
    } else {
        if project.coverage.conventions.contains(&Convention::Imports) {
            notices.push(Message::new(
                "`conventions` has `imports`, so the export holds the imports that it sorts as they are",
            ));
        }
        for language in project.languages() {
            if let Some(model) = project.model(language, &commits, progress, &mut notices)? {
                let own = (model.learned.model).with_conventions(&project.coverage.conventions);
                let part = Part::new(&own, project.sources(&model)?);
                export.0.insert(language.name().to_owned(), part);
            }
        }
    }
    if export.0.is_empty() {
        return Err(project.no_style(&commits));
    }
    let written = export.write(&project.dir().join(file));
    Ok(ExportAnswer {
        bytes: written.map_err(|error| trouble(&file.display().to_string(), &error))?,
        files: (export.0.iter())
            .map(|(language, part)| (language.clone(), part.sources.len()))
            .collect(),
        notices,
    })
}
