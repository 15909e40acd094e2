#!/usr/bin/env bash
# Runs Embercast from the release archive, where this file is bin/embercast.
set -euo pipefail

build=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../libexec
source "$build/java.sh"

# What require_java falls back on. Unlike a checkout, an installed copy installs nothing.
install_missing_packages() {
  echo "embercast: install Java 17 or newer, such as Debian's default-jre-headless, or set JAVA_HOME" >&2
  return 1
}

require_java
exec_embercast "$(realpath "$build")" "$@"
