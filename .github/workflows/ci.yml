name: CI

on:
  pull_request:
  push:
    branches: [main]
    tags: ["v*"]

permissions:
  contents: read

jobs:
  only-deno:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - run: .ci/only-deno "$(command -v deno)"

  only-node:
    runs-on: ubuntu-latest
    env:
      # The runner has curl, git, Python, Chromium and Firefox. The one test that needs llhttp's cases is skipped.
      REQUIRE_PROGRAMS: 1
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: sudo apt-get update && sudo apt-get install -y nginx-light tinyproxy-bin redis-server
      - run: npm start
      # This installs the other versions too, whose workerd a later test needs.
      - run: npm run task -- test:runtimes --except=deno
      - run: npm run task -- test:all
      - run: npm run task -- test:jsr
      - run: npm run task -- test:release
      - run: npm run task -- coverage

  publish:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [only-deno, only-node]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: v2.x
      - name: Check that the tag names the version
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version deno.json)"
      - run: deno publish
