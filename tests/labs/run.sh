#!/bin/sh
# Takes each lab as a student does, in a scratch folder. As handed out, both the check and the real
# solver must meet the missing function. With our function, the lab must pass and draw its picture.
set -eu
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
labs="$work/my labs"

fail() {
  cat "$work/log"
  echo "Lab $number: $1" >&2
  exit 1
}
lab() { make "lab$number" LABS="$labs" "$@" </dev/null >"$work/log" 2>&1; }

while read -r number source function; do
  file=$labs/$number/$(basename "$source")
  if lab ARGS=--draw-anyway "$@"; then fail "it passes as handed out"; fi
  grep -q "^Not yet: the function is not written" "$work/log" || fail "the check misses the gap"
  grep -q "^The solver fails: the function is not written" "$work/log" ||
    fail "the solver does not run the student's $function"
  [ "$(diff "src/$source" "$file" | grep -c '^>')" = 2 ] || fail "more than the body has changed"

  { cat "src/$source" && echo "// mine"; } >"$file"
  touch -t 200001010000 "$file"  # as if an older file had been moved there
  lab "$@" || fail "it fails with our function"
  grep -q "</svg>" "$labs/$number/picture.svg" || fail "it draws no picture"
  grep -q "^// mine" "$file" || fail "the student's file was overwritten"
  echo "Lab $number fails as handed out, and passes with our $function."
done <tests/labs/labs.txt
