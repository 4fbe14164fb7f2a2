#!/usr/bin/env bats
# Results as rows: what each kind of run stores, what is drawn from that, and the migration.
# shellcheck disable=SC2016,SC2154
load support
load contract

# Every figure with an interval in a run's own JSON, and the same from its rows. What only served to
# choose a book for --beat has no rows.
figures='def rounded: map(if . then . * 1e6 | round else . end);
    def in_results: [.results | del(.cases, .messages, .rivals[]?.needs, (.candidates[]? | select(has("least_gain_db")))) |
        del(.. | select(.frames? == 0)) | .. | objects | select(has("high")) | [.db // .rate, .low, .high] | rounded] | unique;
    def in_rows: [.rows[] | select(.quantity != "objective" and .quantity != "pairs") |
        [.value, .low, .high] | rounded] | unique;'

rough=(--target 0.05 --tolerance 1)

@test "each kind of run stores the figures that it reported" {
    cbw simulate rel6 --snr 0,1 --frames 1e4 --snr-unit word
    cbw compare rel6 rel8-dc --snr 0 --frames 1e4 "${rough[@]}"
    cbw report rel7-mimo --per-schedule --snr 0 --frames 1e4 "${rough[@]}"
    cbw compare lte-32-11 --ack-bits 3 --receiver bitwise --tolerance 1
    cbw scch simulate --part 1 --snr -4 --frames 1e3 --target 0.1 --tolerance 1
    cbw search --carriers 1 --steps 1e3 --pareto
    run -3 cbw search --carriers 1 --steps 1e3 --beat 9,9,-50
    holds "$figures"'.runs | length == 7 and all(in_rows == in_results and in_rows != [])' runs export
    holds '[.runs[].rows[0] | [.quantity, .metric, .at]] == [["rate", "misdetection", 0],
        ["snr", "misdetection", 0.05], ["snr", "misdetection", 0.05], ["snr", "score", null],
        ["snr", "error", 0.1], ["objective", "objective", null], ["objective", "least gain", null]]' runs
    holds '.runs[0] | .rows[0].ending == "not ahead" and .rows[0].value == .results.least_gain_db' runs export 7
    holds '[.runs[0].rows[] | select(.quantity == "snr").ending][:3] == ["measured", "measured", "always met"]' runs list 2
    [[ $(sql "SELECT DISTINCT book, rival FROM results WHERE run = 2 AND quantity = 'gain'") == 'rel8-dc|rel6' ]]
    cbw runs remove 2
    [[ $(sql 'SELECT group_concat(DISTINCT run) FROM results') == 1,3,4,5,6,7 ]]
}

@test "a run that is not ahead for want of a figure says so beside its gain" {
    run -3 cbw search --carriers 2 --priors 1,0,0 --beat 9,9,-50 --steps 1e4
    cbw runs | grep -E 'not ahead on every count; where measured, least gain \+?[0-9]'
}

@test "searches rank by their objective, whatever its kind and unit" {
    cbw search --largest --length 8 --min-distance 3 --steps 1e3
    cbw search --largest --length 8 --min-distance 3 --steps 1e3
    sql 'UPDATE results SET value = value - 1 WHERE run = 1'
    cbw search --ack-bits 2 --steps 1 --tolerance 1
    cbw search --ack-bits 2 --steps 200 --tolerance 1 --snr-unit complex
    holds '[.runs[] | [.id, .rank]] | sort == [[1, 2], [2, 1], [3, 2], [4, 1]]' runs rank
    holds '.runs | .[0].score == -.[0].results.size and .[1].score == .[1].results.books[0].score.esn0_db' runs export 2 4
}

@test "a batch of comparisons lists the figure and the scenario of each" {
    printf '%s\n' 'command: compare' 'book: rel6' 'pfa: 0.01 | 0.1 | 0.5 | 1' 'tolerance: 1' \
        'metric: misdetection' >sweep.job
    cbw batch sweep.job >ending
    cbw runs >listing
    cbw runs --format csv >listing.csv
    for run in 1 2 3 4; do
        printf -v needed %.2f "$(cbw runs show $run --format json | jq .books[0].misdetection.db)"
        grep -E "^ +$run .* done +rel6 $needed ±.*1 % misdetection" listing
        grep -E "^ +$run +rel6 +Es/N0 +$needed ±.* \\($run\\)$" ending
    done
    grep -E '^\(3\) the hsdpa scenario: .*Pfa 0\.5' ending
    [[ $(sqlite3 :memory: '.import --csv listing.csv listed' "SELECT count(DISTINCT value) FROM listed
        WHERE book = 'rel6' AND ending = 'measured' AND low + 0 < value + 0") == 4 ]]
}

@test "the migration gives the runs of each release their figures, and changes nothing else" {
    kept='SELECT * FROM books; SELECT id, command, status, started, version, seed, request, books,
        summary, score, problem, document FROM runs'
    install -m 644 "$DATA/version-1.db" version-1.db
    for release in "$DATA"/release-*; do restore "$release" "${release##*/}.db"; done
    for released in version-*.db release-*.db; do
        cp "$released" "$CBW_DB"
        sql "$kept" >before
        holds "$figures"'.runs | map(select(.results)) | all(in_rows == in_results) and
            all(select(.command == "search" and .problem != "") | .score as $score | .rows[0].value |
                . == null and $score == null or (fabs - ($score | fabs) | fabs) < 1e-9)' runs export
        [[ $(sql 'PRAGMA user_version') == 2 ]]
        sql "$kept" | diff before -
    done
}

@test "a damaged run does not stop the migration of the others" {
    restore "$DATA/release-1" "$CBW_DB"
    sql "UPDATE runs SET document = '{\"data\": ' WHERE id = 1;
        UPDATE runs SET document = json_set(document, '\$.data.points', json_array('x', 1, null)) WHERE id = 2;
        UPDATE runs SET document = json_set(document, '\$.data.books', json_array('x', json_object('gain', 'x'))) WHERE id = 4;
        UPDATE runs SET document = json_set(document, '\$.data', 'x') WHERE id = 5"
    holds '[.runs[] | select(.rows != []).id][:3] == [3, 4, 6]' runs
    refused 'run 1 is damaged' runs show 1
}

@test "a released database that cannot be written opens whole, and is left untouched" {
    for journal in delete wal; do
        restore "$DATA/release-1" $journal.db
        sqlite3 $journal.db "PRAGMA journal_mode = $journal"
        chmod 444 $journal.db
        cp $journal.db before
        as_user cbw runs --db $journal.db | grep -E '^ +3 .* rel6 -1\.91 ±0\.24 dB, kept 7\.47'
        run -0 as_user cbw simulate kept --snr 0 --frames 1e3 --db $journal.db
        [[ $output == *"not stored"*misdetection* ]]
        run -2 as_user cbw runs remove 1 --db $journal.db
        cmp before $journal.db
        rm -f before
        ln $journal.db linked-$journal.db
        holds '.runs[2].rows[0].book == "rel6"' runs --db linked-$journal.db
    done
}

@test "a released run begins again where its priors have changed, and nowhere else" {
    restore "$DATA/release-1" "$CBW_DB"
    printf '%s\n' x,000 y,111 >plain.csv
    for book in plain.csv rel8-dc 'lte-32-11 --ack-bits 2' "$DATA/version-1.cbw"; do
        read -ra words <<<"$book"
        cbw export "${words[@]}" --format cbw --db other.db | jq -Rs .
    done | jq -s '{plain: .[0], dual: .[1], bits: .[2], weighted: .[3]}' >books.json
    while read -r id operands options; do
        sql "INSERT INTO runs SELECT $id, command, status, started, version, seed,
            json_set(request, '\$.operands', json('$operands'), '\$.options', json('$options')),
            CAST(readfile('books.json') AS TEXT), summary, score, problem, checkpoint, document FROM runs WHERE id = 14"
    done <<'END'
30 ["rel6","weighted"] {}
31 ["rel6","cqi-20-5"] {"pfa":["1"]}
32 ["dual","plain"] {"pfa":["1"]}
33 ["bits","rel8-dc"] {"pfa":["1"]}
34 ["lte-32-11"] {"ack-bits":["2"],"only":["A/A,N/N"]}
35 ["bits"] {"only":["A/A,N/N"]}
40 ["rel6","weighted"] {"priors":["equal"]}
41 ["weighted"] {}
42 ["rel6","dual"] {"only":["A,N"]}
43 ["plain","cqi-20-5"] {}
44 ["bits","lte-32-11"] {"ack-bits":["2"]}
END
    cbw runs
    [[ $(sql "SELECT group_concat(id) FROM runs WHERE checkpoint IS NULL AND status != 'queued'") == 30,31,32,33,34,35 ]]
}

@test "a study stores its findings, and the migration finds the same in its document" {
    restore "$DATA/release-1" "$CBW_DB"
    cbw runs resume 23
    holds '.runs[0] | (.rows | length > 2) and [.rows[] | [.metric, .book, .scenario, .value]] ==
        [.results.findings[] | [.key, .case, .assumption, .ours.db // .ours.rate]]' runs export 23
    rows='SELECT quantity, scenario, book, metric, unit, round(value, 9), round(high, 9) FROM results WHERE run = 23'
    sql "$rows" >stored
    sql 'DROP TRIGGER remove_results; DROP TABLE results; DROP TABLE memos; PRAGMA user_version = 1'
    cbw runs
    sql "$rows" | diff stored -
}
