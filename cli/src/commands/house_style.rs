//! The flags that several commands share.

use std::ffi::OsString;

use clap::Args;
use style_daemon::Origin;

use crate::client;

/// The flags that say which code is the house style.
#[derive(Args)]
pub struct HouseStyle {
    /// The trunk: learn from where this branch left REV, and count as changed what differs from there
    #[arg(long, value_name = "REV")]
    pub base: Option<String>,

    /// Learn from a plain folder instead of git, anew on each run
    #[arg(long, value_name = "DIR")]
    pub corpus: Option<OsString>,

    /// Use a style saved by `style export`, instead of learning one
    #[arg(long, value_name = "FILE", conflicts_with = "corpus")]
    pub model: Option<OsString>,
}

impl HouseStyle {
    pub fn origin(&self) -> anyhow::Result<Origin> {
        Ok(Origin {
            base: self.base.clone(),
            corpus: self.corpus.clone(),
            model: self.model.clone(),
            ..client::origin()?
        })
    }
}
