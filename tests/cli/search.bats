#!/usr/bin/env bats
# What the search command adds to the search: its options, its figures and its advice.
load support

rel8=(search --base rel8-dc --no-verify)

@test "the word sets, the spectrum and the gap are reported" {
    holds '.word_sets == 976 and .pairs[4] == 122 and .status == "optimal"' \
        "${rel8[@]}" --carriers 3 --min-distance 4 --guard 0 --objective spectrum --steps 1000
    holds '.word_sets == 99' "${rel8[@]}" --carriers 3 --min-distance 4 --steps 1000
    holds '.status == "best found" and .gap >= 0.01 and .gap <= 1 and .guard >= 3 and .steps == 8' \
        "${rel8[@]}" --carriers 3 --chains 4096 --steps 1
    holds '.status == "optimal" and .size == 26' \
        "${rel8[@]}" --largest --min-distance 4 --guard 0 --steps 1e9 --method enumerate
}

@test "the options make the messages, and a proof ends a search without a budget" {
    holds '.size == 2 and .min_distance == 10' search --carriers 1 --no-verify
    holds '.size == 48' search --carriers 2 --mimo --steps 1e3 --no-verify
    holds '.size == 80 and .length == 12' search --carriers 4 --length 12 --channel rayleigh --steps 1e3 --no-verify
}

@test "pins, forbidden words and distances by kind reach the search" {
    cbw search --carriers 2 --pin A/A=1111111110 --forbid 0000000000,rel8-dc --distance ack-nack=5 \
        --steps 2e4 --no-verify --output found.csv
    grep -qx A/A,1111111110 found.csv
    { echo 0000000000 && cbw export rel8-dc --format csv | grep -oE '[01]{10}'; } >forbidden
    run -1 grep -f forbidden found.csv
    jq -Rne '[inputs | split(",") | map(explode)][1:] | [.[] as $a | .[] as $b |
        select([$a[0], $b[0]] | transpose | any(implode == "AN")) |
        [$a[1], $b[1]] | transpose | map(select(.[0] != .[1])) | length] | min >= 5' found.csv
}

@test "relabelling keeps the words and lowers the objective asked for" {
    holds '.candidates[0].rlc <= 3.516841e-4 / 2' \
        search --relabel 3c-proposal-rel8 --objective rlc --steps 3e5 --no-verify --output found.csv
    cmp <(grep -oE '[01]{10}' found.csv | sort) <(cbw export 3c-proposal-rel8 --format csv | grep -oE '[01]{10}' | sort)
}

@test "no book of a trade-off beats another" {
    holds '.candidates | length >= 4 and length <= 45 and ([.[:-1], .[1:]] | transpose |
        all(.[0].misdetection < .[1].misdetection and .[0].rlc > .[1].rlc))' \
        "${rel8[@]}" --carriers 3 --pareto --steps 1e6
}

@test "a search without a book is undecided, or impossible with the options to relax" {
    run -3 cbw search --messages 256 --length 16 --min-distance 6 --steps 1000 --format json --quiet
    jq -e '.status == "undecided"' <<<"$output"
    run -1 cbw search --carriers 1 --length 4 --pin A=0000,N=0001 --time 100 --format json --quiet
    jq -e '.status == "impossible" and
        .advice == "Relax one constraint: a book exists with --min-distance 1, or with no --pin."' <<<"$output"
}
