# shellcheck shell=bash disable=SC2154
# `batch` beside bare compiles, and a large class beside a small one.

most_megabytes=100

# FOLDER SIZE. The class is made up from the avr8-bus reference. Each student's machine code is
# different, and two in five have a fault, since a failure's report is longer.
make_class() {
    local i student
    mkdir "$1"
    for ((i = 0; i < $2; i++)); do
        student=$1/student$i
        cp -r "$scratch/model" "$student"
        edit "$student" iofn.c 25000UL "$((20000 + i))UL"
        case $((i % 5)) in
        1) edit "$student" iofn.c $'    ckbf();\n    wr_LCDreg' '    wr_LCDreg' ;;
        3) edit "$student" iofn.c 'DDRD = 0x00;' '' ;;
        esac
    done
}

compile_class() {
    local student
    for student in "$1"/*; do
        bare_compile avr8 "$scratch/bare.elf" "$student"/*.c || return
    done
}

# In kilobytes, of a process and all below it. A page that several share counts once.
memory_under() {
    cat /proc/[0-9]*/stat | awk -v top="$1" '{ sub(/ \(.*\)/, ""); parent[$1] = $3 } END {
        for (process in parent) {
            for (above = process; above != top && above in parent;) above = parent[above]
            if (above == top) print "/proc/" process "/smaps_rollup"
        }
    }' | xargs -r cat | awk '$1 == "Pss:" { sum += $2 } END { print sum + 0 }'
} 2>/dev/null

# FOLDER SIZE. Sets `peak`, in kilobytes.
grade_class() {
    local batch now
    taskset -c "$two_cores" "$lcdlab" batch avr8-bus "$1" --out "$1.out" &
    batch=$!
    peak=0
    while kill -0 "$batch" 2>/dev/null; do
        now=$(memory_under "$batch") || true
        peak=$((now > peak ? now : peak))
        sleep 0.3
    done
    wait "$batch" || [ $? -eq 1 ] || return
    [ "$(grep -c ',passed,' "$1.out/grades.csv")" -eq $(($2 * 3 / 5)) ] &&
        [ "$(grep -c ',failed,' "$1.out/grades.csv")" -eq $(($2 * 2 / 5)) ]
}

memory_row() {
    local megabytes=$(($2 * 1024 / 1000000)) verdict=
    if [ "$megabytes" -ge "$most_megabytes" ]; then
        verdict=': MISSED'
        missed=$((missed + 1))
    fi
    printf '%-36s %9d MB %29s   under %d%s\n' "$1" "$megabytes" '' "$most_megabytes" "$verdict"
}

# Adds to `bare` and `small`. Each run has a new output folder, so that no result is kept.
time_small_class() {
    rm -rf "$scratch/small.out"
    time_once compile_class "$scratch/small"
    bare=$((bare + took))
    time_once grade_class "$scratch/small" 300
    small=$((small + took))
}

bench_batch() {
    local bare=0 small=0 large large_peak
    two_cores=$(awk '$1 == "Cpus_allowed_list:" { n = split($2, c, /[-,]/)
        print c[1] "," (n == 1 ? c[1] : $2 ~ /^[0-9]+-/ ? c[1] + 1 : c[2]) }' /proc/self/status)
    time_once "$lcdlab" solution avr8-bus "$scratch/model"
    heading 'batch, on two cores' baseline
    make_class "$scratch/small" 300
    make_class "$scratch/large" 3000
    # The short ones come before and after the long one, as a machine's speed drifts meanwhile.
    time_small_class
    time_once grade_class "$scratch/large" 3000
    large=$took large_peak=$peak
    time_small_class
    row '300, beside 300 compiles in a row' $((small / 2)) $((bare / 2)) 'at most' 1
    row '3,000, beside the 300' "$large" $((small / 2)) 'at most' 11
    memory_row 'memory of all processes, 300' "$peak"
    memory_row 'memory of all processes, 3,000' "$large_peak"
}
