name: Check and publish

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        part: [native, web]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
          cache: npm
      # This keeps the compiled dependencies, and wasm-bindgen. The WebAssembly build has a target folder of its own.
      - uses: Swatinem/rust-cache@v2
        with:
          key: ${{ matrix.part }}
          cache-directories: |
            ~/.cache/voussoir
            target/wasm
      - run: npm test -- ${{ matrix.part }}
      - if: matrix.part == 'web'
        uses: actions/upload-pages-artifact@v3
        with:
          path: dist

  # The repository's Pages must have GitHub Actions as their source.
  publish:
    if: github.event_name == 'push'
    needs: check
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v4
