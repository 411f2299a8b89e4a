#!/bin/sh
# Draws each board's wiring, each lab's goal and the README's finding, at their paths under OUT.
# Usage: pictures.sh LCDLAB OUT
set -eu
lcdlab=$(realpath "$1")
out=$(realpath "$2")
scripts=$(realpath "$(dirname "$0")")
labs=$scripts/../../labs

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

mkdir -p "$out/labs/boards" "$out/grader/docs"
for board in "$labs"/boards/*.yaml; do
    awk -f "$scripts/board-to-svg.awk" "$board" >"$out/labs/boards/$(basename "$board" .yaml).svg"
done

# A goal is what the page's "Finish" section gives a student: its program, if it prints one, run on
# the reference with its `lcdlab run` command.
for page in "$labs"/*/README.md; do
    grep -q '(goal\.png)' "$page" || continue
    lab=$(basename "$(dirname "$page")")
    rm -rf work
    "$lcdlab" solution "$lab" work >/dev/null
    awk '/^## / { inside = ($2 == "Finish") } inside' "$page" >finish
    awk '/^```/ { inside = ($0 == "```c"); next } inside' finish >program
    if [ -s program ]; then
        cp program "$(grep -lE '^(int|void) main\(' work/*.c)"
    fi
    sed -n 's/^\$ lcdlab run //p' finish | head -n 1 |
        xargs "$lcdlab" run --png "$out/labs/$lab/goal.png" >report || { cat report >&2 && exit 1; }
done

# The made-up mistake: the second row starts at 40, not at 0x40. Its finding holds no measured time,
# which would differ from one compiler to the next.
rm -rf work
"$lcdlab" solution avr8-text work >/dev/null
sed -i 's/\b0x40\b/40/' work/lcdtext.c
set -- grade avr8-text work --check wrap-down
echo "\$ lcdlab $*" >report
status=0
"$lcdlab" "$@" >>report || status=$?
if [ $status -ne 1 ] || ! grep -q invalid-address report; then
    echo "The mistake for the README did not give its finding." >&2
    exit 1
fi
sed '/^Built with: /d; / hint: /,$d' report |
    awk -f "$scripts/terminal-to-svg.awk" >"$out/grader/docs/finding.svg"
