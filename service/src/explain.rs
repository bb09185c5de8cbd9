//! The decisions behind one line, with the lines of the corpus that bear on them.

use std::ops::RangeInclusive;

use style_corpus::OnProgress;
use style_engine::{Refusal, decode};
use style_repo::line_count;

use crate::batch::{Batch, Work};
use crate::committed::Side;
use crate::format::{Read, read};
use crate::input::{Input, Lines, Source};
use crate::project::Project;
use crate::selection::select;
use crate::{Excerpt, ExplainAnswer, ExplainRequest, Message, Mode, Target};

pub(crate) fn answer(
    request: &ExplainRequest,
    progress: OnProgress,
) -> Result<ExplainAnswer, Message> {
    let project = Project::of(&request.origin)?;
    let (name, line) = (request.file.display(), request.line);
    let about_file = |trouble: Message| Message {
        text: format!("{name}: {}", trouble.text),
        ..trouble
    };
    let input = find(&project, request).map_err(about_file)?;
    let mut editor = project.editor_configs();
    let preferences = project.preferences(editor.of(&input.location));
    let mut answer = ExplainAnswer {
        notices: editor.notices,
        ..ExplainAnswer::default()
    };
    let Read::Work(mut work) = read(&project, &input, preferences).map_err(about_file)? else {
        let text = format!("{name} is generated, vendored, filtered or excluded, and left alone");
        answer.notices.push(Message::new(text));
        return Ok(answer);
    };
    let count = line_count(&work.text);
    if line > count {
        return Err(Message::new(format!(
            "{name} has no line {line}: its last is {count}"
        )));
    }
    work.lines =
        changed_lines(&project, &work).filter(|lines| lines.iter().any(|it| it.contains(&line)));

    let (language, commits) = (work.language, project.commits());
    let Some(model) = project.model(language, &commits, progress, &mut answer.notices)? else {
        answer
            .notices
            .push(project.too_little(language.name(), &commits));
        return Ok(answer);
    };
    let batch = Batch {
        project: &project,
        language,
        commits: &commits,
        learn_later: None,
        mode: Mode::Conform,
        wants_findings: false,
        side: Side::WorkTree,
        progress,
        model: None,
        paper_model: None,
    };
    let engine = &model.learned.model;
    let samples = project.samples(&model, progress)?;
    for task in batch.tasks(&[&work], model.commit, engine.styles().len())? {
        let engine = engine.with_linter(task.linter.clone());
        let decisions = engine.explain(&task.request(batch.mode), line, request.column, &samples);
        answer.decisions = decisions.map_err(|refusal| refused(&name.to_string(), &refusal))?;
    }
    let Some(first) = answer.decisions.first() else {
        let text = format!("{name}:{line}: no token starts here, so there is nothing to decide");
        answer.notices.push(Message::new(text));
        return Ok(answer);
    };
    answer.source = decode(&work.text).and_then(|text| Excerpt::of(&text, first.line, false));
    let neighbours = answer.decisions.iter().flat_map(|it| &it.neighbours);
    answer.excerpts = project.excerpts(&model, neighbours.map(|it| &it.example));
    answer.provenance = project.provenance(&model);
    Ok(answer)
}

fn find(project: &Project, request: &ExplainRequest) -> Result<Input, Message> {
    if project.dir().join(&request.file).is_dir() {
        return Err(Message::new("it is a folder, and not a file"));
    }
    let target = Target::Paths {
        paths: vec![request.file.clone()],
        lines: None,
    };
    let input = select(project, target)?.inputs.pop();
    input.ok_or_else(|| Message::new("it cannot be found"))
}

/// The lines that `check` looks at. How readily a line is changed depends on those formatted with it.
fn changed_lines(project: &Project, work: &Work) -> Option<Vec<RangeInclusive<usize>>> {
    let (repo, path) = (project.repo.as_ref()?, work.input.path.clone()?);
    let commit = project.base.as_ref().ok()?.base.compare_with;
    let old = repo.blob_at(commit, &path).ok()??;
    let input = Input::in_repo(repo, path, Source::Disk, Lines::NewSince(vec![old]));
    input.lines_of(&work.text, &input.earlier(&work.text, Some(repo)).ok()?)
}

fn refused(name: &str, refusal: &Refusal) -> Message {
    Message::new(match refusal.place() {
        Some((line, column)) => format!("{name}:{line}:{column}: {refusal}"),
        None => format!("{name}: {refusal}"),
    })
}
