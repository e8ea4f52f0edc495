#!/usr/bin/env bash
# Installs what is in build/, with `cmake --install` and as a Debian package, and routes an example with each
# from another folder. It needs root or sudo, and removes the package again.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/common.sh

if dpkg-query --status cutroute &>/dev/null; then
    echo "The package cutroute is installed already, and this check would remove it." >&2
    exit 1
fi
scratch=$(mktemp -d)
trap 'as_root dpkg --purge cutroute 2>/dev/null; rm -rf "$scratch"' EXIT

route_an_example() (
    local prefix=$1
    cd "$(mktemp -d -p "$scratch")"
    "$prefix/bin/cutroute" plan "$prefix/share/cutroute/examples/brackets.json" --effort fast \
        --profile "$prefix/share/cutroute/profiles/plasma.json"
    test -s brackets.nc
)

cmake --install build --prefix "$scratch/prefix" >/dev/null
route_an_example "$scratch/prefix"
test -s "$scratch/prefix/share/man/man1/cutroute.1.gz"
test -s "$scratch/prefix/share/bash-completion/completions/cutroute"
if find "$scratch/prefix" -name '*.hpp' -o -name '*.a' | grep .; then
    echo "Headers and libraries are not public, and must not be installed." >&2
    exit 1
fi

cpack --config build/CPackConfig.cmake -B "$scratch"
as_root dpkg --install "$scratch"/cutroute_*.deb
route_an_example /usr
diff <(cd "$scratch/prefix" && find . -type f | sort) \
    <(dpkg-deb --fsys-tarfile "$scratch"/cutroute_*.deb | tar --list | sed -n 's|^\./usr\(.*[^/]\)$|.\1|p' | sort)
echo "install check passed"
