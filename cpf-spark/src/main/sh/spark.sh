# shellcheck shell=bash
# What ./cpf does for --spark: it builds the Spark module, and starts the JVM with Spark's jars.

# build_spark ROOT FOLDER: leaves cpf-cli-spark.jar and Spark's jars/ in FOLDER, which appears only when it is whole.
build_spark() {
  [[ -d $2 ]] && return
  hash mvn 2>/dev/null || fail "Maven is needed to build cpf's Spark support: put mvn on the PATH"
  [[ -t 2 ]] && echo "Building Spark support, which downloads about 200 MB the first time..." >&2
  rm -rf "$2.part"
  if ! (cd "$1" && MAVEN_OPTS="-XX:TieredStopAtLevel=1 ${MAVEN_OPTS:-}" mvn -B -q -Dquick -Dmaven.test.skip=true -Pspark \
    "-Dspark.folder=$2.part" -pl cpf-spark -am package) </dev/null >"$2.log" 2>&1; then
    head -n 30 "$2.log" >&2
    fail "the build failed; the whole log is $2.log" 70
  fi
  mv "$2.part" "$2"
}

# launch_spark FOLDER ARGUMENT...
launch_spark() {
  local folder=$1 package options=-Dlog4j2.configurationFile=classpath:dev/cpf/spark/quiet-log4j2.properties
  shift
  # What spark-submit would open.
  for package in java.io java.lang java.lang.invoke java.lang.reflect java.net java.nio java.util java.util.concurrent \
    java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs sun.util.calendar; do
    options+=" --add-opens=java.base/$package=ALL-UNNAMED"
  done
  # Java 25 warns of Spark's native code without these, and Java 17 does not know the last.
  options+=" --enable-native-access=ALL-UNNAMED -XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=allow"
  export SPARK_HOME=$folder SPARK_SCALA_VERSION=2.13
  if [[ " $*" =~ \ --spark[\ =]local ]]; then
    export SPARK_LOCAL_IP=127.0.0.1 SPARK_LOCAL_HOSTNAME=localhost
  fi
  CPF_JAVA_OPTS="$options ${CPF_JAVA_OPTS:-}" CPF_CLASSPATH="$folder/jars/*${CPF_CLASSPATH:+:$CPF_CLASSPATH}" \
    launch "$folder" "$folder" "$@"
}
