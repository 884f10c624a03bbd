# shellcheck shell=bash
# Starts the JVM, for bin/cpf and for ./cpf in the source tree. A usual start forks nothing.

fail() {
  printf 'cpf: %s\n' "$1" >&2
  exit "${2:-2}"
}

find_java() {
  if [[ -n ${JAVA_HOME:-} ]]; then
    java=$JAVA_HOME/bin/java
    [[ -x $java ]] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java"
  else
    hash java 2>/dev/null || fail "Java 17 or newer is needed: put java on the PATH, or set JAVA_HOME"
    java=${BASH_CMDS[java]:-$(command -v java)}
  fi
}

require_java_17() {
  local pattern='version "([0-9]+)'
  if [[ $("$java" -version 2>&1) =~ $pattern ]] && ((BASH_REMATCH[1] < 17)); then
    fail "Java 17 or newer is needed, and $java is older; set JAVA_HOME to a newer one"
  fi
}

same_time() {
  [[ -e $1 && ! $1 -nt $2 && ! $1 -ot $2 ]]
}

# Records the classes of a few small runs in $archive. If Java cannot, an empty file stops further tries.
make_class_archive() {
  local work
  require_java_17
  mkdir -p "${archive%/*}" 2>/dev/null && work=$(mktemp -d "$archive.XXXXXX" 2>/dev/null) || return 0
  {
    "$java" "${options[@]}" "-XX:ArchiveClassesAtExit=$work/classes" -Dcpf.plainClassPath=true -Dcpf.terminal=false \
      "-Dcpf.rehearsal=$work" -jar "$jar" --version || : >"$work/classes"
    mv -f "$work/classes" "$archive" || : >"$archive"
    touch -r "$java" "$archive.java"
    touch -r "$jar" "$archive.jar"
    rm -rf "$work"
  } </dev/null >/dev/null 2>&1
}

# launch LIB CACHE ARGUMENT...: runs the jars in LIB, and keeps the class archive in the folder CACHE.
launch() {
  local jar cache=$2 java archive terminal=false own options
  for jar in "$1"/cpf-cli-*.jar; do :; done
  shift 2
  [[ -f $jar ]] || fail "$jar is missing; unpack the archive again" 70
  find_java
  read -r -d '' -a own <<<"${JAVA_OPTS:-} ${CPF_JAVA_OPTS:-}" || :
  # In the C locale, Java cannot open a file whose name is not ASCII.
  case $OSTYPE:${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    linux*:C | linux*:POSIX) export LC_ALL=C.UTF-8 ;;
  esac

  options=("@${BASH_SOURCE[0]%/*}/jvm.options")
  [[ $OSTYPE == linux* ]] && options+=(-XX:+UseTransparentHugePages)
  case "${own[*]} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" in
    *-XX:+Use*GC*) ;;
    *) options+=(-XX:+UseSerialGC) ;;
  esac
  [[ -t 2 && ${TERM:-} != dumb ]] && terminal=true

  if [[ -n ${CPF_CLASSPATH:-} ]]; then
    exec "$java" "${options[@]}" "-Dcpf.terminal=$terminal" --add-exports=java.base/jdk.internal.module=ALL-UNNAMED \
      "${own[@]}" -cp "$jar:$CPF_CLASSPATH" dev.cpf.cli.Main "$@"
  fi
  archive=$cache/${jar##*/}${java//[\/:]/_}.jsa
  if ! same_time "$archive.java" "$java" || ! same_time "$archive.jar" "$jar"; then
    make_class_archive
  fi
  [[ -s $archive ]] && options+=("-XX:SharedArchiveFile=$archive")
  exec "$java" "${options[@]}" "-Dcpf.terminal=$terminal" -Dcpf.plainClassPath=true "${own[@]}" -jar "$jar" "$@"
}
