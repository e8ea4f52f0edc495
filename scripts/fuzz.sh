#!/usr/bin/env bash
# Fuzzes the readers and the map builder under ASan and UBSan. Needs clang and its libFuzzer runtime.
#
#   scripts/fuzz.sh [SECONDS]    default 600
#
# The corpus grows in build-fuzz/corpus, and an input that fails is saved in build-fuzz/.
set -euo pipefail
cd "$(dirname "$0")/.."

cmake -S . -B build-fuzz --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=Fuzz \
    -DCMAKE_CXX_FLAGS_FUZZ="-O1 -gline-tables-only -fsanitize=float-cast-overflow" -DCMAKE_UNITY_BUILD=ON \
    -DCUTROUTE_FUZZ=ON -DCUTROUTE_SANITIZE=ON -DCUTROUTE_TESTS=OFF
cmake --build build-fuzz --target drawing_fuzzer --parallel "$(nproc)"
mkdir -p build-fuzz/corpus
exec build-fuzz/tests/fuzz/drawing_fuzzer build-fuzz/corpus tests/fuzz/seeds -dict=tests/fuzz/words.dict \
    -max_total_time="${1:-600}" -max_len=4096 -print_funcs=0 -timeout=120 -rss_limit_mb=4096 -artifact_prefix=build-fuzz/
