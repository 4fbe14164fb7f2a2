# shellcheck shell=bash
# A script written against the release. It uses every flag of every command, and every choice.
# tests/cli/contract.bash defines call and shape. The numbers of runs are those of database.sql.

reading=(--table 1 --as words --index auto --encoding utf-8 --pad-to 10 --symbol-energy 1)
book=(--priors equal --schedule "1,1" --pre-post on --only "A/A,A/N,N/A,N/N" "${reading[@]}")
sampling=(--snr 0 --frames 100 --errors 10 --precision 0.5 --time 60 --seed 2 --threads 1
    --kernel portable)
link=(--pfa 1 --receiver map --costs "1,1,1" --parts 1 --channel rician --rice 3 --speed 3
    --antennas 2 --pilot 20 --own-cell -10 --sender rel8-dc --send A/A --offset 1 --carriers 2
    --snr-unit ior --metric misdetection --all-metrics --confusion)
few=(--snr 0 --frames 1000 --pfa 1)
rough=(--target 0.05 --tolerance 1)
quick=(--steps 1000 --no-verify)
parts=(--ue-id 9 --part1-bits 13 --part2-bits 39)
fields=(--codes 5 --code-offset 2 --modulation "64qam,qpsk" --antenna-weight 1 --block-size "50,20"
    --process 3 --redundancy "1,2" --new-data "1,0")

printf '%s\n' label,bits A/A,1010101010 A/N,1100110011 N/A,0011001100 N/N,0101010101 >dual.csv
printf '%s\n' '1 0 1 1' '0 1 1 0' '1 1 1 0' >matrix.txt
printf '%s\n' '1 1 1 1 1 1 1 1 1 1' '0 0 0 0 0 0 0 0 0 0' >soft.txt
printf '%s\n' 'carriers: 2' 'steps: 1000' 'no-verify: yes' >problem.txt
printf '%s\n' 'seed: 1..2' | cat problem.txt - >sweep.job
cbw scch encode "${parts[@]}" "${fields[@]}" >subframe.txt

for command in list show import export rename remove spectrum check bound equivalence sizes simulate \
    compare search batch runs report study encode decode help; do
    call $command --help
done
for action in encode decode simulate; do call scch $action --help; done
call -h
call --version
call help search
call help --manual
call help --completion
call help --version
call no-such-command
call list --no-such-flag
call show no-such-book
call list --format text

shape list
shape show rel8-dc
shape show kept --neighbours
shape show rel6+rel6
shape show run:1
call show dual.csv "${book[@]}" --output out/a.html
call show rel8-dc --pre-post off -o out/a.md
shape import dual.csv mine
shape import dual.csv --dry-run
call import dual.csv "${book[@]}" --name kept --force
call import matrix.txt --as basis --index no
call import matrix.txt --as generator --index no
printf '%s\n' '0 1 0 1' '1 0 1 1' >numbered.txt
call import numbered.txt --index yes
shape export rel8-dc
shape export kept
call export dual.csv "${book[@]}" --output out/a.cbw
call export rel6 out/a.csv
for form in cbw markdown latex c matlab numpy; do call export rel6 --format $form; done
shape rename kept other
shape remove kept

shape spectrum rel8-dc
shape spectrum rel9-dc-mimo
shape spectrum rel6 --matrix
shape spectrum rel8-dc --neighbours
shape spectrum rel8-dc --pairs --snr 2
call spectrum dual.csv "${book[@]}" --output out/a.tex --figures out/figures
shape check 3c-patent
shape check 3c-patent --base rel8-dc --guard 3
shape check 3c-proposal-free
call check dual.csv "${book[@]}" --base dual.csv --output out/a.docx
shape bound rel8-dc --snr 0:1:2
shape bound rel8-dc --snr 0 --pfa 1 --all-metrics
shape bound rel8-dc --snr 0 --pfa 1 --snr-unit ebn0
call bound dual.csv "${book[@]}" --pfa 1 --channel rayleigh --antennas 2 --threads 1 \
    --output out/a.pdf --figures out/figures
shape equivalence rel8-dc
shape equivalence rel6 rel6 --labelled
shape equivalence 3c-patent 3c-proposal-free
call equivalence dual.csv "${book[@]}"
shape sizes --length 6
shape sizes --length 10 --min-distance 4

shape simulate rel8-dc --snr 0 --frames 1000
shape simulate cqi-20-5 "${few[@]}"
shape simulate rel6 "${few[@]}" --confusion
shape simulate rel8-dc "${few[@]}" --importance
shape simulate rel8-dc "${few[@]}" --all-metrics
shape simulate rel8-dc "${few[@]}" --snr-unit word --metric \
    misdetection,phy,rlc,phy_per_frame,rlc_per_frame,ack_missed,nack_as_ack,dtx_as_ack,class_error
printf '%s\n' A/A/A/A/A/A/A/A,11 N/N/N/N/N/N/N/N,00 >eight.csv
call simulate eight.csv "${few[@]}" --metric "$(echo {phy,rlc}_carrier_{1..8} | tr ' ' ,)" --format csv
call simulate dual.csv "${book[@]}" "${sampling[@]}" "${link[@]}" --output out/a.json --figures out/figures
call simulate 3c-sf128 "${few[@]}" --sender rel8-dc --twice --snr-unit esn0 --kernel auto
for name in awgn ped-a ped-b veh-a veh-b; do call simulate rel6 "${few[@]}" --channel $name; done
for rule in ml zf hard; do call simulate rel6 "${few[@]}" --receiver $rule; done

shape compare rel8-dc 3c-patent "${rough[@]}" --pfa 1
shape compare rel6 rel8-dc "${rough[@]}" --pfa 1 --curves --frames 1000
shape compare rel6 "${rough[@]}" "${few[@]}" --confusion
shape compare rel8-dc "${rough[@]}" "${few[@]}" --all-metrics --importance
shape report rel8-dc 3c-patent "${rough[@]}" "${few[@]}"
shape report --all
shape report --run 1
call report --study rel7 --format json
call report rel8-dc "${rough[@]}" "${few[@]}" --importance --base rel6 --guard 2
for command in compare report; do
    call $command dual.csv "${book[@]}" "${sampling[@]}" "${link[@]}" "${rough[@]}" \
        --output out/a.csv --figures out/figures
    call $command 3c-sf128 "${rough[@]}" "${few[@]}" --sender rel8-dc --twice --metric misdetection
done

shape search --carriers 2 --base rel6 "${quick[@]}"
shape search --carriers 2 --length 5 --min-distance 1 --steps 1000 --pfa 1
shape search --messages 4 --length 6 --objective spectrum "${quick[@]}"
shape search --largest --length 6 --min-distance 3 --steps 1000
shape search --carriers 2 --pareto "${quick[@]}"
shape search --messages 5 --length 4 --min-distance 3 "${quick[@]}"
shape search --messages 257 --length 17 --min-distance 6 --steps 1 --no-verify
shape search --carriers 2 --length 6 --export-lp out/a.lp
call search --problem problem.txt --length 8 --distance ack-nack=4,ack-dtx=3,nack-dtx=3 \
    --pin A/A=11111111 --forbid 00000000 --weights 1,2,3 --snr 8 --channel rayleigh --antennas 2 \
    --priors equal --symbol-energy 1 --time 60 --seed 2 --chains 2 --keep 1 --threads 1 \
    --output out/a.csv --save kept --force --report out/a.html --figures out/figures
call search --carriers 1 --mimo --schedule 2 --pre-post on --guard 2 "${quick[@]}"
call search --relabel dual.csv "${quick[@]}"
for name in misdetection phy rlc balanced; do call search --carriers 2 --objective $name "${quick[@]}"; done
for name in auto anneal tabu ilp enumerate; do
    call search --carriers 1 --length 4 --method $name "${quick[@]}"
done

shape batch sweep.job
call batch sweep.job --threads 1 --output out/a.html
shape runs
shape runs list
shape runs rank
shape runs show 2
shape runs 1
shape runs export 1 2
shape runs resume
shape runs remove 1
call runs show 2 --threads=1 --output out/a.html --figures out/figures

shape study
call study --seed=2 --threads=1 "${reading[@]}" --output out/a.html --figures out/figures
call study no-such-study
# A study takes long, so its output comes from the stored one, which the program under test finished.
for run in {21..25}; do shape runs show "$run"; done

shape encode 3c-patent A/N/D
shape encode 3c-patent A/A/A --cqi 12,20,7
call encode dual.csv A/A "${book[@]}"
shape decode rel6 soft.txt
call decode dual.csv soft.txt "${book[@]}" --pfa 1 --receiver map --costs 1,1,1 --parts 1 --snr 1 \
    --seed 2 --kernel portable

shape scch encode --modulation 16qam
shape scch encode "${parts[@]}" "${fields[@]}"
shape scch decode subframe.txt "${parts[@]}" --channels 1 --pfa 0.5 --kernel auto --encoding utf-8
shape scch decode subframe.txt --ue-id 10 --pfa 1
shape scch simulate --part 1 --channels 2 --snr -2 --frames 100 --pfa 0.5 "${rough[@]}"
shape scch simulate --part 2 --snr -2 --frames 100
call scch simulate --bits 12 --coded-bits 36 --rate 1/2 --puncture 1,2,39,40 "${sampling[@]}" \
    --output out/a.html --figures out/figures
for pattern in even none; do call scch simulate "${few[@]}" --rate 1/3 --puncture $pattern; done
