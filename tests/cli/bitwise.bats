#!/usr/bin/env bats
# ACK bits, the bitwise receiver, its score, and the search by gradient descent.
load support

nr=(lte-32-11 --ack-bits 3 --power entropy --receiver bitwise)

@test "a score per complex symbol is 3.01 dB over that per real one" {
    holds '.books[0] | (.score | (.complex_db - .esn0_db - 3.0103 | fabs) < 1e-3 and .db == .complex_db)
        and (.rates_at_score | (.ack_missed / 1e-2 - 1 | fabs) < 0.02 and (.nack_as_ack / 1e-3 - 1 | fabs) < 0.02)' \
        compare "${nr[@]}" --snr-unit complex
}

@test "a receiver keeps its ratio and its lack of a threshold, whatever is sent" {
    point=(simulate "${nr[@]}" --snr -10 --frames 1e3)
    ratio=$(cbw "${point[@]}" --format json --quiet | jq -e .ratio)
    for sending in --send=A/A/N --send=silence --offset=3; do
        holds ".ratio == $ratio and .threshold == null" "${point[@]}" $sending
    done
    holds '.threshold == null' "${point[@]}" --only A/A/A,N/N/N
}

@test "decode decides each bit, and a lower ratio reads more of them as N" {
    printf 'label,bits\nA/A,00\nA/N,01\nN/A,10\nN/N,11\n' >two.csv
    printf '2 -2\n0.5 2\n' >soft
    holds '[.frames[].label] == ["A/N", "A/A"]' decode two.csv soft --ack-bits 2 --ratio 1
    holds '[.frames[].label] == ["A/N", "N/A"]' decode two.csv soft --ack-bits 2 --ratio 0.1
}

@test "a descent's file has the score and the peak that the search reported" {
    for symbols in real binary; do
        cbw search --ack-bits 4 --symbols $symbols --correlation 0.9 --peak 9 --steps 200 \
            --output $symbols.csv --format json --quiet >found.json
        jq -e '.books[1].gain_of_new.score.low > 0' found.json
        holds ".books[0] | .peak_db <= 9 and (.score.db - $(jq .books[0].score.db found.json) | fabs) < 0.08" \
            compare $symbols.csv --receiver bitwise --seed 2
    done
    [[ $(head -1 real.csv) == label,symbols* && $(head -1 binary.csv) == label,bits,power* ]]
}

@test "one seed gives one book on any number of threads" {
    for threads in 1 3; do
        cbw search --ack-bits 9 --steps 5 --threads $threads --no-verify --output $threads.csv
    done
    cmp 1.csv 3.csv
}

@test "bad settings are refused by name" {
    for command in search "simulate lte-32-11"; do
        read -ra words <<<"$command --ack-bits 3"
        refused "--peak -1: the limits are 0" "${words[@]}" --peak -1
        refused "--peak nan: 'nan' is not a number" "${words[@]}" --peak nan
        refused "--correlation 1.1: the limits are 0 and 1" "${words[@]}" --correlation 1.1
        refused "--correlation -0.1: the limits are 0 and 1" "${words[@]}" --correlation -0.1
        refused "--ack-bits 12: the limits are 1 and 11" "${words[@]}" --ack-bits 12
    done
    refused "both ACK and NACK" search --ack-bits 3 --priors 1,0,0
    refused "--symbols real: needs --ack-bits" search --carriers 2 --symbols real
    refused "--power step:nan: give a step" simulate "${nr[@]}" --power step:nan
    refused "--ratio 0: the limits" simulate "${nr[@]}" --ratio 0
    refused "is for --receiver bitwise" simulate rel6 --receiver ml --ratio 0.1
}
