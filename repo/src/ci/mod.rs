//! What a CI service says about the run. Read once by the client, so that no other code needs its
//! environment.

mod github;
mod run;
mod services;
mod teamcity;
mod variables;

pub(crate) use github::trusted_workspace;
pub use run::Ci;

use variables::{commit, is_on};

impl Ci {
    /// `None` outside CI.
    pub fn from_env() -> Option<Self> {
        let services = [
            github::read,
            services::gitlab,
            services::azure,
            services::bitbucket,
            services::buildkite,
            services::circleci,
            services::jenkins,
            teamcity::read,
        ];
        let known = services.into_iter().find_map(|read| read());
        let mut ci = known.or_else(|| is_on("CI").then(services::other))?;
        ci.recognise_merge_queue();
        ci.is_request |= ci.target.is_some() || ci.target_commit.is_some();
        Some(ci)
    }

    /// To most services, an entry of GitHub's merge queue is a push to `gh-readonly-queue/TARGET/pr-N-BASE`.
    fn recognise_merge_queue(&mut self) {
        let entry = (self.pushed_branch.as_deref())
            .and_then(|branch| branch.strip_prefix("gh-readonly-queue/")?.rsplit_once('/'))
            .and_then(|(target, entry)| Some((target, entry.rsplit_once('-')?.1)));
        if let (Some((target, ahead)), None) = (entry, &self.target) {
            self.target = Some(target.to_owned());
            self.target_commit = commit(ahead.to_owned());
            self.is_queued = true;
        }
    }
}
