# shellcheck shell=bash disable=SC2154
# Drives cbw in a tmux server of the test's own.

tmux() {
    command tmux -u -f /dev/null -S "$BATS_TEST_TMPDIR/tmux" "$@" 3>&-
}

# Killed outright: under LeakSanitizer, a hang-up can leave the program spinning as it exits.
teardown() {
    kill -9 "$(program)" 2>/dev/null || true
    tmux kill-server 2>/dev/null || true
}

screen() {
    tmux capture-pane -p
}

shows() {
    screen | grep -E -- "$1"
}

# see PATTERN...: waits until the screen shows each.
see() {
    local pattern
    for pattern; do
        eventually shows "$pattern" || { screen && return 1; }
    done
}

# One at a time, so that Escape is not taken for the start of a sequence.
press() {
    local key
    for key; do
        tmux send-keys "$key"
        [[ $key != Escape ]] || sleep 0.3
    done
}

enter() {
    tmux send-keys -l -- "$1"
    press Enter
}

# Standard input, as a terminal pastes it.
paste_text() {
    tmux load-buffer -
    tmux paste-buffer -p
}

# start [VARIABLE=VALUE]...: from a shell, at 80 x 24. With unlisted=1, it is left to calibrate.
start() {
    [[ $unlisted ]] || remember_thresholds
    tmux new-session -d -x 80 -y 24 "env PATH='$PATH' PS1='$ ' HISTFILE= bash --norc"
    enter "stty -g >modes; env $* cbw; echo ended \$?"
    see '3c-patent +26' 'marked\.'
}

# ends_with STATUS: and leaves the terminal as it was.
ends_with() {
    see "^ended $1"
    [[ $(tmux display -p '#{alternate_on}#{cursor_flag}#{mouse_any_flag}') == 010 ]]
    enter "stty -g | cmp - modes && echo same \$((1 + 1))"
    see 'same 2'
}

program() {
    pgrep -x cbw -P "$(tmux display -p '#{pane_pid}')"
}

open_book() {
    press /
    enter "$1"
    press Enter
    see '\[Words\]' 'Union bounds at'
}
