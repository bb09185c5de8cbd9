# A job for .gitlab-ci.yml. Set STYLE_URL and STYLE_TAG to where you get style from.
style:
  image: rust:1.95
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    # GitLab compares a merge request's report with that of its target.
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  variables:
    GIT_DEPTH: "0"
    STYLE_URL: https://example.com/OWNER/style.git
    STYLE_TAG: TAG
  cache:
    key: style-$STYLE_TAG
    paths: [.style-tool/, .git/style/]
    when: always
  script:
    - test -x .style-tool/bin/style ||
      cargo install --locked --git "$STYLE_URL" --tag "$STYLE_TAG" --root .style-tool style
    # After a forced push, no branch leads to the commit before it.
    - git fetch --quiet origin "$CI_COMMIT_BEFORE_SHA" 2>/dev/null || true
    # The first run writes the report. The second shows the findings in the log, and gives the status.
    - .style-tool/bin/style check --output-format gitlab >gl-code-quality-report.json || true
    - .style-tool/bin/style check
  artifacts:
    when: always
    reports:
      codequality: gl-code-quality-report.json
