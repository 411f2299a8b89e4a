#!/bin/sh
# Writes the first inputs of a fuzz target into a folder: TARGET FOLDER, from the repository's top.
# A target that is not named here starts from nothing.
set -eu

target=$1
out=$2
made_up=grader/fuzz/seeds

# Under names that tell their folders apart.
copy() {
    for file in "$@"; do
        cp "$file" "$out/$(echo "$file" | tr / -)"
    done
}

# A file for each line, in which \n is a line break.
split_lines() {
    awk -v out="$out" '{ gsub(/\\n/, "\n"); printf "%s", $0 >(out "/" NR); close(out "/" NR) }' "$1"
}

# Short inputs run faster, so each check or mutant goes into a file of its own, after the heading
# and without its `needs`.
split_entries() {
    awk -v out="$out" '
        /^    needs:/ { next }
        FNR == 1 { heading = ""; file = "" }
        /^  - id:/ { close(file); file = out "/" NR; printf "%s", heading >file }
        file == "" { heading = heading $0 "\n"; next }
        { print >file }' "$@"
}

build_programs() {
    avr-gcc -mmcu=atmega16 -Os -gdwarf-2 -o "$out/avr.elf" $made_up/avr.c
    m68hc11-as -m68hcs12 -gdwarf2 -o "$out/hcs12.o" $made_up/hcs12.s
    m68hc11-ld -m m68hc12elf -Ttext 0xC000 -o "$out/hcs12.elf" "$out/hcs12.o"
}

case $target in
board) copy labs/boards/*.yaml ;;
codewarrior) copy skeletons/hcs12-*/*.[ch] ;;
elf) build_programs ;;
lab) split_entries labs/*/lab.yaml ;;
mutants) split_entries reference/*/mutants.yaml ;;
esac
if [ -f "$made_up/$target.txt" ]; then
    split_lines "$made_up/$target.txt"
fi
