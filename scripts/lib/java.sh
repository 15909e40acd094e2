# shellcheck shell=bash
# Starts the JVM on a build: a folder that holds embercast.jar and lib. Needs packages.sh.

JAVA=${JAVA_HOME:+$JAVA_HOME/bin/}java

require_java() {
  if [[ -n ${JAVA_HOME:-} && ! -x $JAVA ]]; then
    echo "embercast: JAVA_HOME is $JAVA_HOME, which holds no bin/java" >&2
    return 1
  fi
  command -v "$JAVA" >/dev/null || install_missing_packages

  # Asking the JVM itself would add its start to every command.
  local home version
  home=$(dirname "$(readlink -f "$(command -v "$JAVA")")")/..
  version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release" 2>/dev/null || true)
  if ((${version:-17} < 17)); then
    echo "embercast: $(realpath "$home") is older than Java 17. Install 17 or newer, and point JAVA_HOME at it" >&2
    return 1
  fi

  # Java 17 cannot open a file such as größe.json unless the locale is UTF-8.
  if [[ $(locale charmap 2>/dev/null) != UTF-8 ]]; then
    export LC_ALL=C.UTF-8
  fi
}

# exec_embercast BUILD [ARGUMENT]...: becomes the JVM, so that signals reach it.
exec_embercast() {
  local build=$1 archive engine_archive package user_options
  shift
  local options=(
    -XX:+UseSerialGC -XX:-UsePerfData
    # The JVM's own warnings would go to stdout, which is for results.
    -Xlog:disable '-Xlog:all=warning,cds*=off:stderr'
    # LWJGL, FFmpeg, Netty and protobuf use both, and newer JVMs warn unless told.
    --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow
  )
  engine_archive=$(class_archive "$build" engine)
  if [[ ${1:-} == serve ]]; then
    # The server only moves bytes, so a small heap is enough. Workers have their own options.
    options+=(-Xms96m -Xmn48m -Xmx1g -XX:MetaspaceSize=128m)
    # The optimising compiler is kept for loops as hot as an upload's, which it makes three times as fast.
    # With its usual thresholds it would take a core from the first worker.
    options+=(-XX:Tier4InvocationThreshold=400000 -XX:Tier4MinInvocationThreshold=20000)
    options+=(-XX:Tier4CompileThreshold=4000000 -XX:Tier4BackEdgeThreshold=8000000)
    # What a frame passes through for each viewer is optimised as early as usual, which halves the cost of a crowd.
    options+=(-XX:CompileCommand=quiet)
    for package in io.netty reactor.netty com.google.protobuf io.embercast.{protocol,server.live,server.streams}; do
      options+=("-XX:CompileCommand=CompileThresholdScaling,$package.*::*,0.02")
    done
    [[ ! -f $engine_archive ]] || options+=("-Dembercast.workerArchive=$engine_archive")
    archive=$(class_archive "$build" serve)
  else
    options+=(-XX:MaxRAMPercentage=75 -Xms64m)
    archive=$engine_archive
  fi
  [[ ! -f $archive ]] || options+=("-XX:SharedArchiveFile=$archive")
  read -ra user_options <<<"${EMBERCAST_JAVA_OPTIONS:-}"
  exec "$JAVA" "${options[@]}" "${user_options[@]}" -jar "$build/embercast.jar" "$@"
}

# class_archive BUILD NAME. An archive suits only the JVM that made it.
class_archive() {
  echo "$1/$2-$(stat -L -c %s-%Y "$(command -v "$JAVA")").jsa"
}

# archive_server_classes BUILD
# Runs the server once and keeps the classes that it loaded, already parsed and verified, which shortens its start.
archive_server_classes() (
  local build=$1 link address route
  cd "$build" || exit
  export EMBERCAST_JAVA_OPTIONS=-XX:ArchiveClassesAtExit=trial.jsa
  coproc exec_embercast "$build" serve --port 0 --data trial-data --token trial 2>/dev/null
  server=$COPROC_PID
  trap 'kill "$server" 2>/dev/null; wait; rm -rf trial-data trial.jsa' EXIT
  if read -r -t 120 link <&"${COPROC[0]}"; then
    address=${link#http://}
    address=${address%%/*}
    for route in /actuator/health /api/v1/sessions /; do
      {
        printf 'GET %s HTTP/1.0\r\nHost: %s\r\nAuthorization: Bearer trial\r\n\r\n' "$route" "$address" >&3
        timeout 30 cat <&3 >/dev/null
      } 3<>"/dev/tcp/127.0.0.1/${address#*:}"
    done
  fi
  kill "$server" 2>/dev/null
  wait "$server"
  trap 'rm -rf trial-data' EXIT
  mv trial.jsa "$(class_archive "$build" serve)"
)

# archive_engine_classes BUILD EFFECT
# The same for what draws and encodes, which saves each command and each worker a third of its start.
archive_engine_classes() (
  local build=$1 effect=$2
  cd "$build" || exit
  export EMBERCAST_JAVA_OPTIONS=-XX:ArchiveClassesAtExit=trial.jsa
  trap 'rm -f trial.mp4 trial.jsa' EXIT
  (exec_embercast "$build" render "$effect" --out trial.mp4 --size 64x64 --duration 0.1 &>/dev/null) &&
    mv trial.jsa "$(class_archive "$build" engine)"
)
