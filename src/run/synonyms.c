#include "run/synonyms.h"

#include "base/text.h"

/* The first word of `ours` has to be among the choices. Theirs are keys, as of cbw_text_key. */
static const struct {
    const char *ours, *theirs;
} synonyms[] = {
    {"list", "ls dir books catalog catalogue"},
    {"show", "cat view print display info describe get"},
    {"import", "add load open read paste cp copy"},
    {"export", "save write dump convert"},
    {"rename", "mv move"},
    {"remove", "rm del delete erase drop"},
    {"spectrum", "analyse analyze distance distances stats"},
    {"check", "verify validate test lint"},
    {"simulate", "run plot curves ber bler"},
    {"compare", "diff cmp vs versus"},
    {"search", "find design generate optimise optimize"},
    {"batch", "sweep"},
    {"runs", "history log jobs status ps results"},
    {"runs resume", "resume continue"},
    {"resume", "continue restart"},
    {"help", "man usage"},
    {"help terms", "glossary terms define explain"},
    {"help --version", "version"},

    {"--format json", "json"},
    {"--format csv", "csv"},
    {"--help", "usage"},
    {"--quiet", "q silent"},
    {"--force", "f y yes overwrite replace"},
    {"--output", "out outfile file report html pdf docx"},
    {"--figures", "plot plots png svg"},
    {"--name", "save"},
    {"--save", "name"},
    {"--threads", "j jobs cores cpus workers"},
    {"--frames", "n trials samples iterations"},
    {"--steps", "iterations"},
    {"--time", "t timeout seconds duration"},
    {"--snr", "esn0 esno"},
    {"--snr-unit ebn0", "ebn0 ebno"},
    {"--pfa", "falsealarm far threshold"},
    {"--channel", "fading"},
    {"--speed", "velocity doppler kmh"},
    {"--antennas", "rx diversity"},
    {"--receiver", "decoder detector"},
    {"--min-distance", "d dmin"},
    {"--length", "n bits"},

    {"misdetection", "bler fer wer error errors"},
    {"phy", "acktonack"},
    {"rlc", "nacktoack"},
    {"awgn", "gaussian static none"},
    {"rayleigh", "fading flat"},
    {"rician", "rice ricean"},
    {"ml", "maximumlikelihood soft"},
    {"zf", "zeroforcing"},
    {"on", "yes true 1"},
    {"off", "no false 0"},
    {"yes", "on true 1"},
    {"no", "off false 0"},
    {"text", "txt plain table"},
    {"markdown", "md"},
    {"latex", "tex"},
    {"numpy", "py python"},
    {"matlab", "m octave"},
};

char *cbw_synonym_suggestion(const char *text, const char *const *choices) {
    g_autofree char *key = cbw_text_key(text);
    for (size_t i = 0; i < G_N_ELEMENTS(synonyms); i++) {
        g_auto(GStrv) ours = g_strsplit(synonyms[i].ours, " ", -1),
                      theirs = g_strsplit(synonyms[i].theirs, " ", -1);
        if (g_strv_contains(choices, ours[0]) && g_strv_contains((const char *const *)theirs, key))
            return g_strdup_printf("; did you mean '%s'?", synonyms[i].ours);
    }
    return NULL;
}

char *cbw_suggestion(const char *text, const char *const *choices) {
    char *synonym = cbw_synonym_suggestion(text, choices);
    return synonym ? synonym : cbw_text_suggestion(text, choices);
}
