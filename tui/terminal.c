#include "tui/terminal.h"

#include "base/capacity.h"
#include "base/error.h"

#include <curses.h>
#include <fcntl.h>
#include <glib-unix.h>
#include <poll.h>
#include <signal.h>

static const int waking_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGWINCH, SIGTSTP};

/* The terminal sends pasted text between these. */
static const char paste_start[] = "\033[200~", paste_end[] = "\033[201~";
enum {
    KEY_PASTE = KEY_MAX + 1000,
    ESCAPE = 0x1b,
    ESCAPE_MILLISECONDS = 25,
    SEQUENCE_MILLISECONDS = 250
};

static SCREEN *screen;
static GString *pasted;
static bool pasting;
static sigset_t usual_mask;
static int alarm_pipe[2];
static volatile sig_atomic_t ending, interrupted, suspending;

static void note_signal(int number) {
    interrupted |= number == SIGINT;
    suspending |= number == SIGTSTP;
    ending |= number != SIGINT && number != SIGTSTP;
}

static void watch_for(int number) {
    sigaction(number, &(struct sigaction){.sa_handler = note_signal}, NULL);
}

static void bracket_pastes(bool on) {
    G_GNUC_UNUSED const ssize_t written =
        write(STDOUT_FILENO, on ? "\033[?2004h" : "\033[?2004l", strlen("\033[?2004h"));
}

void cbw_terminal_abandon(void) {
    if (!screen)
        return;
    bracket_pastes(false);
    endwin();
}

/* Before ncurses starts, so that it takes only the resize. Were Ctrl-Z its own, it would ignore
 * that signal during each refresh, which discards one that is being held. */
static void take_signals(void) {
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < G_N_ELEMENTS(waking_signals); i++) {
        sigaddset(&held, waking_signals[i]);
        if (waking_signals[i] != SIGWINCH)
            watch_for(waking_signals[i]);
    }
    pthread_sigmask(SIG_BLOCK, &held, &usual_mask);
}

static void admit_held_signals(void) {
    sigset_t held;
    pthread_sigmask(SIG_SETMASK, &usual_mask, &held);
    pthread_sigmask(SIG_SETMASK, &held, NULL);
}

/* Returns once the shell has let the program go on. */
static void suspend(void) {
    suspending = false;
    cbw_terminal_abandon();
    signal(SIGTSTP, SIG_DFL);
    raise(SIGTSTP);
    admit_held_signals();
    watch_for(SIGTSTP);
    doupdate();
    bracket_pastes(true);
}

/* Terminals that call themselves xterm differ in these two. */
static void define_home_and_end(void) {
    static const char *const sequences[] = {"\033[1~", "\033[4~", "\033[7~", "\033[8~",
                                            "\033[H",  "\033[F",  "\033OH",  "\033OF"};
    for (size_t i = 0; i < G_N_ELEMENTS(sequences); i++)
        if (!key_defined(sequences[i]))
            define_key(sequences[i], i % 2 ? KEY_END : KEY_HOME);
}

bool cbw_terminal_open(GError **error) {
    if (!g_unix_open_pipe(alarm_pipe, FD_CLOEXEC, error) ||
        !g_unix_set_fd_nonblocking(alarm_pipe[1], true, error))
        return false;
    take_signals();
    screen = newterm(NULL, stdout, stdin);
    if (!screen || !tigetstr("cup")) {
        endwin();
        return cbw_fail(error,
                        "the terminal type '%s' cannot show a full screen; set TERM, or see 'cbw "
                        "help' for the commands",
                        g_getenv("TERM") ? g_getenv("TERM") : "");
    }
    cbreak();
    noecho();
    keypad(stdscr, true);
    nodelay(stdscr, true);
    if (!g_getenv("ESCDELAY"))
        set_escdelay(ESCAPE_MILLISECONDS);
    define_home_and_end();
    curs_set(0);
    define_key(paste_start, KEY_PASTE);
    bracket_pastes(true);
    pasted = g_string_new(NULL);
    return true;
}

void cbw_terminal_close(void) {
    cbw_terminal_abandon();
    delscreen(g_steal_pointer(&screen));
    g_string_free(pasted, true);
    signal(SIGINT, SIG_DFL);
    pthread_sigmask(SIG_SETMASK, &usual_mask, NULL);
}

static CbwKey mouse_key(void) {
    MEVENT event;
    return getmouse(&event) != OK           ? (CbwKey){""}
           : event.bstate & BUTTON4_PRESSED ? (CbwKey){"Up"}
           : event.bstate & BUTTON5_PRESSED ? (CbwKey){"Down"}
           : event.bstate & BUTTON1_PRESSED ? (CbwKey){"Click", event.y, event.x}
                                            : (CbwKey){""};
}

static CbwKey named_key(wint_t code, bool function_key) {
    static const struct {
        wint_t function, character;
        CbwKey key;
    } names[] = {{KEY_ENTER, '\n', {"Enter"}}, {KEY_BACKSPACE, 0x7f, {"Backspace"}},
                 {0, '\b', {"Backspace"}},     {0, '\t', {"Tab"}},
                 {0, ESCAPE, {"Esc"}},         {0, ' ', {"Space"}},
                 {KEY_BTAB, 0, {"BackTab"}},   {KEY_DC, 0, {"Delete"}},
                 {KEY_UP, 0, {"Up"}},          {KEY_DOWN, 0, {"Down"}},
                 {KEY_LEFT, 0, {"Left"}},      {KEY_RIGHT, 0, {"Right"}},
                 {KEY_PPAGE, 0, {"PgUp"}},     {KEY_NPAGE, 0, {"PgDn"}},
                 {KEY_HOME, 0, {"Home"}},      {KEY_END, 0, {"End"}},
                 {KEY_F(1), 0, {"F1"}}};
    for (size_t i = 0; code && i < G_N_ELEMENTS(names); i++)
        if (code == (function_key ? names[i].function : names[i].character))
            return names[i].key;
    CbwKey key = {""};
    if (function_key)
        return code == KEY_MOUSE ? mouse_key() : key;
    if (code < ' ')
        g_snprintf(key.name, sizeof key.name, "Ctrl-%c", (char)('@' + code));
    else if (g_unichar_isprint(code))
        g_unichar_to_utf8(code, key.name);
    return key;
}

/* Pasted bytes are taken as they are, and not as the sequences of keys. */
static void set_pasting(bool on) {
    pasting = on;
    keypad(stdscr, !on);
}

/* A paste may arrive in pieces. Of one past the limit of any input, enough is kept to tell so. */
static bool read_paste(CbwKey *key) {
    const size_t mark = strlen(paste_end), most = CBW_MAX_INPUT_BYTES + 1 + mark;
    for (int byte = getch(); byte != ERR; byte = getch()) {
        if (byte <= UCHAR_MAX)
            g_string_append_c(pasted, (char)(byte == '\r' ? '\n' : byte));
        if (pasted->len > most)
            g_string_erase(pasted, (gssize)(most - mark), 1);
        if (pasted->len >= mark && g_str_equal(pasted->str + pasted->len - mark, paste_end)) {
            g_string_truncate(pasted, pasted->len - mark);
            set_pasting(false);
            *key = (CbwKey){"Paste"};
            return true;
        }
    }
    return false;
}

/* After an escape that began no known key: whether it is the Esc key itself. If not, the rest is
 * dropped: a key with Alt, or a control sequence up to its final byte. */
static bool escape_stands_alone(void) {
    wint_t code = 0;
    int kind = OK;
    do
        kind = get_wch(&code);
    while (kind == OK && code == ESCAPE);
    if (kind == KEY_CODE_YES && (code == KEY_PASTE || code == KEY_RESIZE))
        return ungetch((int)code) == OK;
    if (kind == OK && (code == '[' || code == 'O')) {
        timeout(MAX(get_escdelay(), SEQUENCE_MILLISECONDS));
        for (int byte = '['; byte == '[' || (byte >= ' ' && byte < '@' && byte != '$');)
            byte = getch();
        nodelay(stdscr, true);
    }
    return kind == ERR;
}

static bool read_key(CbwKey *key) {
    wint_t code = 0;
    const int kind = pasting ? ERR : get_wch(&code);
    if (kind == KEY_CODE_YES && code == KEY_PASTE) {
        g_string_truncate(pasted, 0);
        set_pasting(true);
    }
    if (pasting)
        return read_paste(key);
    if (kind != ERR && (code != ESCAPE || escape_stands_alone()))
        *key = named_key(code, kind == KEY_CODE_YES);
    return kind != ERR;
}

CbwKey cbw_terminal_wait(void) {
    CbwKey key = {""};
    if (read_key(&key) || ending)
        return key;
    struct pollfd sources[] = {{STDIN_FILENO, POLLIN}, {alarm_pipe[0], POLLIN}};
    char alarms[256];
    ppoll(sources, G_N_ELEMENTS(sources), NULL, &usual_mask);
    admit_held_signals(); /* ppoll does not when a source is ready, as with a busy job */
    if (suspending)
        suspend();
    if (sources[0].revents & (POLLHUP | POLLERR | POLLNVAL) ||
        (sources[1].revents && read(alarm_pipe[0], alarms, sizeof alarms) < 0))
        ending = true;
    if (interrupted) {
        interrupted = false;
        set_pasting(false);
        return (CbwKey){"Ctrl-C"};
    }
    read_key(&key);
    return key;
}

const GString *cbw_terminal_pasted(void) {
    return pasted;
}

void cbw_terminal_wake(void) {
    /* It fails only when the pipe is full, and then the screen wakes anyway. */
    G_GNUC_UNUSED const ssize_t written = write(alarm_pipe[1], "", 1);
}

bool cbw_terminal_is_ending(void) {
    return ending;
}

bool cbw_terminal_toggle_mouse(void) {
    static bool on;
    mouseinterval(0);
    on = mousemask(on ? 0 : BUTTON1_PRESSED | BUTTON4_PRESSED | BUTTON5_PRESSED, NULL);
    return on;
}
