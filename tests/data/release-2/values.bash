# shellcheck shell=bash
# shellcheck source=/dev/null
source "${BASH_SOURCE[0]%/*}/../release-1/values.bash"

for name in rel9-dc-mimo rel11-multiflow-mimo rel10-4c cqi-20-7 lte-20-13; do exact spectrum $name; done
for name in kept-real kept-powers kept-ack-bits kept-shaped; do
    exact spectrum $name --pairs --snr 2
    exact bound $name --snr -2,4
done
exact spectrum rel8-dc --pairs --snr 2
exact spectrum rel8-dc --pairs --snr 2 --pfa 1
exact bound 3c-patent --snr -2,4
exact bound rel9-dc-mimo --snr 2 --pfa 1
exact bound lte-32-11 --ack-bits 4 --correlation 0.9 --power entropy --peak 9 --snr 0 --snr-unit complex
exact show lte-32-11 --ack-bits 3 --length 12 --power step:3
exact encode kept-real A/N N/N
exact encode kept-powers A N
exact encode 3c-patent A/A/A --cqi 12,20,7 --cqi-grouping standard
exact decode rel8-dc received.txt --pfa 1 --receiver bitwise --ratio 0.5 --snr 1
