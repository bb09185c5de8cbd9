//! The daemon: a process that holds models in memory and keeps them current, and a command's way to it.
//!
//! `server` is that process, and `control` starts and stops it. `link` and `wire` carry a request's texts over
//! the socket. The daemon changes no answer, never prints, and never rewrites source files or an index.

mod background;
mod control;
mod home;
mod link;
mod platform;
mod retraining;
mod server;
mod watch_list;
mod wire;

pub use control::{Daemon, Running};
pub use home::Home;
pub use retraining::{retrain, wait_for_retraining};
pub use server::{Options, serve};
pub use style_service::*;
pub use wire::{RepositoryStatus, Retraining, WireError, decode_request};

/// The service, sped up by the user's daemon.
pub type Service<'a> = style_service::Service<'a, Daemon>;
