#!/usr/bin/env bats
# The commands in the documents and in --help.
# shellcheck disable=SC2030,SC2031,SC2154
load support

blocks_of() {
    awk '/^```/ { inside = $0 == "```sh"; next } inside' "$@"
}

# run_page FILE: its sh blocks, in order. A line that ends in "# exit N" must exit so.
run_page() {
    blocks_of "$source_root/$1" |
        sed -E 's/^(.*) +# exit ([0-9])$/status=0; \1 || status=$?; ((status == \2))/' >page.sh
    grep -q cbw page.sh
    bash -euxo pipefail page.sh
}

@test "the README's commands run" {
    long_test
    run_page README.md
    holds '.size == 26 and .min_distance == 4' spectrum best.csv
}

@test "the tutorial leads from a pasted table to a report" {
    run_page docs/tutorial.md
    holds '.compatible and .guard == 3' check mine.csv
    unzip -p report.docx word/document.xml | grep -q '<w:tbl>'
}

@test "the commands of the other pages run" {
    for page in commands formats model nr; do
        run_page "docs/$page.md"
    done
}

@test "the searches and the study of their pages run" {
    long_test
    run_page docs/search.md
    holds '.min_distance == 4' spectrum d4-seed2.csv
    run_page docs/studies.md
    grep -q '<p>rel7-proposal is ahead of repetition by 1\.0. dB on class_error; the published' rel7.html
    grep -q 'published figures are from a 3GPP RAN1 contribution on Rel-7' rel7.html
}

@test "links between the pages lead somewhere" {
    for page in "$source_root"/README.md "$source_root"/docs/*.md; do
        while IFS='#' read -r file heading; do
            file=$(dirname "$page")/$file
            [[ -f $file ]]
            [[ -z $heading ]] || grep -qi "^#* ${heading//-/ }$" "$file"
        done < <(grep -oP '\]\(\K[^)]+' "$page")
    done
}

# run_examples long|short: those of --help; searches and studies are long.
# One that a page has too is left to that.
run_examples() {
    remember_thresholds
    mv cbw.db seven-runs.db
    cp "$DATA/contribution.docx" .
    cbw export 3c-searched-d4 best.csv
    cbw export rel6 pasted.csv
    cbw encode 3c-patent A/N/D >soft.txt
    cbw scch encode --ue-id 0x1234 >subframes.txt
    printf '1 0 1 1\n0 1 1 0\n' >matrix.txt
    printf 'carriers: 2\nseed: 1..7\nsteps: 1e4\nno-verify: yes\n' >sweep.job
    cbw batch sweep.job --db seven-runs.db
    mapfile -t examples < <(cbw help | sed -n '/^Commands:/,/^$/s/^  \([a-z]\+\( [a-z]\+\)\?\)  .*/\1/p' |
        xargs -L1 cbw help | sed -n '/^Examples:/,/^$/s/^  cbw //p')
    ((${#examples[@]} > 50))
    for example in "${examples[@]}"; do
        [[ $example =~ ^(search|study) ]] && kind=long || kind=short
        [[ $kind == "$1" ]] || continue
        ! grep -qxF "cbw $example" <(blocks_of "$source_root"/docs/{model,nr}.md) || continue
        cp seven-runs.db cbw.db
        [[ $example != re[nm]* ]] || cbw import pasted.csv
        [[ $example != search* || $example == *--steps* ]] || example+=" --steps 1e6"
        read -ra arguments <<<"$example"
        run cbw "${arguments[@]}" <pasted.csv
        echo "cbw $example: status $status: ${lines[-1]}"
        [[ $status == 0 || ($status == 1 && $output == *"not equivalent"*) ]]
    done
}

@test "every example in --help runs, but for searches and studies" {
    run_examples short
}

@test "the searches and studies in --help run" {
    long_test
    run_examples long
}
