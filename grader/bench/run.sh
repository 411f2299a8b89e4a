# shellcheck shell=bash disable=SC2154
# `run` beside plain simavr, and beside the real HCS12.

simulated_ms=10000

# FILE BOARD. A program that crashes or comes to rest would leave its time unsimulated.
run_it() {
    "$lcdlab" run --board "$2" "$1" --ms "$simulated_ms" --format json >"$scratch/run.json" &&
        [[ $(<"$scratch/run.json") == *'"time-limit"'* ]]
}

simulate_it() {
    "$build/plain_simavr" atmega16 8000000 "$simulated_ms" "$1"
}

# PROGRAM TITLE LEAST
run_row() {
    time_once bare_compile avr8 "$scratch/$1.elf" "$here/programs/$1.c"
    side_by_side 5 run_it simulate_it "$scratch/$1.elf" avr8
    row "$2" "$ours" "$theirs" 'at least' "$3"
}

bench_run() {
    heading 'run, 10 simulated seconds' 'plain simavr'
    run_row wait_delay 'waiting in _delay_ms' 20
    run_row wait_volatile 'waiting in a volatile loop' 20
    run_row wait_interrupt 'waiting for interrupts' 20
    run_row poll 'polling and writing, no pause' 1
}

# PROGRAM TITLE
hcs12_row() {
    side_by_side 5 run_it true "$here/programs/$1.s" hcs12
    row "$2" "$ours" $((simulated_ms * 1000)) 'at least' 10
}

bench_hcs12() {
    heading 'run, HCS12 machine code at 8 MHz' 'the real part'
    hcs12_row hcs12_delay 'a delay loop'
    hcs12_row hcs12_display 'polling and writing, no pause'
}
