/* What other tools, and the field, call our commands, options and choices. */
#pragma once

/* "; did you mean 'x'?" for the choice of a NULL-terminated list that `text` is another word for,
 * or NULL. The caller frees it. */
char *cbw_synonym_suggestion(const char *text, const char *const *choices);

/* The same, or else as cbw_text_suggestion. */
char *cbw_suggestion(const char *text, const char *const *choices);
