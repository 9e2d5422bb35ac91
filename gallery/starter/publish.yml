# Checks the course at every push, and publishes the main branch on GitHub Pages.
#
# Two things to set, once, in the repository's Settings:
#   1. Pages > Source: choose "GitHub Actions".
#   2. Secrets and variables > Actions > Variables: add NINI_GIT, the address of a Git
#      repository that holds nini's source. If it has a release, that is used. If not, nini is
#      compiled, which takes some minutes.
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
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - name: Download nini's latest release, or else find its latest commit
        id: nini
        working-directory: ${{ runner.temp }}
        run: |
          if [ -z "$NINI_GIT" ]; then
            echo "::error::Set the variable NINI_GIT, as the top of .github/workflows/publish.yml explains."
            exit 1
          fi
          repository="${NINI_GIT%/}"
          release="${repository%.git}/releases/latest/download"
          name=nini-linux-x86_64
          if curl -fsL --retry 3 "$release/SHA256SUMS" | grep " $name.tar.gz$" > checksum; then
            curl -fsSL --retry 3 -O "$release/$name.tar.gz"
            if ! sha256sum --check checksum; then
              echo "::error::The download of nini is damaged. Run this workflow again."
              exit 1
            fi
            tar -xzf "$name.tar.gz"
            echo "$PWD/$name" >> "$GITHUB_PATH"
          else
            latest=$(git ls-remote "$NINI_GIT" HEAD)
            echo "commit=${latest:0:40}" >> "$GITHUB_OUTPUT"
          fi
      - uses: actions/cache@v6
        id: cache
        if: steps.nini.outputs.commit
        with:
          path: ~/.cargo/bin/nini
          key: nini-${{ runner.os }}-${{ steps.nini.outputs.commit }}
      - name: Compile nini
        if: steps.nini.outputs.commit && steps.cache.outputs.cache-hit != 'true'
        run: cargo install --locked --git "$NINI_GIT" --rev "$COMMIT" nini
        env:
          COMMIT: ${{ steps.nini.outputs.commit }}
      - run: nini check --format github
      - name: Keep the report of what changed
        if: failure()
        uses: actions/upload-artifact@v7
        with:
          name: what-changed
          path: _check/report.html
          if-no-files-found: ignore
      - run: nini build
      - uses: actions/upload-pages-artifact@v5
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
      - uses: actions/deploy-pages@v5
        id: deploy
