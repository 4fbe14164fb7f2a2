#!/usr/bin/env bats
# Installing to a prefix, and using the program once its sources are gone.
# shellcheck disable=SC2154
load support
load terminal

unpack_tarball() {
    MAKEFLAGS='' make -s -C "${CBW_BUILD:-$source_root/build}" distdir distdir="$PWD/source"
    tar -czf cbw.tar.gz source && rm -r source && tar -xzf cbw.tar.gz
}

# install_from FOLDER: and puts it first on the path.
install_from() {
    (cd "$1" && ./configure --quiet --prefix="$BATS_TEST_TMPDIR/prefix" CFLAGS=-Og &&
        MAKEFLAGS='' make -s -j"$(nproc)" install)
    rm -rf "$1"
    PATH=$PWD/prefix/bin:$PATH
}

works_for_a_user() {
    as_user cbw search --carriers 3 --base rel8-dc --min-distance 4 --steps 1e6 --no-verify --save mine
    as_user cbw simulate mine --snr 1 --frames 1e5 --format json | jq -e '.points[0].phy.rate > 0'
    as_user cbw report mine --tolerance 0.5 --frames 1e4 --output report.pdf
    pdftotext report.pdf - | grep -q 'Distance spectrum'
    start "$( ((EUID != 0)) || echo setpriv --reuid 65534 --regid 65534 --clear-groups)"
    open_book mine
    press Q
    ends_with 0
}

@test "from the tarball, with the manual page and the completion" {
    unpack_tarball
    install_from source
    works_for_a_user
    grep -q 'min\\-distance' prefix/share/man/man1/cbw.1
    [[ -s prefix/share/doc/cbw/tutorial.md ]]
    bash -c 'source prefix/share/bash-completion/completions/cbw && complete -p cbw'
}

@test "from a clone of a git URL" {
    [[ -e $source_root/.git ]] || skip "these sources are not a git checkout"
    git clone --quiet "file://$source_root" clone
    autoreconf --install clone
    install_from clone
    works_for_a_user
}
