//! An editor's buffer, and what the service is asked about it.

use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::Context;
use lsp_types::Url;
use style_daemon::{
    CheckAnswer, Coverage, FormatRequest, Memory, Message, Mode, Origin, Target, is_supported,
};
use style_engine::decode;
use style_repo::{Error, Repo, RepoPath, changed_lines, real_location, real_path};

use super::review::Review;
use crate::{client, files};

type Lines = Vec<RangeInclusive<usize>>;

pub struct Document {
    /// Absolute. The file need not exist.
    location: PathBuf,
    /// `None` after a change that could not be read. Edits for an older text would damage the buffer.
    text: Option<String>,
    pub version: i32,
    /// `None` until the present text has been checked.
    pub review: Option<Review>,
}

impl Document {
    /// `None` unless it is a file in a known language: an editor may send every buffer that it has.
    pub fn open(uri: &Url, version: i32, text: String) -> Option<Self> {
        let location = uri.to_file_path().ok().filter(|_| uri.scheme() == "file")?;
        // The folder is followed to where it really is, as git does for the work tree.
        let folder = existing_folder(&location)?;
        let location = real_path(folder)
            .ok()?
            .join(location.strip_prefix(folder).ok()?);
        let location = real_location(&location).unwrap_or(location);
        let name = RepoPath::new(location.file_name()?.as_encoded_bytes());
        is_supported(&name).then_some(Self {
            location,
            text: Some(text),
            version,
            review: None,
        })
    }

    pub fn replace(&mut self, version: i32, text: String) {
        (self.version, self.text, self.review) = (version, Some(text), None);
    }

    pub fn lose_track(&mut self) {
        (self.text, self.review) = (None, None);
    }

    fn text(&self) -> Result<&[u8], Message> {
        self.text.as_deref().map(str::as_bytes).ok_or_else(|| {
            Message::new("a change to a document could not be read")
                .with_hint("edit it again, or close it and open it")
        })
    }

    /// What `style format` would change in these lines, or in all, and the notices.
    pub fn format(
        &self,
        lines: Option<RangeInclusive<usize>>,
        memory: &Memory,
    ) -> anyhow::Result<(Review, Vec<Message>)> {
        let repo = Repo::discover(self.folder()?).ok();
        if !(repo.as_ref()).map_or(Ok(true), |repo| self.is_covered(repo))? {
            return Ok(Default::default());
        }
        // A cursor may stand below the last line, which is no mistake of the user's.
        let count = style_repo::line_count(self.text()?);
        let exists = |lines: &RangeInclusive<_>| *lines.start() <= count;
        let lines = lines.map(|lines| Vec::from_iter(Some(lines).filter(exists)));
        let answer = self.ask(repo.as_ref(), Mode::Conform, lines, None, memory)?;
        match answer.files.iter().find_map(files::refusal) {
            Some(refusal) => Err(refusal.into()),
            None => {
                let notices = answer
                    .notices
                    .iter()
                    .cloned()
                    .chain(answer.unread_notices());
                Ok((Review::of(&answer, None), notices.collect()))
            }
        }
    }

    /// What `style check` would report if the buffer were saved, and the notices.
    ///
    /// Nobody asked for this, so a file outside a repository, or code half typed, just has no findings.
    pub fn check(&self, memory: &Memory) -> anyhow::Result<(Review, Vec<Message>)> {
        let repo = match Repo::discover(self.folder()?) {
            Err(Error::NotARepository { .. }) => return Ok(Default::default()),
            repo => repo?,
        };
        if !self.is_covered(&repo)? {
            return Ok(Default::default());
        }
        let (old, text) = (self.at_base(&repo)?, self.text()?);
        let lines = old.as_ref().map(|old| changed_lines(old, text));
        let answer = self.ask(Some(&repo), Mode::Check, lines, old, memory)?;
        Ok((
            Review::of(&answer, Some(repo.work_dir())).with_overlong(&answer),
            answer.notices.clone(),
        ))
    }

    /// An editor formats on every save, so it goes by the same settings as the hook.
    fn is_covered(&self, repo: &Repo) -> anyhow::Result<bool> {
        let coverage = Coverage::of(Some(repo))?;
        Ok(self.path_in(repo).is_none_or(|path| coverage.covers(&path)))
    }

    fn path_in(&self, repo: &Repo) -> Option<RepoPath> {
        RepoPath::from_relative(self.location.strip_prefix(repo.work_dir()).ok()?)
    }

    /// Its text in the base, or in `HEAD` if there is no base. `None` for a new file.
    fn at_base(&self, repo: &Repo) -> anyhow::Result<Option<Vec<u8>>> {
        let commit = match repo.base(None, None) {
            Err(Error::NoBase(_)) => repo.head()?,
            base => Some(base?.compare_with),
        };
        let Some((commit, path)) = commit.zip(self.path_in(repo)) else {
            return Ok(None);
        };
        let blob = match repo.blob_at(commit, &path)? {
            // It may have been moved, which takes a scan of the work tree to find out.
            None => {
                let mut changes = repo
                    .work_tree_changes(Some(commit), is_supported)?
                    .into_iter();
                changes
                    .find(|change| change.path == path)
                    .and_then(|change| change.old)
            }
            blob => blob,
        };
        let Some(blob) = blob else {
            return Ok(None);
        };
        // The buffer is UTF-8, whatever the file is.
        let old = repo.read_blob(blob)?;
        Ok(decode(&old).map(|old| old.as_bytes().to_vec()))
    }

    /// Without the `old` text that they are new to, the lines are exact.
    fn ask(
        &self,
        repo: Option<&Repo>,
        mode: Mode,
        lines: Option<Lines>,
        old: Option<Vec<u8>>,
        memory: &Memory,
    ) -> anyhow::Result<CheckAnswer> {
        let request = FormatRequest {
            origin: Origin {
                dir: self.folder()?.into(),
                ci: None,
                place: repo.map(|repo| repo.place().clone()),
                ..client::origin()?
            },
            target: Target::Buffer {
                name: self.location.clone().into(),
                source: self.text()?.to_vec(),
                lines,
            },
            mode,
        };
        let request = request.since(vec![Vec::from_iter(old)]);
        let answer = client::ask_remembering(memory, |service| service.check_change(request));
        Ok(answer?)
    }

    fn folder(&self) -> anyhow::Result<&Path> {
        existing_folder(&self.location).context("the file is in no folder")
    }
}

/// A new file's own folder may not have been made yet.
fn existing_folder(file: &Path) -> Option<&Path> {
    file.ancestors().skip(1).find(|folder| folder.is_dir())
}
