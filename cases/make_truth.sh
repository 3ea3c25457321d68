#!/bin/sh
# `make truth` runs this from the top of the checkout, as: make_truth.sh EFS JOBS SET [FLAGS]
# It runs each case of cases/SET again, and renews the files beside its case.toml.
set -eu
export LC_ALL=C # for awk's decimal points
efs=$1 jobs=$2 name=$3
shift 3
from=cases/$name to=out/truth/$name

if [ ! -f "$from/case.toml" ]; then # a whole set: this script is called again for each case
  for file in "$from"/*/case.toml; do basename "$(dirname "$file")"; done |
    xargs -P "$jobs" -I CASE sh "$0" "$efs" 1 "$name/CASE" "$@"
  case $name in viscous*)
    { echo case,surface_grid_error,flow_grid_error,surface_standard_error,flow_standard_error &&
      cat "$to"/*/uncertainty; } >"$from/uncertainty.csv" ;;
  esac
  case $name in viscous-test)
    { echo case,heat_grid_error,mean_difference &&
      cat "$to"/*-heat-fine/heat-uncertainty; } >"$from/heat-uncertainty.csv" ;;
  esac
  exit
fi

run() { "$efs" simulate "$from/case.toml" --snapshot-interval 1000 --thermal-diffusivity 0 "$@"; }
run --out "$to" "$@"

case $from in
cases/viscous*) ;;
*) # The flow of a water-like case is not converged, so it has none. It has a budget instead.
  "$efs" budget "$from/case.toml" --statistics "$to/statistics.bin" --out "$to/budget"
  cp "$to/mean-surface.csv" "$to/budget/budget.csv" "$from"
  exit
  ;;
esac

# To keep the set small, round the line, and keep every fourth cell of the liquid each way.
awk -F, 'NR == 1 { print; next } { printf "%.5g,%.5g,%.2g,%.5g,%.2g\n", $1, $2, $3, $4, $5 }' \
  "$to/mean-surface.csv" >"$from/mean-surface.csv"
awk -F, 'NR == 1 { print; next }
  $2 != y { y = $2; row++; column = 0 }
  ++column % 4 == 2 && row % 4 == 2 && $3 > 0.5 { printf "%.5g,%.5g,%.3g,%.3g,%.3g\n", $1, $2, $3, $4, $5 }' \
  "$to/mean-flow.csv" >"$from/mean-flow.csv"

"$efs" budget "$from/case.toml" --statistics "$to/statistics.bin" --triangles 1500 --out "$to/budget"
# Of the budget, keep the wave layer's terms with their errors. They are smooth, so every second row will do.
awk -F, 'NR == 1 { for (k = 1; k <= NF; k++) if ($k == "x" || $k ~ /layer_|rms_height/) kept[++n] = k }
  { line = ""
    for (k = 1; k <= n; k++) line = line (k > 1 ? "," : "") (NR == 1 ? $kept[k] : sprintf(k == 1 ? "%.5g" : k % 2 ? "%.2g" : "%.4g", $kept[k]))
    if (NR == 1 || NR % 2 == 0) print line }
  END { if (NR % 2) print line }' "$to/budget/budget.csv" >"$from/budget.csv"

if grep -q '^thermal-diffusivity' "$from/case.toml"; then
  sh cases/make_true_heat.sh "$efs" "$name" "$@"
fi

# The second grid has 5/8 of the cells each way. Its values are interpolated to those of the first.
run --out "$to-coarse" --cells "$(awk '$1 == "cells" { print int($3 * 5 / 8) }' "$from/case.toml")" "$@"
surface=$(awk -F, 'FNR == 1 { next }
  NR == FNR { x[++n] = $1; y[n] = $4; next }
  { for (k = 1; k < n - 1 && x[k + 1] < $1; k++) {}
    gap = y[k] + ($1 - x[k]) / (x[k + 1] - x[k]) * (y[k + 1] - y[k]) - $4
    sum += gap < 0 ? -gap : gap; points++ }
  END { print sum / points }' "$to-coarse/mean-surface.csv" "$from/mean-surface.csv")
flow=$(awk -F, '
  function between(values, count, value,  k) {
    for (k = 1; k < count - 1 && values[k + 1] < value; k++) {}
    return k
  }
  function at(f) {
    return (1 - t) * ((1 - s) * f[i, j] + s * f[i + 1, j]) + t * ((1 - s) * f[i, j + 1] + s * f[i + 1, j + 1])
  }
  FNR == 1 { next }
  NR == FNR { if ($2 != y[ny]) { y[++ny] = $2; nx = 0 }
              x[++nx] = $1; u[nx, ny] = $4; v[nx, ny] = $5; next }
  $3 > 0.9 { i = between(x, nx, $1); s = ($1 - x[i]) / (x[i + 1] - x[i])
             j = between(y, ny, $2); t = ($2 - y[j]) / (y[j + 1] - y[j])
             miss += (at(u) - $4) ^ 2 + (at(v) - $5) ^ 2; size += $4 ^ 2 + $5 ^ 2 }
  END { print sqrt(miss / size) }' "$to-coarse/mean-flow.csv" "$from/mean-flow.csv")

field() { sed -n "s/.*\"$1\": \([^,]*\),.*/\1/p" "$to/summary.json"; }
echo "${name#*/} $surface $flow $(field surface_standard_error) $(field flow_standard_error)" |
  awk '{ printf "%s,%.2g,%.2g,%.2g,%.2g\n", $1, $2, $3, $4, $5 }' >"$to/uncertainty"
