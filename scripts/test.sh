#!/usr/bin/env bash
# Installs what is missing on Debian or Ubuntu, builds, and runs all the tests. Any arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh

# Chromium and LinuxCNC are large, and not in every release. Their tests are skipped where they are absent.
install_build_packages catch2 locales parallel python3 python3-jsonschema
build build -DCMAKE_BUILD_TYPE=Release -DCUTROUTE_TESTS=ON "$@"
run_tests --test-dir build
