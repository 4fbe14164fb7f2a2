# shellcheck shell=bash
# Results that depend on neither the seed nor the clock. tests/cli/contract.bash defines exact.

for name in rel6 rel7-mimo rel8-dc 3c-patent 3c-sf128 best-10-40-4 cqi-20-10 lte-32-11 ehich-b kept; do
    exact spectrum $name
done
exact spectrum rel8-dc --matrix
exact spectrum rel8-dc --neighbours
exact show 3c-patent --priors 0.7,0.2,0.1
exact check 3c-patent --base rel8-dc --guard 3
exact check 3c-searched
for name in rel6 3c-patent 3c-sf128 cqi-20-5 ehich-a kept; do exact bound $name --snr -2,4 --pfa 1; done
exact bound rel8-dc --snr 3 --pfa 1 --all-metrics --snr-unit ebn0
exact bound 3c-patent --snr 10 --pfa 1 --channel rayleigh --antennas 2
exact equivalence rel8-dc
exact equivalence 3c-patent 3c-proposal-free
exact sizes --length 10

exact encode 3c-patent A/N/D N/N/N
exact encode 3c-patent A/A/A --cqi 12,20,7
printf '%s\n' '1 0.9 1 -0.2 1 1 0.3 1 1 1' '-1 -1 0.5 -1 -1 -0.7 -1 -1 -1 0.1' >received.txt
exact decode rel8-dc received.txt --pfa 1
exact scch encode --ue-id 4660 --codes 5 --code-offset 2 --modulation 16qam --block-size 50 --process 3 \
    --redundancy 1 --new-data 1
exact scch encode --ue-id 9 --part1-bits 13 --part2-bits 39 --modulation 64qam,qpsk --block-size 50,20

# The release took no --pfa here, and gave these bounds without it.
exact spectrum 3c-patent --pairs --snr 2 --pfa 1
