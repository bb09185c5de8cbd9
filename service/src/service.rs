//! The requests that the service answers, one method each.

use std::path::Path;

use crate::background::{Background, Link, Resources, StartRetraining};
use crate::panics::guarded;
use crate::project::Project;
use crate::{
    ChangeRequest, CheckAnswer, DescribeAnswer, ExamplesAnswer, ExplainAnswer, ExplainRequest,
    Explained, ExportAnswer, FormatAnswer, FormatRequest, GuideAnswer, LimitStatus, Memory,
    Message, OnProgress, Origin, PreviewAnswer, StatusAnswer,
};
use crate::{describe, examples, explain, export, format, limits, preview, status};

/// Answers requests. Each method blocks, and a panic in one costs that request alone.
pub struct Service<'a, D> {
    pub(crate) progress: OnProgress<'a>,
    is_for_commit: bool,
    daemon: Option<D>,
    memory: Option<&'a Memory>,
}

impl<'a, D: Background> Service<'a, D> {
    /// `progress` hears from any request that has to learn. `daemon` is used for the repositories that it
    /// watches, and started if it should be running. It changes no answer.
    pub fn new(progress: OnProgress<'a>, daemon: Option<D>) -> Self {
        Self {
            progress,
            is_for_commit: false,
            daemon,
            memory: None,
        }
    }

    /// A commit is waiting, so the last finished model will do while a newer one is learned.
    pub fn for_commit(self, is_for_commit: bool) -> Self {
        Self {
            is_for_commit,
            ..self
        }
    }

    /// For a client that asks about one text again and again as it is typed. It formats by itself, as no daemon
    /// would remember the text.
    pub fn remembering(self, memory: &'a Memory) -> Self {
        Self {
            memory: Some(memory),
            ..self
        }
    }

    /// Formats in memory. What to do with the result is up to the client.
    pub fn format(&self, request: FormatRequest) -> Result<FormatAnswer, Message> {
        self.check(request).map(CheckAnswer::with_notices)
    }

    /// The same, for a client that reports the unread lines itself.
    pub fn check(&self, request: FormatRequest) -> Result<CheckAnswer, Message> {
        self.check_change(request.since(Vec::new()))
    }

    /// The same, but quicker, for a client that shows no findings.
    pub fn rewrite(&self, request: FormatRequest) -> Result<FormatAnswer, Message> {
        self.rewrite_change(request.since(Vec::new()))
    }

    /// [`Self::format`] for a change.
    pub fn format_change(&self, request: ChangeRequest) -> Result<FormatAnswer, Message> {
        self.check_change(request).map(CheckAnswer::with_notices)
    }

    /// [`Self::check`] for a change.
    pub fn check_change(&self, request: ChangeRequest) -> Result<CheckAnswer, Message> {
        self.answer(request, true)
    }

    /// [`Self::rewrite`] for a change.
    pub fn rewrite_change(&self, request: ChangeRequest) -> Result<FormatAnswer, Message> {
        self.answer(request, false).map(CheckAnswer::with_notices)
    }

    /// Brings the model up to date, and describes it.
    pub fn learn(&self, origin: &Origin) -> Result<StatusAnswer, Message> {
        guarded(|| status::learn(&self.enter(origin)?, self.progress))
    }

    /// Describes the stored model, without learning.
    pub fn status(&self, origin: &Origin) -> Result<StatusAnswer, Message> {
        guarded(|| status::look(&self.enter(origin)?))
    }

    /// The line limits that hold in the repository, and where they came from. It learns nothing.
    pub fn line_limits(&self, origin: &Origin) -> Result<Vec<LimitStatus>, Message> {
        guarded(|| limits::look(&Project::of(origin)?))
    }

    /// The habits that the examples of the settings change. It learns nothing.
    pub fn examples(&self, origin: &Origin) -> Result<ExamplesAnswer, Message> {
        guarded(|| examples::look(&Project::of(origin)?))
    }

    /// Sees to it that the model is brought up to date, by the daemon or else in the background, and does
    /// not wait. In CI, where nothing may be left running, it does nothing.
    pub fn learn_later(&self, origin: &Origin) -> Result<(), Message> {
        guarded(|| {
            let project = Project::of(origin)?;
            if origin.ci.is_some() || self.link(&project).is_some() || status::is_current(&project)?
            {
                return Ok(());
            }
            D::start_retraining(project.repo()?)
                .map_err(|cause| Message::new(format!("cannot start retraining: {cause}")))
        })
    }

    /// Gives the reasons for the layout of one line.
    pub fn explain(&self, request: &ExplainRequest) -> Result<ExplainAnswer, Message> {
        Ok(self.explain_why(request)?.answer)
    }

    pub fn explain_why(&self, request: &ExplainRequest) -> Result<Explained, Message> {
        guarded(|| explain::answer(request, self.progress))
    }

    /// Gives the house style as a guide.
    pub fn describe(&self, origin: &Origin) -> Result<DescribeAnswer, Message> {
        self.guide(origin).map(|guide| guide.answer)
    }

    /// The same, with the folders of each style.
    pub fn guide(&self, origin: &Origin) -> Result<GuideAnswer, Message> {
        guarded(|| describe::answer(&Project::of(origin)?, self.progress))
    }

    /// Replays the last `commits` as the hook would have seen them, and changes nothing. With `None`, it takes as
    /// many as a verdict needs. `replayed` hears how many are done, and how many there are.
    pub fn preview(
        &self,
        origin: &Origin,
        commits: Option<u32>,
        replayed: &dyn Fn(usize, usize),
    ) -> Result<PreviewAnswer, Message> {
        guarded(|| preview::answer(&Project::of(origin)?, commits, self.progress, replayed))
    }

    /// Saves the house style as `file`.
    pub fn export(&self, origin: &Origin, file: &Path) -> Result<ExportAnswer, Message> {
        guarded(|| export::answer(&Project::of(origin)?, file, self.progress))
    }

    fn answer(&self, request: ChangeRequest, wants_findings: bool) -> Result<CheckAnswer, Message> {
        let resources = Resources {
            progress: self.progress,
            learn_later: (self.is_for_commit).then_some(D::start_retraining as StartRetraining),
            link: &|project| self.link(project).filter(|_| self.memory.is_none()),
            memory: self.memory,
        };
        guarded(|| format::answer(request, &resources, wants_findings))
    }

    pub(crate) fn link(&self, project: &Project) -> Link {
        let repo = project
            .repo
            .as_ref()
            .filter(|_| project.learns_from_git())?;
        let is_ci = project.origin.ci.is_some();
        self.daemon.as_ref()?.connect(repo, is_ci)
    }

    /// For a request that has nothing to ask of the daemon, but should start it like any other.
    fn enter<'b>(&self, origin: &'b Origin) -> Result<Project<'b>, Message> {
        let project = Project::of(origin)?;
        self.link(&project);
        Ok(project)
    }
}
