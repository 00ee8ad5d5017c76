name: CI

on:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      # The conformance vectors are not part of this repository, and in CI their absence fails the tests.
      - name: Fetch the vectors
        env:
          VECTORS_URL: ${{ vars.VECTORS_URL }}
        run: |
          mkdir -p ../shared/vectors
          curl -fsSL "${VECTORS_URL:?Set the repository variable VECTORS_URL to a .tar.gz of the vectors}" |
            tar -xz -C ../shared/vectors
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo apt-get update && sudo apt-get install -y nginx-light
      - run: npm ci
      - run: npx deno task check
      - run: npx deno task test:jsr
      - run: npx deno task test:release
      - run: npx deno task coverage

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: check
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - name: Check that the tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./deno.json").version')"
      - run: npx deno publish
