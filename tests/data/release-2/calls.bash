# shellcheck shell=bash disable=SC2154
# The first release's script, and then every flag and choice that the second added.
# shellcheck source=/dev/null
source "${BASH_SOURCE[0]%/*}/../release-1/calls.bash"

shaping=(--ack-bits 2 --length 10 --correlation 0.5 --power entropy --peak 10 --join auto)
heading=(--title "A title" --author "An author")
bitwise=(--receiver bitwise --ratio 0.5)
descent=(--ack-bits 2 --length 6 --steps 50)

shape list --pfa 1 --channel rayleigh --antennas 2 --priors equal --per-schedule --threads 1
for name in kept-real kept-powers kept-ack-bits kept-shaped; do
    shape show $name --neighbours
    shape export $name
    shape spectrum $name --pairs --matrix
done
call show dual.csv "${shaping[@]}" "${heading[@]}" --per-schedule --output out/a.html
shape import dual.csv mine "${shaping[@]}"
printf '%s\n' '1 1 0 1 0' '0 1 1 0 1' >parity.txt
shape import parity.txt --as parity --dry-run
printf '%s\n' '0.4 0.5 -0.3' '-2.1 -1.8 1.2' >learned.txt
shape import learned.txt --as real --dry-run
printf '%s\n' 'A 1111 1111' 'N 0000 0000' >groups.txt
call import groups.txt --join yes
call import dual.csv --join no
call export dual.csv "${shaping[@]}" --output out/a.cbw
call export lte-32-11 --ack-bits 2 --power step:3 --format cbw
call export kept-powers --power equal --format cbw

shape spectrum dual.csv "${shaping[@]}" "${heading[@]}" --pairs --pfa 1 --channel rayleigh --antennas 2 \
    --threads 1 --per-schedule
call check dual.csv --ack-bits 2 --length 10 --correlation 0.5 --power equal --peak 10 --join auto \
    "${heading[@]}" --base dual.csv
shape bound dual.csv "${shaping[@]}" "${heading[@]}" --per-schedule --snr 0 --snr-unit complex
call equivalence dual.csv --ack-bits 2 --length 10 --correlation 0.5 --power equal --peak 10 --join auto

shape simulate dual.csv "${shaping[@]}" "${heading[@]}" "${bitwise[@]}" "${few[@]}" --per-schedule
shape simulate kept-real "${few[@]}" --channel PA3
shape compare kept-ack-bits found-real --receiver bitwise --tolerance 1 --snr-unit complex
for command in compare report; do
    shape $command dual.csv "${shaping[@]}" "${heading[@]}" "${bitwise[@]}" "${few[@]}" --per-schedule \
        --target 0.05,0.01 --tolerance 1
done

shape search "${descent[@]}" --symbols real --correlation 0.5 --peak 9 --target 0.05,0.01 --tolerance 1 \
    --snr-unit complex --kernel portable "${heading[@]}"
shape search "${descent[@]}" --symbols binary --no-verify
call search "${descent[@]}" --no-verify --output out/a.csv --save mine --report out/a.md
shape search --carriers 1 --length 4 --min-distance 1 --beat 20,20,20 --steps 1000 --pfa 1
shape search --carriers 1 --length 3 --min-distance 1 --beat rel6 --steps 1000 --pfa 1
call search --problem problem.txt --encoding utf-8 --mimo --per-schedule --min-distance 1
call search --carriers 2 --length 4 --steps 1000 --receiver map --costs 1,1,1 --channel rician --rice 20 \
    --speed 3 --pilot 30 --own-cell -10 --beat 30,30,30
call search --carriers 1 --steps 1000 --pfa 1 "${bitwise[@]}"
call batch sweep.job --encoding utf-8
call runs show 2 "${heading[@]}" --output out/a.html
call study --steps 1 --join auto "${heading[@]}"
for run in {26..33}; do shape runs show "$run"; done

shape encode dual.csv A/A "${shaping[@]}"
shape encode kept-real A/N
for grouping in proposal standard; do shape encode 3c-patent A/A/A --cqi 12,20,7 --cqi-grouping $grouping; done
shape decode dual.csv soft.txt "${shaping[@]}" "${bitwise[@]}" --snr 1
call scch simulate --part 2 "${few[@]}" "${heading[@]}"
