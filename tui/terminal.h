/* The terminal: its modes, its signals and its keys. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* Call it before any thread starts, since signals are to arrive in cbw_terminal_wait alone. */
bool cbw_terminal_open(GError **error);
void cbw_terminal_close(void);

/* Gives the terminal back, if it is open, before the process dies. */
void cbw_terminal_abandon(void);

/* A key by name: a character, "Space", "Enter", "Esc", "Tab", "BackTab", "Backspace", "Delete",
 * "Up", "Down", "Left", "Right", "PgUp", "PgDn", "Home", "End", "F1", "Ctrl-C" and the like,
 * "Click" or "Paste". It is "" when the screen only needs drawing again. */
typedef struct {
    char name[12];
    int row, column; /* of a click */
} CbwKey;

static inline bool cbw_key_is(CbwKey key, const char *name) {
    return g_str_equal(key.name, name);
}

/* Sleeps until there is a key, a signal, or a call of cbw_terminal_wake from any thread. */
CbwKey cbw_terminal_wait(void);
void cbw_terminal_wake(void);

/* The bytes of the last "Paste", until the next wait. */
const GString *cbw_terminal_pasted(void);

/* Whether the program was told to end, or has lost its terminal. */
bool cbw_terminal_is_ending(void);

/* Returns whether the mouse is now on. */
bool cbw_terminal_toggle_mouse(void);
