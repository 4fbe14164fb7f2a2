/* What the user asked for, as a JSON object, so that a run can store it: "command", "operands",
 * "options" (a list of values each), "origins" (file and line, of those read from a file) and
 * "directory", where its relative paths start. */
#pragma once

#include "commands/command.h"
#include "formats/json.h"

typedef json_t CbwRequest;

CbwRequest *cbw_request_create(const char *command);

/* From the words after the program's name. Without a command, "command" is empty. */
CbwRequest *cbw_request_parse(const char *const *words, GError **error);
CbwRequest *cbw_request_parse_line(const char *line, GError **error);

void cbw_request_add_operand(CbwRequest *request, const char *operand);

/* Adds a value; a switch has "". */
void cbw_request_add(CbwRequest *request, const char *option, const char *value);

/* The last value given, or NULL. */
const char *cbw_request_value(const CbwRequest *request, const char *option);

/* Fails, with a suggestion, unless the command takes this option. */
bool cbw_request_accepts(const CbwCommand *command, const char *option, GError **error);

/* The request as a shell command, without what cannot change its result. The caller frees it. */
char *cbw_request_line(const CbwRequest *request);

/* A stored operand or value as the system's bytes, which need not be UTF-8. The caller frees it. */
char *cbw_request_bytes(const char *text);
