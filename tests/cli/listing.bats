#!/usr/bin/env bats
# What goes through the whole catalogue: damaged books, and the figures that are remembered.
# shellcheck disable=SC2154
load support
load terminal

save_a_damaged_book() {
    remember_thresholds
    cbw import rel6 bad --quiet
    cbw import rel8-dc good --quiet
    sql "UPDATE books SET codebook = 'cbw-codebook: 2
table: real

label,symbols
A,nan nan
N,nan 1' WHERE name = 'bad'"
}

# real_book SEED: 1,024 words of 6 symbols.
real_book() {
    awk -v seed="$1" 'BEGIN { srand(seed); print "label,symbols"
        for (i = 0; i < 1024; i++) { w = ""
            for (k = 0; k < 6; k++) w = w sprintf(" %.3f", 4 * rand() - 2)
            print "m" i "," w } }'
}

# entry BOOK OPTION...: in the list.
entry() {
    cbw list "${@:2}" --quiet --format json | jq -c ".books[] | select(.name == \"$1\")"
}

@test "a damaged book is named, and the others are listed" {
    save_a_damaged_book
    run --separate-stderr -0 cbw list --quiet
    [[ $output == *rel9-dc-mimo*good* && $stderr == *"book 'bad':5: "*removed* ]]
    holds '[.books[] | select(.origin == "saved").name] == ["good"] and [.unreadable[].name] == ["bad"]' list
    cbw report --all --output all.html
    grep -q '<h2>good<' all.html
    refused "book 'bad':5: " show bad
}

@test "a damaged book can be renamed, replaced and removed" {
    save_a_damaged_book
    refused "a book named 'good' exists" rename bad good
    cbw rename bad worse
    holds '[.unreadable[].name] == ["worse"]' list
    cp cbw.db replaced.db
    cbw import rel6 worse --force --db replaced.db
    holds '.size == 4' show worse --db replaced.db
    cbw remove worse
    holds '.unreadable == []' list
}

@test "the TUI lists a damaged book, says why, and deletes it" {
    save_a_damaged_book
    start
    press /
    enter bad
    see 'bad .*damaged' "'bad':5:"
    press d y
    see 'Deleted bad'
    [[ $(sql 'SELECT name FROM books') == good ]]
}

@test "the TUI shows the books while it calibrates, and keeps what it found" {
    unlisted=1 start
    see '3c-patent +26 +10 +3 +1\.30'
    (($(sql "SELECT count(*) FROM memos WHERE length(value) = 12") > 0))
}

@test "a threshold is remembered, and is the one that bound calibrates" {
    remember_thresholds
    calibrated=$(cbw bound rel8-dc --format json | jq '.needed[0].esn0_db')
    [[ $(entry rel8-dc | jq .needed_db) == "$calibrated" ]]
    sql "UPDATE memos SET value = (SELECT max(value) FROM memos WHERE length(value) = 12)
        WHERE length(value) = 12"
    cbw list --format json | jq -c '[.books[].needed_db]' >changed
    remember_thresholds
    run -1 cmp changed <(cbw list --format json | jq -c '[.books[].needed_db]')
}

@test "a large book's figures are remembered, until it changes or they are damaged" {
    real_book 1 >one.csv
    real_book 2 >two.csv
    cbw import one.csv large --quiet
    first=$(entry large --pfa 1)
    [[ $(entry large --pfa 1) == "$first" ]]
    sql "UPDATE memos SET value = printf('%.*c', length(rtrim(value, '=')), 'A') ||
        substr(value, length(rtrim(value, '=')) + 1)"
    entry large --pfa 1 | jq -e '.needed_db == 0 and .min_squared_distance == 0'
    entry large --pfa 1 --channel rayleigh | jq -e '.needed_db > 10'
    sql "UPDATE memos SET value = 'cut'"
    [[ $(entry large --pfa 1) == "$first" ]]

    cbw import two.csv large --force --quiet
    entry large --pfa 1 | jq -e "$(cbw bound two.csv --format json | jq '.needed[0].esn0_db') == .needed_db and
        $(cbw spectrum two.csv --format json | jq .min_squared_distance) == .min_squared_distance"
}

@test "the list needs no database that it can write" {
    holds '.books | length > 20' list --pfa 1 --db /dev/null/cbw.db
}
