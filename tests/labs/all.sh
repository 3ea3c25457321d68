#!/bin/sh
# `make lab-all` runs this from the top of the checkout, as: all.sh BUILD LABS JOBS [FLAGS OF efs]
# It checks each lab alone, so that a fault is laid at the right door. Once all six pass, it builds
# efs with the student's six files in place of ours, and draws the README's picture with it.
set -eu
build=$1 labs=$2 jobs=$3
shift 3

missing=
while read -r number source function; do
  if [ ! -e "$labs/$number/$(basename "$source")" ]; then
    state="is not started"
  else
    echo "Lab $number, $function:"
    sh tests/labs/lab.sh "$number" "$build" "$labs" "$jobs" --check-only </dev/null && continue
    state="does not pass its check"
  fi
  missing="$missing
  Lab $number, $function, $state: run make lab$number."
done <tests/labs/labs.txt
if [ -n "$missing" ]; then
  echo "Not yet: efs needs all six of your functions, and these are still missing.$missing" >&2
  exit 1
fi

echo "Building efs from your six functions:"
sh tests/labs/build.sh lab_all "$build" "$jobs"

# A cache of its own: this picture must take no run from our program, and leave none to it.
cache=$(mktemp -d)
trap 'rm -rf "$cache"' EXIT
trap 'exit 130' INT TERM
"$build/tests/labs/lab_all" figure overview --out "$labs/all" --cache "$cache" "$@"
echo "All six labs are passed. Your picture is $labs/all/overview.svg."
