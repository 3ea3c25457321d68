#!/bin/sh
# Uses efs from outside the checkout: through FetchContent, installed, and from a cpack archive.
set -eu
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
jobs=$(sh "$root/src/cmake/jobs.sh")
cd "$work"
cp -R "$root/tests/downstream" study

study() {
  build=$1
  shift
  cmake -S study -B "$build" "$@" >/dev/null
  cmake --build "$build" -j "$jobs" --target my_study >/dev/null
  "$build/my_study"
  "$build/my_study" sweep suction 0 0.2 --closure suction --quick
}

echo "== FetchContent, from a repository that holds the working tree"
mkdir origin
cp -R "$root/CMakeLists.txt" "$root/src" "$root/cases" origin
git -C origin init -q -b main
git -C origin add .
git -C origin -c user.name=efs -c user.email=efs@example.invalid commit -q -m snapshot
study fetched -DEFS_GIT_URL="file://$work/origin"

echo "== cmake --install, and find_package"
make -C "$root" package BUILD="$work/build" >/dev/null
cmake --install build/package --prefix "$work/prefix" >/dev/null
mkdir unpacked
tar -xzf build/package/efs-*.tar.gz -C unpacked --strip-components 1
rm -rf build
study found -DCMAKE_PREFIX_PATH="$work/prefix"

echo "== The installed program, and the one from the archive"
for folder in prefix unpacked; do
  "$folder/bin/efs" verify bubble --quick
  "$folder/bin/efs" simulate "$folder/share/efs/cases/dam-break.toml" --cells 30
done
