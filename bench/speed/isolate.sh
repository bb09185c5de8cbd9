# shellcheck shell=bash
# Keeps your own settings, and those of any CI run, out of the benchmark's repositories.
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
export GIT_AUTHOR_NAME=Bench GIT_AUTHOR_EMAIL=bench@example.com
export GIT_COMMITTER_NAME=Bench GIT_COMMITTER_EMAIL=bench@example.com
unset CI GITHUB_ACTIONS GITHUB_BASE_REF GITLAB_CI CI_MERGE_REQUEST_TARGET_BRANCH_NAME STYLE_SKIP STYLE_LOG
for variable in $(git rev-parse --local-env-vars); do unset "$variable"; done
