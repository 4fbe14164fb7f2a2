#!/usr/bin/env bats
# Local MPI ranks, over shared memory alone.
load support

on_ranks() {
    grep -q MPI_Init "$(command -v cbw)" || skip "this build has no MPI"
    local ranks=$1
    shift
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 ASAN_OPTIONS=detect_leaks=0 OMP_NUM_THREADS=1 \
        mpirun --oversubscribe --mca pml ob1 --mca btl self,vader --mca mpi_yield_when_idle 1 \
        --mca oob_tcp_if_include lo --mca plm isolated -n "$ranks" cbw "$@" \
        --format "${form:-json}" --quiet >ranks.json </dev/null
}

# same_on_ranks KEY ARGUMENT...
same_on_ranks() {
    local key=$1
    shift
    on_ranks 3 "$@"
    diff <(jq -e "$key" ranks.json) <(cbw "$@" --format json --quiet --db alone.db | jq -e "$key")
    holds '.runs | length == 1 and .[0].status == "done"' runs
}

@test "three ranks count what one process counts" {
    cbw export 3c-patent book.csv
    same_on_ranks '[.threshold, .points]' simulate book.csv --snr 0,2 --errors 200
}

@test "three ranks find what one process finds" {
    same_on_ranks '[.candidates, .bound, .books]' search --carriers 3 --base rel8-dc --min-distance 4 \
        --steps 1e6 --no-verify --output best.csv
    holds '.min_distance == 4' spectrum best.csv
}

@test "three ranks descend to the book of one process" {
    descent=(search --ack-bits 5 --symbols real --peak 7 --steps 30)
    same_on_ranks '.books[0].score.db' "${descent[@]}" --output found.csv --force
    on_ranks 2 "${descent[@]}" --no-verify --output ranks.csv
    cmp found.csv ranks.csv
}

@test "three ranks prove the bound that one process proves" {
    same_on_ranks '.bound | select(. > 2e-3)' search --carriers 3 --base rel8-dc --steps 4e6 --no-verify
}

@test "ranks share a job file's runs, and agree on an error" {
    printf 'carriers: 2\nseed: 1..3\nsteps: 1e4\nno-verify: yes\n' >sweep.job
    on_ranks 2 batch sweep.job
    holds '.runs | length == 3 and all(.status == "done")' runs
    run -2 on_ranks 2 simulate ./missing.csv
    [[ $(grep -c 'missing.csv' <<<"$output") == 1 ]]
}

@test "redirected text is not wrapped for the terminal that mpirun makes" {
    form=text
    for ranks in 1 2; do
        on_ranks $ranks spectrum rel9-dc-mimo --matrix
        cbw spectrum rel9-dc-mimo --matrix | diff - <(tr -d '\r' <ranks.json)
    done
}

@test "ranks agree on what a stream of soft values holds" {
    cbw scch encode --ue-id 9 >tti.txt
    on_ranks 2 scch decode tti.txt --ue-id 9
    jq -e '.receptions | length == 1' ranks.json
}

@test "under a launcher whose processes cannot join, none does the job" {
    for rank in 0 1; do
        PMI_RANK=$rank PMI_SIZE=2 refused "Open MPI" simulate rel6 --snr 0 --frames 10
    done
    MV2_COMM_WORLD_SIZE=2 refused "Open MPI" simulate rel6 --snr 0 --frames 10
    PMI_RANK=0 PMI_SIZE=1 holds '.run == 1' simulate rel6 --snr 0 --frames 10
}
