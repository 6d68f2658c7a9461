#!/usr/bin/env bash
# Runs sosipm through spark-submit, and builds it first if the sources have changed.
#
#   ./submit.sh [spark-submit options] solve|export|verify ...
#
# docs/command-line.md lists the environment variables. Written for bash 3.2, which macOS has.
set -eo pipefail
unset CDPATH

# The folder that a file is really in.
real_folder() {
  local file=$1 link
  while [[ -L $file ]]; do
    link=$(readlink "$file")
    [[ $link == /* ]] && file=$link || file=$(dirname "$file")/$link
  done
  cd -P "$(dirname "$file")" && pwd
}

root=$(real_folder "${BASH_SOURCE[0]}")
built=$root/spark-job/target/launch
java=${JAVA_HOME:+$JAVA_HOME/bin/}java
installed= # an installed Spark's spark-submit
site=      # the folder of that Spark's settings; empty if it is not known

fail() {
  echo "sosipm: $2" >&2
  exit "$1"
}

# ---- Options ----------------------------------------------------------------------------------

spark_options=() # what the user gave spark-submit
command=()       # the command and all after it
settings=()      # key=value for each Spark setting that is known; the first for a key holds
defaults=()      # the --conf options that come from conf/
properties=      # the user's --properties-file
extra_files=()   # each --extra-properties-file, the last one first

split_arguments() {
  local name value
  while [[ $1 == -* ]]; do
    case $1 in
      -h | --help | -V | --version) break ;;
      -v | --verbose) export SOSIPM_SPARK_LOG=${SOSIPM_SPARK_LOG:-info}; spark_options+=("$1"); shift; continue ;;
      --supervise | --load-spark-defaults) spark_options+=("$1"); shift; continue ;;
      --*=*) name=${1%%=*} value=${1#*=}; shift ;;
      *)
        [[ $# -ge 2 ]] || fail 2 "$1 needs a value"
        name=$1 value=$2
        shift 2
        ;;
    esac
    spark_options+=("$name" "$value")
    note_option "$name" "$value"
  done
  command=("$@")
  if [[ ${#spark_options[@]} -gt 0 && ! $1 =~ ^(solve|export|verify|-.*)$ ]]; then
    fail 2 "expected solve, export or verify after spark-submit's options"
  fi
}

# spark-submit would answer a mistake with a stack trace. Its named options outrank
# --conf, and among equals the last one holds.
named=()
note_option() {
  local key
  case $1 in
    -c | --conf)
      [[ $2 == *=* ]] || fail 2 "--conf needs key=value, not $2"
      settings=("$2" "${settings[@]}")
      return
      ;;
    --properties-file) properties=$2; return ;;
    --extra-properties-file) extra_files=("$2" "${extra_files[@]}"); return ;;
    --master) key=master ;;
    --deploy-mode) key=submit.deployMode ;;
    --driver-memory) key=driver.memory ;;
    --driver-java-options) key=driver.extraJavaOptions ;;
    --driver-class-path) key=driver.extraClassPath ;;
    --driver-library-path) key=driver.extraLibraryPath ;;
    --files) key=files ;;
    --name | --jars | --packages | --exclude-packages | --repositories | --archives | --py-files) return 0 ;;
    --driver-cores | --executor-cores | --executor-memory | --total-executor-cores | --num-executors) return 0 ;;
    --queue | --proxy-user | --principal | --keytab) return 0 ;;
    *) fail 2 "$1 is not an option of spark-submit; the solver's options go after the command" ;;
  esac
  named=("spark.$key=$2" "${named[@]}")
}

# Puts a setting's value in $value, and fails if there is none.
setting() {
  local entry
  value=
  for entry in "${named[@]}" "${settings[@]}"; do
    [[ $entry == "$1="* ]] && value=${entry#*=} && return
  done
  return 1
}

set_default() {
  if ! setting "$1"; then
    settings+=("$1=$2")
    defaults+=(--conf "$1=$2")
  fi
}

# The JVM's options add up. Ours come first, so that where both set one, the site's or the user's holds.
add_default() {
  if [[ $1 == *.defaultJavaOptions ]] && setting "$1"; then
    named=("$1=$2 $value" "${named[@]}")
    spark_options+=(--conf "${named[0]}")
  else
    set_default "$1" "$2"
  fi
}

note_setting() { settings+=("$1=$2"); }

# Calls a function with each key and value of a properties file. The last line comes first, as it holds.
each_property() {
  local line entry entries=() pattern='^(spark\.[^[:space:]=:]+)[[:space:]]*[=:]?[[:space:]]*(.*)'
  local continued='(^|[^\])(\\\\)*\\$'
  [[ -r $1 ]] || return 0
  while IFS= read -r line || [[ $line ]]; do
    line=${line%$'\r'}
    entry+=${line#"${line%%[![:space:]]*}"}
    if [[ $entry == [#!]* ]]; then
      entry=
    elif [[ $entry =~ $continued ]]; then
      entry=${entry%?}
    else
      # shellcheck disable=SC2162 # read is to undo the escapes
      IFS= read entry <<<"$entry"
      entries=("$entry" "${entries[@]}")
      entry=
    fi
  done <"$1"
  for entry in "$entry" "${entries[@]}"; do
    if [[ ${entry%"${entry##*[![:space:]]}"} =~ $pattern && ${BASH_REMATCH[2]} ]]; then
      "$2" "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
    fi
  done
}

# Notes what spark-submit will take from files and the environment, in its order.
note_site_settings() {
  local file
  for file in "${extra_files[@]}" ${properties:+"$properties"}; do
    [[ -f $file ]] || fail 2 "$file: no such file"
    each_property "$file" note_setting
  done
  if [[ -z $properties || " ${spark_options[*]} " == *" --load-spark-defaults "* ]]; then
    each_property "$site/spark-defaults.conf" note_setting
  fi
  if [[ $installed ]]; then each_property <(site_environment) note_setting; fi
  [[ -z $SPARK_DRIVER_MEMORY ]] || set_default spark.driver.memory "$SPARK_DRIVER_MEMORY"
}

site_environment() {
  # shellcheck source=/dev/null
  if [[ -f $site/spark-env.sh ]]; then . "$site/spark-env.sh" >/dev/null 2>&1 </dev/null || true; fi
  printf 'spark.%s\n' "master ${MASTER:-}" "submit.deployMode $DEPLOY_MODE" "driver.memory $SPARK_DRIVER_MEMORY"
}

# The memory of the machine or of its container, in MiB.
machine_memory() {
  local bytes kib limit file
  if [[ -r /proc/meminfo ]]; then
    read -r _ kib _ </proc/meminfo
    bytes=$((kib * 1024))
  else
    bytes=$(sysctl -n hw.memsize 2>/dev/null) || bytes=$((4 << 30))
  fi
  for file in /sys/fs/cgroup/memory.max /sys/fs/cgroup/memory/memory.limit_in_bytes; do
    if [[ -r $file ]] && read -r limit <"$file" && [[ $limit =~ ^[0-9]+$ ]] && ((limit < bytes)); then
      bytes=$limit
    fi
  done
  echo $((bytes >> 20))
}

apply_defaults() {
  local conf=${SOSIPM_CONF_DIR:-$root/conf}
  note_site_settings
  each_property "$conf/common.conf" add_default
  [[ -z $site ]] || set_default spark.master 'local[*]'
  if ! setting spark.master; then
    echo "sosipm: $installed does not show its settings, so it picks the master; set SPARK_CONF_DIR" >&2
  elif [[ ! $value =~ ^(local$|local\[([0-9]+|\*)[],]|local-cluster\[|spark:|yarn$|k8s:|mesos:) ]]; then
    fail 2 "the master must be local[N], local-cluster[...], spark://..., yarn or k8s://..., not $value"
  fi
  master=$value
  if [[ $master == local* ]]; then
    each_property "$conf/local.conf" add_default
    [[ $master == local-cluster* ]] || set_default spark.driver.memory "$(($(machine_memory) * 7 / 10))m"
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  else
    each_property "$conf/cluster.conf" add_default
  fi
  export LOG4J_CONFIGURATION_FILE=${LOG4J_CONFIGURATION_FILE:-$conf/log4j2.properties}
  export OPENBLAS_NUM_THREADS=1
  # Under cron there is no locale, and Java could then open no file whose name is not ASCII.
  if [[ ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} =~ ^(C|POSIX)$ && $OSTYPE == linux* ]]; then export LC_ALL=C.UTF-8; fi
}

data_files=() # the data files that go to a remote driver
data_names=   # their names, each after a "/"

# Prints the paths in an .nsv list, and in the lists that it names. $2 is its subfolder, $3 its depth.
listed_paths() {
  local path inner
  while IFS= read -r path; do
    path=${path//\\//}
    [[ $path == /* ]] || path=$2$path
    printf '%s\n' "$path"
    inner=$(dirname "$1")/${path#"$2"}
    if [[ $path == *.nsv && -f $inner && ! $inner -ef $1 ]] && (($3 < 8)); then
      listed_paths "$inner" "$(dirname "$path")/" $(($3 + 1))
    fi
  done < <(LC_ALL=C tr '\0\r' '[\n*]' <"$1" | LC_ALL=C grep -a .)
}

# Prints the paths of the files that a problem names.
data_paths() {
  if [[ $1 == *.nsv ]]; then
    listed_paths "$1" "" 0
    return
  fi
  LC_ALL=C tr -d '\0' <"$1" | LC_ALL=C tr '\r' '\n' | LC_ALL=C sed -E 's/“|”|„/"/g' |
    LC_ALL=C grep -aoE '#.*|=[[:space:]]*"[^"]*"|^[[:space:]]*"[^"]*"' | LC_ALL=C sed -nE 's/^[^#"]*"(.*)"$/\1/p'
}

# Notes the files that a problem names. They arrive without their folders or links, so this is
# where they are held to the problem's folder.
carry_data() {
  local folder path file
  folder=$(real_folder "$1")
  while IFS= read -r path; do
    file=$folder/${path//\\//}
    [[ $path != /* && -f $file && $(real_folder "$file")/ == "${folder%/}"/* ]] ||
      fail 2 "$1: the data file $path is not in or below the problem's folder"
    [[ $file != *[,#]* ]] || fail 2 "$1: Spark cannot carry $file, whose path has ',' or '#'"
    file=$(cd -P "$(dirname "$file")" && pwd)/${file##*/}
    if [[ $data_names/ != */"${file##*/}"/* ]]; then
      data_files+=("$file")
      data_names+=/${file##*/}
    elif [[ $(printf '|%s|' "${data_files[@]}") != *"|$file|"* ]]; then
      fail 2 "$1: another data file is also named ${file##*/}; rename one, or give the problems by URI"
    fi
  done < <(data_paths "$1")
}

# A driver on another machine resolves relative paths from here. YARN and Kubernetes can also carry
# files to it, for clusters that share no file system with this machine.
prepare_remote_driver() {
  local argument previous files options
  [[ $master != local* ]] || fail 2 "--deploy-mode cluster needs a cluster's --master"
  export SOSIPM_SPARK_LOG=${SOSIPM_SPARK_LOG:-info} # the submission's state is all there is to see
  set_default spark.sosipm.directory "$PWD"
  # A standalone worker reads only the extra options.
  if [[ $master == spark:* ]] && setting spark.driver.defaultJavaOptions; then
    options=$value
    setting spark.driver.extraJavaOptions || true
    spark_options+=(--driver-java-options "$options${value:+ $value}")
  fi
  # YARN would answer exit codes 2 and 3 with another attempt. Only the command line may ask for that.
  [[ $master != yarn ]] || defaults+=(--conf spark.yarn.maxAppAttempts=1)
  [[ $master == yarn || $master == k8s* ]] || return 0
  setting spark.files && files=$value
  for argument in "${command[@]:1}"; do
    if [[ -f $argument && ! $previous =~ ^--(certificate|report|sdpa)$ ]]; then
      files=${files:+$files,}$argument
      [[ $argument == *.json ]] || carry_data "$argument"
    fi
    previous=$argument
  done
  for argument in "${data_files[@]}"; do files+=,$argument; done
  [[ -z $data_names ]] || spark_options+=(--conf "spark.sosipm.data=${data_names#/}")
  [[ -z $files ]] || spark_options+=(--files "$files")
}

# ---- The build --------------------------------------------------------------------------------

# Folders count too, since deleting a file changes its folder.
is_stale() {
  [[ ! -f $built/stamp || ! -f $built/sosipm.jar || ! -d $root/spark-job/target/spark/jars ]] ||
    [[ $(cd "$root" && find pom.xml {core,spark-job}/{pom.xml,src/main} -newer "$built/stamp" -print -quit) ]]
}

# Holds a lock until the calling subshell ends.
lock() {
  mkdir -p "$built"
  exec 9>"$built/lock"
  if command -v flock >/dev/null; then flock 9; else perl -e 'flock(STDIN, 2)' <&9; fi
}

# The jar is renamed into place, so that runs which are using the old one go on undisturbed.
build() (
  lock
  is_stale || exit 0
  command -v mvn >/dev/null || fail 1 "building needs Maven, and mvn is not on the PATH"
  if [[ -f $built/stamp ]]; then
    echo "sosipm: the sources have changed; building" >&2
  else
    echo "sosipm: building; if Maven has to fetch Spark, this takes a few minutes" >&2
  fi
  cd "$root"
  if [[ -f $built/stamp && (pom.xml -nt $built/stamp || spark-job/pom.xml -nt $built/stamp) ]]; then
    rm -rf spark-job/target/spark/jars
  fi
  touch "$built/started"
  if ! mvn -B -Dquick -Dmaven.test.skip package >"$built/build.log" 2>&1 </dev/null 9>&-; then
    grep ERROR "$built/build.log" | head -n 20 >&2
    fail 1 "the build failed; its log is $built/build.log"
  fi
  cp spark-job/target/quick/sosipm.jar "$built/sosipm.jar.part"
  rm -f "$built"/*.jsa
  mv "$built/sosipm.jar.part" "$built/sosipm.jar"
  mv "$built/started" "$built/stamp"
)

find_jar() {
  if [[ $SOSIPM_JAR ]]; then
    jar=$SOSIPM_JAR
  elif [[ -f $root/pom.xml ]]; then
    if is_stale; then build; fi
    jar=$built/sosipm.jar
  else
    jar=$root/lib/sosipm.jar
  fi
}

# ---- Starting Spark ---------------------------------------------------------------------------

find_spark() {
  if [[ -n $SPARK_HOME && (-x $SPARK_HOME/bin/spark-submit || -d $SPARK_HOME/jars) ]]; then
    [[ ! -x $SPARK_HOME/bin/spark-submit ]] || installed=$SPARK_HOME/bin/spark-submit
  elif installed=$(command -v spark-submit); then
    site=${SPARK_CONF_DIR:-$(site_on_path)}
    return
  elif [[ -f $root/pom.xml ]]; then
    export SPARK_HOME=$root/spark-job/target/spark
  else
    fail 1 "Spark was not found: set SPARK_HOME, or put spark-submit on the PATH"
  fi
  site=${SPARK_CONF_DIR:-$SPARK_HOME/conf}
}

# A spark-submit on the PATH lies in Spark's folder, or is a distribution's wrapper. Then only Spark's
# launcher knows where the settings are: it puts their folder on the class path, before the jars.
site_on_path() {
  local home line entry entries
  home=$(dirname "$(real_folder "$installed")")
  if [[ -d $home/jars || -f $home/conf/spark-defaults.conf ]]; then
    echo "$home/conf"
    return
  fi
  line=$(SPARK_PRINT_LAUNCH_COMMAND=1 "$installed" --version 2>&1 </dev/null | grep '^Spark Command: .* -cp ') || true
  IFS=: read -r -a entries <<<"${line#* -cp }"
  for entry in "${entries[@]}"; do
    if [[ -f $entry/spark-defaults.conf || -f $entry/spark-env.sh ]]; then
      echo "$entry"
      return
    fi
  done
  echo "${entries[0]}"
}

# Whether the driver's JVM needs nothing but its memory and the default options.
is_plain_launch() {
  local key
  [[ -z $SPARK_SUBMIT_OPTS$SPARK_DIST_CLASSPATH$HADOOP_CONF_DIR$YARN_CONF_DIR$SPARK_CONF_DIR ]] || return 1
  for key in extraJavaOptions extraClassPath extraLibraryPath; do
    ! setting "spark.driver.$key" || return 1
  done
  setting spark.driver.defaultJavaOptions
  [[ $master == local* && $value != *[\"\'\\]* ]]
}

# Spark's launcher is a JVM of its own, which prints the command that starts SparkSubmit.
run_launcher() {
  local word words=()
  while IFS= read -r -d '' word; do words+=("$word"); done < <(
    "$java" -Xmx128m -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main "${submit[@]}"
  )
  [[ ${#words[@]} -gt 1 ]] || fail 2 "spark-submit refused its options"
  # The command follows a line with a null character.
  exec "${words[1]#$'\n'}" "${words[@]:2}"
}

# Loading Spark's classes takes longer than solving a small problem, so one run after each build
# records them in a class-data archive. Without it the JVM only starts more slowly.
record_classes() (
  lock
  [[ ! -f $archive ]] || exit 0
  printf 'variables x, y\nminimize T(20,x)*T(2,y) - (0.5)*x*y^3 +\n(x - y/3)^2\nsubject to\n%s\n%s\n' \
    '-1 <= x <= 1' '-1 <= y <= 2' >"$built/warm-up.sos"
  printf 'variables x, y\nunknown a\nunknown V(x, y) degree 2\nminimize a\nsubject to\n%s\n%s\n%s\n' \
    'V(0, 0) == 0' 'V >= (x - y)^2, V(x, x) <= 0' 'diff(V, x) <= a for x^2 + y^2 <= 1' >"$built/warm-up-program.sos"
  printf 'variables x[1..13]\nminimize sum(x)^4/99 + (1 + sum(i*x[i], i in 1..13)/9)^3\nsubject to\n%s\n' \
    'dot(x, x) == 2' >"$built/warm-up-implicit.sos"
  printf 'variables x[1..40]\nminimize sum(9*(x[i] - x[i-1]^2)^2 + x[i], i in 2..40)\nsubject to\n%s\n' \
    'each k in 0..1: sum(x[20*k+i]^2, i in 1..20) <= 1' >"$built/warm-up-sparse.sos"
  "$java" -XX:ArchiveClassesAtExit="$archive.part" "${jvm[@]}" org.apache.spark.deploy.SparkSubmit \
    --class io.sosipm.cli.Main "$jar" solve "$built"/warm-up*.sos "$root"/examples/{grid,max-cut}.sos --json \
    >/dev/null 2>&1 </dev/null || true
  touch "$archive.part"
  mv "$archive.part" "$archive"
)

# For a driver that does the arithmetic itself. Fresh pages cost more than a small matrix product, so
# a small young generation reuses them. The quick compiler takes loops early, and the optimising one
# only once they have cost about as much as compiling them will.
tune_for_local_engine() {
  [[ $master != local-cluster* && " ${command[*]} " != *--engine[\ =]spark* && " ${options[*]} $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS " != *GC\ * ]] || return 0
  jvm+=(-XX:+UseParallelGC -Xmn96m -XX:Tier3BackEdgeThreshold=4000 -XX:Tier4InvocationThreshold=600000
    -XX:Tier4CompileThreshold=3000000 -XX:Tier4BackEdgeThreshold=3000000)
}

run_directly() {
  local package options
  setting spark.driver.defaultJavaOptions && read -r -a options <<<"$value"
  setting spark.driver.memory || value=1g
  [[ $value =~ ^[0-9]+[kKmMgGtT]$ ]] || fail 2 "the driver's memory must look like 512m or 8g, not $value"
  jvm=("-Xmx$value" "${options[@]}" -Dio.netty.tryReflectionSetAccessible=true -cp "$SPARK_HOME/jars/*:$jar")
  for package in java.{lang,lang.invoke,lang.reflect,io,net,nio,util,util.concurrent,util.concurrent.atomic} \
    jdk.internal.ref sun.{nio.ch,nio.cs,util.calendar}; do
    jvm+=("--add-opens=java.base/$package=ALL-UNNAMED")
  done
  if grep -qs '\[madvise\]' /sys/kernel/mm/transparent_hugepage/enabled; then jvm+=(-XX:+UseTransparentHugePages); fi
  tune_for_local_engine
  if [[ $jar == "$built"/* && -w $built ]]; then
    archive=$built/$({ echo "$SPARK_HOME"; ls -lL "$(command -v "$java")"; } | cksum | tr ' ' -).jsa
    [[ -f $archive ]] || record_classes
    jvm+=("-XX:SharedArchiveFile=$archive")
  fi
  exec "$java" "${jvm[@]}" "${submit[@]}"
}

split_arguments "$@"
find_spark
apply_defaults
if setting spark.submit.deployMode && [[ $value == cluster ]]; then prepare_remote_driver; fi
[[ $installed ]] || command -v "$java" >/dev/null || fail 1 "Java 17 or later is needed, and $java was not found"
find_jar
submit=(org.apache.spark.deploy.SparkSubmit "${defaults[@]}" "${spark_options[@]}"
  --class io.sosipm.cli.Main "$jar" "${command[@]}")

[[ -z $installed ]] || exec "$installed" "${submit[@]:1}"
[[ -d $SPARK_HOME/jars ]] || fail 1 "Spark's jars are not in $SPARK_HOME/jars; set SPARK_HOME"
if compgen -G "$SPARK_HOME/jars/spark-core_2.12*" >/dev/null; then scala=2.12; else scala=2.13; fi
export SPARK_SCALA_VERSION=$scala
if is_plain_launch; then run_directly; else run_launcher; fi
