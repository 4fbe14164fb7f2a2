#!/usr/bin/env bats
# Results lead with their answer, and a report can go to a meeting as it is.
# shellcheck disable=SC2016,SC2154
load support

rough=(--pfa 1 --tolerance 0.2 --target 0.01)

# follow: runs the command that the last result suggested.
follow() {
    [[ ${lines[-2]} == Next,* ]]
    eval "${lines[-1]} $*"
}

# in_word FILE XPATH: of its document, whose prefixes are dropped.
in_word() {
    unzip -p "$1" word/document.xml | sed -E 's/(<\/?| )w:/\1/g' | xmllint --xpath "$2" -
}

@test "a comparison opens with who is ahead, defines its terms once, and suggests a report" {
    printf 'A,0000000000\nN,1111111111\n' >far.csv
    printf 'A,0000000000\nN,1111100000\n' >near.csv
    run -0 cbw compare near.csv far.csv --metric misdetection,phy --pfa 1 --target 0.05 --quiet
    # Twice the distance is worth 3.01 dB.
    [[ ${lines[1]} =~ ^'far is ahead of near by '(2\.9|3\.0).' dB on misdetection and '(2\.9|3\.0).' dB on phy.'$ ]]
    [[ $(grep -c 'phy: an ACK is read' <<<"$output") == 1 && $output != *"rlc:"* ]]
    [[ ${output%%phy: an ACK*} != *==* ]]
    follow --frames 100
    [[ $(in_word report.docx 'string(//p[5])') == "${lines[1]}" ]]
    holds '.conclusion[0] | startswith("near is behind far by ")' compare far.csv near.csv "${rough[@]}"
    holds '.conclusion[0] == "far is level with far on misdetection, phy and rlc." and .why == null' \
        compare far.csv far.csv "${rough[@]}"
    holds '.conclusion[0] | startswith("Of the 3 books, far and far share the lead on misdetection")' \
        compare near.csv far.csv far.csv "${rough[@]}"
}

@test "the causes of a lead are the errors of the closed form, whatever the order of the words" {
    printf 'x,0000000000\ny,1111100000\nz,1111111111\n' >apart.csv
    printf 'z,1111111111\ny,1111111110\nx,0000000000\n' >close.csv
    # At -2.28 dB, a third of the words err with Q(sqrt(2 Es/N0)) = 0.1383 towards their neighbour.
    holds '.side_by_side[0] | .distance == 1 and (.books | map(.pairs) == [1, 0] and .[0].neighbours == 0.667)' \
        compare close.csv apart.csv --tolerance 0.2
    holds '.why[0] | .leader == "apart" and (.rates[1] / 0.01 - 1 | fabs) < 0.1 and
        (.confusions[:2] | (map(.sent + .read) | sort) == ["yz", "zy"] and
            all(.books | map(.distance) == [1, 5] and (.[0].per_million / 46100 - 1 | fabs) < 0.04))' \
        compare close.csv apart.csv
}

@test "a verdict says what was not reached, and causes need the same messages" {
    printf 'A,0000\nN,0000\n' >twins.csv
    holds '.conclusion | first == "twins could not be compared with rel6 on misdetection." and
        .[-2:] == ["twins was not seen to reach 1 % misdetection.", "twins sends A and N with the same word."]' \
        compare rel6 twins.csv --metric misdetection --time 0.3 "${rough[@]}"
    run -0 cbw compare rel6 rel8-dc --metric phy "${rough[@]}"
    [[ $output == *"do not carry the same messages"* && $output != *"differ most"* ]]
}

@test "check and search open with a verdict, and their next commands run" {
    run -0 cbw check 3c-proposal-rel8
    [[ ${lines[1]} == *"keeps the words of rel8-dc, but its guard is only 0: N/A/A is the PRE word." ]]
    [[ ${lines[2]} == "(guard: "*"PRE/POST: "* ]]
    follow --steps 1e4 --no-verify
    holds '.compatible and .guard >= 3' check found.csv
    run -0 cbw search --carriers 2 --steps 1e4 --pfa 1 --quiet
    [[ ${lines[1]} =~ ^'The new book is '(ahead of|level with|behind)' rel8-dc ' ]]
    [[ ${lines[-1]} == '  cbw compare rel8-dc run:2 --pfa 1' ]]
    run -1 cbw search --carriers 1 --length 4 --pin A=0000,N=0001 --no-verify --quiet
    [[ ${lines[1]} == Impossible.* ]]
    follow
}

@test "page one has the answer, and tables, figures, annexes and pages are numbered" {
    cbw report 3c-proposal-rel8 3c-patent 3c-searched "${rough[@]}" --frames 1e3 --output r.pdf \
        --title 'Three & more' --author 'ACME <Radio>'
    first=$(pdftotext -l 1 r.pdf - | tr '\n' ' ')
    [[ $first == "Three & more Source: ACME <Radio> Date: 20"*Conclusion*"is ahead of"*"N/A/A is the PRE word"* ]]
    [[ $first == *Assumptions*AWGN*"ACK 0.9"*"Table 2. Gain over"*"Page 1"* ]]
    body=$(pdftotext -l 4 r.pdf -)
    [[ $body == *"Figure 4. Distance spectra"* && $body != *Codewords* && $body != *"Simulated rates"* ]]
    [[ $(pdftotext -f 5 -l 5 r.pdf -) == "Annex A. 3c-proposal-rel8"* ]]
    cbw report --run 1 --output r.md
    grep -qx 'Source: ACME \\<Radio\\>' r.md
    grep -q '^## Annex D. Simulated rates' r.md
    [[ $(grep -c '^Figure.*Distance spectr' r.md) == 1 ]]
    run -1 grep Next, r.md
}

@test "in Word, numbers do not wrap, headings repeat, and a wide table is cut into panels" {
    counting_book 70 >wide.csv
    cbw spectrum wide.csv --matrix --output r.docx
    [[ $(in_word r.docx 'count(//tblGrid[count(gridCol) > 63 or sum(gridCol/@w) > 9680])') == 0 ]]
    [[ $(in_word r.docx 'count(//tbl[position() > 1]/tr/tc[tcPr/noWrap])') == 4900 ]]
    [[ $(in_word r.docx 'count(//tbl[not(tr[1]/trPr/tblHeader)])') == 0 ]]
    unzip -p r.docx word/footer.xml | grep -q 'instr="PAGE"'
}

@test "the catalogue opens with one table, and each chart is on the page of its heading" {
    remember_thresholds
    cbw report --all --output all.pdf
    cbw list --format json | jq -r '.books[].name' >names
    [[ $(pdftotext -l 1 -layout all.pdf - | awk 'NF == 8 { print $1 }' | grep -cxFf names) == $(wc -l <names) ]]
    pdftotext -layout all.pdf - | awk -v RS='\f' -F '\n' '{
        for (i = 1; i <= NF; i++)
            if (sub(/^ *Figure [0-9]+\. Distance spectrum of /, "", $i) && ++charts && $0 !~ "(^|[ \n])" $i "[ \n].*Hamming") exit 1
        } END { exit charts < 20 }'
}

# Two ACK bits in two symbols, and a third symbol that only wastes energy.
real_books() {
    printf '%s\n' label,symbols 'A/A,1.0 1.0 0.5' 'A/N,1.0 -1.0 0.5' 'N/A,-1.0 1.0 0.5' 'N/N,-1.0 -1.0 0.5' >wide.csv
    sed 's/0\.5$/2.5/' wide.csv >narrow.csv
}

@test "books of ACK bits are judged on their score, and explained by squared distances" {
    real_books
    # Only the energy of the common symbol differs: 10 log10(8.25 / 2.25) is 5.64 dB.
    holds '(.conclusion | length == 2 and (.[0] | test("^wide is ahead of narrow by 5\\.[5-7]. dB on the score"))) and
        .side_by_side == null and .why[0].leader == "wide" and
        (.why[0].confusions[0].books | map(.distance) == [1.45, 5.33])' \
        compare narrow.csv wide.csv --receiver bitwise --tolerance 0.1
    run -0 cbw search --ack-bits 3 --length 8 --correlation 0.5 --steps 30 --tolerance 0.2 --quiet
    [[ ${lines[1]} == 'The new book is '*' lte-32-11 with entropy shaping'*' on the score.' && $output == *'ratio: how likely'* ]]
    run -0 follow --tolerance 0.2
    [[ $output == *'run:2 is ahead of lte-32-11 by'*'with correlation 0.5 from bit to bit'* ]]
}

@test "a report on real symbols has no Hamming distances, and no page with a heading alone" {
    cbw search --ack-bits 4 --steps 10 --no-verify --output four.csv
    cbw report four.csv --receiver bitwise --tolerance 0.5 --frames 1e3 --snr 0 --output r.pdf
    text=$(pdftotext r.pdf - | tr '\n' ' ')
    [[ $text == *'Euclidean spectrum'* && $text != *Hamming* && $text != *'same word'* ]]
    [[ ${text#*Annex A. four} =~ ^[^$'\f']*Codewords ]]
}

@test "check names the base of reports beside its own, and candidates name their channel" {
    run -1 cbw check rel7-mimo
    [[ ${lines[2]} == 'With --base rel6, '*'rel7-mimo keeps the words of rel6, with a guard of 6.' ]]
    cbw search --carriers 1 --channel rayleigh --antennas 2 --steps 100 --no-verify |
        grep '^Candidates.* dB in Rayleigh fading with two antennas'
}
