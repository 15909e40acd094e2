# shellcheck shell=bash
# Installs the Debian packages that Embercast needs. Source this file, then call install_missing_packages
# and use_recent_node.

# Mesa's EGL and OpenGL. FFmpeg's jar needs the C++ runtime, and brings its own libva only for x86-64.
LIBRARY_PACKAGES=(libegl1 libegl-mesa0 libgl1-mesa-dri libopengl0 libstdc++6)
[[ $HOSTTYPE != aarch64 ]] || LIBRARY_PACKAGES+=(libva2 libva-drm2)

# Other people's programs, which the tests and the benchmarks compare Embercast with.
ORACLE_PACKAGES=(
  chromium ffmpeg glslang-tools imagemagick libnanovdb-tools libopenvdb-tools openssl postgresql python3-numpy
  python3-openvdb
)

# install_missing_packages [PACKAGE]...
# Installs the build tools, the libraries and any further PACKAGE that is missing: as root, or through sudo.
# Failing both, it prints the command to run and returns 1. It writes only to stderr.
install_missing_packages() {
  local missing
  mapfile -t missing < <(missing_tool_packages; missing_debian_packages "${LIBRARY_PACKAGES[@]}" "$@")
  ((${#missing[@]})) || return 0

  if ! command -v apt-get >/dev/null; then
    echo "embercast: install your system's equivalents of these Debian packages: ${missing[*]}" >&2
    return 1
  fi
  echo "embercast: installing ${missing[*]}" >&2
  # A broken third-party source fails the update, but need not stop the install.
  as_root apt-get update -qq >&2 || true
  # The system's OpenH264 makes streams faster, but is not needed, and has another name in each release.
  mapfile -t -O ${#missing[@]} missing < <(apt-cache pkgnames libopenh264- | grep -x 'libopenh264-[678]' | sort | tail -1)
  if ! as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" >&2; then
    echo "embercast: could not install them. Run this as root, then try again:" >&2
    echo "  apt-get update && apt-get install -y --no-install-recommends ${missing[*]}" >&2
    return 1
  fi
}

# use_recent_node FOLDER
# The web build needs Node.js 20.19, and Debian 12 has 18. Where the system's is too old, this installs Node.js 22
# into FOLDER, and puts it on the PATH of this shell.
use_recent_node() {
  local folder=$1 version
  version=$(node --version)
  [[ $(printf '%s\n' "$version" v20.19.0 | sort -V | head -1) == v20.19.0 ]] && return
  if [[ ! -x $folder/bin/node ]]; then
    echo "embercast: Node.js $version is too old to build the pages, so Node.js 22 goes into $folder" >&2
    rm -rf "$folder"
    if ! fetch_node "$folder" >&2; then
      rm -rf "$folder"
      echo "embercast: could not get it. Install Node.js 20.19 or newer, then try again" >&2
      return 1
    fi
  fi
  PATH=$folder/bin:$PATH
}

# fetch_node FOLDER: conda-forge's build where there is micromamba, and otherwise the Node.js project's own.
fetch_node() {
  local folder=$1 release=${NODEJS_ORG_MIRROR:-https://nodejs.org/dist}/latest-v22.x sum file
  if command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge nodejs=22
    return
  fi
  install_missing_packages ca-certificates curl &&
    read -r sum file < <(curl -sSfL "$release/SHASUMS256.txt" | grep -F -- "-linux-$(node -p process.arch).tar.gz") &&
    curl -sSfL --create-dirs -o "$folder/node.tar.gz" "$release/$file" &&
    sha256sum --check --quiet <<<"$sum  $folder/node.tar.gz" &&
    tar -xzf "$folder/node.tar.gz" -C "$folder" --strip-components=1 --no-same-owner &&
    rm "$folder/node.tar.gz"
}

# Tools are looked for by command, since many people get them from elsewhere than Debian.
missing_tool_packages() {
  command -v "${JAVA_HOME:+$JAVA_HOME/bin/}javac" >/dev/null || echo default-jdk-headless
  command -v mvn >/dev/null || echo maven
  command -v node >/dev/null || echo nodejs
  command -v npm >/dev/null || echo npm
}

# Prints nothing on a system without dpkg: there, the renderer itself says which library it lacks.
missing_debian_packages() {
  command -v dpkg-query >/dev/null || return 0
  local package
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status} ' "$package" 2>/dev/null) =~ (^|\ )installed ]] || echo "$package"
  done
}

as_root() {
  if ((EUID == 0)); then
    "$@" </dev/null
  elif ! command -v sudo >/dev/null; then
    return 1
  elif [[ -t 0 ]]; then
    sudo "$@"
  else
    sudo --non-interactive "$@" </dev/null
  fi
}
