# shellcheck shell=bash
# What the checks in a bare Debian share. Set `root` to its folder, and `mounts` to words such as
# /outside:/inside for further folders that it should see.

source "$(dirname "${BASH_SOURCE[0]}")/../scripts/lib/packages.sh"

IMAGE_SUITE=$(sed -n 's/^FROM debian:\(.*\)-slim$/\1/p' "$(dirname "${BASH_SOURCE[0]}")/Dockerfile")
mounts=()
server=

require_root() {
  if ((EUID != 0)); then
    echo "$(basename "$0"): debootstrap and chroot need root" >&2
    exit 1
  fi
  install_missing_packages curl debootstrap ffmpeg git
}

# make_root SUITE
make_root() {
  debootstrap --variant=minbase "$1" "$root" ${DEBIAN_MIRROR:+"$DEBIAN_MIRROR"} | tail -1
  cp /etc/hosts "$root/etc"
  # The root shares this machine's network, so a package such as PostgreSQL must not start its service.
  printf '#!/bin/sh\nexit 101\n' | install /dev/stdin "$root/usr/sbin/policy-rc.d"
}

# inside rw|ro USER [NAME=VALUE]... COMMAND...: becomes the command. Its mounts are in a namespace of its own, and go
# with it.
inside() {
  local proxies
  mapfile -t proxies < <(env | grep -iE '^(https?|no)_proxy=')
  # shellcheck disable=SC2016
  exec unshare --mount bash -ec '
    mount --bind "$1" "$1"
    mount -t proc proc "$1/proc"
    mount -t tmpfs tmpfs "$1/dev/shm"
    mount -t devpts -o ptmxmode=666 devpts "$1/dev/pts"
    while IFS=: read -r from to; do
      [[ -z $from ]] || mount --bind "$from" "$1$to"
    done <<<"$2"
    mount -o "remount,bind,$3" "$1"
    exec chroot --userspec="$4" "$1" env -i "${@:5}"' - "$root" "$(printf '%s\n' "${mounts[@]}")" "$1" "$2" \
    PATH=/usr/local/bin:/usr/sbin:/usr/bin "${proxies[@]}" "${@:3}"
}

# expect_picture FILE CODEC FRAMES, by the word of this machine's FFmpeg. The picture must not be flat.
expect_picture() {
  local found greys
  found=$(ffprobe -v error -count_frames -select_streams v -show_entries stream=codec_name,nb_read_frames \
    -of csv=p=0 "$1")
  greys=$(ffmpeg -v error -i "$1" -frames:v 1 -f rawvideo -pix_fmt gray - | od -An -v -tu1 -w1 | sort -u | wc -l)
  echo "$(basename "$1"): $found, $greys greys"
  [[ $found == "$2,$3" ]] && ((greys > 8))
}

# expect_serving PICTURE COMMAND...: starts a server, and follows the link that it prints to a page and to a frame.
# It leaves the server running on `port`, until stop_server.
expect_serving() {
  local picture=$1 link token session
  shift
  exec 7< <("$@" </dev/null)
  server=$!
  read -r link <&7
  [[ $link =~ :([0-9]+)(/sessions/[^?]+)\?token=(.+) ]]
  port=${BASH_REMATCH[1]} session=${BASH_REMATCH[2]} token=${BASH_REMATCH[3]}
  local get=(curl -sSf --noproxy '*' -H "Authorization: Bearer $token")
  "${get[@]}" "http://127.0.0.1:$port$session" | grep -c '<script' >/dev/null
  "${get[@]}" "http://127.0.0.1:$port/api/v1$session/frame.png?time=2&size=320x180" >"$picture"
  expect_picture "$picture" png 1
}

stop_server() {
  [[ -n $server ]] || return 0
  kill "$server" 2>/dev/null || true
  wait "$server" || true
  server=
}
