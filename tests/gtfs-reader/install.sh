#!/usr/bin/env bash
# Installs the reader. Its SQLite is compiled here, unoptimised, with the headers that come with Node.js, so nothing is
# fetched but npm packages. It needs a C++ compiler, make and Python 3.
set -euo pipefail
cd "$(dirname "$0")"
npm ci --ignore-scripts --no-audit --no-fund --loglevel=error
npm_config_nodedir=$(node -p 'path.resolve(process.execPath, "../..")') CFLAGS='-O0 -w' CXXFLAGS='-O0 -w' \
  npm run --prefix node_modules/better-sqlite3 --loglevel=error build-release >/dev/null
