#!/usr/bin/env bats
# Installing to a prefix, and using the program once its sources are gone.
# shellcheck disable=SC2154
load support
load terminal

build=${CBW_BUILD:-$source_root/build}

# borrow_objects FOLDER: those of the build under test, so that the sources are not compiled again.
borrow_objects() {
    (cd "$build" && find reports search src tui -name .dirstamp -exec cp --parents -t "$OLDPWD/$1" {} + &&
        find reports search src tui -name '*.o' -exec cp --parents -t "$OLDPWD/$1" {} +)
}

# configure_like_the_build FOLDER [ARGUMENT]...
configure_like_the_build() {
    eval "set -- \"\$@\" $("$build/config.status" --config)"
    (cd "$1" && ./configure --quiet --prefix="$BATS_TEST_TMPDIR/prefix" "${@:2}")
}

# install_from FOLDER: and puts it first on the path.
install_from() {
    MAKEFLAGS='' make -s -C "$1" -j"$(nproc)" install
    rm -rf "$1"
    PATH=$PWD/prefix/bin:$PATH
}

unpack_tarball() {
    MAKEFLAGS='' make -s -C "$build" distdir distdir="$PWD/source"
    tar -czf cbw.tar.gz source && rm -r source && tar -xzf cbw.tar.gz
}

has_current_help() {
    "$build/cbw" help --manual | cmp - prefix/share/man/man1/cbw.1
    "$build/cbw" help --completion | cmp - prefix/share/bash-completion/completions/cbw
}

works_for_a_user() {
    as_user cbw search --carriers 3 --base rel8-dc --min-distance 4 --steps 1e6 --no-verify --save mine
    as_user cbw simulate mine --snr 1 --frames 1e5 --format json | jq -e '.points[0].phy.rate > 0'
    as_user cbw report mine --tolerance 0.5 --frames 1e4 --output report.pdf
    pdftotext report.pdf - | grep -q 'Distance spectrum'
    unlisted=1 start "$( ((EUID != 0)) || echo setpriv --reuid 65534 --regid 65534 --clear-groups)"
    open_book mine
    press Q
    ends_with 0
}

@test "from the tarball, with the manual page and the completion" {
    unpack_tarball
    configure_like_the_build source
    borrow_objects source
    made=$(stat -c %y source/cbw.1 source/completion/cbw)
    MAKEFLAGS='' make -s -C source -j"$(nproc)"
    [[ $(stat -c %y source/cbw.1 source/completion/cbw) == "$made" ]]
    install_from source
    works_for_a_user
    has_current_help
    grep -q 'min\\-distance' prefix/share/man/man1/cbw.1
    [[ -s prefix/share/doc/cbw/tutorial.md ]]
    bash -c 'source prefix/share/bash-completion/completions/cbw && complete -p cbw'
}

@test "from the tarball, for a machine whose programs do not run here" {
    unpack_tarball
    here=$(source/build-aux/config.guess)
    configure_like_the_build source --build="$here" --host="${here%%-*}-other-linux-gnu" \
        LDFLAGS=-Wl,--dynamic-linker=/lib/of-another-machine.so
    borrow_objects source
    install_from source
    run -127 prefix/bin/cbw --version
    [[ -s prefix/bin/cbw ]]
    has_current_help
}

@test "from a clone of a git URL" {
    [[ -e $source_root/.git ]] || skip "these sources are not a git checkout"
    git clone --quiet "file://$source_root" clone
    autoreconf --install clone
    configure_like_the_build clone
    [[ $(git -C "$source_root" status --porcelain) ]] || borrow_objects clone
    install_from clone
    works_for_a_user
    grep -q 'min\\-distance' prefix/share/man/man1/cbw.1
}
