#!/bin/sh
# debian13.sh ROOT ARGUMENT...: runs make with those arguments on Debian 13, in a copy of this tree.
# ROOT starts as a system with nothing but make, so the first run also proves the package lists.
# It is kept, with the build folder, to make later runs quick. Delete it to start afresh.
set -eu

refuse() {
    echo "Cannot run on Debian 13: $*" >&2
    exit 1
}

# Mounts and processes belong to namespaces of their own, so they end when the command does.
isolated() {
    unshare --mount --pid --fork --kill-child "$@"
}

check_machine() {
    [ "$(id -u)" -eq 0 ] || refuse "this needs root. Run the same command with sudo."
    command -v apt-get >/dev/null || refuse "this needs a Debian machine, and apt-get is not here."
    sh grader/scripts/install-packages.sh debian13
    isolated --mount-proc true ||
        refuse "this machine does not let root make mounts. A container must be privileged."
}

find_mirror() {
    # shellcheck disable=SC2016 # apt fills in the field, not the shell.
    apt-get indextargets --format '$(REPO_URI)' 'Origin: Debian' 'Label: Debian' | head -n 1
}

# The new system must reach the mirror in the same way as this one does.
copy_network_settings() {
    for file in /etc/hosts /etc/resolv.conf; do
        [ ! -f "$file" ] || cp --remove-destination "$file" "$1$file"
    done
    apt-config dump | sed -n '/^Acquire::https\{0,1\}::Proxy/Ip' >"$1/etc/apt/apt.conf.d/90proxy"
}

# It gets its name only when it is whole, so an interrupted run leaves nothing that looks usable.
make_root() {
    [ -n "$(find_mirror)" ] || apt-get update -qq
    mirror=$(find_mirror)
    [ -n "$mirror" ] || refuse "apt's sources on this machine name no Debian mirror."
    case "$mirror" in
    https:*) packages=make,ca-certificates ;;
    *) packages="make" ;;
    esac
    echo "Making a Debian 13 system in $root" >&2
    rm -rf --one-file-system "$root.partial"
    isolated --mount-proc mmdebstrap --quiet --mode=root --variant=apt --format=directory \
        --include="$packages" trixie "$root.partial" "deb $mirror trixie main" ||
        refuse "the system could not be made from $mirror."
    touch "$root.partial/$mark"
    mv -T "$root.partial" "$root"
}

# A file gets a new time only if its bytes differ, so make rebuilds exactly what has changed, even
# when the last run was of another checkout.
copy_tree() {
    rsync --recursive --links --perms --checksum --delete --exclude=/build --exclude=/.git \
        ./ "$root/src"
}

if [ $# -lt 2 ] || [ -z "$1" ]; then
    refuse "give a folder for the system, and then a target of make."
fi
root=$(realpath -m "$1")
shift
cd "$(dirname "$0")/../.."
mark=.lcdlab-debian13

check_machine
case "$root/" in
"$(pwd -P)"/build/*) ;;
"$(pwd -P)"/*) refuse "$root is inside the tree that would be copied into it." ;;
esac
mkdir -p "$(dirname "$root")"
exec 9>"$root.lock" </dev/null
flock 9
if [ ! -f "$root/$mark" ]; then
    [ ! -e "$root" ] || rmdir "$root" || refuse "$root holds other files. Name a new folder."
    make_root
fi
copy_network_settings "$root"
copy_tree
# shellcheck disable=SC2016 # the inner shell expands these.
isolated --mount-proc="$root/proc" sh -c 'mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' \
    "$root" env -i -C /src HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin \
    ${http_proxy:+"http_proxy=$http_proxy"} ${https_proxy:+"https_proxy=$https_proxy"} \
    make "$@" 9>&-
