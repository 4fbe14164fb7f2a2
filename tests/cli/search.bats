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

@test "the gap is given in dB, and a bound that says nothing is called so" {
    holds '.bound > 2e-3 and .gap_db > 0.1 and .gap_db < 0.45' "${rel8[@]}" --carriers 3 --steps 4e6
    run -0 cbw search --carriers 4 --length 20 --steps 1e4 --no-verify
    [[ $output == *"no useful bound"* && $output != *gap* ]]
}

@test "candidates with the same figures are listed once" {
    holds '[.candidates[] | [.nearest_pairs, (.misdetection, .phy, .rlc | log * 1e4 | round)]] |
        length >= 2 and length == (unique | length)' search --carriers 2 --keep 20 --steps 3e6 --no-verify --chains 32
}

@test "a search is ahead only if it surely beats every rival on every count" {
    cbw search --carriers 2 --length 6 --steps 1e4 --no-verify --output short.csv
    holds '.ahead and .least_gain_db > 0 and (.rivals | map(.name) == ["short", "3,3,3 dB"]) and
        .least_gain_db == ([.rivals[].gain[].db] | min) and (.candidates | length == 1)' \
        search --carriers 2 --beat short.csv --beat 3,3,3 --steps 1e6 --keep 1
    run -3 cbw search --carriers 1 --beat 9,9,9 --beat 9,9,-30 --steps 100
    [[ $output == *"Not ahead"*"no sure gain on rlc."* ]]
    run -1 cbw search --carriers 3 --length 4 --beat 1,1,1
    for rival in 1,2 1,2,x 1,2,3,4 rel8-dc ''; do
        run -2 cbw search --carriers 3 --beat "$rival"
        [[ $output == *--beat* ]]
    done
}

@test "each rank of a trade-off is named, verified and saved" {
    cbw import rel6 --name front-2
    cbw search --carriers 2 --pareto --steps 1e5 --save front --format json >front.json
    jq -e '.candidates | length >= 3 and all(.name == "front-\(.rank)" and .needs.rlc.db < 9)' front.json
    cmp <(cbw export front-3 --format csv) <(cbw export run:1.3 --format csv)
    cmp <(cbw export front-1 --format csv) <(cbw export front --format csv)
    holds '.size == 4' spectrum front-2
}

@test "words are reused only with --per-schedule, and such books are shown per schedule" {
    mimo=(search --carriers 2 --mimo --base rel7-mimo --min-distance 4 --guard 2 --no-verify)
    run -1 cbw "${mimo[@]}" --time 1
    holds '.per_schedule and .min_distance == 4' "${mimo[@]}" --per-schedule --steps 3e6 --output found.csv
    holds '.min_distance == 4 and (.schedules | length == 4)' spectrum found.csv
    holds '.per_schedule | not' search --messages rel9-dc-mimo --steps 1e4 --no-verify
    holds '(.schedules | length == 8) and .books[0].misdetection.db < 1' \
        compare rel9-dc-mimo found.csv --metric misdetection --tolerance 0.2
}

@test "a count that cannot be measured beats no figure, and is named between books" {
    run -3 cbw search --carriers 2 --priors 1,0,0 --beat 9,9,-50 --steps 1e3 --tolerance 0.2
    [[ $output == *"no sure gain on rlc."*"rlc cannot be measured"* ]]
    run -0 cbw search --carriers 2 --priors 1,0,0 --length 16 --beat rel8-dc --steps 1e3 --tolerance 0.2
    [[ $output == *"Ahead of rel8-dc on misdetection and phy."* && $output != *"every count"* ]]
    [[ $output == *"equal energy"* ]]
}

@test "every kind of search takes a rival, a tolerance, a kernel and a unit" {
    rough=(--steps 200 --tolerance 0.2 --kernel auto --snr-unit complex)
    unit='.snr_unit != "Es/N0"'
    holds "$unit"' and .ahead and (.rivals[0].gain.rlc.db + .books[0].rlc.db - 9 | fabs) < 1e-6' \
        search --carriers 1 --beat 9,9,9 "${rough[@]}"
    holds "$unit"' and .ahead and (.rivals | map(.name) == ["lte-32-11", "9 dB"]) and
        (.rivals[1].gain.score.db + .books[0].score.db - 9 | fabs) < 1e-6' \
        search --ack-bits 3 --length 16 --beat lte-32-11 --beat 9 "${rough[@]}"
    holds "$unit"' and .ahead and ([.candidates[].least_gain_db] | length > 1 and . == (sort | reverse))' \
        search --carriers 2 --length 6 --min-distance 1 --pareto --beat 15,15,15 "${rough[@]}"
    holds "$unit"' and .ahead and .size == 16' search --largest --length 7 --beat 15 --beat rel8-dc "${rough[@]}"
    run -3 cbw search --largest --length 7 --beat 16
    run -3 cbw search --ack-bits 2 --beat -30 "${rough[@]}"
    refused "--beat*score alone" search --ack-bits 2 --beat 1,2,3
}

@test "a method that cannot do what an option asks says so" {
    refused "--base rel6: *descent, cannot keep or avoid given words" search --ack-bits 2 --base rel6
    refused "--largest*anneal, cannot find as many" search --largest --method anneal
    refused "--carriers 2: *descent, cannot" search --carriers 2 --method descent
    refused "--channel rayleigh: *with --beat, for any" search --ack-bits 2 --channel rayleigh
}

@test "a descent's verdict is the detector's" {
    run -0 cbw search --ack-bits 2 --length 1 --steps 300 --tolerance 0.2
    [[ $output == *"'found', needs Es/N0"* && $output != *"not verified"* ]]
    [[ $output == *"ahead of NR's simplex code"*"priors ACK 0.9, NACK 0.1"* ]]
    run -3 cbw search --ack-bits 4 --length 2 --symbols binary --peak 0 --steps 100 --format json --quiet
    jq -e '.status == "undecided" and .books[0].score.db == null' <<<"$output"
}

@test "the proof over many sets of words stays within the steps" {
    holds '.word_sets == 3150 and .status == "best found"' \
        search --carriers 2 --mimo --schedule 2,1 --length 7 --steps 2e6 --no-verify
    holds '.status == "optimal"' "${rel8[@]}" --carriers 3 --min-distance 4 --steps 1e6
}

# The search takes a moment, and its verification some seconds.
stop_while_verifying() {
    cbw search --carriers 2 --steps 1e3 --tolerance 0.015 --threads 1 --save mine --output mine.csv 2>notes 3>&- &
    eventually grep -q 'saved as mine' notes
    kill "-$1" $!
    wait $! || true
}

@test "a search that is stopped while it verifies resumes, and replaces no other book" {
    for signal in TERM KILL; do
        stop_while_verifying $signal
        run -0 cbw runs resume
        [[ $output == *"saved as mine"*"Verified"* && ! -e mine.csv.bak ]]
        cbw remove mine && rm notes
    done
    stop_while_verifying TERM
    cbw import rel6 --name mine --force
    run -2 cbw runs resume
    [[ $output == *"'cbw import run:3 --name NAME'"* ]]
    holds '.size == 4' spectrum mine
    cbw import run:3 --name other
}

@test "the plain scenario's objective is misdetection, its one target" {
    holds '(.value / .candidates[0].misdetection - 1 | fabs) < 1e-6' \
        search --carriers 2 --scenario plain --steps 1e3 --no-verify
}
