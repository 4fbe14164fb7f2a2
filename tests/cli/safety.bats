#!/usr/bin/env bats
# Nothing is lost: kills, interruptions, other writers, full disks and bad databases.
load support

simulation=(simulate 3c-patent --snr "0,2" --channel ped-a --speed 50 --frames 2e7 --format json --quiet)
search=(search --carriers 3 --base rel8-dc --steps 5e7 --no-verify --format json --quiet)
if is_sanitized; then
    simulation+=(--frames 2e6)
    search+=(--steps 1e7)
fi

has_checkpoint() {
    [[ -s $CBW_DB && $(sql "SELECT length(checkpoint) > 20 AND status = 'running' FROM runs") == 1 ]]
}

# break_off SIGNAL ARGUMENT...: once there is a checkpoint, which a pause makes due.
break_off() {
    local signal=$1 pid
    shift
    cbw "$@" --threads 1 >partial.json 3>&- &
    pid=$!
    eventually holds '.runs[0].status == "running"' runs
    kill -STOP $pid && sleep 1 && kill -CONT $pid
    eventually has_checkpoint
    kill "-$signal" $pid
    ended=0
    wait $pid || ended=$?
}

resumes_as_unbroken() {
    local key=$1
    shift
    holds '.runs[0].status == "interrupted"' runs
    diff <(cbw runs resume --format json --quiet | jq -e "$key") <(cbw "$@" --db other.db | jq -e "$key")
    holds '.runs | length == 1 and .[0].status == "done"' runs
}

@test "Ctrl-C keeps a simulation's counts, and it resumes to those of an unbroken run" {
    break_off INT "${simulation[@]}"
    [[ $ended == 130 ]]
    jq -e '.interrupted and .points[0].frames > 0 and .points[0].stopped_on != "frames"' partial.json
    resumes_as_unbroken .points "${simulation[@]}"
}

@test "Ctrl-C keeps a search's best book" {
    break_off INT "${search[@]}" --steps 1e11 --output best.csv
    [[ $ended == 130 ]]
    holds '.compatible and .guard >= 3' check best.csv
}

@test "after kill -9 a search resumes to the books and the bound of an unbroken run" {
    break_off KILL "${search[@]}"
    resumes_as_unbroken '[.candidates, .bound]' "${search[@]}"
}

@test "after kill -9 a descent resumes to the book of an unbroken run" {
    descent=(search --ack-bits 6 --symbols real --steps 1200 --no-verify --format json --quiet)
    break_off KILL "${descent[@]}"
    resumes_as_unbroken '[.esn0_db, .ratio, .peak_db]' "${descent[@]}"
}

@test "after an early SIGTERM a search resumes to the list of an unbroken run" {
    for kind in --keep=20 --pareto; do
        rm -f ./*.db
        short=("${search[@]}" --steps 6e6 "$kind" --output gate.csv)
        rm -f gate.csv && mkfifo gate.csv # so that the run cannot end unseen
        cbw "${short[@]}" --threads 1 >partial.json 3>&- &
        eventually holds '.runs[0].status == "running"' runs
        kill -TERM $!
        exec 4<>gate.csv
        wait $! || [[ $? == 130 ]]
        cbw runs resume
        diff <(cbw runs show 1 --format json | jq -e '.candidates, .bound') \
            <(cbw "${short[@]}" --db other.db | jq -e '.candidates, .bound')
    done
}

@test "a checkpoint outlives the version that wrote it" {
    break_off INT "${simulation[@]}"
    sql "UPDATE runs SET version = '0.9', checkpoint = json_set(checkpoint, '\$[0].seconds', 1e6)"
    holds '.seconds >= 1e6' runs resume
}

@test "runs for the best spectrum rank by all of it" {
    for _ in 1 2; do cbw search --carriers 1 --objective spectrum --steps 1 --no-verify; done
    sql "UPDATE results SET value = 1 WHERE run = 1 AND quantity = 'pairs' AND at = 9"
    holds '[.runs[].id] == [2, 1]' runs rank
}

@test "a hundred kills at random moments leave whole books and runs" {
    counting_book 2000 >big.csv
    cbw import rel8-dc --name first
    start=${EPOCHREALTIME/./}
    cbw import big.csv --name book0
    span=$(((${EPOCHREALTIME/./} - start) * 3 / 2000 + 1))
    RANDOM=1
    for round in {1..100}; do
        if ((round % 2)); then
            cbw import big.csv --name "book$((round % 7))" --force >/dev/null 2>&1 3>&- &
        else
            cbw simulate first --snr 0 --pfa 1 --frames 1e6 --seed "$round" >/dev/null 2>&1 3>&- &
        fi
        sleep "$((RANDOM % span))e-3"
        kill -9 $! 2>/dev/null || true
        wait $! || true
    done
    [[ $(sql 'PRAGMA integrity_check') == ok ]]
    remember_thresholds
    holds '[.books[] | select(.origin == "saved") | .size] | unique == [10, 2000]' list
    cbw runs resume --quiet
    holds '.runs | length > 0 and all(.status == "done" and .results.points[0].frames == 1e6)' runs export
}

@test "eight writers share a new database" {
    pids=()
    for writer in {1..8}; do
        for round in {1..4}; do
            cbw import rel8-dc --name "b$writer.$round" && cbw simulate rel6 --snr 0 --pfa 1 --frames 100
        done >/dev/null 2>>errors 3>&- &
        pids+=($!)
    done
    wait "${pids[@]}"
    run -1 grep -v -e % -e 'waiting for the database' errors
    [[ $(sql "SELECT count(*) FROM books UNION ALL SELECT count(*) FROM runs WHERE status = 'done'") == $'32\n32' ]]
}

@test "when the disk fills, files and database stay as they were" {
    counting_book 9000 >big.csv
    cbw import rel6 --name kept
    echo old >report.html
    cp "$CBW_DB" before.db
    run -2 bash -c 'ulimit -f 40; cbw import big.csv'
    run -2 bash -c 'ulimit -f 1; cbw spectrum rel8-dc --output report.html'
    holds '.size == 4' show kept
    [[ $(cat report.html) == old && $(echo report.html*) == report.html ]]
    diff <(sqlite3 before.db .dump) <(sql .dump)
}

@test "with a read-only home, analysis and simulation still work" {
    mkdir -m 555 home
    confined() { as_user env -u CBW_DB -u XDG_DATA_HOME HOME="$PWD/home" cbw "$@"; }
    confined spectrum 3c-patent | grep -q 144
    run -0 confined simulate rel6 --snr 0 --frames 1e3
    [[ $output == *"not stored"*misdetection* ]]
    run -2 confined import rel6 --name mine
    [[ $output == *"--db"* ]]
}

@test "a damaged, a newer and a foreign database are refused and left untouched" {
    cbw import rel6 --name mine
    cp "$CBW_DB" newer.db && sqlite3 newer.db 'PRAGMA user_version = 99'
    { head -c 200 "$CBW_DB" && yes | head -c 20000; } >damaged.db
    sqlite3 foreign.db 'CREATE TABLE notes (text)'
    sha256sum ./*.db >sums
    for name in newer damaged foreign; do
        refused "$name.db: *untouched" import rel6 --name other --db $name.db
        refused "$name.db: *untouched" runs --db $name.db
        holds '.points[0].frames == 10' simulate rel6 --snr 0 --frames 10 --db $name.db
    done
    sha256sum --check sums
}

@test "the database and codebook file of version 1 open whole" {
    install -m 644 "$DATA/version-1.db" "$CBW_DB"
    for book in kept "$DATA/version-1.cbw"; do
        holds '.name == "kept" and .title == "A fixture" and .symbol_energy == 0.5 and
            [.words[] | [.label, .symbols, .prior]] ==
            [["A", "+1 +1 0", 0.75], ["N", "-1 0 -1", 0.25]]' show "$book"
    done
    holds '.candidates[0].size == 8' runs show 1
    holds '.size == 8' show run:1
    cbw report --run 2 --output run.html
    holds '.points[0].frames == 3e7' runs resume 3
}

@test "a job file sweeps its settings, and the runs are ranked" {
    printf '%s\n' 'carriers: 2' 'seed: 1..2' 'length: 7 | 8' 'priors: 0.9,0.09,0.01 | equal' \
        'steps: 1e3' 'no-verify: yes' >sweep.job
    holds '.runs | length == 8 and (group_by(.problem) | length == 4 and
        all([.[].rank] == [1, 2] and .[0].score <= .[1].score))' batch sweep.job
    echo 'guard: 0 | 99' >>sweep.job
    refused "sweep.job:7" batch sweep.job
    holds '.runs | length == 8' runs
}
