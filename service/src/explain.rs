//! The decisions behind one line, with the lines of the corpus that bear on them.

use style_corpus::OnProgress;
use style_engine::{Explanation, Refusal, decode};
use style_repo::line_count;

use crate::batch::{Batch, Work};
use crate::committed::Side;
use crate::formatter::Task;
use crate::input::{Input, Lines, Ranges, Source};
use crate::job::{Read, read};
use crate::project::Project;
use crate::selection::{excluded_by_git, mark_excluded, select};
use crate::{Excerpt, ExplainAnswer, ExplainRequest, Explained, Message, Mode, Target};

pub(crate) fn answer(request: &ExplainRequest, progress: OnProgress) -> Result<Explained, Message> {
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
    let Read::Work(work) = read(&project, &input, preferences).map_err(about_file)? else {
        let text = format!("{name} is generated, vendored, filtered or excluded, and left alone");
        answer.notices.push(Message::new(text));
        return Ok(Explained::nothing(answer));
    };
    let count = line_count(&work.text);
    if line > count {
        return Err(Message::new(format!(
            "{name} has no line {line}: its last is {count}"
        )));
    }

    let (language, commits) = (work.language, project.commits());
    let Some(model) = project.model(language, &commits, progress, &mut answer.notices)? else {
        answer
            .notices
            .push(project.too_little(language.name(), &commits));
        return Ok(Explained::nothing(answer));
    };
    let batch = Batch {
        project: &project,
        language,
        commits: &commits,
        may_learn: true,
        learn_later: None,
        mode: Mode::Conform,
        wants_findings: false,
        side: Side::WorkTree,
        progress,
        model: None,
        paper_model: None,
    };
    let engine = project
        .with_examples(&model.learned.model, &mut answer.notices)?
        .model;
    let samples = project.samples(&model, progress)?;
    let explain = |task: &Task| {
        let earlier = Vec::from_iter(task.earlier.iter().map(Vec::as_slice));
        let engine = engine.with_linter(task.linter.clone());
        (engine.explain_change(
            &task.request(batch.mode),
            &earlier,
            line,
            request.column,
            &samples,
        ))
        .map_err(|refusal| refused(&name.to_string(), &refusal))
    };
    let (mut explanations, mut is_of_change) = (Vec::new(), false);
    for mut task in batch.tasks(&[&work], model.commit, engine.styles().len())? {
        // How readily a line is changed depends on those that are formatted with it.
        if let Some((lines, earlier)) = change(&project, &work) {
            let is_selected = lines.iter().any(|it| it.contains(&line));
            (task.lines, task.earlier) = (Some(lines), earlier.into());
            explanations = explain(&task)?;
            let is_edit = |it: &Explanation| it.decision.typed != it.decision.decided;
            is_of_change = is_selected || explanations.iter().any(is_edit);
        }
        if !is_of_change {
            (task.lines, task.earlier) = Default::default();
            explanations = explain(&task)?;
        }
    }
    let reasons;
    (answer.decisions, reasons) = (explanations.into_iter())
        .map(|it| (it.decision, it.reason))
        .unzip();
    let Some(first) = answer.decisions.first() else {
        let text = format!("{name}:{line}: no token starts here, so there is nothing to decide");
        answer.notices.push(Message::new(text));
        return Ok(Explained::nothing(answer));
    };
    answer.source = decode(&work.text).and_then(|text| Excerpt::of(&text, first.line, false));
    let neighbours = answer.decisions.iter().flat_map(|it| &it.neighbours);
    answer.excerpts = project.excerpts(&model, neighbours.map(|it| &it.example));
    answer.provenance = project.provenance(&model);
    Ok(Explained {
        answer,
        reasons,
        is_of_change,
    })
}

fn find(project: &Project, request: &ExplainRequest) -> Result<Input, Message> {
    if project.dir().join(&request.file).is_dir() {
        return Err(Message::new("it is a folder, and not a file"));
    }
    let target = Target::Paths {
        paths: vec![request.file.clone()],
        lines: None,
    };
    let mut inputs = select(project, target)?.inputs;
    let excluded = excluded_by_git(project, &inputs)?;
    mark_excluded(&mut inputs, |path| excluded.contains(path));
    let input = inputs.pop();
    input.ok_or_else(|| Message::new("it cannot be found"))
}

/// The lines that `check` looks at, and the version that they are new to.
fn change(project: &Project, work: &Work) -> Option<(Ranges, Vec<Vec<u8>>)> {
    let (repo, path) = (project.repo.as_ref()?, work.input.path.clone()?);
    let commit = project.base.as_ref().ok()?.base.compare_with;
    let old = repo.blob_at(commit, &path).ok()??;
    let input = Input::in_repo(repo, path, Source::Disk, Lines::NewSince(vec![old]));
    let earlier = input.earlier(&work.text, Some(repo)).ok()?;
    Some((input.lines_of(&work.text, &earlier)?, earlier.into_owned()))
}

fn refused(name: &str, refusal: &Refusal) -> Message {
    Message::new(match refusal.place() {
        Some((line, column)) => format!("{name}:{line}:{column}: {refusal}"),
        None => format!("{name}: {refusal}"),
    })
}
