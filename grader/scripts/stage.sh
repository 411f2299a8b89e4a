#!/bin/sh
# Lays out the files of one part of an installation under a new folder, which stands for PREFIX.
# Run it from the top of the tree.
# Usage: stage.sh program FOLDER LCDLAB
#        stage.sh reference FOLDER
set -eu
umask 022
part=$1 prefix=$2
home=$prefix/share/lcdlab
mkdir -p "$home"

case "$part" in
program)
    # The source goes too, because `lcdlab bundle` copies it. The tests hold answers, and stay.
    for path in labs skeletons datasheets_notes grader Makefile README.md LICENSE \
        .clang-format .clang-tidy; do
        if [ -e "$path" ]; then
            cp -R "$path" "$home/"
        fi
    done
    rm -rf "$home/grader/tests" "$home/grader/fuzz"
    # A file with no #! line is only read by another script.
    find "$home/grader" -type f -name '*.sh' -exec grep -lZ '^#!' {} + | xargs -0r chmod +x
    mkdir -p "$prefix/bin" "$prefix/share/man/man1"
    install -m 755 "$3" "$prefix/bin/lcdlab"
    sh grader/scripts/man-page.sh "$3" >"$prefix/share/man/man1/lcdlab.1"
    ;;
reference) cp -R reference "$home/" ;;
*) echo "$0: there is no part '$part'" >&2 && exit 2 ;;
esac
# Whatever the umask was when the tree was cloned.
chmod -R u+w,go-w,a+rX "$prefix"
