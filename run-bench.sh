#!/usr/bin/env bash
# Compares the back ends through BenchmarkDotNet, and writes one file to send with a report from a GPU.
#   ./run-bench.sh                        everything
#   ./run-bench.sh --filter '*journeys*'  any of BenchmarkDotNet's options
# With HPCTRANSIT_DATA set, the published Mumford3 plans are timed too.
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

results=bench-results
report=$results/report.md

build() { dotnet build "$1" -c Release -v quiet; }
hpctransit() { dotnet artifacts/bin/HpcTransit.Cli/release/HpcTransit.Cli.dll "$@"; }

kernels() {
  [[ " $* " == *" --filter"* || " $* " == *" -f "* ]] || set -- --filter '*' "$@"
  build bench/HpcTransit.Benchmarks
  local run=$results/benchmarkdotnet status=0
  rm -rf "$run"
  dotnet artifacts/bin/HpcTransit.Benchmarks/release/HpcTransit.Benchmarks.dll --artifacts "$run" "$@" || status=$?

  # Options such as --list and --help measure nothing.
  compgen -G "$run/results/*-github.md" >/dev/null || return $status
  {
    printf '# %s\n\n```\n%s\n```\n' "$(hpctransit --version)" "$(hpctransit devices)"
    for table in "$run"/results/*-github.md; do
      printf '\n## %s\n\n' "$(basename "$table" -report-github.md)"
      cat "$table"
    done
    if ((status != 0)); then
      printf '\n## Failures\n\n```\n%s\n```\n' "$(grep -h -A3 Exception "$run"/*.log)"
    fi
  } >"$report"
  echo "Wrote $report"
  return $status
}

build src/HpcTransit.Cli
kernels "$@"
