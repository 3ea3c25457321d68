#!/bin/sh
# On Debian and Ubuntu, installs those of the named packages that are missing.
# Elsewhere, or without the right to install, CMake finds or fetches the libraries.
command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || exit 0

missing=""
for package in "$@"; do
  command -v "$package" >/dev/null && continue
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' && continue
  missing="$missing $package"
done
[ -n "$missing" ] || exit 0

echo "Installing what is missing, with apt-get:$missing"
as_root=""
[ "$(id -u)" = 0 ] || as_root=sudo
$as_root apt-get update -qq
# shellcheck disable=SC2086
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing ||
  echo "That failed. Going on with what is here; to install by hand: sudo apt-get install$missing"
