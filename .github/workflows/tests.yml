name: Tests

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  run:
    name: .ci/run
    runs-on: ubuntu-latest
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v5
      # The script tests on the oldest and the newest Python that it finds. The last one is python3.
      - uses: actions/setup-python@v6
        with:
          python-version: |
            3.11
            3.13
      - name: Install micromamba, with which the script gets actionlint
        uses: mamba-org/setup-micromamba@v2
      - run: .ci/run
