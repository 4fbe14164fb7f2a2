#!/usr/bin/env bats
# The TUI, by key scripts against screen dumps.
load support
load terminal

@test "from a published book, through a search and its verification, to a saved report" {
    long_test
    start
    open_book 3c-proposal-rel8
    see 'misdetection 1.909e-02' '5 +117 █' 'Guard 0: too near'
    press Tab && see 'Distance spectrum: unordered'
    press Tab l && see 'A/D/D to N/D/D: distance 10' '^ +A  N  D  D  D  D  A' '^ +D  D  A  N  D  D  A'
    press Tab && see 'misdetection +A/A/A +D/D/N +3 '
    press Tab && see 'N/A/A is the PRE word'
    press q 2 j j j Enter
    enter 4
    press j j j Enter
    enter 200
    see 'cbw search --carriers 3 --base rel8-dc --min-distance 4'
    press s
    see '^The new book is ahead of 3c-patent by 0\.[23][0-9] dB on rlc, but behind' '> +1 +26 +4 +[0-9]+ +3 ' Verified
    tmux resize-window -x 120 -y 40 && see Optimal '3c-proposal-rel8 +0\.[01][0-9] ±'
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
    press o o g && see '> cqi-20-5' 'by SNR needed'
    press i t a Tab Enter && see 'Enter saves it as table'
    press n && enter '码本'
    press Enter && see 'Saved as 码本' '> 码本'
    press / 码 && see '> 码本 +4   10  3 ' '1 book '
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
    press U j p Space && see 'a pinned word stays' 'P N/D'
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
    see 'misdetection rate: AWGN.*Pfa 0.1; the hsdpa scenario' '⠉' '1e-2┤' 'x 3c-proposal-rel8 +1\.[45].*e-02 .* -0\.[12][0-9] ±'
    see '^3c-proposal-rel8 is behind 3c-patent by 0\.[12][0-9] dB on misdetection' 'what it assumes'
    press t && see 'This assumes the hsdpa scenario'
    press q m l && see 'phy rate' 'at 2 dB'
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
    press 1 j && see '> cqi-20-10' '% searching'
    press 2 Escape && see Stopped
    press 3 && see '1 .* interrupted search'
    press c && see 'runs resume 1' 'Best found' '% searching'
    press Q && see 'Stop it and quit'
    press y
    ends_with 0
    holds '.runs | length == 1 and .[0].status == "interrupted"' runs
}

@test "any command runs, and help follows the keys" {
    start
    press F1 && see 'import a table from a file' 'rlc: a NACK or DTX is read as ACK'
    press / && enter 'standing:' && see '^Where a book comes from'
    press q :
    enter 'sizes --length 10 --min-distance 4'
    see '4 +64 +51 +42 +42'
    press :
    enter 'import -'
    see 'standard input is for the command line'
}

@test "a study runs, and is reported" {
    long_test
    start
    press 4 j Enter && see 'ahead of repetition'
    press r && enter study.md
    see 'wrote study.md'
}

@test "it survives resizing, and says when it is too small" {
    start
    tmux resize-window -x 40 -y 10 && see 'too small'
    press Enter
    tmux resize-window -x 170 -y 50 && see 'N/N/N +[01]{10}' 'Tab pane .* q back'
}

@test "without UTF-8 and colour it is plain ASCII" {
    start LC_ALL=C NO_COLOR=1
    press c && see '1e-2\+' '1\.1[0-9] ~'
    run -1 env LC_ALL=C grep '[^ -~]' <(screen)
    run -1 grep -E $'\e\\[([0-9]+;)*3[0-7]m' <(tmux capture-pane -pe)
}

@test "the terminal is restored on Ctrl-Z, Ctrl-C, a kill and a crash" {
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
    enter "clear; ulimit -c 0; cbw; echo ended \$?"
    see '3c-patent +26'
    kill -ABRT "$(program)"
    ends_with 134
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
    tmux send-keys -l $'\e[M %%\e[M#%%' && see '> cqi-20-10'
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

@test "a pasted table is shown, never run as keys, and saved by one key" {
    start
    printf 'Qdy\tbits\nACK\t1111100000\nNACK\t0000011111\n' | paste_text
    see 'Enter saves it as pasted' '2 words of 10 bits' '^N +0000011111'
    refused 'no book' show pasted
    press Enter && see '^ Yours' '> pasted +2 +10 10 '
    holds '[.words[].bits] == ["1111100000", "0000011111"]' show pasted
    printf 'a 0101\nb 011\nc 1100\n' | paste_text
    see 'not understood' 'pasted:2'
    printf '1000111\n0100110\n' | paste_text
    see 'Enter saves it as pasted-2' '2 words of 7 bits'
    press o && enter '--as generator' && see '4 words of 7 bits'
    press q / && printf 'rel8\n' | paste_text
    see 'Filter: rel8 *$' 'matching rel8'
}

@test "a new book gets words added, typed, renamed and deleted" {
    start
    press N && enter rel6 && see "'rel6' is built in"
    press C-u && enter mine && enter 4 && enter 'ack nack'
    see '> +A +0000' '^ +N +1111'
    press a && enter A && see 'the book has A already'
    press C-u && enter PRE && enter 011 && see "that is 3 symbols, and the book's words have 4"
    enter 0 && see '> \+PRE +0110'
    press n && enter post && see '> \+POST +0110'
    press k d && see 'Deleted A' 'word 1/2'
    press u j j d w Enter && see 'Saved as mine'
    holds '[.words[] | .label + .bits] == ["A0000", "POST0110"]' show mine
}

@test "one link gives the catalogue, the editor and the commands one figure" {
    needed() { cbw bound 3c-patent "$@" --format json | jq '.needed[0].snr_db' | xargs printf %.2f; }
    start
    see "> 3c-patent +26 +10 +3 +$(needed)" 'Link.*AWGN.*Pfa 0.1' '^ Standardised' '^ Proposed'
    press L && see '\[awgn\] rayleigh .* veh-b' 'antennas +\(1\)'
    enter '--pfa 2' && see 'the limits are'
    press BSpace && enter '1 --channel rician --rice 3'
    press Enter && see 'cleared: --rice' '\[ped-a\]' 'pfa +1 '
    press q && see 'Link.*Pedestrian A' 'these are for Rayleigh' "3 +$(needed --pfa 1 --channel rayleigh) "
    press L d q && see "> 3c-patent +26 +10 +3 +$(needed --pfa 1)" 'Link.*no threshold'
    press Enter && see "misdet. at $(needed --pfa 1) dB" 'rlc: a NACK'
    press : && enter 'bound 3c-patent' && see '3c-patent: AWGN.*no threshold'
    press 2 && see 'cbw search .* --pfa 1'
}

@test "curves refuse what is mistyped, keep earlier options, zoom and hide the bounds" {
    start
    press L && enter '--pfa 1'
    press q c o && enter '--frames 2e4 --tolerance 1'
    enter '--metric phy'
    press q a && enter 3c-searche && see "did you mean '3c-searched'" 'Add the book or file: 3c-searche'
    press Tab && see '3c-searched-d4 +3c-searched-free'
    press Enter && see '^phy rate' 'x 3c-searched ' 'Dotted: union bounds' 't why'
    press z z b && see 'bounds are hidden' ' 0\.[245] '
    press 3 && see 'compare 3c-patent 3c-searched --frames 2e4 --tolerance 1 --metric phy'
}

@test "a small screen marks what it cuts, and a large one previews words and findings" {
    awk 'BEGIN { for (i = 0; i < 2; i++) { w = ""; for (b = 0; b < 100; b++) w = w i; print i "," w } }' >long.csv
    cbw import long.csv
    start
    see '▼'
    open_book lte-32-11
    see ' 1 +1{32} '
    press q && open_book long
    see ' 1{60,}…'
    tmux send-keys -N 99 l && see '…1{60,}$' 'bit 100/100'
    press q / && enter proposal-rel8
    tmux resize-window -x 160 -y 48
    see 'N/N/N [01]{10}' 'rlc +3\.517e-04' 'N/A/A is the PRE word' 'Bounds against Es/N0'
}

@test "real symbols are searched for, shown with squared distances, and edited" {
    printf '%s\n' label,symbols 'x,1.5 0.5' 'y,-1.5 0.5' 'z,0.5 -1.5' >reals.csv
    cbw import reals.csv
    start
    open_book reals
    see 'x +\+1\.50 +\+0\.50 +4\.0' 'Least squared distance 4$' 'Peak power 0\.00 dB'
    press Space && see '\*x +-1\.50 +\+0\.50' 'Two messages share one word'
    press u x j x && see '\*x +-1\.50' '\*y +\+1\.50'
    press Enter C-u && enter '0 0' && see 'no power'
    press C-u && enter '2.25, -1' && see '\*y +\+2\.25 +-1\.00'
    press 2 - && enter '-ack-bits 2 --steps 20 --no-verify'
    press s && see 'The new book.* is not verified' 'w save'
    press Enter && see 'word 1/4 symbol 1/32'
}

@test "an unknown key sequence does nothing, and PuTTY's End is End" {
    start TERM=xterm
    press : && enter 'search --carriers 3 --time 1000'
    see '% searching'
    for keys in '[99~' '[1;9Q' O5z '[[A' '[2$' q $'\e[25^' é; do tmux send-keys -l -- $'\e'"$keys"; done
    press '?' && see 'Esc +stop the run'
    tmux send-keys -l $'\e[4~' && see '▲$'
    tmux send-keys -l $'\e[1~' && see 'The keys that work here'
    holds '.runs[0].status == "running"' runs
    press q Escape && see Stopped
}

@test "ESCDELAY says how long a key's bytes may take" {
    start ESCDELAY=100000
    press 4 Escape O B && see '> rel7 '
}

@test "the editor never shows an earlier change's figures" {
    counting_book 8192 >big.csv
    cbw import big.csv
    start
    open_book big
    shows_edit() { screen >frame && grep -q '\*m0 ' frame && grep -q 'q back' frame; }
    press Space
    eventually shows_edit
    grep -q edited frame || run -1 grep -E 'Union bounds| pairs$' frame
    see edited '1 pair shares one word|misdetection .*%'
}

@test "a reopened search that failed to beat its rival leads with that" {
    run -3 cbw search --carriers 1 --steps 1e3 --beat 9,9,-50
    [[ $(cbw report --run 1 | sed -n 2p) == 'Not ahead of 9,9,-50 dB'* ]]
    cbw runs | grep -E 'done +not ahead on every count: least gain -[0-9.]+ ±[0-9.]+ dB'
    start
    press 3 && see 'done +search +not ahead on every count'
    press Enter && see Verified '9,9,-50 dB +[0-9.]+ ±'
    [[ $(screen | sed -n 2p) == 'Not ahead of 9,9,-50 dB'* ]]
    press Enter && see 'run:1.1'
    press Q
    ends_with 0
}
