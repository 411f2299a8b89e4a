#!/bin/sh
# Runs fuzz targets in turn, or all of them: BUILD SECONDS [TARGET...], from the repository's top.
# grader/docs/fuzzing.md says what to do with a find.
set -eu

build=$1
seconds=$2
shift 2
[ $# -gt 0 ] || for program in "$build"/targets/*; do
    set -- "$@" "${program##*/}"
done

# GLib's own allocator would hide its blocks from AddressSanitizer.
export G_SLICE=always-malloc
export UBSAN_OPTIONS=print_stacktrace=1
# A target that finds something leaves its scratch folder behind.
TMPDIR=$(mktemp -d)
export TMPDIR
trap 'rm -rf "$TMPDIR"' EXIT
trap 'exit 130' INT TERM

status=0
for target in "$@"; do
    if [ ! -f "grader/fuzz/$target.c" ]; then
        echo "fuzz: there is no target '$target'; each C file in grader/fuzz is one" >&2
        exit 2
    fi
    log=$build/logs/$target.log
    rm -rf "$build/seeds/$target"
    mkdir -p "$build/seeds/$target" "$build/corpus/$target" "$build/finds" "$build/logs"
    sh grader/fuzz/seeds.sh "$target" "$build/seeds/$target"
    if "$build/targets/$target" -max_total_time="$seconds" -timeout=20 -print_final_stats=1 \
        -entropic_scale_per_exec_time=1 -len_control=20 -artifact_prefix="$build/finds/$target-" \
        "$build/corpus/$target" "$build/seeds/$target" >"$log" 2>&1; then
        awk -v target="$target" '$2 == "DONE" {
            printf "%-12s %9d inputs, %5d edges, nothing found\n", target, substr($1, 2), $4 }' "$log"
    else
        printf '%-12s FAILED; see %s\n' "$target" "$log"
        grep -E 'broken invariant|runtime error|^SUMMARY|Test unit written' "$log" || true
        status=1
    fi
done
exit "$status"
