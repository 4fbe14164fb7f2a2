#!/usr/bin/env bats
# Each option of a link reaches the detector. The closed forms are those of tests/unit/detector.c.
load support

# rate_is METRIC RATE BOOK OPTION...: within 3 %.
rate_is() {
    holds ".points[0].$1.rate / $2 - 1 | fabs < 0.03" simulate "${@:3}" --frames 2e6
}

@test "the channel's options give one symbol its closed forms" {
    printf '%s\n' label,bits up,0 down,1 >bit.csv
    rate_is misdetection 0.07865 bit.csv --snr 3 --offset -3
    rate_is misdetection 0.02275 bit.csv --snr 0 --antennas 2
    rate_is misdetection 0.15866 bit.csv --snr 0 --symbol-energy 0.5
    rate_is misdetection 0.06418 bit.csv --snr 5 --channel rayleigh --speed 100 --receiver zf
    rate_is misdetection 0.09509 bit.csv --snr 5 --channel rayleigh --pilot 3
    rate_is misdetection 0.06418 bit.csv --snr 5 --channel rician --rice -60
    printf '%s\n' 'cbw-codebook: 1' 'symbol-times: 0.25 0.75' label,bits up,00 down,11 >two.cbw
    rate_is misdetection 0.01938 two.cbw --snr 5 --channel rayleigh --speed 250
}

@test "the receiver's and the sender's options give theirs" {
    printf '%s\n' label,bits A,0 N,1 >harq.csv
    printf '%s\n' label,bits up,00 down,11 >two.csv
    rate_is misdetection 0.03900 harq.csv --snr 0 --pfa 1 --priors 0.9,0.1,0 --receiver map
    rate_is rlc 0.004328 harq.csv --snr 0 --pfa 1 --priors 0.9,0.1,0 --costs 1,0,20
    rate_is nack_as_ack 0.07865 harq.csv --snr 0 --pfa 1 --all-metrics
    rate_is misdetection 0.07865 two.csv --snr 0 --receiver hard --send up
    rate_is misdetection 0.01 rel6 --snr 0 --pfa 0.01 --send silence
    rate_is misdetection 0.0458 3c-proposal-rel8 --snr 0
    holds '.points[0].misdetection.rate > 0.5' simulate 3c-proposal-free --sender rel8-dc --snr 20 --frames 1e4
    holds '.points[0].misdetection.rate | . > 1e-13 and . < 1e-12' \
        simulate 3c-proposal-rel8 --snr 9.2 --pfa 1 --importance --precision 0.01
}

@test "each stopping rule is named when it stops a point" {
    for rule in frames=1234 errors=50 precision=0.1 time=0.05; do
        holds ".points[0].stopped_on == \"${rule%=*}\"" simulate rel8-dc --snr 0 "--$rule"
    done
}

@test "bound, check, spectrum and equivalence print the reference values" {
    holds '.points[0].rlc.rate / 3.516841e-4 - 1 | fabs < 1e-6' bound 3c-proposal-rel8 --snr 1 --pfa 1
    holds '.guard == 1 and .compatible and .too_close[0] == {label: "N/A/N", marker: "POST", distance: 1}' \
        check 3c-patent
    holds '.pairs[0] == 3 and (.schedules | length == 4 and all(.min_distance >= 4))' spectrum rel9-dc-mimo
    holds '.order == 320' equivalence best-10-40-4
}
