# A GitHub Actions workflow: four shards, one merged report, and a comparison with a committed baseline.
# It expects mpt-conformance among the project's dependencies. See docs/ci.md.
name: Conformance

on: [push, pull_request]

permissions:
  contents: read

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - run: npm ci
      # Build the firmware's host build here. Verdicts (exit codes 1 and 3) are left to the merge.
      - name: Run one shard
        run: >
          npx mptc run --bench conformance/bench.yaml --shard ${{ matrix.shard }}/4 --no-report --out shard
          || [[ $? == [13] ]]
      - uses: actions/upload-artifact@v7
        with: { name: 'shard-${{ matrix.shard }}', path: shard }

  report:
    needs: shard
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with: { node-version: 24, cache: npm }
      - run: npm ci
      - uses: actions/download-artifact@v8
        with: { pattern: 'shard-*', path: shards }
      - name: Restore Allure's history
        uses: actions/cache/restore@v5
        with:
          path: reports/allure/history.json
          key: allure-${{ github.run_id }}
          restore-keys: allure-
      # --strict fails the job on whatever was not tested. Give the shards an --exclude for each clause that a host
      # build cannot show, such as MPT1347:C1.transmission.
      - name: Merge, and compare with the baseline
        run: npx mptc report shards/* --out reports --baseline conformance/baseline.json --strict
      - name: Show the summary
        if: always()
        run: cat reports/summary.md >> "$GITHUB_STEP_SUMMARY"
      - name: Save Allure's history
        if: always()
        uses: actions/cache/save@v5
        with:
          path: reports/allure/history.json
          key: allure-${{ github.run_id }}
      - uses: actions/upload-artifact@v7
        if: always()
        with: { name: conformance-reports, path: reports }
