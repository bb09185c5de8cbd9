//! The base in CI: each service's variables, on the checkout that it makes.

use serde_json::{Value, json};

use crate::sample::MESSY;
use crate::test_repo::TestRepo;

const ZEROS: &str = "0000000000000000000000000000000000000000";

/// `main` has the sample. `target` adds somebody else's slip to it, and `topic` two commits with a slip each.
fn history(target: &str) -> TestRepo {
    let origin = TestRepo::with_sample();
    origin.git(&["switch", "-qC", target]);
    origin.commit_file("Theirs.java", MESSY);
    origin.git(&["switch", "-qc", "topic"]);
    origin.commit_file("First.java", MESSY);
    origin.commit_file("Second.java", MESSY);
    origin.git(&["switch", "-q", "main"]);
    origin
}

fn job(origin: &TestRepo, name: &str, commit: &str) -> TestRepo {
    let job = origin.cloned(name, &[]);
    job.git(&["checkout", "-q", "--detach", &origin.rev(commit)]);
    job
}

/// Variables, written as `NAME=value NAME=value`.
fn with(repo: &TestRepo, vars: &str) -> TestRepo {
    let vars = vars.split_whitespace().map(|var| var.split_once('='));
    repo.with_env(&vars.map(Option::unwrap).collect::<Vec<_>>())
}

fn github(repo: &TestRepo, vars: &str, mut event: Value) -> TestRepo {
    event["repository"] = json!({ "default_branch": "main" });
    repo.write("../event.json", event.to_string());
    let always = "GITHUB_ACTIONS=true GITHUB_EVENT_PATH=../event.json";
    with(repo, &format!("{always} {vars}"))
}

fn request(base: &str, head: &str) -> Value {
    json!({ "pull_request": { "base": { "ref": "main", "sha": base }, "head": { "sha": head } } })
}

#[track_caller]
fn assert_checks_the_topic(ci: &TestRepo) {
    assert_eq!(ci.files_with_findings(), ["First.java", "Second.java"]);
}

#[test]
fn each_service_names_the_target() {
    let origin = history("next");
    let job = job(&origin, "job", "topic");
    job.write(
        "../system",
        "teamcity.configuration.properties.file=../all\\:\\u00e9\n",
    );
    job.write(
        "../all:é",
        "#TeamCity\nteamcity.pullRequest.target.branch=refs/heads/next\n",
    );
    let short = &origin.rev("next")[..12];
    for vars in [
        "GITLAB_CI=true CI_EXTERNAL_PULL_REQUEST_TARGET_BRANCH_NAME=next",
        "TF_BUILD=True SYSTEM_PULLREQUEST_TARGETBRANCH=refs/heads/next",
        "TF_BUILD=True SYSTEM_PULLREQUEST_TARGETBRANCH=next",
        "BITBUCKET_BUILD_NUMBER=1 BITBUCKET_PR_DESTINATION_BRANCH=next",
        &format!("BITBUCKET_BUILD_NUMBER=1 BITBUCKET_PR_DESTINATION_COMMIT={short}"),
        "BUILDKITE=true BUILDKITE_PULL_REQUEST_BASE_BRANCH=next BUILDKITE_COMMIT=HEAD",
        "JENKINS_URL=x CHANGE_TARGET=next BRANCH_NAME=PR-7",
        "JENKINS_URL=x ghprbTargetBranch=next",
        "CI=true APPVEYOR_PULL_REQUEST_NUMBER=7 APPVEYOR_REPO_BRANCH=next",
        "CI=true BITRISE_PULL_REQUEST=7 BITRISEIO_GIT_BRANCH_DEST=next",
        "CI=true CIRRUS_PR=7 CIRRUS_BASE_BRANCH=next",
        "CI=true DRONE_PULL_REQUEST=7 DRONE_TARGET_BRANCH=next",
        "CI=true SEMAPHORE_GIT_PR_NUMBER=7 SEMAPHORE_GIT_BRANCH=next",
        "CI=true TRAVIS_PULL_REQUEST=7 TRAVIS_BRANCH=next",
        "CI=woodpecker CI_COMMIT_PULL_REQUEST=7 CI_COMMIT_TARGET_BRANCH=next",
        "TEAMCITY_VERSION=2025 TEAMCITY_BUILD_PROPERTIES_FILE=../system",
    ] {
        assert_checks_the_topic(&with(&job, vars));
    }
}

const CIRCLE_REQUEST: &str = "CIRCLECI=true CIRCLE_PULL_REQUEST=https://example.com/pull/1";

#[test]
fn a_pull_request_from_a_branch_named_like_a_shared_one_is_checked_whole() {
    for branch in ["develop", "release/fix-typo", "v2"] {
        let origin = history("main");
        origin.git(&["branch", "-m", "topic", branch]);
        let job = origin.cloned("job", &["--branch", branch]);
        job.write("../system", "teamcity.configuration.properties.file=../all");
        job.write("../all", "teamcity.pullRequest.number=1");
        for vars in [
            &format!("{CIRCLE_REQUEST} CIRCLE_BRANCH={branch}"),
            &format!("GITLAB_CI=true CI_OPEN_MERGE_REQUESTS=a/b!1 CI_COMMIT_BRANCH={branch}"),
            "GITHUB_ACTIONS=true GITHUB_EVENT_NAME=pull_request_review",
            "TF_BUILD=True SYSTEM_PULLREQUEST_PULLREQUESTID=1",
            "BITBUCKET_BUILD_NUMBER=1 BITBUCKET_PR_ID=1",
            "BUILDKITE=true BUILDKITE_PULL_REQUEST=1",
            "JENKINS_URL=x CHANGE_ID=1",
            "TEAMCITY_VERSION=2025 TEAMCITY_BUILD_PROPERTIES_FILE=../system",
        ] {
            assert_checks_the_topic(&with(&job, vars));
        }
        let push = with(&job, "BUILDKITE=true BUILDKITE_PULL_REQUEST=false");
        assert_eq!(push.files_with_findings(), ["Second.java"]);
    }
}

#[test]
fn a_pull_request_whose_target_cannot_be_told_never_passes() {
    let origin = history("main");
    origin.git(&["branch", "production"]);
    origin.git(&["merge", "-q", "topic"]);
    origin.commit_file("README", "Harbour\n");
    let job = job(&origin, "job", "main");
    for branch in ["main", "topic"] {
        let ci = with(&job, &format!("{CIRCLE_REQUEST} CIRCLE_BRANCH={branch}"));
        ci.style(&["check"]).exits(2).says("--base origin/TARGET");
        let named = ci.style(&["check", "--base", "origin/production"]);
        named.exits(1).prints("First.java");
        ci.style(&["check", "--base", "HEAD~"]).success();
    }
}

#[test]
fn a_merge_that_the_service_made_adds_no_lines_in_either_order() {
    let origin = history("main");
    let head = origin.rev("topic");
    origin.commit_file("Later.java", MESSY);
    let job = job(&origin, "job", "topic");
    job.git(&["remote", "remove", "origin"]);
    job.git(&["merge", "-q", "main"]);
    job.git(&["branch", "-D", "main"]);
    let bitbucket = "BITBUCKET_BUILD_NUMBER=1 BITBUCKET_PR_DESTINATION_BRANCH=main";
    assert_checks_the_topic(&with(&job, &format!("{bitbucket} BITBUCKET_COMMIT={head}")));

    job.git(&["checkout", "-q", "HEAD^2"]);
    job.git(&["merge", "-q", &head]);
    let azure = "TF_BUILD=True SYSTEM_PULLREQUEST_TARGETBRANCH=main";
    let azure = with(
        &job,
        &format!("{azure} SYSTEM_PULLREQUEST_SOURCECOMMITID={head}"),
    );
    assert_checks_the_topic(&azure);
    assert_eq!(azure.status()["base"], origin.rev("main~"));
}

#[test]
fn a_forks_main_is_not_the_target_whether_behind_or_ahead() {
    let fork = history("upstream");
    let [base, head] = ["upstream", "topic"].map(|name| fork.rev(name));
    let job = job(&fork, "job", "topic");
    for main in ["main", "topic~", "topic"] {
        job.git(&["update-ref", "refs/remotes/origin/main", &fork.rev(main)]);
        assert_checks_the_topic(&github(&job, "GITHUB_BASE_REF=main", request(&base, &head)));
        let gitlab = "CI_MERGE_REQUEST_TARGET_BRANCH_NAME=main CI_MERGE_REQUEST_DIFF_BASE_SHA";
        assert_checks_the_topic(&with(&job, &format!("{gitlab}={base}")));
    }

    let unknown = "1".repeat(40);
    github(&job, "GITHUB_BASE_REF=main", request(&unknown, &head))
        .style(&["check"])
        .exits(2)
        .says(&format!("git fetch URL {unknown}"));
    let jenkins = with(&job, "JENKINS_URL=x CHANGE_TARGET=main");
    jenkins.style(&["check"]).exits(2).says("already holds");
    job.git(&["remote", "add", "upstream", "elsewhere"]);
    job.git(&["update-ref", "refs/remotes/upstream/main", &base]);
    assert_checks_the_topic(&jenkins);
}

#[test]
fn what_a_branch_has_merged_from_its_target_since_does_not_count() {
    let origin = history("main");
    let reported = origin.rev("main");
    origin.commit_file("Later.java", MESSY);
    origin.git(&["switch", "-q", "topic"]);
    origin.git(&["merge", "-q", "main"]);
    let event = request(&reported, &origin.rev("topic"));
    assert_checks_the_topic(&github(&job(&origin, "job", "topic"), "", event));
}

#[test]
fn a_run_that_has_only_the_target_checked_out_never_passes() {
    let origin = history("main");
    let [base, head] = ["main", "topic"].map(|name| origin.rev(name));
    origin.commit_all("Move on");
    let job = job(&origin, "job", "main");
    let follows = json!({ "workflow_run": { "event": "pull_request", "head_sha": head } });
    let comment = json!({ "issue": { "pull_request": {} } });
    for event in [request(&base, &head), follows, comment] {
        job.git(&["checkout", "-q", "--detach", "origin/main"]);
        let ci = github(&job, "GITHUB_REF=refs/heads/main", event);
        ci.style(&["check"]).exits(2).says("hint: check out");
        ci.style(&["check", "--base", "origin/main"]).exits(2);
        job.git(&["checkout", "-q", &head]);
        assert_checks_the_topic(&ci);
    }
}

#[test]
fn a_merge_queue_checks_only_its_own_entry() {
    let origin = history("ahead");
    let (job, ahead) = (job(&origin, "job", "topic"), origin.rev("ahead"));
    let event = json!({ "merge_group": { "base_sha": ahead, "base_ref": "refs/heads/main" } });
    let gitlab = "CI_MERGE_REQUEST_TARGET_BRANCH_NAME=main CI_MERGE_REQUEST_EVENT_TYPE=merge_train";
    let buildkite = "BUILDKITE=true BUILDKITE_MERGE_QUEUE_BASE_BRANCH=main";
    for ci in [
        github(&job, "", event),
        with(
            &job,
            &format!("{gitlab} CI_MERGE_REQUEST_TARGET_BRANCH_SHA={ahead}"),
        ),
        with(
            &job,
            &format!("{buildkite} BUILDKITE_MERGE_QUEUE_BASE_COMMIT={ahead}"),
        ),
        with(
            &job,
            &format!("CIRCLECI=true CIRCLE_BRANCH=gh-readonly-queue/main/pr-7-{ahead}"),
        ),
    ] {
        assert_checks_the_topic(&ci);
        ci.style(&["check"]).says("format --base origin/main\n");
    }
}

#[test]
fn a_push_to_a_shared_branch_is_checked_since_the_push_before() {
    for (branch, protected) in [("release/1.2", false), ("next", true)] {
        let origin = history(branch);
        let before = origin.rev(branch);
        origin.git(&["branch", "-f", branch, "topic"]);
        let job = job(&origin, "job", branch);
        let vars = format!("GITHUB_REF=refs/heads/{branch} GITHUB_REF_PROTECTED={protected}");
        assert_checks_the_topic(&github(&job, &vars, json!({ "before": before })));
    }
}

#[test]
fn a_push_to_a_topic_branch_is_checked_whole() {
    let origin = history("release-2.0");
    let job = job(&origin, "job", "topic");
    for before in [ZEROS, &origin.rev("topic~"), &"1".repeat(40)] {
        let event = json!({ "before": before });
        assert_checks_the_topic(&github(&job, "GITHUB_REF=refs/heads/topic", event));
    }
    // CircleCI has been known to leave the local trunk at the commit that it builds.
    job.git(&["branch", "-f", "main"]);
    assert_checks_the_topic(&with(&job, "CIRCLECI=true CIRCLE_BRANCH=topic"));
}

#[test]
fn a_new_branch_is_compared_with_where_it_was_cut() {
    let origin = history("main");
    origin.git(&["branch", "develop", "topic"]);
    origin.git(&["branch", "release/1", "main"]);
    let created = |job, branch| {
        let vars = format!("GITHUB_REF=refs/heads/{branch}");
        github(job, &vars, json!({ "before": ZEROS }))
    };
    let (ahead, level) = (job(&origin, "a", "develop"), job(&origin, "b", "main"));
    assert_checks_the_topic(&created(&ahead, "develop"));
    for branch in ["release/1", "fresh"] {
        created(&level, branch).style(&["check"]).success();
    }
    origin.git(&["branch", "-D", "develop", "release/1"]);
    origin.commit_all("More");
    let first_push = job(&origin, "c", "main");
    assert_eq!(
        created(&first_push, "main").files_with_findings(),
        ["Theirs.java"]
    );
}

#[test]
fn the_only_commit_of_a_repository_is_checked_whole() {
    let repo = TestRepo::new();
    repo.write_sample("src");
    repo.commit_file("Buoy.java", MESSY);
    with(&repo, "CI=true")
        .style(&["check"])
        .exits(1)
        .says("every line counts")
        .says("run: style format Buoy.java");
}

#[test]
fn a_forced_push_is_compared_with_what_it_kept() {
    let origin = history("main");
    origin.commit_all("To be dropped");
    let before = origin.rev("main");
    origin.git(&["reset", "-q", "--hard", "topic"]);
    origin.git(&["config", "uploadpack.allowAnySHA1InWant", "true"]);
    let job = job(&origin, "job", "main");
    let ci = github(
        &job,
        "GITHUB_REF=refs/heads/main",
        json!({ "before": before }),
    );
    ci.style(&["check"])
        .exits(2)
        .says(&format!("git fetch origin {before}"));
    job.git(&["fetch", "-q", "origin", &before]);
    assert_checks_the_topic(&ci);
}

#[test]
fn on_the_trunk_a_service_that_keeps_no_record_gets_the_last_commit_and_a_notice() {
    let origin = history("main");
    let before = origin.rev("main");
    origin.git(&["merge", "-q", "topic"]);
    let job = job(&origin, "job", "main");
    let jenkins = "JENKINS_URL=x GIT_BRANCH=origin/main GIT_PREVIOUS_SUCCESSFUL_COMMIT";
    assert_checks_the_topic(&with(&job, &format!("{jenkins}={before}")));
    for vars in [
        "TF_BUILD=True BUILD_SOURCEBRANCH=refs/heads/main",
        "TEAMCITY_VERSION=2025",
    ] {
        let ci = with(&job, vars);
        assert_eq!(ci.files_with_findings(), ["Second.java"]);
        ci.style(&["check"]).says("only the last commit");
        let named = ci.style(&["check", "--base", &before]);
        named.exits(1).prints("First.java");
    }
}

#[test]
fn the_command_from_ci_leaves_the_lines_of_others_on_any_clone() {
    let origin = history("main");
    let ci = with(&job(&origin, "job", "topic"), "GITHUB_BASE_REF=main");
    let said = ci.style(&["check"]).exits(1).stderr;
    let (_, command) = said.split_once("run: style ").unwrap();

    let laptop = job(&origin, "laptop", "topic");
    for stale in ["refs/heads/main", "refs/remotes/origin/main"] {
        laptop.git(&["update-ref", stale, &origin.rev("main~")]);
    }
    laptop
        .style(&command.split_whitespace().collect::<Vec<_>>())
        .success();
    assert_eq!(
        laptop.git(&["diff", "--name-only"]),
        "First.java\nSecond.java\n"
    );
}

#[test]
fn a_shallow_clone_is_told_the_setting_of_its_own_service() {
    let options = ["--depth=1", "--no-single-branch", "--branch=topic"];
    let clone = history("main").cloned("job", &options);
    for (vars, setting) in [
        ("GITLAB_CI=true", "GIT_DEPTH"),
        ("TF_BUILD=True", "fetchDepth: 0"),
        ("BITBUCKET_BUILD_NUMBER=1", "depth: full"),
    ] {
        with(&clone, vars).style(&["check"]).exits(2).says(setting);
    }
}
