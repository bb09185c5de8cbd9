# Builds the packages for a tag, and attaches them to its release. It publishes to no registry.
name: release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        os: [ubuntu-24.04, ubuntu-24.04-arm, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - name: Compare the tag with the version
        run: grep -Fx "version = \"${GITHUB_REF_NAME#v}\"" Cargo.toml
      - name: Install Rust
        run: |
          rust=$(sed -n 's/^rust-version = "\(.*\)"/\1.0/p' Cargo.toml)
          rustup toolchain install --profile minimal --no-self-update "$rust"
          echo "RUSTUP_TOOLCHAIN=$rust" >>"$GITHUB_ENV"
      - name: Build
        run: |
          release=$GITHUB_SERVER_URL/$GITHUB_REPOSITORY/releases/download/$GITHUB_REF_NAME
          python packaging/build dist --npm-from "$release"
      - name: Commit a messy file through the hook
        run: |
          mkdir unpacked
          tar -xzf dist/*.tar.gz --strip-components=1 -C unpacked
          examples/quickstart.sh unpacked/bin
      - name: Package the extension for VS Code
        if: matrix.os == 'ubuntu-24.04'
        working-directory: editors/vscode
        run: npm install && npm run package -- --out ../../dist
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.os }}
          path: dist

  release:
    needs: build
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          path: built
      - name: Release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          mkdir dist && cd dist
          for folder in ../built/*; do cp "$folder"/* .; done
          sha256sum house* >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes ./*
