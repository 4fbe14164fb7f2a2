#!/usr/bin/env bats
# Reading users' files, and writing books and reports.
load support

same_as() {
    diff <(cbw export "$1" --format csv) <(shift && cbw export "$@" --format csv)
}

@test "tables in Word are listed, and chosen by number" {
    refused "1: line 6, 10 rows of 10 symbols: Table 2: Dual cell" show "$DATA/contribution.docx"
    same_as rel8-dc "$DATA/contribution.docx" --table 1
    same_as rel6 "$DATA/contribution.docx" --table 2
}

@test "a spreadsheet reads, but dropped zeros are not guessed" {
    same_as rel8-dc "$DATA/cells.xlsx"
    refused "numbers.xlsx:3:*--pad-to 10" show "$DATA/numbers.xlsx"
    same_as rel8-dc "$DATA/numbers.xlsx" --pad-to 10
    head -c 2000 "$DATA/cells.xlsx" >cut.xlsx
    refused "cut.xlsx" show cut.xlsx
}

@test "--quiet hides notes, but no doubt" {
    printf 'Generator matrix\n1 0 1 1\nPage 2 of 9\n0 1 1 0\n' >code.txt
    run -0 cbw spectrum code.txt
    [[ $output == *"passed over 'Page 2 of 9'"* ]]
    run -0 cbw spectrum code.txt --quiet
    [[ $output == *"read as a generator matrix"* && $output != *"passed over"* ]]
}

@test "--as parity and --join settle what a file leaves open" {
    printf '1 1 0\n0 1 1\n' >checks.txt
    holds '.size == 2 and .min_distance == 3' spectrum checks.txt --as parity
    printf '0000 0011\n1100 1111\n' >groups.txt
    holds '.size == 2 and .length == 8' spectrum groups.txt --join yes
    holds '.size == 4 and .length == 4' spectrum groups.txt --join no
}

@test "soft values may begin with a spreadsheet's sep= line" {
    run -0 cbw decode rel6 --format csv --quiet <<<$'sep=,\n-3,-3,-3,-3,-3,-3,-3,-3,-3,-3'
    [[ ${#lines[@]} == 2 && ,${lines[1]}, == *,A,* ]]
}

@test "a job file may be in any letter case and code page" {
    printf '%s\n' 'Command: SIMULATE' 'BOOK: Rel6' 'Channel: AWGN' 'Priors: Equal' 'SNR: 0' \
        'Seed: 1..2' 'Frames: 100' |
        iconv -t UTF-32LE >sweep.job
    holds '.runs | length == 2' batch sweep.job --encoding UTF-32LE
}

@test "search reads its problem in the code page that is named" {
    printf 'carriers: 1\nlength: 7\n' | iconv -t UTF-32LE >problem.txt
    cbw search --problem problem.txt --encoding UTF-32LE --steps 1e3 --no-verify --output found.csv
    holds '.length == 7' spectrum found.csv
}

@test "import prints what it understood, and replaces nothing unasked" {
    run -0 cbw import - --name mine <<<$'ack 1 1 1\nnack 0 0 0'
    [[ $output == *"2 words of 3 bits"*"HARQ feedback for 1 carrier"* ]]
    refused "--force" import rel6 --name mine
    refused "built in" import mine --name rel6 --force
    refused "--force" search --carriers 1 --save mine
    holds '.size == 2' show mine
    cbw import rel6 --name mine --force
    cbw rename mine yours
    same_as rel6 yours
    cbw remove yours
    refused "no book" show yours
}

@test "a codebook file that is written over is kept" {
    cbw export rel6 book.csv
    cbw export rel8-dc book.csv
    same_as rel6 book.csv.bak
    refused "missing/book.csv" export rel6 missing/book.csv
}

@test "the C header compiles" {
    cbw export ehich-b book.h
    cc -Wall -Werror -fsyntax-only -include book.h -x c /dev/null
}

@test "a report holds every section, and its HTML stands alone" {
    cbw report 3c-proposal-rel8 3c-patent --frames 1e4 --tolerance 0.5 --output r.html --figures figures
    for text in "Distance spectrum" "Distances between" "N/A/A is the PRE word" "Gain over" Method \
        "with seed 1" "cbw report 3c-proposal-rel8 3c-patent --frames 1e4"; do
        grep -qF "$text" r.html
    done
    run -1 grep -E '(src|href)="(http|[^d#])' r.html
    grep -q '^"3c-patent, union bound",' figures/figure-1.csv
    xmllint --noout figures/figure-1.svg
    [[ $(head -c 4 figures/figure-1.png | tail -c 3) == PNG && $(head -c 4 figures/figure-6.pdf) == %PDF ]]
}

@test "reports cover a run and the whole catalogue" {
    remember_thresholds
    cbw simulate rel6 --snr -3 --frames 1e3
    cbw report --run 1 --output run.md
    grep -q 'run-figures/figure-1.png' run.md
    [[ -s run-figures/figure-1.png ]]
    cbw report --all --output all.html
    cbw list --format json | jq -r '.books[].name' | while read -r name; do grep -q "<h2>$name<" all.html; done
}

@test "awkward text stays text in every form" {
    remember_thresholds
    name=$'=<b>a&b_c%d\e[31m\'); DROP TABLE books;--'
    printf '"=1+1",0011\n<i>&x_%%,1100\n' >awkward.csv
    cbw import awkward.csv --name "$name" >shown.txt
    for form in html md tex docx pdf; do
        cbw report "$name" --frames 1e3 --tolerance 1 --output "r.$form"
    done
    cbw list --format csv >list.csv
    unzip -p r.docx word/document.xml >document.xml
    xmllint --noout document.xml
    pdftotext r.pdf
    run -1 grep -l $'\e' shown.txt list.csv r.html r.md r.tex document.xml
    run -1 grep -E '<b>a|<i>&x' r.html document.xml
    run -1 grep -E '(^|[^\\])<b>' <(grep -v '^    ' r.md) # an indented line is literal code
    grep -F 'a\&b\_c\%d' r.tex
    grep -F '=<b>a&b_c%d' r.txt
    grep "^\"\?'=<b>" list.csv
    cbw export awkward.csv --format csv | grep "^\"\?'=1+1"
    same_as awkward.csv r.docx
}
