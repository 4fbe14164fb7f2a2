#!/usr/bin/env bats
# One database under several names, users and programs.
# shellcheck disable=SC2030,SC2031,SC2154
load support

teardown() {
    kill "${background[@]}" 2>/dev/null || true
    wait
}

start_endless_run() {
    "$@" cbw search --carriers 3 --steps 1e13 --threads 1 >result.txt 3>&- &
    background+=($!)
    eventually holds '.runs[-1].status == "running"' runs
}

# hold STATEMENT: another program keeps that transaction open.
hold() {
    mkfifo statements
    sqlite3 "$CBW_DB" <statements >held 3>&- &
    background+=($!)
    exec 4>statements
    echo ".timeout 60000"$'\n'"$1; SELECT 'held' FROM sqlite_master LIMIT 1;" >&4
    eventually grep -q held held
}

@test "a live run is running under any name of the database, and for any user" {
    start_endless_run
    mkdir elsewhere
    ln -s ../cbw.db elsewhere/link.db
    ln -s .. elsewhere/up
    for name in elsewhere/link.db elsewhere/up/cbw.db; do
        holds '.runs[0].status == "running"' runs --db $name
        refused "run 1 is running" runs remove 1 --db $name
    done
    as_user cbw runs --format json | jq -e '.runs[0].status == "running"'
    chmod a+w cbw.db*
    run -2 as_user cbw runs remove 1
    [[ $output == *"run 1 is running"* ]]
}

@test "a database with two hard links is not written through two logs" {
    start_endless_run
    ln cbw.db hard.db
    holds '.runs[0].status == "running"' runs --db hard.db
    [[ $(sql 'PRAGMA journal_mode') != wal ]] ||
        holds '.run == null' simulate rel6 --snr 0 --frames 10 --db hard.db
    kill -TERM $!
    wait $! || [[ $? == 130 ]]
    cbw import rel6 --name mine --db hard.db
    [[ $(sql 'PRAGMA journal_mode; PRAGMA integrity_check') == $'delete\nok' ]]
    holds '.runs[0].status == "interrupted"' runs
}

# A second hard link rules out a log, as NFS does, for the process that starts while it is there.
@test "no log is begun or joined while a process that cannot share it has the database open" {
    cbw import rel6 --name first
    [[ $(sql 'PRAGMA journal_mode') == wal ]] || skip "this file system gets no write-ahead log"
    mkfifo gate.cbw
    for mode in wal delete; do
        sql "PRAGMA journal_mode = $mode"
        ln cbw.db hard.db
        cbw check first --base gate.cbw 3>&- &
        background+=($!)
        exec 4>gate.cbw
        [[ ! -e cbw.db-shm ]]
        rm hard.db
        cbw import rel6 --name $mode
        [[ $(sql 'PRAGMA journal_mode') == "$mode" ]]
        cbw export rel6 >&4
        exec 4>&-
        wait $! || [[ $? == 1 ]]
    done
    cbw import rel6 --name alone
    [[ $(sql 'PRAGMA journal_mode') == wal ]]
}

@test "a relative XDG_DATA_HOME is ignored" {
    CBW_DB='' HOME=$PWD/home XDG_DATA_HOME=data cbw import rel6 --name mine
    [[ -s home/.local/share/cbw/cbw.db && ! -e data ]]
}

@test "a user who may only read the database leaves nothing in its owner's way" {
    cbw import rel6 --name mine
    chmod a-w cbw.db
    as_user cbw show mine
    run -2 as_user cbw import rel6 --name other
    [[ $output == *--db* && $(echo cbw.db*) == cbw.db ]]
    mkdir sealed
    install -m 666 cbw.db sealed
    chmod a-w sealed
    as_user cbw show mine --db sealed/cbw.db
    chmod u+w sealed
}

@test "an open reader holds up no command" {
    remember_thresholds
    cbw import rel6 --name first
    [[ $(sql 'PRAGMA journal_mode') == wal ]] || skip "this file system gets no write-ahead log"
    hold BEGIN
    cbw import rel6 --name second
    holds '.run == 1' simulate second --snr 0 --frames 10
    holds '[.books[] | select(.origin == "saved")] | length == 2' list
}

@test "a wait for the database is told, lets readers by, and costs no result" {
    install -m 644 "$DATA/version-1.db" "$CBW_DB"
    hold BEGIN
    cbw import rel6 --name second 2>errors 3>&- 4>&- &
    writer=$!
    eventually grep -q 'waiting for the database' errors
    holds '.name == "kept"' show kept
    holds '.run == null and .points[0].frames == 10' simulate rel6 --snr 0 --frames 10
    wait $writer || ended=$?
    [[ $ended == 2 && $(<errors) == *"locked by another program"* ]]
}

@test "a run that begins while the database is held is stored once it is free" {
    cbw import rel6 --name first
    hold 'BEGIN IMMEDIATE'
    cbw search --carriers 3 --steps 1e13 --threads 1 >/dev/null 2>errors 3>&- 4>&- &
    background+=($!)
    eventually grep -q 'not stored' errors
    exec 4>&-
    eventually holds '.runs[0].status == "running"' runs
}

@test "two resumes at once share the runs, and both exit 0" {
    printf 'carriers: 3\nseed: 1..6\nsteps: 1e4\nno-verify: yes\n' >sweep.job
    cbw batch sweep.job
    sql "UPDATE runs SET status = 'queued', checkpoint = NULL, document = NULL;
        CREATE TABLE ends (run); CREATE TRIGGER count_ends AFTER UPDATE ON runs WHEN new.status = 'done'
        BEGIN INSERT INTO ends VALUES (new.id); END"
    # The first cannot end run 1 before its output is read.
    mkfifo gate.csv
    sql "UPDATE runs SET request = json_set(request, '\$.options.output', json_array('gate.csv')) WHERE id = 1"
    cbw runs resume 3>&- &
    background+=($!)
    eventually holds '.runs[0].status == "running"' runs
    cbw runs resume
    cat gate.csv
    wait $!
    [[ $(sql 'SELECT group_concat(run) FROM (SELECT run FROM ends ORDER BY run)') == 1,2,3,4,5,6 ]]
    refused "run 1 is done" runs resume 1 2
}

@test "a hang-up interrupts a run, unless it is started under nohup" {
    start_endless_run env --default-signal=HUP
    kill -HUP $!
    wait $! || ended=$?
    [[ $ended == 130 && $(<result.txt) == *Interrupted* ]]
    start_endless_run nohup
    ignored=$(awk '/^SigIgn/ { print $2 }' /proc/$!/status)
    ((16#$ignored & 1))
}
