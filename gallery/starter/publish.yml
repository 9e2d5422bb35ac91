# Checks the course at every push, and publishes the main branch on GitHub Pages.
#
# Two things to set, once, in the repository's Settings:
#   1. Pages > Source: choose "GitHub Actions".
#   2. Secrets and variables > Actions > Variables: add NINI_GIT, the address of a Git
#      repository that holds nini's source.
name: Publish

on: [push, pull_request, workflow_dispatch]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    env:
      NINI_GIT: ${{ vars.NINI_GIT }}
    steps:
      - uses: actions/checkout@v4
      - name: Find nini's latest commit
        id: nini
        run: |
          if [ -z "$NINI_GIT" ]; then
            echo "::error::Set the variable NINI_GIT, as the top of .github/workflows/publish.yml explains."
            exit 1
          fi
          latest=$(git ls-remote "$NINI_GIT" HEAD)
          echo "commit=${latest:0:40}" >> "$GITHUB_OUTPUT"
      - uses: actions/cache@v4
        id: cache
        with:
          path: ~/.cargo/bin/nini
          key: nini-${{ runner.os }}-${{ steps.nini.outputs.commit }}
      - name: Install nini
        if: steps.cache.outputs.cache-hit != 'true'
        run: cargo install --locked --git "$NINI_GIT" --rev ${{ steps.nini.outputs.commit }} nini
      - run: nini check --format github
      - name: Keep the report of what changed
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: what-changed
          path: _check/report.html
          if-no-files-found: ignore
      - run: nini build
      - uses: actions/upload-pages-artifact@v3
        with:
          path: _site

  publish:
    if: github.event_name != 'pull_request' && github.ref_name == github.event.repository.default_branch
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/deploy-pages@v4
        id: deploy
