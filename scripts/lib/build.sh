# shellcheck shell=bash
# Keeps the launcher's builds. Each has a folder of its own under .build, named for the sources that it was made
# from, so neither a rebuild nor `mvn clean` changes the jars under a running server. Needs packages.sh,
# java.sh and `set -o pipefail`.

# Prints a word that changes whenever a source file is added, removed or saved.
source_fingerprint() (
  cd "$1" || exit
  shopt -s nullglob
  find pom.xml .mvn protocol renderer java-client server web-client example[s] \
    \( -name target -o -name node_modules -o -name '.?*' ! -name .mvn -o -path '*/src/test' \
    -o -path 'web-client/test*' -o -path web-client/sdk -o -path web-client/src/generated \) -prune \
    -o -type f ! -name '*.md' ! -name '*~' -printf '%p %s %T@\n' | LC_ALL=C sort | md5sum | cut -c1-12
)

# ensure_build ROOT FOLDER: builds into FOLDER unless that has been done.
ensure_build() {
  local root=$1 build=$2
  [[ -d $build ]] && return
  install_missing_packages
  mkdir -p "$root/.build"
  (
    if ! flock -n 9; then
      echo "embercast: waiting for another build to finish"
      flock 9
    fi
    [[ -d $build ]] && exit
    echo "embercast: building (the first time takes a few minutes)"
    cd "$root" || exit
    use_recent_node "$root/.build/.node" || exit
    # Debian's Maven prints colour resets even in batch mode.
    if ! mvn -B -ntp -q -Dmaven.test.skip package </dev/null 9>&- 2>&1 | sed 's/\x1b\[0m//g'; then
      echo "embercast: the build failed"
      exit 1
    fi
    copy_build "$root" "$build" 9>&-
  ) 9>"$root/.build/lock"
}

# adopt_build ROOT FOLDER: the same for jars that Maven has just made from these sources.
adopt_build() {
  mkdir -p "$1/.build"
  (
    flock 9
    [[ -d $2 ]] || copy_build "$1" "$2" 9>&-
  ) 9>"$1/.build/lock"
}

copy_build() {
  local root=$1 build=$2
  remove_unused_builds "$root"
  mkdir "$build.partial"
  cp -r --reflink=auto "$root"/server/target/{embercast.jar,lib} "$build.partial"
  mv "$build.partial" "$build"
  archive_engine_classes "$build" "$root/examples/sparks.json" || true
  archive_server_classes "$build" || echo "embercast: the server will start more slowly than it could"
}

# Marks a build as in use for as long as this process, or the one that it becomes, lives.
hold_build() {
  exec 8<"$1"
  flock --shared 8
}

remove_unused_builds() {
  local folder
  for folder in "$1"/.build/*/; do
    if [[ -d $folder ]]; then
      flock -n "$folder" rm -rf "$folder" || true
    fi
  done
}
