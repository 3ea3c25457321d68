#!/bin/sh
# Prints how many compilers may run at once: one for each core, as far as the memory allows.
# The optional arguments stand for the cores and the megabytes of another machine.
megabytes_each=1500

megabytes() {
  if [ -r /proc/meminfo ]; then # Linux and WSL. A container may have a lower limit of its own.
    cat /proc/meminfo /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes 2>/dev/null |
      awk '/^MemAvailable:/ { least = $2 / 1024 }
           /^[0-9]+$/ && $1 / 1048576 < least { least = $1 / 1048576 }
           END { print int(least) }'
  else # macOS does not say what is free, so leave half for the rest.
    sysctl -n hw.memsize 2>/dev/null | awk '{ print int($1 / 1048576 / 2) }'
  fi
}

cores=${1:-$(getconf _NPROCESSORS_ONLN 2>/dev/null || echo 2)}
memory=${2:-$(megabytes)}
fit=$((${memory:-0} / megabytes_each))
[ "$fit" -le "$cores" ] || fit=$cores
[ "$fit" -ge 1 ] || fit=1
echo "$fit"
