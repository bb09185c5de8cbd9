# style finds the lines itself: given file names, it would take whole files.
- id: style
  name: style
  description: Stops a commit whose staged lines do not fit the repository's layout.
  # Inside pre-commit this only checks, because the index must not change there.
  entry: style format --staged
  language: rust
  pass_filenames: false
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0

- id: style-format
  name: style format
  description: Formats the lines that differ from HEAD, for those who have no style on their PATH.
  entry: style format
  language: rust
  pass_filenames: false
  always_run: true
  stages: [manual]
  minimum_pre_commit_version: 3.2.0
