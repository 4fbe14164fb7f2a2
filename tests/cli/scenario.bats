#!/usr/bin/env bats
# Books are compared under one scenario, which every verdict names and a saved book keeps.
# shellcheck disable=SC2016,SC2154
load support

rough=(--tolerance 0.3)

# two_bits POWER: the simplex code, with this power on its last word.
two_bits() {
    printf 'label,bits,power\nA/A,000000,1\nA/N,011011,1\nN/A,101101,1\nN/N,110110,%s\n' "$1"
}

# needs BOOK ARGUMENT...: the SNRs of that book in a comparison, in hundredths of a decibel.
needs() {
    local book=$1
    shift
    cbw compare "$@" "${rough[@]}" --format json --quiet | jq -ce --arg book "$book" \
        '.books[] | select(.name == $book) | [.misdetection.db, .phy.db, .rlc.db] | map(. * 100 | round)'
}

@test "all books take the priors that one states, in either order, and the verdict names them" {
    cbw export 3c-searched own.cbw --priors 0.6,0.1,0.3
    stated=$(needs 3c-patent 3c-patent --priors 0.6,0.1,0.3)
    [[ $stated != "$(needs 3c-patent 3c-patent)" ]]
    [[ $stated == "$(needs 3c-patent 3c-patent own.cbw)" ]]
    [[ $stated == "$(needs 3c-patent own.cbw 3c-patent)" ]]
    holds '.conclusion[1] | test("hsdpa.*AWGN.*Pfa 0.1.*priors of 3c-searched.*ACK 0.62, NACK 0.10 and DTX 0.28.*1 % phy")' \
        compare 3c-patent own.cbw "${rough[@]}"
}

@test "priors that do not suit every book give way to the scenario's" {
    cbw export 3c-searched own.cbw --priors 0.6,0.1,0.3
    [[ $(needs 3c-searched rel8-dc own.cbw) == "$(needs 3c-searched rel8-dc 3c-searched)" ]]
    holds '.scenario.traffic | startswith("priors ACK 0.9, NACK 0.09 and DTX 0.01")' \
        compare own.cbw rel8-dc "${rough[@]}"
    printf 'label,bits,prior\nx,0000,9\ny,1111,1\nz,1100,0\n' >skewed.csv
    printf 'z,1111\ny,0000\nx,1110\n' >even.csv
    # Only x and y are sent, and x is one bit from z in the second book.
    holds '.scenario.traffic == "the priors of skewed" and .books[1].gain.misdetection.db < -2' \
        compare skewed.csv even.csv --tolerance 0.3
}

@test "feedback beside other labels is plain, and given priors are said to hold for it alone" {
    holds '.scenario | .name == "plain" and .traffic == "all messages equally often"' \
        compare rel8-dc cqi-20-5 "${rough[@]}"
    holds '.scenario.traffic | contains("hold for feedback labels")' \
        compare cqi-20-5 rel8-dc --priors 0.6,0.1,0.3 "${rough[@]}"
}

@test "a verdict gives the gain at equal energy, where words differ in it" {
    printf 'A,00000\nN,11111\n' >short.csv
    printf 'A,0000000000\nN,1111111111\n' >long.csv
    holds '(.conclusion[1] | startswith("Its words have 3.01 dB more energy; at equal energy it is level with short")) and
        (.books[1] | (.gain.misdetection.db - 3.01 | fabs) < 0.1 and (.gain_at_equal_energy.misdetection.db | fabs) < 0.1)' \
        compare short.csv long.csv --metric misdetection --pfa 1
    holds '.conclusion | all(contains("energy") | not)' compare short.csv long.csv "${rough[@]}" --snr-unit word
    holds '.conclusion | all(contains("energy") | not)' compare 3c-patent 3c-sf128 "${rough[@]}"
}

@test "a wide interval that holds 0 is undecided" {
    holds '.conclusion[0] | test("is undecided against 3c-searched on rlc \\(-[0-9.]+ to [+][0-9.]+ dB\\)")' \
        compare 3c-searched 3c-searched-d4 --metric rlc --target 1e-3 --tolerance 3
}

@test "a stated scenario sets the priors, the threshold and the targets, whatever the powers" {
    two_bits 1 >even.csv
    two_bits 1.001 >uneven.csv
    holds '.scenario.name == "hsdpa" and .pfa == 0.1' bound even.csv
    holds '.scenario.name == "nr" and .pfa == 1' bound uneven.csv
    for book in even.csv uneven.csv; do
        holds '.pfa == 0.1 and (.scenario.shares.nack - 1 / 11 | fabs) < 1e-9 and (.books[0] | .rlc and .score == null)' \
            compare $book --scenario hsdpa "${rough[@]}"
        holds '.pfa == 1 and (.scenario.shares.nack - 0.1 | fabs) < 1e-9 and
            (.books[0] | .score.db and .nack_as_ack.target == 0.001 and .rlc == null)' \
            compare $book --scenario nr --tolerance 0.3
        holds '.pfa == 1 and .scenario.shares.nack == 0.5 and (.books[0] | .misdetection and .rlc == null)' \
            compare $book --scenario plain "${rough[@]}"
    done
    holds '.pfa == 0.1 and .books[0].rlc' compare uneven.csv --scenario hsdpa --receiver bitwise "${rough[@]}"
    refused "hsdpa" compare even.csv --scenario lte
}

@test "two books for the same messages can be compared, whatever their own scenarios" {
    two_bits 1 >even.csv
    two_bits 1.001 >uneven.csv
    [[ $(needs uneven even.csv uneven.csv) == "$(needs uneven uneven.csv --scenario hsdpa)" ]]
    holds '.scenario.name == "hsdpa" and (.books[1].gain.phy | .low < 0 and .high > 0)' \
        compare uneven.csv even.csv "${rough[@]}"
}

@test "a saved book keeps its scenario, in every form that has properties" {
    two_bits 1.001 >uneven.csv
    bounds() { cbw bound "$@" --snr 0 --format json | jq -c '[.pfa, .scenario.name, .points]'; }
    for source in "lte-32-11 --ack-bits 3 --only A/A/A,N/N/N,A/N/A" "uneven.csv --scenario hsdpa" \
        "3c-patent --scenario nr" "rel8-dc --scenario plain" "cqi-20-5 --only 0,1 --scenario hsdpa"; do
        read -ra words <<<"$source"
        expected=$(bounds "${words[@]}")
        for form in cbw json md tex h m py; do
            cbw export "${words[@]}" "kept.$form"
            [[ $(bounds "kept.$form") == "$expected" ]]
        done
        cbw import kept.cbw --name saved --force
        [[ $(bounds saved) == "$expected" ]]
        run -0 cbw export "${words[@]}" kept.csv
        [[ $output == *"also keeps"*scenario* ]]
    done
}

@test "a found book keeps its scenario, and what is shown of it reads back so" {
    holds '.scenario.name == "plain" and .book_scenario == "plain" and .pfa == 1' \
        search --carriers 2 --scenario plain --steps 1e4 --tolerance 1 --save found
    cbw show found --format json >shown.json
    holds '.scenario.name == "plain" and .scenario.shares.dtx == 0.25' bound shown.json
}

@test "a file has the oldest format that fits, and a bad scenario is refused with its line" {
    [[ $(cbw export 3c-patent) == "cbw-codebook: 1"* ]]
    [[ $(cbw export lte-32-11 --ack-bits 2 --scenario nr) == "cbw-codebook: 2"* ]]
    cbw export rel6 --scenario plain | sed 's/^scenario: plain/scenario: umts/' >bad.cbw
    refused "bad.cbw:$(grep -n ^scenario bad.cbw | cut -d: -f1): the scenario is hsdpa, nr or plain, not 'umts'" show bad.cbw
}

@test "NR's words are said to fade on HSDPA's timing" {
    fading=(--channel rayleigh --speed 120 --snr 0 --frames 100)
    holds '.link | contains("HSDPA") and contains("timing")' simulate lte-32-11 --ack-bits 3 "${fading[@]}"
    holds '.link | contains("timing") | not' simulate rel6 "${fading[@]}"
}

@test "a target that holds at every SNR is said to" {
    holds '(.conclusion | any(. == "rel8-dc meets 50 % rlc at every SNR.")) and
        (.conclusion | all(contains("reach") | not))' compare rel8-dc --metric rlc --target 0.5
}

@test "help has every term of the glossary's page" {
    [[ $(grep -c '^- ' "$source_root/docs/glossary.md") == "$(cbw help terms | grep -c '^  [^ ]')" ]]
    [[ $(cbw help level | xargs) == *"too wide to call the books level. Level needs"*"decides it."* ]]
}
