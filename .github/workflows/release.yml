# A tag such as v1.2.3 makes a release. Started by hand, this does all but publish it.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

env:
  RUSTUP_TOOLCHAIN: "1.95"

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal
      - run: cargo test --locked --workspace

  package:
    strategy:
      fail-fast: false
      matrix:
        # Each builds for its own kind, so that it can try what it built.
        runner: [windows-2025, macos-15, macos-15-intel, ubuntu-24.04, ubuntu-24.04-arm]
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      - run: rustup toolchain install "$RUSTUP_TOOLCHAIN" --profile minimal --no-self-update
      - run: python -m pip install -r install/release/requirements.txt
      - run: python install/release/package.py target/dist --tag "$TAG"
        env:
          TAG: ${{ github.event_name == 'push' && github.ref_name || '' }}
      - run: python install/release/try_out.py target/dist/nini-*
      - uses: actions/upload-artifact@v7
        with:
          name: ${{ matrix.runner }}
          path: target/dist
          if-no-files-found: error

  publish:
    if: github.event_name == 'push'
    needs: [test, package]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v8
        with:
          path: target/dist
          merge-multiple: true
      - run: install/release/checksums target/dist
      - run: gh release create "$GITHUB_REF_NAME" target/dist/* --verify-tag --notes-file install/release/notes.md
        env:
          GH_TOKEN: ${{ github.token }}
