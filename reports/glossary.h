/* The terms that the output uses, as docs/glossary.md defines them for help, the manual page, the
 * TUI and reports. */
#pragma once

#include <glib.h>

typedef struct {
    const char *name;  /* as the output writes it */
    GStrv names;       /* that one, and its others */
    const char *brief; /* follows "NAME: " or stands in brackets: no capital, no full stop */
    const char *more;  /* sentences that follow the brief definition */
} CbwDefinition;

/* By subject, ending with a NULL name. */
const CbwDefinition *cbw_glossary(void);

/* By a name or alias, whatever its case, spaces and punctuation. NULL if there is none. */
const CbwDefinition *cbw_glossary_find(const char *name);

/* Every name and alias. */
GStrv cbw_glossary_names(void);

/* "phy: an ACK is read as NACK or DTX. " and so on, for those of the comma-parted names that are
 * terms, each once. The caller frees it. */
char *cbw_glossary_legend(const char *names);

/* The brief definition and the rest, as sentences. The caller frees it. */
char *cbw_term_explanation(const CbwDefinition *term);
