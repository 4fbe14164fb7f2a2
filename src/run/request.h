/* What the user asked for, in the form that a run stores. Its texts are UTF-8. */
#pragma once

#include "base/pool.h"
#include "run/command.h"

typedef struct {
    CbwOptionId option;
    const char *value;  /* a switch has "" */
    const char *origin; /* the file and line that it came from, or NULL */
} CbwSetting;

typedef struct {
    CbwPool *pool;         /* owns the request */
    const char *command;   /* "" if none was named */
    const char *directory; /* where its relative paths start */
    GPtrArray *operands;
    GArray *settings; /* CbwSetting; those of one option are together */
} CbwRequest;

CbwRequest *cbw_request_create(const char *command);
void cbw_request_destroy(CbwRequest *request);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CbwRequest, cbw_request_destroy)

/* From the words after the program's name. Their values are checked. */
CbwRequest *cbw_request_parse(CbwCommandTable commands, const char *const *words, GError **error);
CbwRequest *cbw_request_parse_line(CbwCommandTable commands, const char *line, GError **error);

/* Each copies its texts, and returns the request. `put` adds a setting as it is. */
CbwRequest *cbw_request_add_operand(CbwRequest *request, const char *operand);
CbwRequest *cbw_request_add(CbwRequest *request, CbwOptionId option, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
CbwRequest *cbw_request_put(CbwRequest *request, CbwSetting setting);
CbwRequest *cbw_request_remove(CbwRequest *request, CbwOptionId option);

/* The operands and options of another request: in place of its own, or for a new command. */
CbwRequest *cbw_request_assign(CbwRequest *request, const CbwRequest *from);
CbwRequest *cbw_request_copy(const CbwRequest *request, const char *command);

/* Replaces an option's values with this one, or with none. Returns the request. */
CbwRequest *cbw_request_set(CbwRequest *request, CbwOptionId option, const char *value);

/* All the settings, ending with CBW_OPT_NONE; and an option's last, whose value is NULL if
 * there is none. */
#define cbw_request_settings(request) ((const CbwSetting *)(request)->settings->data)
CbwSetting cbw_request_last(const CbwRequest *request, CbwOptionId option);
#define cbw_request_value(request, option) (cbw_request_last(request, option).value)

/* Appends the CbwItem of an option's values, as `form` describes them. See cbw_option_parse. */
bool cbw_request_read(const CbwRequest *request, CbwOptionId option, const CbwOption *form,
                      GArray *items, char **doubt, GError **error);

/* The first option with a bad value, for which it fails; or CBW_OPT_NONE. */
CbwOptionId cbw_request_check(const CbwRequest *request, const CbwCommand *command, GError **error);

/* Fails, naming the option, its value, and the file and line that it came from. */
bool cbw_setting_reject(CbwSetting setting, const char *cause, GError **error);

/* The request as a shell command, without what cannot change its result. The caller frees it. */
char *cbw_request_line(const CbwRequest *request);

/* An operand or value as the system's bytes, which need not be UTF-8. The caller frees it. */
char *cbw_request_bytes(const char *text);
