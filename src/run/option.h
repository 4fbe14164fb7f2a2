/* What an option is, and how its values are written. */
#pragma once

#include "base/error.h"

#include <stdint.h>

typedef enum {
    CBW_TAKES_NOTHING,
    CBW_TAKES_TEXT,
    CBW_TAKES_PATH,
    CBW_TAKES_BOOK,
    CBW_TAKES_CHOICE,
    CBW_TAKES_COUNT, /* a whole number, also as 1e7 or 0x1f */
    CBW_TAKES_NUMBER
} CbwOptionType;

/* A value, or one of a list. A count and a choice's position are also its number. */
typedef struct {
    double number;
    uint64_t count;
    uint32_t choice;
} CbwItem;

typedef struct CbwOption CbwOption;

/* Appends the CbwItem that a text stands for, or fails with the cause. */
typedef bool CbwItemParser(const CbwOption *option, const char *text, GArray *items,
                           GError **error);

struct CbwOption {
    const char *name;
    CbwOptionType type;
    const char *value, *help; /* what help calls the value, and says of it */
    double least, most;
    double usual;      /* the number or choice without the option; out of range for none */
    const char *unset; /* the default in words, where it depends on other input */
    const char *unit;  /* that may follow a number */
    size_t most_items; /* of a list, which commas or a repeat of the option extend; else 0 */
    /* NULL-terminated, or by position. A number's are words that may stand in its place, and a
     * path's are its extensions. */
    const char *const *choices, *(*choice_at)(size_t position);
    const char *(*title_at)(size_t position); /* what help adds to a choice */
    CbwItemParser *parse;                     /* in place of the type's */
    const char *subject;                      /* in help, of this option and those after it */
};

CbwItemParser cbw_option_parse_number, cbw_option_parse_count, cbw_option_parse_choice;

/* A whole value. Unless `doubt` is NULL, it may get a note, which the caller frees. */
bool cbw_option_parse(const CbwOption *option, const char *value, GArray *items, char **doubt,
                      GError **error);

/* The caller frees what these return. The default is NULL if there is none, and the meaning is the
 * help with the choices, the range and the default. */
GStrv cbw_option_choices(const CbwOption *option);
char *cbw_option_default(const CbwOption *option);
char *cbw_option_meaning(const CbwOption *option);
