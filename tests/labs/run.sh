#!/bin/sh
# Takes each lab as a student does, in a scratch folder. As handed out, both the check and the real
# solver must meet the missing function. With our function, the lab must pass and draw its picture.
# At the end, `make lab-all` must work with the solved labs of version 1.3, in tests/version1.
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
lab_all() { number=-all && lab ARGS=--quick "$@"; }

if lab_all "$@"; then fail "it passes with no lab"; fi
[ "$(grep -c "is not started" "$work/log")" = 6 ] || fail "it does not name the six missing labs"
[ ! -e "$labs" ] || fail "it starts a lab"

while read -r number source function; do
  file=$labs/$number/$(basename "$source")
  if lab ARGS=--draw-anyway "$@"; then fail "it passes as handed out"; fi
  grep -q "^Not yet: the function is not written" "$work/log" || fail "the check misses the gap"
  grep -q "^The solver fails: the function is not written" "$work/log" ||
    fail "the solver does not run the student's $function"
  [ "$(diff "src/$source" "$file" | grep -c '^>')" = 2 ] || fail "more than the body has changed"
  if [ "$number" = 2 ]; then  # lab 1 is done, and lab 2 is begun
    if (lab_all "$@"); then fail "make lab-all passes without it"; fi
    [ "$(grep -o "^  Lab [1-6]" "$work/log" | tr -d 'Lab \n')" = 23456 ] &&
      grep -q "^  Lab 2, .* does not pass" "$work/log" || fail "make lab-all names the wrong labs"
  fi

  { cat "src/$source" && echo "// mine"; } >"$file"
  touch -t 200001010000 "$file"  # as if an older file had been moved there
  lab "$@" || fail "it fails with our function"
  grep -q "</svg>" "$labs/$number/picture.svg" || fail "it draws no picture"
  grep -q "^// mine" "$file" || fail "the student's file was overwritten"
  echo "Lab $number fails as handed out, and passes with our $function."
done <tests/labs/labs.txt

# Those that still equal ours get the same text as above, and so are not compiled again.
for old in tests/version1/solved-labs/*/*; do
  { cat "$old" && echo "// mine"; } >"$labs/${old#tests/version1/solved-labs/}"
done
cp -R "$labs" "$work/before"
lab_all "$@" || fail "it fails with the files of version 1.3"
grep -q "</svg>" "$labs/all/overview.svg" || fail "it draws no picture"
diff -r -x all "$work/before" "$labs" >"$work/log" || fail "it changes the student's files"
echo "make lab-all names the missing labs, and draws its picture with the files of version 1.3."
