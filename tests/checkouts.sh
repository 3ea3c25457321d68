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
