# shellcheck shell=bash disable=SC2154
# What the command-line tests share. Each test has a folder and a database of its own.
bats_require_minimum_version 1.5.0

source_root=$(cd "$BATS_TEST_DIRNAME/../.." && pwd)
DATA=$source_root/tests/data
PATH=${CBW_BUILD:-$source_root/build}:$PATH
export DATA LC_ALL=C.UTF-8

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    export CBW_DB=$PWD/cbw.db
}

# holds FILTER ARGUMENT...: jq's filter is true of the command's JSON.
holds() {
    local filter=$1 json
    shift
    json=$(cbw "$@" --format json --quiet)
    jq -e "$filter" <<<"$json" || { head -c 3000 <<<"$json" && false; }
}

# refused PATTERN ARGUMENT...: exit status 2, with that message and nothing on standard output.
refused() {
    local pattern=$1
    shift
    run --separate-stderr cbw "$@"
    echo "status $status: $stderr"
    # shellcheck disable=SC2053
    [[ $status == 2 && -z $output && $stderr == *$pattern* ]]
}

# remember_thresholds: as if the built-in books had been listed, which all tests then do only once.
remember_thresholds() {
    local program seed
    program=$(type -P cbw)
    seed=${CBW_BUILD:-$source_root/build}/tests/listed.db
    {
        flock 9
        [[ $seed -nt $program ]] || {
            mkdir -p "${seed%/*}" && rm -f "$seed".new*
            cbw list --db "$seed.new" --quiet >/dev/null && mv "$seed.new" "$seed"
        }
    } 9<"$program"
    if [[ -e $CBW_DB ]]; then
        sql "ATTACH 'file:$seed?immutable=1' AS seed; REPLACE INTO memos SELECT * FROM seed.memos"
    else
        cp "$seed" "$CBW_DB"
    fi
}

sql() {
    sqlite3 -cmd '.timeout 20000' "$CBW_DB" "$1"
}

# eventually COMMAND...: waits for a state, however slow the machine.
eventually() {
    local tries
    for ((tries = 0; tries < 2400; tries++)); do
        "$@" >/dev/null 2>&1 && return
        sleep 0.05
    done
    "$@"
}

# long_test: of search quality or of a study.
long_test() {
    [[ -z $CBW_TEST_QUICK ]] || skip "it runs with scripts/test --all"
}

is_sanitized() {
    grep -q __asan_init "$(type -P cbw)"
}

# counting_book N: the numbers below N as words of 17 bits.
counting_book() {
    awk -v words="$1" 'BEGIN { for (i = 0; i < words; i++) { w = ""
        for (b = 0; b < 17; b++) w = w int(i / 2 ^ b) % 2
        print "m" i "," w } }'
}

# as_user COMMAND...: root may write anywhere, so it steps down, with a copy of the program.
as_user() {
    if ((EUID != 0)); then
        "$@"
        return
    fi
    chmod a+x "$BATS_RUN_TMPDIR" "$BATS_RUN_TMPDIR/test"
    chmod a+rwx "$BATS_TEST_TMPDIR"
    mkdir -p "$BATS_TEST_TMPDIR/bin"
    cp -u "$(command -v cbw)" "$BATS_TEST_TMPDIR/bin"
    PATH=$BATS_TEST_TMPDIR/bin:$PATH setpriv --reuid 65534 --regid 65534 --clear-groups "$@"
}
