#!/bin/sh
# A clone made with Windows line ends must build. A built checkout that is copied or moved must build
# its own sources. To be quick, a program that prints one word stands in for the first page.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() {
  cat log
  echo "Checkouts: $1" >&2
  exit 1
}
# Gives the checkout $1 a page that prints $2. Its header is dated long ago, so that only a build that
# starts afresh can notice it.
write_page() {
  printf '#define WORD "%s"\n' "$2" >"$1/notes/word.hpp"
  touch -t 200001010000 "$1/notes/word.hpp"
}
prints() {
  (cd "$1" && make one-page) >log 2>errors || { cat errors && fail "make fails in the $1"; }
  grep -qx "$2" log || fail "the $1 does not build its own sources"
  [ ! -s errors ] || { cat errors && fail "make complains in the $1"; }
}

mkdir origin origin/notes
for part in .gitattributes CMakeLists.txt Makefile cases src tests; do
  cp -R "$root/$part" origin
done
cp "$root"/notes/*.cpp origin/notes
printf '#include <cstdio>\n#include "word.hpp"\nint main() { std::puts(WORD); }\n' \
  >origin/notes/one_page.cpp
git -C origin init -q -b main
git -C origin add .
git -C origin -c user.name=efs -c user.email=efs@example.invalid commit -q -m snapshot

git clone -q -c core.autocrlf=true origin clone
write_page clone first
prints clone first
prints clone first
if grep -q -e afresh -e Building log; then fail "a checkout that stayed in place was built again"; fi
echo "A clone with core.autocrlf=true builds."

cp -Rp clone copy
write_page copy second
prints copy second
prints clone first
echo "A copied checkout builds its own sources, and leaves the original alone."

mv copy "moved copy"
write_page "moved copy" third
prints "moved copy" third
echo "A moved checkout builds its own sources."

mv "moved copy" "c [2]"
printf '\0\5\26\7' >"c [2]/src/closure/models/._rain.cpp"
ln -s nobody@nowhere.1 "c [2]/src/closure/models/.#rain.cpp"
write_page "c [2]" fourth
prints "c [2]" fourth
grep -q '"rain", ' "c [2]/build/closures.cpp" || fail "a path with brackets hides the closures"
if grep -q 'closures::()' "c [2]/build/closures.cpp"; then fail "a hidden file counts as a closure"; fi
cmake -DROOT="$work/c [2]" -DOUTPUT=info.cpp -P "c [2]/src/cmake/build_info.cmake" >log 2>&1 &&
  grep -q viscous/case01 info.cpp || fail "a path with brackets hides the true cases"
echo "Brackets in the path, and the hidden files of macOS and editors, do no harm."

compilers() { sh "$root/src/cmake/jobs.sh" "$@"; }
[ "$(compilers 16 4000) $(compilers 2 64000) $(compilers 8 500)" = "2 2 1" ] || fail "too many compilers would start"
echo "No more compilers start than the memory holds."
