name: style check
description: Reports the lines of a pull request that do not fit the layout of the repository.
branding:
  icon: align-left
  color: gray-dark

inputs:
  base:
    description: The revision to compare with. By default it is the pull request's target.
    default: ""
  working-directory:
    description: Where the repository is checked out.
    default: .
  releases:
    description: A mirror to download the binary from, with a folder for each tag. By default it is this action's releases.
    default: ""

runs:
  using: composite
  steps:
    # In a container another user owns the checkout, and what actions/checkout told git of it is gone.
    - name: Trust the checkout
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: |
        if [[ $(git rev-parse --git-dir 2>&1) == *safe.directory* ]]; then
          top=$(pwd -P)
          while [ -n "$top" ] && [ ! -e "$top/.git" ]; do top=${top%/*}; done
          git config --global --add safe.directory "$top"
        fi

    - name: Fetch the history
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        BUILDS_ON: ${{ github.event.pull_request.base.sha || github.event.merge_group.base_sha || github.event.before }}
      run: |
        if [ "$(git rev-parse --is-shallow-repository)" = true ]; then
          git fetch --quiet --no-tags --unshallow origin '+refs/heads/*:refs/remotes/origin/*' ||
            echo '::warning::Cannot fetch the history. Give actions/checkout `fetch-depth: 0`.'
        fi
        # After a forced push, or in a checkout of a fork, no branch leads to this commit.
        if [[ $BUILDS_ON == *[!0]* ]] && ! git cat-file -e "$BUILDS_ON" 2>/dev/null; then
          git fetch --quiet --no-tags origin "$BUILDS_ON" || echo "Cannot fetch $BUILDS_ON."
        fi

    - name: Name the caches
      id: names
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: |
        echo "store=$(git rev-parse --path-format=absolute --git-common-dir)/style" >>"$GITHUB_OUTPUT"
        # A branch or tag of this action can move, so the binary is known by its sources.
        cd "$GITHUB_ACTION_PATH"
        sources=$(find . -name .git -prune -o -name target -prune -o -type f -exec cksum {} + |
          LC_ALL=C sort | git hash-object --stdin)
        echo "build=$RUNNER_OS-$RUNNER_ARCH-${ImageOS:-}-$sources" >>"$GITHUB_OUTPUT"

    - name: Download the binary
      id: download
      shell: bash
      env:
        MIRROR: ${{ inputs.releases }}
        REPOSITORY: ${{ github.action_repository }}
        REVISION: ${{ github.action_ref }}
      run: |
        releases=${MIRROR:-$GITHUB_SERVER_URL/$REPOSITORY/releases/download}
        if sh "$GITHUB_ACTION_PATH/packaging/fetch.sh" "$releases" "$REVISION" "$RUNNER_TEMP/style"; then
          echo "done=true" >>"$GITHUB_OUTPUT"
        else
          # Only the lack of a binary is a reason to compile one. A wrong checksum fails the job.
          [ $? = 1 ]
        fi

    - name: Restore the binary
      id: binary
      if: steps.download.outputs.done != 'true'
      uses: actions/cache/restore@v4
      with:
        path: ${{ runner.temp }}/style/bin
        key: style-binary-${{ steps.names.outputs.build }}

    - name: Build the binary
      if: steps.download.outputs.done != 'true' && steps.binary.outputs.cache-hit != 'true'
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        rust=$(sed -n 's/^rust-version = "\(.*\)"/\1.0/p' Cargo.toml)
        rustup run --install "$rust" cargo install --locked --path . --root "$RUNNER_TEMP/style"

    # Both caches are saved by hand, as actions/cache would skip a job that has findings.
    - name: Save the binary
      if: steps.download.outputs.done != 'true' && steps.binary.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ runner.temp }}/style/bin
        key: ${{ steps.binary.outputs.cache-primary-key }}

    - name: Restore the store
      id: store
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.names.outputs.store }}
        key: style-store-${{ steps.names.outputs.build }}-${{ github.event.pull_request.base.sha || github.sha }}
        restore-keys: style-store-${{ steps.names.outputs.build }}-

    - name: Check
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        BASE: ${{ inputs.base }}
      run: |
        "$RUNNER_TEMP/style/bin/style" check --output-format github ${BASE:+"--base=$BASE"}

    - name: Save the store
      if: ${{ !cancelled() && steps.store.outcome == 'success' && steps.store.outputs.cache-hit != 'true' }}
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.names.outputs.store }}
        key: ${{ steps.store.outputs.cache-primary-key }}
