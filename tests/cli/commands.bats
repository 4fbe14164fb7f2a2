#!/usr/bin/env bats
# The command line's contract: commands, flags, exit codes and JSON keys.
load support

@test "the central search finds distance 4 and guard 3, ahead of the published proposal" {
    holds '.min_distance == 4 and .guard == 3 and .status == "optimal" and
        (.books[] | select(.name == "3c-proposal-rel8") | [.gain_of_new[].low] | length == 3 and min > 0)' \
        search --carriers 3 --base rel8-dc --min-distance 4 --steps 2e7 --output best.csv
    [[ $(head -1 best.csv) == label,bits ]]
    holds '.compatible and .guard == 3' check best.csv --base rel8-dc
    holds '.size == 26 and .length == 10 and .min_distance == 4 and (.pairs | add) == 325' spectrum best.csv
    cbw export run:1 --format csv | cmp - best.csv
    holds '.runs[0] | .seed == 1 and .status == "done" and .version == .results.version' runs export
}

@test "exit codes: 1 for no, 3 for undecided" {
    run -1 cbw check 3c-proposal-free
    run -1 cbw check 3c-patent --guard 3
    [[ $output == *"N/A/N is at distance 1 from POST"* ]]
    run -1 cbw search --carriers 3 --base rel8-dc --min-distance 4 --guard 4 --output none.csv
    [[ $output == *"At most 16 "* && $output == *"--guard 3"* && ! -e none.csv ]]
    run -3 cbw search --messages 256 --length 16 --min-distance 6 --steps 1000
}

@test "simulate and bound give the promised keys" {
    holds '.threshold > 2.6 and (.points | length == 2 and all(.frames == 1e5 and has("esn0_db") and
        all(.misdetection, .phy, .rlc; .low < .rate and .rate < .high)))' \
        simulate 3c-patent --snr 0,1 --pfa 0.1 --frames 1e5 --seed 1 --threads 2
    holds '[.points[].esn0_db] == [range(13) / 2] and .points[0].rlc.rate > .points[1].rlc.rate' \
        bound 3c-patent --snr 0:0.5:6 --pfa 1
    run -0 cbw simulate 3c-patent --snr 20 --frames 1e6
    [[ $output == *"< 3.689e-06"* && $output == *Es/N0* ]]
}

@test "CSV output is one table" {
    cbw bound rel8-dc --snr 0,1 --format csv >bound.csv
    [[ $(head -1 bound.csv) == esn0_db,misdetection,phy,rlc && $(wc -l <bound.csv) == 3 ]]
    cbw spectrum rel6 --matrix --format csv | grep -x 'A,0,10,7,7'
}

@test "mistakes get a suggestion or their cause" {
    refused "did you mean 'spectrum'" spectum rel6
    refused "did you mean '3c-patent'" show 3c-patnet
    refused "did you mean '--frames'" simulate rel6 --frame 10
    refused "did you mean 'rayleigh'" simulate rel6 --channel raleigh
    refused "--pfa 2" simulate rel6 --pfa 2
    refused "'x' is not a number" bound rel6 --snr x
    refused "too few arguments" compare
    refused "--block-size 64" scch encode --block-size 64
}

@test "partial names, other tools' words and other spellings of numbers get what they stand for" {
    cbw import rel6 --name my-draft
    touch option-4.csv
    while IFS='|' read -r line meant; do
        read -ra words <<<"$line"
        refused "did you mean $meant?" "${words[@]}"
    done <<'END'
show patent|'3c-patent'
show patnet|'3c-patent'
show 3c-searche|'3c-searched'
show rel8|'3c-proposal-rel8' or 'rel8-dc'
show option-4|'option-4.csv'
remove draft|'my-draft'
rm my-draft|'remove'
diff rel6 rel8-dc|'compare'
ls|'list'
rel6|'show rel6'
runs rm 1|'remove'
bound rel6 --json|'--format json'
compare rel6 --report a.pdf|'--output'
simulate rel6 --metric bler|'misdetection'
simulate rel6 --snr-unit Eb/N0|'ebn0'
simulate rel6 --frames 10k|'10e3'
bound rel6 --snr 0-5|'0:5'
bound rel6 --snr -5..-1|'-5:-1'
bound rel6 --pfa 10|'10%'
bound rel6 --pfa 0,1|'0.1'
encode 3c-patent AND|'A/N/D'
help phi|'phy'
END
    refused "no saved book named 'patent'; 'cbw list'" remove patent
    run -0 cbw bound rel6 --pfa 1 --snr 0:10:2
    [[ $output == *"did you mean '0:2:10'?"* ]]
}

@test "percentages, units and the field's names for channels mean what the plain values do" {
    points() { cbw simulate rel8-dc --frames 1000 --format json "$@" | jq -e '.link, .pfa, .points'; }
    diff <(points --pfa 100% --priors 70%,20%,10% --channel PA3 --snr 3dB) \
        <(points --pfa 1 --priors 0.7,0.2,0.1 --channel ped-a --speed 3 --snr 3)
    holds '.pfa == 0.0007 and (.link | test("Vehicular A at 120 km/h"))' \
        simulate rel6 --frames 10 --snr 0 --pfa 0.07% --channel va120 --speed 120
    refused "--channel PB3 is at 3 km/h" simulate rel6 --channel PB3 --speed 30
    refused "'5%' is not a number" bound rel6 --snr 5%
}

@test "help explains every term and metric in any case, and groups long lists of options" {
    mapfile -t terms < <(cbw help terms | sed -n 's/^  \([^ ]\+\( [^ ]\+\)\?\)  .*/\1/p')
    ((${#terms[@]} > 40))
    cbw help --manual | sed 's/\\-/-/g' >manual
    for term in "${terms[@]}"; do
        cbw help "${term^^}" | grep "^$term: "
        grep -qxF ".B \\&$term" manual
    done
    [[ $(cbw help rlc_carrier_2) == "rlc: a NACK or DTX is read as ACK."* ]]
    [[ $(cbw help pre) == PRE/POST:* && $(cbw help pfa) == *"--pfa P"* ]]
    [[ $(cbw help search | sed -n '/^Channel:/,/^$/s/^  --\([a-z-]*\).*/\1/p' | xargs) == \
        "channel rice speed antennas pilot own-cell" ]]
    grep -qxF '.SS \&Channel' manual
}

@test "removing a run, and resuming none, give JSON keys" {
    cbw simulate rel6 --snr 0 --frames 10 --pfa 1
    holds '.runs == []' runs resume
    holds '.removed == 1' runs remove 1
}

@test "without a terminal it prints help, and each command has examples" {
    cbw </dev/null | grep -q 'Usage: cbw'
    cbw --version | grep -E '^cbw [0-9.]+$'
    cbw search --help | grep -q '^  cbw search --carriers 3'
    cbw help --manual | grep -q '^\.TH CBW 1'
    [[ ! -e $CBW_DB ]]
}

@test "numbers are the same in a locale with a decimal comma" {
    localedef -i de_DE -f UTF-8 ./de_DE.UTF-8
    german() { env LOCPATH="$PWD" LC_ALL=de_DE.UTF-8 "$@"; }
    [[ $(german printf %.1f 1) == 1,0 ]]
    diff <(german cbw bound rel8-dc --snr 0.5,1.5) <(cbw bound rel8-dc --snr 0.5,1.5)
    german cbw spectrum rel8-dc --figures figures
    grep -q '^rel8-dc,3,' figures/figure-1.csv
}

@test "a closed pipe ends quietly, and a full device does not" {
    remember_thresholds
    cbw show lte-32-11 --neighbours 2>errors | head -1
    [[ ${PIPESTATUS[0]} == 0 && ! -s errors ]]
    run -2 bash -c 'cbw list >/dev/full'
}

@test "what is encoded decodes" {
    cbw encode 3c-patent A/N/D N/N/A D/D/D >soft.txt
    holds '[.frames[].label] == ["A/N/D", "N/N/A", "DTX"]' decode 3c-patent soft.txt
    echo '#N/A 1 1' >>soft.txt
    refused "soft.txt:4: '#N/A'" decode 3c-patent soft.txt
    cbw scch encode --ue-id 9 --part1-bits 13 --modulation 64qam,qpsk --process 3 >tti.txt
    holds '[.receptions[] | .process + .modulation] == ["3a64qam", "3bqpsk"]' \
        scch decode tti.txt --ue-id 9 --part1-bits 13
    run -1 cbw scch decode tti.txt --ue-id 10 --part1-bits 13
}

@test "subframes alternate the two CQI groups" {
    pair=$(cbw export cqi-20-10 --format csv | sed -n "s/^$((13 + 21 * 32)),//p")
    third=$(cbw export cqi-20-5 --format csv | sed -n 's/^8,//p')
    holds "[.subframes[].cqi_bits] == [\"$pair\", \"$third\"] and
        all(.subframes[]; .symbols | split(\" \") | length == 30)" encode 3c-patent A/A/A --cqi 12,20,7
}

@test "a problem file stands for its flags, and names the line of a fault" {
    printf '# two cells\ncarriers: 2\nlength: 8\nsteps: 1e4\nno-verify: yes\n' >problem.txt
    holds '.size == 8 and .length == 9' search --problem problem.txt --length 9
    echo 'min-distance: far' >>problem.txt
    refused "problem.txt:6: --min-distance far" search --problem problem.txt
}

@test "the integer program is written as an LP file" {
    cbw search --carriers 3 --base rel8-dc --min-distance 4 --guard 0 --export-lp packing.lp
    glpsol --lp packing.lp --output solution.txt
    grep -E 'Columns: +136 ' solution.txt
    grep -E 'Objective: .* = 18 ' solution.txt
}

@test "the catalogue says what is standardised, and a user's book comes before a newer name" {
    remember_thresholds
    holds '.books | all(.standing != "yours" and .min_distance > 0) and
        (map({(.name): .standing}) | add | [.["3c-patent"], .["3c-sf128"], .["4c-searched"]] ==
            ["standardised", "proposed", "ours"])' list
    cmp <(cbw export rel10-3c --format csv) <(cbw export 3c-patent --format csv)
    cbw import rel6 --name rel10-4c
    holds '.size == 4 and .standing == "yours"' spectrum rel10-4c
    cbw remove rel10-4c
    holds '.size == 80 and .standing == "standardised"' spectrum rel10-4c
    run -2 cbw remove rel10-4c
}

@test "the standard's CQI grouping sends the serving cell alone" {
    holds '[.. | objects | select(.cqi) | [.cqi, .cqi_code]] == [["12", "cqi-20-5"], ["20,7", "cqi-20-10"]]' \
        encode 3c-patent A/A/A N/A/D --cqi 12,20,7 --cqi-grouping standard
}

@test "the catalogue and the worst pairs have the figures of bound, on the same link" {
    remember_thresholds
    same_as_bound() {
        cbw bound 3c-patent --snr 2 "$@" --format json >bound.json
        holds "$(<bound.json) as \$bound | .books[] | select(.name == \"3c-patent\") |
            .needed_db == \$bound.needed[0].esn0_db and .link == \$bound.link" list "$@"
        holds "$(<bound.json) as \$bound | .link == \$bound.link and
            .bounds == (\$bound.points[0] | {misdetection, phy, rlc} | map_values(.rate))" \
            spectrum 3c-patent --pairs --snr 2 "$@"
    }
    same_as_bound
    jq -e '.needed[0].esn0_db * 100 | round == 130' bound.json
    same_as_bound --pfa 1 --channel rayleigh --antennas 2 --priors 0.7,0.2,0.1
    holds "$(cbw bound rel7-mimo --format json) as \$bound | .books[] |
        select(.name == \"rel7-mimo\") | .needed_db == \$bound.needed[0].esn0_db" list
}
