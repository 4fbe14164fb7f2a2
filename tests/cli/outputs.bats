#!/usr/bin/env bats
# No output costs the user an input, a codebook, a database or a result.
# shellcheck disable=SC2016,SC2154
load support

search=(search --carriers 2 --steps 1e4 --no-verify)

@test "an input that an output replaces is kept, however its path is spelled" {
    mkdir deep
    ln -s deep/p.csv link.csv
    for output in deep/p.csv ./deep/../deep/p.csv "$PWD/deep/p.csv" link.csv; do
        rm -f deep/*
        cbw export rel8-dc deep/p.csv
        cbw spectrum deep/p.csv --output "$output"
        cbw export rel8-dc --format csv | cmp - deep/p.csv.bak
    done
    [[ -L link.csv ]]
    install -m 644 "$DATA/contribution.docx" .
    cbw show contribution.docx --table 2 --output contribution.docx
    cmp "$DATA/contribution.docx" contribution.docx.bak
    echo 'carriers: 2' >problem.txt
    cbw search --problem problem.txt --export-lp problem.txt
    [[ $(<problem.txt.bak) == 'carriers: 2' ]]
}

@test "a codebook outlives any number of other commands' outputs" {
    mkdir figures
    cbw export rel7-mimo mine.csv
    cp mine.csv original
    cp mine.csv figures/figure-1.csv
    cbw bound rel6 --output mine.csv --figures figures
    cbw show rel6 --output mine.csv
    cbw export rel8-dc mine.csv
    cbw "${search[@]}" --output mine.csv
    cmp original mine.csv.bak.1
    cmp original figures/figure-1.csv.bak
    cbw export rel8-dc --format csv | cmp - mine.csv.bak
}

@test "a report without words is replaced with no backup, unless it was edited" {
    touch probe && setfattr -n user.probe probe || skip "no extended attributes here"
    for snr in 0 1 2; do cbw bound rel6 --snr $snr --output bound.csv --figures figures; done
    [[ -z $(find . -name '*.bak*') ]]
    echo 'my remark' >>bound.csv
    cbw bound rel6 --output bound.csv
    grep -q 'my remark' bound.csv.bak
}

@test "no output replaces a database, and none is begun" {
    cbw import rel6 --name mine
    cp cbw.db other.json
    ln -s cbw.db link.json
    ln cbw.db hard.json
    sha256sum cbw.db other.json >sums
    for name in cbw.db link.json hard.json other.json cbw.db-wal; do
        refused "$name: *database" "${search[@]}" --export-lp $name
        refused "$name: *database" "${search[@]}" --report $name
        refused "$name: *database" runs export --output $name
    done
    refused "database" export rel6 link.json
    refused "database" "${search[@]}" --db new.csv --output new.csv
    sha256sum --check sums
    cbw export rel6 book.csv
    cp cbw.db book.csv.bak
    cbw export rel8-dc book.csv --db book.csv.bak
    holds '.size == 4' show mine --db book.csv.bak
}

@test "a search that is interrupted twice and resumed keeps the user's earlier book as the backup" {
    cbw export rel6 best.cbw
    cp best.cbw original
    interrupt() {
        cbw "$@" --threads 1 >/dev/null 3>&- &
        eventually holds '.runs[0].status == "running"' runs
        eventually holds_a_book
        kill -TERM $!
        wait $! || [[ $? == 130 ]]
    }
    holds_a_book() {
        [[ $(sql "SELECT json_array_length(checkpoint, '\$[0].candidates') FROM runs") -gt 0 ]]
    }
    interrupt search --carriers 3 --steps 1e11 --no-verify --output best.cbw --report words.json
    cp words.json partial.json
    cbw spectrum best.cbw --output words.json
    cmp partial.json words.json.bak
    interrupt runs resume
    sql "UPDATE runs SET request = json_set(request, '\$.options.steps[0]', '1')"
    cbw runs resume
    holds '.size == 26' show best.cbw
    cmp original best.cbw.bak
    [[ $(echo best*) == 'best.cbw best.cbw.bak' ]]
}

@test "with the disk full, a result is printed first, and the other outputs are tried" {
    run -2 bash -c 'ulimit -f 0; cbw "$@" --output best.csv 2>&1 | cat; exit "${PIPESTATUS[0]}"' - "${search[@]}"
    [[ $output == *Candidates*A/A*"best.csv: cannot write"* && ! -e best.csv ]]
    ln -s /dev/full full.csv
    run -2 --separate-stderr cbw "${search[@]}" --output full.csv --save kept --report r.html --format json
    jq -e '.size == 8' <<<"$output"
    [[ $stderr == *"full.csv: cannot write"* && -s r.html ]]
    holds '.size == 8' show kept
    holds '.runs[-1].status == "done"' runs
    run -2 cbw report rel6 --snr 0 --frames 10 --time 0.1 --output full.csv
    [[ $output == *misdetection*"cannot write"* ]]
    bash -c 'ulimit -f 0; cbw show kept' | grep -q A/A
}

@test "glpsol reads every integer program, also one without conflicts or without words" {
    solves() {
        cbw search "${@:2}" --export-lp packing.lp
        glpsol --lp packing.lp --output solution.txt
        grep -E "Objective: .* = $1 " solution.txt
    }
    solves 15 --carriers 1 --length 4 --min-distance 1
    solves 15 --carriers 1 --length 4 --min-distance 1 --pin A=0000
    solves 1016 --carriers 3 --base rel8-dc --min-distance 1 --guard 0
    solves 1 --carriers 1 --length 4 --min-distance 4 --pin A=0000
    solves 0 --carriers 1 --length 4 --min-distance 5
}

@test "a replaced file keeps its mode, owner, group and attributes, whatever the umask" {
    cbw export rel6 book.csv
    chmod 664 book.csv
    ((EUID != 0)) || chown 65534:100 book.csv
    setfattr -n user.mine -v kept book.csv || true
    setfacl -m u:1234:r book.csv || true
    setfacl -d -m u:4321:rw . || true
    describe() { stat -c '%a %u %g' book.csv && getfattr -d -m '^(user|system)' book.csv; }
    before=$(describe)
    (umask 077 && cbw export rel8-dc book.csv)
    [[ $(describe) == "$before" ]]
    setfacl -b book.csv || true
    before=$(describe)
    cbw export rel6 book.csv
    [[ $(describe) == "$before" ]]
}

@test "a group that cannot be kept gains nothing" {
    ((EUID == 0)) || skip "only root can give a file to a group of which its owner is no member"
    install -m 664 -o 65534 -g 100 /dev/null book.csv
    as_user cbw export rel6 book.csv
    [[ $(stat -c '%a %g' book.csv) == '644 65534' ]]
}

@test "a read-only file is refused, as an operand, an option or a figure" {
    mkdir figures
    echo mine | tee book.csv >figures/figure-1.png
    chmod a-w book.csv figures/*
    refused "book.csv: *read-only" export rel6 book.csv
    refused "book.csv: *read-only" "${search[@]}" --output book.csv
    run -2 cbw bound rel6 --figures figures
    [[ $(cat book.csv* figures/figure-1.png*) == $'mine\nmine' ]]
}

@test "a dangling link is written through, and a loop of links is refused" {
    mkdir deep
    ln -s deep/next.csv link.csv
    ln -s book.csv deep/next.csv
    cbw export rel6 link.csv
    [[ -L link.csv && -L deep/next.csv && -s deep/book.csv ]]
    ln -s loop.csv loop.csv
    refused "loop.csv: cannot write" export rel6 loop.csv
    ln -s cbw.db-wal log.csv
    refused "database" export rel6 log.csv
}

@test "a descriptor is written to where it stands" {
    table=$(cbw export rel6 --format csv)
    ln -s /dev/stdout link.csv
    for name in /dev/stdout /dev/fd/1 /dev/fd/7 /proc/self/fd/7 /proc/thread-self/fd/1 link.csv; do
        { echo before && cbw export rel6 $name --format csv 7>&1 && echo after; } >log
        cbw export rel6 $name --format csv >>log 7>&1
        cbw export rel6 $name --format csv 7>&1 | cat >>log
        [[ $(cat log*) == "before"$'\n'"$table"$'\n'"after"$'\n'"$table"$'\n'"$table" ]]
    done
    echo before >log
    { cbw export rel6 "/proc/$BASHPID/fd/7" --format csv; } 7>>log
    [[ $(cat log*) == "before"$'\n'"$table" ]]
    refused "/dev/fd/77: cannot write" export rel6 /dev/fd/77
    refused "/dev/stdin: cannot write" export rel6 /dev/stdin <log
}

@test "reports whose names are alike keep their own figures, also when written at once" {
    names=(snr+3.md snr-3.md snr-3.tex 'snr 3.MD' snrρ.md)
    folder_of() { grep -om1 '[A-Za-z0-9-]*/figure-1' "$1"; }
    for _ in first again; do
        for i in "${!names[@]}"; do cbw bound rel6 --snr "$i" --output "${names[i]}" & done
        wait
        for i in "${!names[@]}"; do
            [[ $(sed -n 2p "$(folder_of "${names[i]}").csv") == *,$i,* ]]
        done
        [[ $(echo ./*/ | wc -w) == 5 ]]
    done
    echo '![Figure 1](my-run-figures/figure-1.png)' >paper.md
    cbw bound rel6 --output my_run.md
    [[ $(folder_of my_run.md) == my-run-figures/figure-1 ]]
}

@test "without fonts nothing is drawn, and the result is still printed" {
    echo '<fontconfig/>' >fonts.conf
    export FONTCONFIG_FILE=$PWD/fonts.conf
    for output in --output={r.pdf,r.html,r.docx,r.md,r.tex} --figures=figures; do
        run -2 cbw bound rel6 "$output"
        [[ $output == *misdetection*"no font"* && -z $(find . -name 'r[.-]*' -o -name figures) ]]
    done
    cbw show rel6 --output words.docx
}

@test "PDF, Word and HTML files carry their title and author" {
    title='Gain (ρ) & <more> \ so' author='A "B" (C) \ & D'
    for form in pdf docx html; do cbw show rel6 --title "$title" --author "$author" --output r.$form; done
    [[ $(pdfinfo r.pdf) == *Title:*" $title"*Author:*" $author"* ]]
    [[ $(unzip -p r.docx docProps/core.xml | xmllint --xpath 'concat(/*/*[1], "|", /*/*[2])' -) == "$title|$author" ]]
    unzip -p r.docx _rels/.rels | xmllint --xpath '//*[@Target = "docProps/core.xml"]' -
    [[ $(xmllint --html --xpath 'string(//meta[@name = "author"]/@content)' r.html) == "$author" ]]
}

# typeset FILE: its text, as it stands on the pages.
typeset() {
    command -v pdflatex >/dev/null || skip "no pdflatex"
    pdflatex -halt-on-error -interaction=batchmode "$1" >/dev/null 2>&1 || { tail -20 "${1%.tex}.log" && false; }
    run -1 grep -E 'Overfull .(vbox|hbox \([0-9]{3,}\.)' "${1%.tex}.log"
    pdftotext -layout "${1%.tex}.pdf" pages.txt
}

@test "LaTeX sets any character, every row and every symbol, and the table reads back" {
    { printf 'ρ≤«中😀,%0128d\n' 0 && counting_book 200 | sed "s/\$/$(printf '%0110d' 0)1/"; } >long.csv
    cbw export long.csv table.tex
    cbw export table.tex --format csv | cmp - <(cbw export long.csv --format csv)
    printf '%s\n' '\documentclass{article}\begin{document}\input{table}\end{document}' >paper.tex
    typeset paper.tex
    [[ $(grep -c '^\W*m[0-9]* ' pages.txt) == 200 && $(grep -c ' 0\{31\}1$' pages.txt) == 200 ]]
    grep 'ρ.*≤.*U+4E2D.*U+1F600' pages.txt
    cbw bound rel6 --title 'ρ ≥ 10⁻⁴' --author 'Иванов 中' --output ρ.tex
    typeset ρ.tex
    grep 'ρ.*≥' pages.txt
}

@test "a book that could not be read back is neither written nor saved" {
    cbw export rel6 mine.csv
    cbw import rel6 --name mine
    run -2 cbw export rel6 --only A mine.csv
    [[ $output == *"could not be read back"*"two words"* ]]
    refused "could not be read back" import rel6 --only A --name mine --force
    holds '.size == 4' show mine.csv
    holds '.size == 4' show mine
}

@test "no title declares the encoding of a Python export" {
    printf 'cbw-codebook: 1\ntitle: Coding: x, encoding=y, coding: z\n\nlabel,bits\nA,00\nN,11\n' >book.cbw
    cbw export book.cbw book.py
    run -1 grep -E 'coding[:=]' book.py
    cbw export book.py --format cbw | grep -Fx 'title: Coding: x, encoding=y, coding: z'
}
