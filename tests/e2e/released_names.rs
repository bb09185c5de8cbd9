//! Programs that were written against version 0.1 must go on compiling. This names all that its crates exported.

#![expect(unused_imports, reason = "to import them is the test")]

/// Names each method. Those with type parameters cannot be named without a call.
macro_rules! methods {
    ($($type:ident: $($method:ident)+;)+) => {
        const _: fn() = || {
            $($(let _ = $type::$method;)+)+
        };
    };
}

mod corpus {
    use style_corpus::{
        ArchiveError, Error, Export, Learned, Learner, Lookup, Notice, OnProgress, Part, Progress,
        Recall, Source, combined_digest, commit_sources, files_in, folder_sources, language_of,
        learn_folder, paper_model_of_commit, paper_model_of_folder, samples_of, selection_key,
    };

    methods! {
        ArchiveError: hint;
        Error: hint;
        Export: read write;
        Learner: new remembering worth_trying stored has_enough latest model samples sources
            into_notices;
        Notice: hint;
        Part: new saved_model learn replace_model;
    }
}

mod daemon {
    use style_daemon::{
        Comparison, Coverage, Daemon, DescribeAnswer, EvalAnswer, Evaluation, Excerpt, Excerpts,
        Experiment, ExplainAnswer, ExplainRequest, ExportAnswer, FileAnswer, Finding, FormatAnswer,
        FormatRequest, Home, LanguageGuide, LanguageModel, Message, Mode, ModelStatus, OnProgress,
        Options, Origin, Outcome, Precedent, Progress, RepositoryStatus, Retraining, Running,
        Service, StatusAnswer, Study, StudyAnswer, StudyRequest, Target, Text, WireError,
        add_own_languages, decode_request, is_supported, retrain, same_code, serve,
        wait_for_retraining,
    };

    methods! {
        Coverage: of covers;
        Daemon: find home running start stop is_stopped watch unwatch watches watched;
        Home: find log;
        Origin: repo;
        Service: eval study new for_commit format rewrite learn status learn_later explain describe
            export;
    }
}

mod engine {
    use style_engine::{
        Alternative, Classifier, CorpusFile, Curve, Decision, DecodeError, Description, Edit,
        EditorConfig, EvalFile, Evaluation, Example, Experiments, Formatted, Habit, Inconsistency,
        Invariance, Language, LeaveOneOut, MAX_SOURCE_BYTES, Mode, Model, Neighbour, PaperModel,
        PaperSample, Precedent, Preferences, Quartiles, Refusal, Request, Rival, Sample,
        Strictness, StyleGuide, StyleSummary, Topic, decode, evaluate, is_generated, scrub,
    };

    methods! {
        Experiments: new files leave_one_out corpus_size k grammar_invariance;
        Habit: is_split examples;
        Language: grammar_count same_code custom install all for_path named name is_on_by_default
            is_vendored is_custom load extractor_version;
        Model: format rewrite train to_bytes from_bytes language files styles expand_tabs explain;
        PaperModel: format train to_bytes from_bytes;
        PaperSample: extract;
        Refusal: place;
        Sample: extract to_bytes from_bytes;
    }
}

mod grammars {
    use style_grammars::{ANTLR, QUORUM, SQL};
}

mod hooks {
    use style_hooks::{
        Committed, Error, FileError, Formatted, Hook, Installed, Manager, Rewrite, SKIP_VARIABLE,
        STOP_STATUS, SameCode, StagedFile, Undone, Uninstalled, allow_daemon, format_staged,
        hider_of_unstaged_edits, install, is_installed, operation_under_way, remove_state,
        rewrite_files, undo, uninstall,
    };

    methods! {
        Error: hint;
        Hook: from_name name command;
    }
}

mod migrations {
    use style_migrations::migrator;
}

mod repo {
    use style_repo::{
        ATTRIBUTES_FILE, Ages, Base, Change, Ci, Error, Git, HookMode, MAX_FILE_BYTES, NoBase,
        ObjectId, Place, Repo, RepoPath, SETTINGS_FILE, Settings, Strictness, TreeFile,
        changed_lines, line_count, nearest_word, uncovers_lines,
    };

    methods! {
        Ci: from_env;
        Error: hint;
        Git: env_remove run query;
        ObjectId: from_bytes as_bytes is_zero;
        Place: of work_dir open;
        Repo: base files ages is_shallow completeness head resolve forget_objects read_blob
            read_blob_as_checked_out blob_size blob_at discover place work_dir git_dir common_dir
            work_path git git_without_filters settings;
        RepoPath: from_relative as_bytes to_path_buf to_string_lossy file_name folder;
        Settings: formats learns_from learning_key parse;
    }
}

/// The service is generic over its daemon, and must be built without naming one.
#[test]
fn the_service_needs_no_type_for_an_absent_daemon() {
    let repo = crate::test_repo::TestRepo::plain_folder();
    repo.write_sample("src");
    let origin = style_daemon::Origin {
        corpus: Some("src".into()),
        ..style_daemon::Origin::at(repo.path(""))
    };
    let service: style_daemon::Service<'_> = style_daemon::Service::new(&|_| {}, None);
    assert_eq!(
        service
            .for_commit(false)
            .describe(&origin)
            .unwrap()
            .languages
            .len(),
        1
    );
}
