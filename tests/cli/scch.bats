#!/usr/bin/env bats
# What the HS-SCCH commands add to the chain: their options and their figures.
load support

@test "each option of scch encode reaches its field" {
    holds '.crc_masked == "1110101101001001" and
        .ue_mask == "0001011100111011000010101100101111110110" and
        .part1_out == "1110100101101110101010000010110011011111" and
        .part2_out == "01000001001101111001111001100000100011000110100000100100111011001010111111011001"' \
        scch encode --ue-id 0x1234 --codes 5 --code-offset 2 --modulation 16qam --block-size 42 \
        --process 5 --redundancy 2 --new-data 1
    holds '.crc_masked == "1000010000001000"' scch encode --ue-id 0 --new-data 1
}

@test "scch simulate gives each point its union bound" {
    holds '.points[0] | .error.rate / .bound | . >= 0.6 and . <= 1.1' \
        scch simulate --part 1 --pfa 1 --snr -2 --frames 5e5
}
