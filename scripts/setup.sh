# shellcheck shell=bash
# What the other scripts share: Debian packages, and builds outside the source folders.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

build_packages=(autoconf automake gcc libc6-dev make pkg-config fonts-dejavu-core libcairo2-dev
    libglib2.0-dev libglpk-dev libgmp-dev libgsl-dev libjansson-dev libnauty2-dev libncurses-dev
    libopenmpi-dev libpango1.0-dev librandom123-dev libsqlite3-dev libxml2-dev libzip-dev)
# shellcheck disable=SC2034 # for the scripts that test
test_packages=(acl attr bats git glpk-utils jq libcmocka-dev libxml2-utils locales openmpi-bin poppler-utils
    procps sqlite3 tmux unzip zip)

# install_packages PACKAGE...: with apt where there is one; elsewhere it names them.
install_packages() {
    local package missing=() as_root=()
    if ! command -v apt-get >/dev/null; then
        echo "cbw: no apt here; if the build fails, install the equivalents of: $*" >&2
        return
    fi
    for package; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    echo "cbw: installing ${missing[*]}" >&2
    quietly "${apt[@]}" update || true
    quietly "${apt[@]}" install -y --no-install-recommends "${missing[@]}" && return
    echo "cbw: could not install these packages; ask for them: ${missing[*]}" >&2
    return 2
}

# quietly COMMAND...: shows its output, on stderr, only if it fails.
quietly() {
    local output
    output=$("$@" 2>&1 </dev/null) && return
    echo "$output" >&2
    return 2
}

# configure_in FOLDER [CONFIGURE ARGUMENT]...: unless it is configured already.
configure_in() {
    local folder=$root/$1
    shift
    [[ -x $root/configure ]] || quietly autoreconf --install "$root" || return
    mkdir -p "$folder"
    [[ -f $folder/Makefile ]] || (cd "$folder" && quietly ../configure CFLAGS="${CFLAGS:--O2 -g1}" "$@")
}

# Brings build/cbw up to date. Processes that start together take turns.
build_program() {
    {
        flock 9
        # Automake's config.h is older than its stamp, and would always count as out of date.
        make -q -C "$root/build" --old-file=config.h cbw >/dev/null 2>&1 && return
        install_packages "${build_packages[@]}" || return
        echo "cbw: building" >&2
        configure_in build && quietly make -C "$root/build" -j"$(nproc)" cbw
    } 9<"$root/configure.ac"
}

# run_tests FOLDER [MAKE ARGUMENT]...: with the logs of those that fail.
run_tests() {
    local folder=$root/$1
    shift
    rm -f "$folder"/tests/*/*.trs
    make -s -C "$folder" -j"$(nproc)" check VERBOSE=1 "$@"
}

# print_totals FOLDER...: of the tests last run in those builds.
print_totals() {
    (cd "$root" && find "$@" -name '*.trs' -exec awk '
        /^:test-result: PASS/ { passed++ }
        /^:test-result: (FAIL|XPASS)/ { failed++; explained[FILENAME] }
        /^:test-result: ERROR/ && !(FILENAME in explained) { failed++ }
        END { printf "%d passed, %d failed\n", passed, failed }' {} +)
}
