/* Questions on the status line. Jobs go on meanwhile, and their results wait for the answer. */
#pragma once

#include "run/request.h"
#include "tui/completion.h"

bool cbw_confirm(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* All but the question may be zero. */
typedef struct {
    const char *question, *offer;
    /* Gets the answer. If it fails, the prompt stays open and says why. */
    bool (*take)(void *state, const char *text, GError **error);
    void *state;
    CbwExpected expected; /* for Tab */
    const char *hint;
    bool continued;   /* typing adds to the offer, where it would else replace it */
    bool takes_empty; /* else an empty answer does not get to `take` */
    /* For text that takes effect as it is typed. If the user backs out, it gets the offer again. */
    void (*changed)(void *state, const char *text);
} CbwPrompt;

/* The answer, which the caller frees; NULL if it is empty, or the user backs out. */
char *cbw_prompt(CbwPrompt prompt);

/* Whether there was an answer, which `take` has then taken. */
bool cbw_ask(CbwPrompt prompt);

/* A file to write is confirmed if it exists. */
char *cbw_ask_file(const char *question, const char *offer, bool to_write);
CbwRequest *cbw_ask_command(const char *question, const char *offer);
