#!/usr/bin/env bash
# Installs what is missing on Debian or Ubuntu, builds build/cutroute and routes an example.
# Any arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh

# dpkg-dev and file are for cpack.
install_build_packages dpkg-dev file
build build -DCMAKE_BUILD_TYPE=Release -DCUTROUTE_TESTS=OFF "$@"
echo
build/cutroute plan data/examples/flanges.dxf --profile plasma --out-dir build/example
