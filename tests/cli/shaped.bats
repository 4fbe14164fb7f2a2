#!/usr/bin/env bats
# Books with powers, real symbols or ACK bits, as the commands show and keep them.
load support

books() {
    printf 'label,symbols,prior\nA,0.5 0.5,0.75\nN,-1.5 -1.5,0.25\n' >real.csv
    printf 'label,bits,power,prior\nA,00,1,0.75\nN,11,9,0.25\n' >powers.csv
}

table_of() {
    cbw export "$@" --format csv
}

@test "powers and real symbols show their distance and their peak" {
    books
    for book in real.csv powers.csv; do
        holds '(.min_squared_distance - 32 / 3 | fabs) < 1e-9 and (.peak_db - 4.7712 | fabs) < 1e-4
               and .ack_bits == 1 and (.euclidean | map(.pairs)) == [1]
               and .matrix[0][1] == .min_squared_distance
               and .words[0].nearest_squared_distance == .min_squared_distance
               and .worst_pairs[0].squared_distance == .min_squared_distance' \
            spectrum $book --matrix --neighbours --pairs
        run -0 cbw show $book
        [[ $output == *"peak power 4.77 dB over the mean; 1 ACK bit."* ]]
        holds '.words[0].symbols == "-1.732051 -1.732051"' encode $book N
        cbw encode $book N A >sent
        holds '[.frames[].label] == ["N", "A"]' decode $book sent
    done
    holds '.min_distance == 2 and .pairs == [0, 0, 1]' spectrum powers.csv
    holds '.min_distance == null and .real' spectrum real.csv
}

@test "they read back from show and from the catalogue" {
    remember_thresholds
    books
    for book in real powers; do
        for format in csv json; do
            cbw show $book.csv --neighbours --format $format >shown
            diff $book.csv <(table_of shown)
        done
        cbw import $book.csv
        diff $book.csv <(table_of $book)
    done
    holds '[.books[] | select(.peak_db) | .name] == ["powers", "real"]' list
}

@test "format 2 is written only where format 1 will not do" {
    format_of() { cbw export "$@" --format cbw | head -1; }
    [[ $(format_of rel8-dc --power equal) == 'cbw-codebook: 1' ]]
    [[ $(format_of lte-32-11 --ack-bits 9) == 'cbw-codebook: 1' ]]
    [[ $(format_of rel8-dc --power step:3) == 'cbw-codebook: 2' ]]
    cbw export lte-32-11 --ack-bits 3 three.cbw
    holds '.ack_bits == 3' show three.cbw
}

@test "what needs binary words of equal power says so" {
    books
    needs="needs binary words of equal power"
    refused "check $needs, and real has real symbols" check real.csv
    refused "$needs, and powers has a power for each word" equivalence rel6 powers.csv
    refused "--base $needs" report rel6 --base powers.csv
    refused "--cqi $needs" encode rel6 A --power step:3 --cqi 1,2,3
    for option in base relabel pin forbid; do
        refused "--$option $needs" search --carriers 1 --length 2 --$option powers.csv
    done
}

@test "a stored report draws the Euclidean spectrum as its run did" {
    printf 'label,symbols\na,0.5 -1.25\nb,-0.7 0.1\nc,1.5 0.2\n' >real.csv
    cbw report real.csv --snr 0 --frames 1000 --tolerance 1 --figures live
    cbw report --run 1 --figures stored
    grep -l 'squared Euclidean distance,pairs of words' live/*.csv >bars
    figure=$(basename "$(cat bars)" .csv).png
    cmp "live/$figure" "stored/$figure"
}
