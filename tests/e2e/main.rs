//! End-to-end tests: the real binary, real git and real commits. One binary, so that it links once.

mod base;
#[cfg(unix)]
mod browser;
mod check;
mod checkouts;
#[cfg(unix)]
mod ci_logs;
mod columns;
mod conventions;
#[cfg(target_os = "linux")]
mod daemon_absent;
#[cfg(target_os = "linux")]
mod daemon_answers;
#[cfg(all(target_os = "linux", debug_assertions))]
mod daemon_faults;
#[cfg(target_os = "linux")]
mod daemon_fixture;
#[cfg(target_os = "linux")]
mod daemon_life;
#[cfg(target_os = "linux")]
mod daemon_safety;
#[cfg(target_os = "linux")]
mod daemon_watch;
mod describe;
#[cfg(unix)]
mod displaced;
mod docs_links;
#[cfg(unix)]
mod docs_transcripts;
mod eval;
mod examples;
mod experiments;
mod explain;
mod explain_property;
mod export;
mod files;
mod format;
mod grammars;
mod history;
#[cfg(unix)]
mod hook_branch;
#[cfg(unix)]
mod hook_commit;
#[cfg(unix)]
mod hook_files;
#[cfg(unix)]
mod hook_fixture;
#[cfg(unix)]
mod hook_install;
#[cfg(unix)]
mod hook_names;
#[cfg(unix)]
mod hook_operations;
#[cfg(unix)]
mod hook_property;
#[cfg(unix)]
mod hook_released;
#[cfg(unix)]
mod hook_runners;
#[cfg(unix)]
mod hook_trouble;
mod languages;
mod limits;
mod linters;
mod lsp;
mod lsp_bad_input;
mod lsp_client;
mod manual;
mod overlong;
#[cfg(target_os = "linux")]
mod own_languages;
#[cfg(unix)]
mod packaged;
mod paper;
mod preview;
mod properties;
#[cfg(unix)]
mod released_files;
mod released_names;
mod reports;
mod reviews;
mod same_code;
mod sample;
mod saved_forms;
#[cfg(unix)]
mod services;
mod settings;
mod store;
mod store_queries;
mod test_repo;
#[cfg(unix)]
mod undo;
mod unread;
#[cfg(unix)]
mod untrusted;
mod verdicts;
mod wrapping;
