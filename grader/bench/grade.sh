# shellcheck shell=bash disable=SC2154
# `grade` beside bare avr-gcc. Each function takes LAB FOLDER.

grade_it() {
    "$lcdlab" grade "$1" "$2"
}

compile_it() {
    bare_compile "${1%%-*}" "$scratch/bare.elf" "$2"/*.c
}

grade_row() {
    side_by_side 21 grade_it compile_it "$1" "$2"
    row "$3" "$ours" "$theirs" 'at most' 1.5
}

bench_grade() {
    local lab folder
    heading 'grade, every check' avr-gcc
    for lab in avr8-bus avr8-text avr8-glyphs avr4-init avr4-bascom avr4-glyphs; do
        folder=$scratch/$lab
        time_once "$lcdlab" solution "$lab" "$folder"
        grade_row "$lab" "$folder" "$lab"
    done
    folder=$scratch/avr8-bus
    edit "$folder" iofn.c '#include "defs.h"' $'#include <util/delay.h>\n#include "defs.h"'
    edit "$folder" iofn.c 'wait(POWER_ON_PASSES);' '_delay_ms(1000);'
    grade_row avr8-bus "$folder" 'avr8-bus with _delay_ms(1000)'
}
