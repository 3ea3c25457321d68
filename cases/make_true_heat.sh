#!/bin/sh
# make_truth.sh runs this for each case that has heat, as: make_true_heat.sh EFS SET/CASE [FLAGS]
# It renews the case's mean-heat.csv. The pool warms slowly, so this run is longer and coarser than
# the one for the line and the flow.
set -eu
export LC_ALL=C # for awk's decimal points
efs=$1 name=$2
shift 2
from=cases/$name to=out/truth/$name

key() { awk -v key="$1" '$1 == key { print $3 }' "$from/case.toml"; }
number() { awk "BEGIN { print $1 }"; }
spin_up=$(number "int(600 / $(key period)) + 1") # over three time constants of the slowest pool
run() {
  "$efs" simulate "$from/case.toml" --snapshot-interval 1000 --spin-up "$spin_up" \
    --end-time "$(number "($spin_up + 12) * $(key period)")" "$@"
}

# The cells are 0.04 wide. To keep the set small, keep every third cell of the liquid each way.
run --out "$to-heat" --cells "$(number "int($(key width) / 0.04 + 0.01)")" "$@"
awk -F, 'NR == 1 { print; next }
  $2 != y { y = $2; row++; column = 0 }
  ++column % 3 == 2 && row % 3 == 2 && $3 > 0.5 { printf "%.5g,%.5g,%.3g,%.3g\n", $1, $2, $3, $4 }' \
  "$to-heat/mean-heat.csv" >"$from/mean-heat.csv"

# Two cases run again with cells of 0.03. Those values are interpolated to the points of the first
# grid, and the difference is measured as heat_error is: its RMS over the spread of T.
case $name in viscous-test/test[25]) ;; *) exit ;; esac
run --out "$to-heat-fine" --cells "$(number "int($(key width) / 0.03 + 0.01)")" "$@"
awk -F, -v name="${name#*/}" '
  function between(values, count, value,  k) {
    for (k = 1; k < count - 1 && values[k + 1] < value; k++) {}
    return k
  }
  FNR == 1 { next }
  NR == FNR { if ($2 != y[ny]) { y[++ny] = $2; nx = 0 }
              x[++nx] = $1; T[nx, ny] = $4; next }
  $3 > 0.9 { i = between(x, nx, $1); s = ($1 - x[i]) / (x[i + 1] - x[i])
             j = between(y, ny, $2); t = ($2 - y[j]) / (y[j + 1] - y[j])
             fine = (1 - t) * ((1 - s) * T[i, j] + s * T[i + 1, j])
             fine += t * ((1 - s) * T[i, j + 1] + s * T[i + 1, j + 1])
             error += (fine - $4) ^ 2; shift += fine - $4; sum += $4; squares += $4 ^ 2; n++ }
  END { printf "%s,%.2g,%.2g\n", name, sqrt(error / (squares - sum ^ 2 / n)), shift / n }' \
  "$to-heat-fine/mean-heat.csv" "$from/mean-heat.csv" >"$to-heat-fine/heat-uncertainty"
