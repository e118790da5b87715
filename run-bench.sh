#!/usr/bin/env bash
# Compares the back ends through BenchmarkDotNet, and writes one file to send with a report from a GPU.
#   ./run-bench.sh                        everything
#   ./run-bench.sh --filter '*journeys*'  any of BenchmarkDotNet's options
#   ./run-bench.sh records [PATTERN]      the records of docs/performance.md; run it again to go on after a stop
#   ./run-bench.sh records redesign       only the runs whose name matches: here those from door to door
#   ./run-bench.sh records cost           those of the system cost under transfer capacities
#   ./run-bench.sh scaling                that page's table of time and memory by city size
# With HPCTRANSIT_DATA set, the published Mumford3 plans are timed too; the records need it.
set -euo pipefail
cd "$(dirname "$0")"
export DOTNET_CLI_TELEMETRY_OPTOUT=1 DOTNET_NOLOGO=1

results=bench-results
report=$results/report.md

build() { dotnet build "$1" -c Release -v quiet; }
hpctransit() { dotnet artifacts/bin/HpcTransit.Cli/release/HpcTransit.Cli.dll "$@"; }
benchmarks() { dotnet artifacts/bin/HpcTransit.Benchmarks/release/HpcTransit.Benchmarks.dll "$@"; }

kernels() {
  [[ " $* " == *" --filter"* || " $* " == *" -f "* ]] || set -- --filter '*' "$@"
  build src/HpcTransit.Cli
  local run=$results/benchmarkdotnet status=0
  rm -rf "$run"
  benchmarks --artifacts "$run" "$@" || status=$?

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

records() {
  local data=${HPCTRANSIT_DATA:?set it to the folder of public data sets; see docs/performance.md}
  build src/HpcTransit.Cli
  benchmarks records "$data" "$@"
}

build bench/HpcTransit.Benchmarks
case ${1:-} in
  records) records "${@:2}" ;;
  scaling) benchmarks scaling ;;
  *) kernels "$@" ;;
esac
