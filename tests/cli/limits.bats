#!/usr/bin/env bats
# Each limit is refused by name, within 1 GB of memory.
load support

cbw() {
    if is_sanitized; then command cbw "$@"; else (ulimit -v 1000000 && command cbw "$@"); fi
}

@test "words of more than 128 symbols" {
    printf 'a,%0129d\nb,1%0128d\n' 0 0 >long.csv
    refused "long.csv:1: *limit of 128" show long.csv
}

@test "more than 65,536 words to analyse, or 8,192 to simulate" {
    counting_book 65537 >book.csv
    refused "book.csv:65537: *limit of 65536" spectrum book.csv
    head -8193 book.csv >less.csv
    holds '.pairs | add == 8193 * 4096' spectrum less.csv
    refused "8192" simulate less.csv
}

@test "searches past length 24 or 1,024 messages" {
    refused "24" search --carriers 2 --length 25
    refused "1024" search --messages 1025 --length 20
    refused "1024" search --carriers 4 --mimo --length 24
}

@test "files and streams past 64 MiB" {
    truncate -s 65M huge.csv
    refused "huge.csv: *64 MiB" show huge.csv
    refused "64 MiB" show - < <(yes 0101)
}

@test "a .docx that unpacks past 64 MiB" {
    mkdir word
    { echo '<document><body>' && head -c 300M /dev/zero | tr '\0' ' '; } >word/document.xml
    cp "$DATA/contribution.docx" large.docx
    chmod u+w large.docx
    zip -1qm large.docx word/document.xml
    refused "large.docx: *64 MiB" show large.docx
}

@test "a file within the size limit that is all cells" {
    yes 0,1,0,1,0,1,0,1 | head -c 60M >cells.csv
    refused "cells.csv: *limit" show cells.csv
    { echo '[' && yes '[0],' | head -c 60M; } >cells.json
    refused "cells.json: *limit" show cells.json
}

@test "threads or memory that cannot be had are an error, not a verdict" {
    ! is_sanitized || skip "the sanitizers need more address space"
    refused "out of memory or threads" search --carriers 3 --steps 1e6 --threads 1000
    holds '.size == 26' runs resume --threads 2
    for threads in 32 64 100; do
        run cbw search --carriers 3 --steps 1e6 --threads $threads
        [[ $status == 0 || ($status == 2 && $output == *"out of memory or threads"*) ]]
    done
    run -2 bash -c 'ulimit -d 30000; head -c 60M /dev/zero | tr "\0" 0 | cbw show -'
    [[ $output == *"out of memory"* ]]
}

@test "decode streams any number of frames, in every form and encoding" {
    frames() { yes -- "$(cbw encode 3c-patent A/N/D N/N/A D/D/D)" | head -"$1"; }
    is_sanitized || [[ $(frames 600000 | (ulimit -d 50000 && cbw decode 3c-patent --format csv --quiet) |
        tail -1) == 600000,DTX,0 ]]
    frames 8192 >soft.txt
    holds '[.frames[].frame] == [range(1; 8193)] and .frames[8189].label == "DTX" and .threshold > 2' \
        decode 3c-patent soft.txt
    [[ $(cbw decode 3c-patent soft.txt | awk '$1 == NR - 2' | wc -l) == 8192 ]]
    cbw decode 3c-patent soft.txt --format csv >decisions.csv
    [[ $(grep -c frame decisions.csv) == 1 && $(wc -l <decisions.csv) == 8193 ]]
    sed 's/$/\r/' soft.txt | iconv -t UTF-16 | cbw decode 3c-patent --format csv | cmp - decisions.csv
    tr '\n' '\r' <soft.txt | cbw decode 3c-patent --format csv | cmp - decisions.csv
    sed -i 's/$/\r/; $a 1 x' soft.txt
    run -2 cbw decode 3c-patent soft.txt
    [[ $output == *"soft.txt:8193: 'x'"* ]]
    refused "stdin:1: *limit of 1 MiB" decode 3c-patent < <(yes 1 | tr '\n' ' ')
    yes -- "$(cbw scch encode --ue-id 9 | grep -v '^#')" | head -5000 >ttis.txt
    holds '.receptions | length == 5000 and .[-1].tti == 5000' scch decode ttis.txt --ue-id 9 --pfa 1
}
