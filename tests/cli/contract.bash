# shellcheck shell=bash
# What contract.bats and scripts/record-contract share. RELEASE is a folder tests/data/release-N.

# Of a run's JSON, what a resumed run must repeat: a study's findings, or a simulation's points;
# and the SNRs that a comparison found.
# shellcheck disable=SC2034
outcome='def outcome: if .findings then .findings | map({(.key): true}) | add
    else [.. | .points? // empty] | del(.. | (.low, .high, .bound)?) end;
def needed: [.books[]? | (.misdetection, .phy, .rlc, .score) | select(.db?) | {db, low, high}];'

# The calls that the quick tests go without: those of studies.
left_out='^$'
[[ -z ${CBW_TEST_QUICK-} ]] || left_out='^cbw (runs show 2[1-6]|report --study) '

# restore RELEASE DATABASE: its runs count as started in the current folder.
restore() {
    local dump
    dump=$(<"$1/database.sql")
    sqlite3 -bail "$2" <<<"${dump//@DIRECTORY@/"$PWD"}"
}

# checksum BOOK: of its labels and words.
checksum() {
    cbw export "$1" --format csv | cut -d, -f1,2 | cksum | tr ' ' -
}

# call ARGUMENT...: releases share the answer, unless it depends on their stored books or runs.
call() {
    local saved="$*"
    saved=../answered/${saved//\//%}
    if [[ "cbw $*" =~ $left_out ]]; then
        return
    elif [[ $* =~ ^list|run|kept|found|--all\ |--study || ${#saved} -gt 250 ]]; then
        answer "$@"
    else
        [[ -e $saved ]] || answer "$@" >"$saved"
        echo "$(<"$saved")"
    fi
}

# answer ARGUMENT...: on a fresh copy of resumed.db. Prints its exit status, the files that it wrote
# under out/ and its CSV header as JSON strings, and its JSON as it is.
answer() {
    local status=0 header
    cp resumed.db call.db
    rm -rf out && mkdir out
    cbw "$@" --db call.db --quiet </dev/null >answer || status=$?
    echo "\"cbw $*\" \"  exit $status\""
    printf '"  file %s"\n' out/* out/*/* | grep -vF '*' || true
    if [[ -s answer && $* == *"--format json" ]]; then
        cat answer
    elif [[ $* == *"--format csv" ]] && read -r header <answer && [[ $header ]]; then
        echo "\"  csv ${header//\"/}\""
    fi
}

# shape ARGUMENT...: a call in both of the formats for scripts.
shape() {
    call "$@" --format json
    call "$@" --format csv
}

# exact ARGUMENT...: a line with the call and its JSON, less the texts for people and what was null.
exact() {
    { cbw "$@" --db resumed.db --quiet --format json </dev/null || (($? == 1)); } | jq -c --arg call "$*" '{$call, value:
        walk(if type == "object" then with_entries(select((.value | . != null and type != "string") or
            (.key | test("^(label|bits|symbols|first|second|message|decided)$")))) else . end) |
        del(.conclusion, .run, .seconds)}'
}

# observe RELEASE: makes its calls. The JSON of each becomes a line for each object or array in it,
# with array indices collapsed: the path, then KEY:TYPE for each member.
observe() {
    # shellcheck source=/dev/null
    source "$1/calls.bash" >answers
    jq -nr 'def members($path): if type == "object" then to_entries[] else arrays[] | {value: .} end |
            .key as $key | [$path, "\($key // "[]"):\(.value | type)"],
            (.value | members($path + if $key then ".\($key)" else "[]" end));
        inputs | if type == "string" then .
        else [members("json")] | unique | group_by(.[0])[] | "  \(.[0][0]) \(map(.[1]) | join(" "))"
        end' answers
}
