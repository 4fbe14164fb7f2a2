#!/usr/bin/env bats
# The TUI, by key scripts against screen dumps.
load support
load terminal

@test "from a published book, through a search and its verification, to a saved report" {
    start
    open_book 3c-proposal-rel8
    see 'misdetection 1.069e-02' '5 +117 █' 'Guard 0: too near'
    press Tab && see 'Distance spectrum: unordered'
    press Tab l && see 'A/D/D to N/D/D: distance 10'
    press Tab && see 'misdetection +A/A/A +D/D/N +3 '
    press Tab && see 'N/A/A is the PRE word'
    press q 2 j j j Enter
    enter 4
    press j j j Enter
    enter 200
    see 'cbw search --carriers 3 --base rel8-dc --min-distance 4'
    press s
    see Optimal '> +1 +26 +4 +[0-9]+ +3 ' Verified '3c-proposal-rel8 +0\.[01][0-9] ±'
    press w Enter && see 'Saved as best'
    press r Enter && see 'wrote report.html'
    grep -q 'Distance spectrum' report.html
    grep -q 'misdetection rate: AWGN' report.html
    holds '.min_distance == 4' show best
    press 3 Down Enter
    see Optimal '> +1 +26 +4 +[0-9]+ +3 ' Verified '3c-proposal-rel8 +0\.[01][0-9] ±' 'q back'
    press Enter && see 'run:1.1' 'Compatible with rel8-dc'
    press Q
    ends_with 0
}

@test "the catalogue filters, sorts, imports, exports, renames and deletes" {
    cbw export rel6 table.csv
    start
    press o g && see '> lte-20-13 +8192' 'by size'
    press o o g && see '> rel7-block-7' 'by SNR needed'
    press i t a Tab Enter
    enter '码本'
    see 'Saved as 码本'
    press q / 码 && see '> 码本 {20}    4   10  3 ' '1 books'
    press Enter e
    enter table.csv
    see 'That file exists'
    press n e
    enter out.json
    see 'wrote out.json'
    press n
    enter '码-2'
    see '> 码-2'
    press d y && see '0 books'
    holds '.name == "码本"' show out.json
    refused 'no book' show '码-2'
}

@test "edits show their effect, undo, and are not lost unasked" {
    start
    open_book rel8-dc
    press Space && see '\*A/D +0111111111' 'misdetection .*%' edited
    press u && see ' A/D +1111111111'
    press U j p Space && see 'A pinned word stays' 'P N/D'
    press j x j x && see '\*D/A +0000011111' '\*D/N +1111100000'
    press b && see 'the objective falls by'
    press u Q && see 'not saved. Discard'
    press n w Enter && see 'Saved as rel8-dc-copy'
    press s && see 'pin +N/D=0000000000' 'messages +rel8-dc-copy'
    press Q
    ends_with 0
    holds '[.words[0, 2].bits] == ["0111111111", "0000011111"]' show rel8-dc-copy
    holds '.words[0].bits == "1111111111"' show rel8-dc
}

@test "curves overlay marked books, and switch metric, Pfa and channel in place" {
    start
    press / && enter 3c-p
    press Space j Space c
    see 'misdetection rate: AWGN.*Pfa 0.1' '⠉' '1e-2┤' 'x 3c-proposal-rel8 +1\.[45].*e-02 .* -0\.[12][0-9] ±'
    press m l && see 'phy rate' 'at 2 dB'
    press x && see 'A/D/D read as A/D/D'
    press q p && see 'Pfa 0.5'
    press n && see 'Rayleigh fading'
    press q Q
    ends_with 0
}

@test "the form checks as one types, and a stopped search resumes from the runs" {
    start
    press s j Enter 9 && see '!carriers' '! --carriers 9'
    press Escape j j j j j Enter
    enter 1000
    press s && see 'Best found' Convergence
    press 1 j && see '> 3c-proposal-free' '% searching'
    press 2 Escape && see Stopped
    press 3 && see '1 .* interrupted search'
    press c && see 'runs resume 1' 'Best found' '% searching'
    press Q && see 'Stop it and quit'
    press y
    ends_with 0
    holds '.runs | length == 1 and .[0].status == "interrupted"' runs
}

@test "studies run, any command runs, and help follows the keys" {
    start
    press F1 && see 'import a table from a file'
    press q :
    enter 'sizes --length 10 --min-distance 4'
    see '4 +64 +51 +42 +42'
    press :
    enter 'import -'
    see 'standard input is for the command line'
    press 4 j Enter && see 'proposal over repetition'
    press r && enter study.md
    see 'wrote study.md'
}

@test "it survives resizing, and says when it is too small" {
    start
    tmux resize-window -x 40 -y 10 && see 'too small'
    press j j Enter
    tmux resize-window -x 170 -y 50 && see 'N/N/N +[01]{10}' 'Tab pane .* q back'
}

@test "without UTF-8 and colour it is plain ASCII" {
    start LC_ALL=C NO_COLOR=1
    press c && see '1e-2\+' '1\.1[0-9] ~'
    run -1 env LC_ALL=C grep '[^ -~]' <(screen)
    run -1 grep -E $'\e\\[([0-9]+;)*3[0-7]m' <(tmux capture-pane -pe)
}

@test "the terminal is restored on Ctrl-Z, Ctrl-C and a kill" {
    start
    press M C-z
    ends_with 148
    enter "clear; fg; echo ended \$?"
    see '3c-patent +26'
    press C-c
    ends_with 0
    enter "clear; cbw; echo ended \$?"
    see '3c-patent +26'
    kill "$(program)"
    ends_with 130
}

@test "a stop that comes while keys are being handled is not lost" {
    start
    tmux send-keys -N 500 j
    kill -TSTP "$(program)"
    ends_with 148
}

@test "the mouse chooses rows and sections" {
    start
    press M && see 'mouse is on'
    # Clicks at column 5 of row 5, and at column 28 of row 1.
    tmux send-keys -l $'\e[M %%\e[M#%%' && see '> 3c-proposal-rel8'
    tmux send-keys -l $'\e[M <!\e[M#<!' && see 'started \(UTC\)'
}

@test "a book of 8,192 words scrolls, and an idle screen never wakes" {
    counting_book 8192 >big.csv
    cbw import big.csv
    start
    open_book big
    press G PPage && see '> +m817[0-9] ' 'has 13 nearest'
    sleep 0.5
    before=$(grep ctxt_switches "/proc/$(program)/status")
    sleep 1
    [[ $(grep ctxt_switches "/proc/$(program)/status") == "$before" ]]
}

@test "a result's report is refused under a name that is no report's" {
    start
    press : && enter 'spectrum rel6' && see 'Distance spectrum'
    press r C-u && enter report.xyz && see "a report's name ends in"
    [[ ! -e report.xyz ]]
}
