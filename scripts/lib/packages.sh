# shellcheck shell=bash
# Installs the Debian packages that Embercast needs. Source this file, then call install_missing_packages
# and use_recent_node.

# Mesa's EGL and OpenGL. FFmpeg's jar brings its own libva and libdrm, and needs only the C++ runtime.
LIBRARY_PACKAGES=(libegl1 libegl-mesa0 libgl1-mesa-dri libopengl0 libstdc++6)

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
  if ! as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}" >&2; then
    echo "embercast: could not install them. Run this as root, then try again:" >&2
    echo "  apt-get update && apt-get install -y --no-install-recommends ${missing[*]}" >&2
    return 1
  fi
}

# use_recent_node FOLDER
# The web build needs Node.js 20.19, and Debian 12 has 18. Where the system's is too old, this installs a newer one
# from the npm registry into FOLDER, and puts it on the PATH of this shell.
use_recent_node() {
  local folder=$1 version package
  version=$(node --version)
  [[ $(printf '%s\n' "$version" v20.19.0 | sort -V | head -1) == v20.19.0 ]] && return
  package=node-linux-$(node -p process.arch)
  if [[ ! -x $folder/node_modules/$package/bin/node ]]; then
    echo "embercast: Node.js $version is too old to build the pages, so Node.js 22 goes into $folder" >&2
    # Debian's npm runs only on Debian's Node.js.
    npm install --prefix "$folder" --no-save --no-audit --no-fund --ignore-scripts "$package@22" npm@11 >&2
  fi
  PATH=$folder/node_modules/$package/bin:$folder/node_modules/.bin:$PATH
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
