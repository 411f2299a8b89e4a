# shellcheck shell=bash disable=SC2154,SC2034
# How bench.sh takes times and prints them. Times are in microseconds.

give_up() {
    echo "bench: $1" >&2
    exit 1
}

# Sets `took`. A command that fails has not done the work, so its time must not count.
time_once() {
    local began=${EPOCHREALTIME/./}
    "$@" >"$scratch/output" 2>&1 || give_up "this failed: $*"$'\n'"$(tail -n 20 "$scratch/output")"
    took=$((${EPOCHREALTIME/./} - began))
}

median() {
    printf '%s\n' "$@" | sort -n | sed -n "$((($# + 1) / 2))p"
}

# ROUNDS OURS THEIRS ARGUMENT...: sets `ours` and `theirs`. They take turns, so that a slow spell of
# the machine falls on both.
side_by_side() {
    local rounds=$1 one=$2 other=$3 ones=() others=()
    shift 3
    while [ "${#ones[@]}" -lt "$rounds" ]; do
        time_once "$one" "$@"
        ones+=("$took")
        time_once "$other" "$@"
        others+=("$took")
    done
    ours=$(median "${ones[@]}")
    theirs=$(median "${others[@]}")
}

# TITLE BASELINE
heading() {
    printf '\n%-36s %12s %14s %14s   %s\n' "$1" lcdlab "$2" Ratio Target
}

# TITLE OURS THEIRS 'at most'|'at least' LIMIT: at most LIMIT times as long, or at least LIMIT times
# as fast.
row() {
    awk -v title="$1" -v ours="$2" -v theirs="$3" -v bound="$4" -v limit="$5" 'BEGIN {
        is_cap = bound == "at most"
        ratio = is_cap ? ours / theirs : theirs / ours
        is_met = is_cap ? ratio <= limit : ratio >= limit
        printf "%-36s %9.0f ms %11.0f ms %6.2f as %s   %s %s%s\n", title, ours / 1000,
            theirs / 1000, ratio, is_cap ? "long" : "fast", bound, limit, is_met ? "" : ": MISSED"
        exit !is_met
    }' || missed=$((missed + 1))
}

# FOLDER FILE FROM TO. A reference that has changed must not leave a benchmark timing the wrong thing.
edit() {
    local text
    text=$(<"$1/$2")
    [[ $text == *"$3"* ]] || give_up "$2 no longer has '$3'"
    printf '%s\n' "${text/"$3"/"$4"}" >"$1/$2"
}

# TRACK OUTPUT SOURCE...: one call of the compiler, with the flags of the track's board.
bare_compile() {
    local flags=(-mmcu=atmega8)
    [ "$1" = avr4 ] ||
        flags=(-mmcu=atmega16 -funsigned-char -funsigned-bitfields -fpack-struct -fshort-enums)
    avr-gcc "${flags[@]}" -DF_CPU=8000000UL -Os -std=gnu99 -o "${@:2}"
}
