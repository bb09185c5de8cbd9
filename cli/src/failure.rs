//! From any error to what the user is told.

use style_daemon::Message;

/// An error in words, with the way out if its crate knows one.
pub fn explain(error: &anyhow::Error) -> Message {
    let hint = error.chain().find_map(|cause| {
        let of_service = || cause.downcast_ref::<Message>()?.hint.clone();
        let of_repo = || cause.downcast_ref::<style_repo::Error>()?.hint();
        let of_hooks = || cause.downcast_ref::<style_hooks::Error>()?.hint();
        let of_scope = || cause.downcast_ref::<style_hooks::ScopeError>()?.hint();
        of_service()
            .or_else(of_repo)
            .or_else(of_hooks)
            .or_else(of_scope)
    });
    Message {
        text: format!("{error:#}"),
        hint,
    }
}
