# The language is that of packaging/backend.py, which installs a released binary, or else compiles one.
- id: style
  name: style
  description: Checks that the staged lines, or the files or range that are named, fit the repository's layout.
  # Inside pre-commit this only checks, because the index must not change there.
  entry: style format --staged
  language: python
  require_serial: true
  stages: [pre-commit]
  minimum_pre_commit_version: 3.2.0

# It finds the lines itself: given file names, it would take whole files.
- id: style-format
  name: style format
  description: Formats the lines that differ from HEAD, for those who have no style on their PATH.
  entry: style format
  language: python
  pass_filenames: false
  always_run: true
  stages: [manual]
  minimum_pre_commit_version: 3.2.0
