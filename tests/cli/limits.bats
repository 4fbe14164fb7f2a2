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
