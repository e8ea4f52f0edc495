#!/usr/bin/env bash
# Checks format, layering and static analysis.
#
#   scripts/lint.sh               the whole project
#   scripts/lint.sh map output    only the C++ of these folders, in include/, src/ and tests/
set -euo pipefail
cd "$(dirname "$0")/.."

# What each folder may include besides itself. Data flows one way, so there is no cycle.
declare -A may_include=(
    [support]=""
    [geometry]="support"
    [input]="support geometry"
    [map]="support geometry input"
    [routing]="support geometry"
    [solvers]="support geometry routing"
    [process]="support geometry map routing"
    [output]="support geometry map process"
    [cli]="support geometry input map routing solvers process output"
)

# The files that match the patterns, committed or not, apart from ignored and deleted ones.
files() {
    git ls-files --cached --others --exclude-standard -- "$@" | while read -r file; do
        [[ ! -e $file ]] || echo "$file"
    done
}

check_format() {
    local folder patterns=()
    for folder in "$@"; do
        patterns+=({include/cutroute,src,tests}"/$folder/*.[ch]pp")
    done
    files "${patterns[@]:-*.[ch]pp}" | xargs -r clang-format --dry-run --Werror
}

check_layering() {
    local folder other status=0
    for folder in "${folders[@]}"; do
        for other in "${!may_include[@]}"; do
            [[ " $folder ${may_include[$folder]} " != *" $other "* ]] || continue
            if files {include/cutroute,src}"/$folder" |
                xargs -r grep -HnE "^#include [\"<](cutroute/|(\.\./)+)?$other/" | grep .; then
                echo "$folder/ may not include $other/"
                status=1
            fi
        done
    done
    return $status
}

# Parsing the libraries' headers is most of clang-tidy's work, so it gets each folder as one file.
check_tidy() {
    local folder
    cmake -S . -B build-lint -DCMAKE_UNITY_BUILD=ON -DCMAKE_BUILD_TYPE=Debug --log-level=WARNING >/dev/null || return
    for folder in "${folders[@]}"; do
        find build-lint \( -path "*/cutroute_$folder.dir/*" -o -path "*/${folder}_tests.dir/*" \) -name 'unity_*.cxx'
    done | xargs -r -n 1 -P "$(nproc)" clang-tidy -p build-lint --quiet 2>&1 | sed '/^[0-9]* warnings\? generated/d'
}

check_python() {
    local sources
    mapfile -t sources < <(files '*.py')
    ((${#sources[@]} == 0)) || { flake8 "${sources[@]}" && mypy "${sources[@]}"; }
}

check_shell() {
    files '*.sh' '*.bash' .ci/run | xargs shellcheck --external-sources
}

folders=("$@")
(($#)) || folders=(cli output process input map solvers routing geometry support)
for folder in "${folders[@]}"; do
    [[ -v may_include[$folder] ]] || { echo "$0: no folder $folder; choose from ${!may_include[*]}" >&2 && exit 2; }
done

failed=()
check_format "$@" || failed+=(format)
check_layering || failed+=(layering)
check_tidy || failed+=(clang-tidy)
if (($# == 0)); then
    check_python || failed+=(python)
    check_shell || failed+=(shell)
fi
((${#failed[@]} == 0)) || { echo "lint failed: ${failed[*]}" && exit 1; }
echo "lint passed"
