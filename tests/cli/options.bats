#!/usr/bin/env bats
# What follows from the table of options: checks, help and completion.
# shellcheck disable=SC2154
load support

# offers WORD...: what bash completes the last word to.
offers() {
    COMP_WORDS=(cbw "$@") COMP_CWORD=$#
    "$(complete -p cbw | awk '{ print $(NF - 1) }')" cbw "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
    echo "${COMPREPLY[*]}"
}

# entries COMMAND...: its options in --help, one to a line.
entries() {
    cbw "$@" --help | sed -n '/^[A-Za-z ]*ptions:$/,$p' | tr -s ' \n' ' ' | sed -E 's/ (--[a-z0-9-]+ [A-Z])/\n\1/g'
}

@test "a bad value is refused before any work, even where the command would not read it" {
    refused "--pfa 2: the limits are" simulate no-such-book --pfa 2
    refused "--frames x: 'x' is not a whole number" report --all --frames x
    refused "--channel VA2000: the limit is 1000 km/h" report --run 1 --channel VA2000
    refused "--encoding klingon: no such character set" show rel6 --encoding klingon
    refused "--as table: not one of words" show rel6 --as table
    refused "--kernel mmx: no kernel" report --all --kernel mmx
    refused "--power step:99: give a step" report --all --power step:99
    refused "--distance ack-nack=0: the limits are 1" search --largest --distance ack-nack=0
    refused "--snr 0:1e-9:1: more than the limit of 512" bound rel6 --snr 0:1e-9:1
    refused "--pfa 1e-5: the limits are 0.0001 and 1" scch decode no-such-file --pfa 1e-5
    refused "--format latex: not one of text, json, csv" show rel6 --format latex
    [[ ! -e $CBW_DB ]]
    holds '.pfa == 1' simulate rel6 --snr 0 --frames 10 --pfa 2 --pfa 1
}

@test "a bad value in a file is refused with its line, and nothing is queued" {
    printf 'command: compare\nbook: rel6\n\nas: words | table\n' >bad.job
    refused "bad.job:4: --as table: not one of" batch bad.job
    printf 'carriers: 2\nsnr: 1\nrice: loud\n' >bad.txt
    refused "bad.txt:3: --rice loud: 'loud' is not a number" search --problem bad.txt
    holds '.runs == []' runs
}

@test "the ranges that help states are those that are enforced" {
    checked=0
    for command in compare search sizes 'scch encode' 'scch simulate'; do
        read -ra words <<<"$command"
        while read -r flag least most; do
            refused "$flag *: the limits are $least and" "${words[@]}" "$flag" "$(jq -n "$most * 2 + 1")"
            refused "$flag *: the limits are $least and" "${words[@]}" "$flag" "$(jq -n "$least - 1")"
            ((++checked))
        done < <(entries "${words[@]}" | grep -v '^--distance' |
            sed -nE 's/^(--[a-z0-9-]+) .*\[([-0-9.e+]+) to ([-0-9.e+]+)\].*/\1 \2 \3/p')
    done
    ((checked > 70))
}

@test "stating a default that help gives changes nothing" {
    words=(simulate rel8-dc --channel rician --snr 3 --frames 2000 --format json)
    mapfile -t defaults < <(entries simulate | grep -vE '^--(channel|format|precision|correlation)' |
        sed -nE 's/^(--[a-z-]+) .*\(default: ([-a-z0-9.,]+)\).*/\1=\2/p')
    ((${#defaults[@]} > 10))
    diff <(cbw "${words[@]}" | jq -e .points) <(cbw "${words[@]}" "${defaults[@]}" | jq -e .points)
}

@test "help starts with a command's everyday options, and has its own defaults" {
    everyday=$(cbw compare --help | sed -n '/^Everyday options:/,/^$/s/^  \(--[a-z-]*\).*/\1/p')
    [[ $(wc -l <<<"$everyday") -le 12 && $everyday == --channel*--pfa*--output ]]
    [[ $(cbw compare --help | grep -m2 ':$' | xargs) == "Examples: Everyday options:" ]]
    [[ -z $(cbw compare --help | grep -o '^  --[a-z-]*' | sort | uniq -d) ]]
    entries scch decode | grep -- '^--pfa .*(default: 0.01)'
    entries sizes | grep -F '[1 to 24] (default: 10)'
}

@test "bash completes commands, flags, choices and books" {
    eval "$(cbw help --completion)"
    [[ $(offers spec) == spectrum && $(offers search --min) == --min-distance ]]
    [[ $(offers simulate rel6 --channel ray) == rayleigh && $(offers show 3c-pat) == 3c-patent ]]
    [[ $(offers runs re) == "resume remove" ]]
    [[ $(offers scch '') == "encode decode simulate" && $(offers sc) == scch ]]
    [[ $(offers show rel6 --format '') == "text json csv" && $(offers export rel6 --format la) == latex ]]
}

@test "completion, help and the manual name every study" {
    eval "$(cbw help --completion)"
    studies=$(cbw study --format json | jq -r '[.studies[].name] | join(" ")')
    [[ $studies == *nr-harq* && $(offers study '') == "$studies" && $(offers report --study '') == "$studies" ]]
    cbw help | tr -s ' \n' ' ' | grep -qF "${studies// /, }"
    cbw help --manual | sed 's/\\-/-/g' | grep -qF "${studies// /, }"
}

@test "help names the receivers, and every kernel of the build whatever the processor" {
    entries compare | grep -F 'zf (zero forcing)'
    kernels=$(nm "$(type -P cbw)" | sed -n 's/.* [DR] cbw_kernel_\([a-z0-9]*\)$/\1/p' | xargs)
    [[ $kernels == *portable* ]]
    for kernel in $kernels; do
        entries compare | grep -- "^--kernel .*, $kernel"
    done
}
