#!/usr/bin/env bats
# What each release promised: scripts keep working, saved data opens whole, and runs resume.
# scripts/record-contract makes the data.
# shellcheck disable=SC2016,SC2094,SC2154,SC2317
load support
load contract

# A jq filter: its input has all of OLD, and perhaps more keys. Counts are equal, and rates to 9 digits.
keeps='def keeps($old): . as $new | type == ($old | type) and
    if type == "object" then all($old | to_entries[]; .value as $value | $new[.key] | keeps($value))
    elif type == "array" then length == ($old | length) and all(keys[]; . as $i | $new[$i] | keeps($old[$i]))
    elif type == "number" then (. - $old | fabs) <= 1e-9 * ($old | fabs)
    else . == $old end;'

# Each release gets a folder with its database, and a copy whose runs are resumed from elsewhere.
# The quick tests leave out the studies, and give another run the --format that only those had.
setup_file() {
    mkdir "$BATS_FILE_TMPDIR/answered"
    for release in "$DATA"/release-*; do
        mkdir "$BATS_FILE_TMPDIR/${release##*/}"
        cd "$BATS_FILE_TMPDIR/${release##*/}" || return
        restore "$release" released.db
        [[ -z $CBW_TEST_QUICK ]] || sqlite3 released.db "DELETE FROM runs WHERE command = 'study';
            UPDATE runs SET request = json_set(request, '$.options.format', json_array('json')) WHERE id = 5"
        cp released.db resumed.db
        (cd .. && cbw runs resume --db "$OLDPWD/resumed.db" --threads 1) >resumed.log 2>&1 || true
        CBW_DB=resumed.db remember_thresholds
        cbw list --db resumed.db >/dev/null
    done
}

# in_each_release FUNCTION: runs in that folder, with a fresh copy of the released database.
in_each_release() {
    for release in "$DATA"/release-*; do
        echo "${release##*/}"
        cd "$BATS_FILE_TMPDIR/${release##*/}" || return
        cp released.db "$CBW_DB"
        "$1"
    done
}

# runs_where CONDITION: their numbers in the released database, into runs. There must be some.
runs_where() {
    mapfile -t runs < <(sqlite3 released.db "SELECT id FROM runs WHERE $1")
    ((${#runs[@]}))
}

# stored RUN COLUMN: as the release wrote it.
stored() {
    sqlite3 released.db "SELECT $2 FROM runs WHERE id = $1"
}

# lost_answers OLD NEW: prints what NEW lacks or has changed. A null of the release may have become
# anything, and a key may be null in some elements of an array.
lost_answers() {
    awk -v left_out="$left_out" 'function lose(what) { print call ": " what | "sort"; failed = 1 }
        FNR == 1 { old = !old }
        /^cbw/ { call = $0; next }
        call ~ left_out { next }
        $1 !~ /^json/ {
            if (!old) { has[call, $0]; if ($1 == "csv") header[call] = $0 "," }
            else wanted[call, $0]
            next
        }
        {
            for (i = 2; i <= NF; i++) {
                split($i, member, ":")
                key = call SUBSEP $1 " " member[1]
                type = member[2] == "null" ? "" : " " member[2]
                if (old) was[key] = was[key] type
                else now[key] = now[key] type
            }
        }
        END {
            for (key in wanted) {
                split(key, part, SUBSEP); call = part[1]
                if (!(key in has) && index(header[call], part[2] ",") != 1) lose("lacks" part[2])
            }
            for (key in was) {
                split(key, part, SUBSEP); call = part[1]
                if (!(key in now)) lose("lacks " part[2])
                else if (was[key] != "" && (now[key] == "" || !index(was[key], now[key])))
                    lose(part[2] " was" was[key] ", and is" (now[key] == "" ? " null" : now[key]))
            }
            exit failed
        }' "$@"
}

@test "a released script gets its exit statuses, files, JSON keys and CSV columns" {
    check() {
        # Without the tracing of bats, which would take longer than the calls.
        bash -c 'source "$1" && observe "$2"' - "$BATS_TEST_DIRNAME/contract.bash" "$release" >answers.txt
        lost_answers "$release/answers.txt" answers.txt
    }
    in_each_release check
}

@test "spectra, bounds, encodings and decisions keep their values" {
    check() {
        bash -c 'source "$1" && source "$2"' - "$BATS_TEST_DIRNAME/contract.bash" "$release/values.bash" >values.json
        jq -ne --slurpfile old "$release/values.json" --slurpfile new values.json "$keeps"'
            $old | map(. as $wanted | select(any($new[]; keeps($wanted)) | not).call) |
            {calls_that_differ: .}, . == []'
    }
    in_each_release check
}

@test "the kernels that this processor and build offer keep their names" {
    kernels='avx512 avx2 portable'
    best=$(cbw simulate rel6 --snr 0 --pfa 1 --frames 10 --format json | jq -r .kernel)
    for kernel in $best ${kernels#*"$best"}; do
        holds ".kernel == \"$kernel\"" simulate rel6 --snr 0 --pfa 1 --frames 10 --kernel "$kernel"
    done
}

@test "built-in, saved and found books keep their names, labels and words" {
    check() {
        while read -r book _; do echo "$book $(checksum "$book")"; done <"$release/books.txt" |
            diff "$release/books.txt" -
    }
    in_each_release check
}

@test "saved books and their files open whole" {
    check() {
        for json in "$release"/kept*.json; do
            for book in "$(basename "$json" .json)" "${json%json}"*; do
                echo "$book"
                holds "$keeps keeps($(<"$json"))" export "$book"
            done
        done
    }
    in_each_release check
}

@test "finished runs show, export and report all their results" {
    check() {
        runs_where "status = 'done'"
        for run in "${runs[@]}"; do
            old=$(stored "$run" "document -> 'data'")
            holds "$keeps keeps($old)" runs show "$run"
            holds "$keeps keeps($old)" report --run "$run"
            holds "$keeps .runs[0] | keeps($(stored "$run" "json_object('command', command, 'seed', seed,
                'started', started, 'version', version, 'books', json(books))") + {results: $old})" \
                runs export "$run"
            cbw report --run "$run" --output "$run.html"
            grep -q '<table' "$run.html"
        done
    }
    in_each_release check
}

@test "every unfinished run resumes to its end, and delivers where it was started" {
    check() {
        cat resumed.log
        holds ".runs | length == $(sqlite3 released.db 'SELECT count(*) FROM runs') and
            all(.status == \"done\")" runs --db resumed.db
        runs_where "request -> '$.options.output' NOT NULL"
        for book in best best.csv; do
            diff <(cbw export "$book" --format csv --db resumed.db) \
                <(cbw export "run:${runs[0]}" --format csv --db resumed.db)
        done
    }
    in_each_release check
}

# have_their_outcomes CONDITION: of those runs.
have_their_outcomes() {
    runs_where "$1"
    cbw runs export "${runs[@]}" --db resumed.db | jq -e --slurpfile old "$release/outcomes.json" "$keeps $outcome"'
        .runs | map(.id as $run | select(.results | outcome |
            keeps(first($old[] | select(.run == $run).outcome) // false) | not).id) | {runs_that_differ: .}, . == []'
}

@test "resumed simulations have the counts of an unbroken run" {
    check() { have_their_outcomes "command NOT IN ('search', 'study')"; }
    in_each_release check
}

@test "resumed studies have their findings" {
    long_test
    check() {
        have_their_outcomes "command = 'study'"
        runs_where "request ->> '$.operands[0]' = 'ehich'"
        cbw runs show "${runs[0]}" --db resumed.db >ehich.txt
        sed -n '/^Error rates/,/^$/p' ehich.txt | grep 'A misreads  *near 50 %  *[45]\....e-01'
        [[ $(sed -n '/^Gains and powers/,/^$/p' ehich.txt) != *misreads* ]]
    }
    in_each_release check
}

@test "a simulation goes on from its checkpoint: errors added there are in the result" {
    check() {
        # The first tally of a curve is [trials, errors, ...], with the weighted errors fifth.
        runs_where "status != 'done' AND command != 'study' AND checkpoint LIKE '%\"points\"%'"
        for run in "${runs[@]}"; do
            checkpoint=$(stored "$run" checkpoint |
                jq -c 'first(.[] | select(.points)).points[0][3][0] |= (.[1] += 1000 | .[4] *= 2)')
            sqlite3 "$CBW_DB" "UPDATE runs SET checkpoint = '$checkpoint' WHERE id = $run"
            holds "$outcome def tally: .[0][0] | .misdetection // .error;
                ($(jq "select(.run == $run).outcome" "$release/outcomes.json") | tally) as \$old |
                outcome | tally | if .errors then .errors == \$old.errors + 1000
                else .rate > 1.2 * \$old.rate end" runs resume "$run" --threads 1
        done
    }
    in_each_release check
}

# meets_its_constraints RUN: the book is measured anew, and held against the stored request.
meets_its_constraints() {
    local base
    holds "$(stored "$1" "request -> 'options'")"' as $options | def asked($name): $options[$name][0] | tonumber;
        .length == asked("length") and .min_distance >= asked("min-distance") and
        ($options.largest or .size == pow(3; asked("carriers")) - 1)' spectrum "run:$1"
    base=$(stored "$1" "request ->> '$.options.base[0]'")
    [[ -z $base ]] || holds '.compatible' check "run:$1" --base "$base" --guard 3
}

# is_no_worse RUN: than the partial result that was stored with the checkpoint.
is_no_worse() {
    holds "$(stored "$1" "coalesce(document -> 'data', 'null')")"' as $old | def costs:
        if $old.command | test("--largest") then [-.size]
        elif $old.command | test("spectrum") then [.pairs]
        elif $old.command | test("--pareto") then .candidates | [(map(.misdetection), map(.rlc)) | min]
        else [.value] end;
        def rounded_up: if type == "number" then . + 1e-9 * fabs else . end;
        $old == null or ([costs, ($old | costs | map(rounded_up))] | transpose |
            all(.[0] != null and .[0] <= .[1]))' runs show "$1"
}

@test "a resumed search meets its constraints, and is no worse than its checkpoint even with no work left" {
    check() {
        runs_where "status != 'done' AND command = 'search' AND request NOT REGEXP '\"(beat|ack-bits)\"'"
        # A search that began anew would not get that far in one step.
        sqlite3 "$CBW_DB" "UPDATE runs SET request = json_set(json_remove(request, '$.options.output'),
            '$.options.steps', json_array('1'))"
        cbw runs resume "${runs[@]}" --threads 1
        for run in "${runs[@]}"; do
            echo "run $run"
            CBW_DB=resumed.db meets_its_constraints "$run"
            CBW_DB=resumed.db is_no_worse "$run"
            is_no_worse "$run"
        done
    }
    in_each_release check
}

# resume_changed RUN FILTER: of release 2, after jq's filter has changed its checkpoint. Prints its JSON.
resume_changed() {
    cp "$BATS_FILE_TMPDIR/release-2/released.db" released.db
    cp released.db "$CBW_DB"
    sql "UPDATE runs SET checkpoint = '$(stored "$1" checkpoint | jq -c "$2")' WHERE id = $1"
    cbw runs resume "$1" --threads 1 --quiet --format json
}

@test "a resumed comparison has the SNRs of an unbroken one, and takes the first from its checkpoint" {
    cd "$BATS_FILE_TMPDIR/release-2"
    runs_where "status != 'done' AND command = 'compare' AND request NOT LIKE '%\"frames\"%'"
    cd "$BATS_TEST_TMPDIR"
    for run in "${runs[@]}"; do
        resume_changed "$run" 'first(.. | select(.db?)) |= (.db += 1 | .low += 1 | .high += 1)' |
            jq -e --slurpfile old "$DATA/release-2/outcomes.json" "$outcome"'
                [needed, ($old[] | select(.run == '"$run"').needed | .[0][] += 1)] | transpose |
                ., (length > 1 and all(.[1].low <= .[0].db and .[0].db <= .[1].high))'
    done
}

@test "a resumed descent goes on from its words, and a resumed --beat gets ahead" {
    cd "$BATS_FILE_TMPDIR/release-2"
    runs_where "status != 'done' AND request REGEXP '\"(beat|ack-bits)\"'"
    descent=${runs[0]} beat=${runs[1]}
    holds ".steps == 3000 and .working_esn0_db < $(stored "$descent" "checkpoint -> 0 ->> 'esn0_db'") + 0.2" \
        runs show "$descent" --db resumed.db
    holds '.size == 8 and .length == 8 and .real' show descended --db resumed.db
    CBW_DB=resumed.db meets_its_constraints "$beat"
    holds '.ahead and .least_gain_db > 8.7' runs show "$beat" --db resumed.db

    cd "$BATS_TEST_TMPDIR"
    resume_changed "$descent" '.[0] += {steps: 3000, esn0_db: 7}' | jq -e '.working_esn0_db == 7'
}

@test "the command that a study lists for a case repeats that case" {
    long_test
    check() {
        cbw runs export --db resumed.db | jq -c '.runs[].results.cases // [] |
            map(select(.command | test(" searched | --puncture| --ack-bits ") | not))[-3:][] | del(.. | .seconds?)' >cases
        for study in 'rel7-mimo' 'veh-a' 'cqi-20' 'part 1' 'part 2' 'twice'; do grep -q "$study" cases; done
        while read -r each; do
            read -ra words < <(jq -r .command <<<"$each")
            repeated=../answered/case-$(cksum <<<"${words[*]}" | tr ' ' -)
            [[ -e $repeated ]] || cbw "${words[@]:1}" --format json >"$repeated"
            jq -e --slurpfile case <(echo "$each") "$keeps"'keeps($case[0].results)' "$repeated"
        done <cases
    }
    in_each_release check
}
