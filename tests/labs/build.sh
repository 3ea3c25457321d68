#!/bin/sh
# Builds a program of the labs, as: build.sh TARGET BUILD JOBS
# It prints a short line for each file that it compiles, and the build's own output only on failure.
set -eu
target=$1 build=$2 jobs=$3
log=$build/tests/labs/$target.log

show_progress() {
  while read -r line; do
    case $line in "["*"] Building "*)
      name=${line##*/}
      case $name in unity_0_*) name=${line%%.dir/*} && name=${name##*/} ;; esac
      name=${name#unity_}
      echo "  ${line%%]*}] compiling ${name%%[._]c[px][px]*}"
      ;;
    esac
  done
}

[ -e "$build/libefs.a" ] || [ "$target" = lab1 ] ||
  echo "The solver itself is built first, once. That takes a few minutes."
rm -f "$log.ok"
{ cmake --build "$build" -j "$jobs" --target "$target" && touch "$log.ok"; } | tee "$log" | show_progress
[ -e "$log.ok" ] || {
  grep -v '^\[' "$log" >&2 || true  # Ninja puts the compiler's errors there
  exit 1
}
