#!/bin/sh
# `make labN` runs this from the top of the checkout, as: lab.sh N BUILD LABS JOBS [OPTION]
# It hands out the lab's file if the student has none. Then it builds the solver with that file in
# place of ours, and runs the check.
set -eu
number=$1 build=$2 folder=$3/$1 jobs=$4
shift 4
source=src/$(awk -v n="$number" '$1 == n { print $2 }' tests/labs/labs.txt)
function=$(awk -v n="$number" '$1 == n { print $3 }' tests/labs/labs.txt)
file=$folder/$(basename "$source")

# In the project's format, a definition starts in the first column, its first line that ends in "{"
# opens the body, and a "}" in the first column closes it.
without_body() {
  awk -v name="$function" -v n="$number" '
    part == "" && /^[A-Za-z]/ && index($0, " " name "(") { part = "head" }
    part == "body" && /^}/ { part = "rest" }
    part != "body" { print }
    part == "head" && /[;}]$/ { exit }
    part == "head" && /[{]$/ {
      print "  // Lab " n " of notes/labs.md: write this function, in place of the next line."
      print "  throw \"the function is not written yet\";"
      part = "body"
    }
    END { exit part != "rest" }' "$1"
}

# Version 1.3 handed out lab 5 with three more functions, which are now elsewhere. This
# blanks each of them up to its closing brace, so that the other lines keep their numbers.
without_moved_functions() {
  awk '
    /^[ \t]*(bool has_boundary_form|Form chosen_form|Vector shape_derivative) *\(/ { moved = 1 }
    !moved { print; next }
    { depth += gsub(/[{]/, ""); closed = gsub(/[}]/, ""); depth -= closed; print "" }
    depth == 0 && (closed || /;/) { moved = 0 }' "$1"
}

if [ ! -e "$file" ]; then
  text=$(without_body "$source") || {
    echo "Lab $number cannot start: $source has no definition of $function to cut out." >&2
    exit 2
  }
  mkdir -p "$folder"
  printf '%s\n' "$text" >"$file"
  echo "Lab $number has started. Read notes/labs.md, and write $function in $file."
fi

# Were the file to define nothing, the linker would take our function without a word.
grep -v '^[[:space:]]*//' "$file" | grep -q "$function" || {
  echo "Not yet: $file has lost $function. To start again, move that file away." >&2
  exit 1
}

# The build sees only this copy, which changes when the file's text does, whatever its date.
copy=$build/tests/labs/student$number.cpp
{ printf '#line 1 "%s"\n' "$file" && without_moved_functions "$file"; } >"$copy.new"
if cmp -s "$copy.new" "$copy"; then rm "$copy.new"; else mv "$copy.new" "$copy"; fi

sh tests/labs/build.sh "lab$number" "$build" "$jobs" || {
  echo "Not yet: the build with $file failed. Start with the first error above." >&2
  exit 1
}
exec "$build/tests/labs/lab$number" "$number" "$folder" "$@"
