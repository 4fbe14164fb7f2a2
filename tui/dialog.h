/* Questions on the status line. Jobs go on meanwhile, and their results wait for the answer. */
#pragma once

#include "run/request.h"

bool cbw_confirm(const char *format, ...) G_GNUC_PRINTF(1, 2);

/* A line of text, which the caller frees; NULL if it is empty or the user backs out. Typing
 * replaces the offer, if any, and Tab completes a file's name. */
char *cbw_ask(const char *question, const char *offer);

/* The same for text that takes effect as it is typed. If the user backs out, `changed` gets the
 * offer again. */
void cbw_ask_live(const char *question, const char *offer,
                  void (*changed)(void *view, const char *text), void *view);

/* A file's name, with ~ for the home folder. One to write is confirmed if the file exists. */
char *cbw_ask_file(const char *question, const char *offer, bool to_write);

/* A command line, of which `start` is given. NULL if the user backs out, or is told of a fault. */
CbwRequest *cbw_ask_command(const char *question, const char *offer, const char *start);
