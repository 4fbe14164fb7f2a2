#include "run/option.h"

#include "experiment/curves.h"
#include "formats/reading.h"
#include "scch/fields.h"
#include "search/search.h"

static const char *const switches[] = {"off", "on", NULL};
static const char *const objectives[] = {"misdetection", "phy",      "rlc",
                                         "balanced",     "spectrum", NULL};
static const char *const groupings[] = {"proposal", "standard", NULL};
static const char *const symbol_kinds[] = {"real", "binary", NULL};
static const char *const rates[] = {"1/2", "1/3", NULL};

static const CbwOption options[] = {
    {"format", "FORM",
     "text, json or csv; a codebook also as cbw, markdown, latex, c, matlab or numpy"},
    {"db", "FILE", "the database; else $CBW_DB, else cbw/cbw.db under $XDG_DATA_HOME"},
    {"quiet", NULL, "no progress and no notes; doubts about an input still show"},
    {"help", NULL, "show this help"},
    {"version", NULL, "show the version"},
    {"manual", NULL, "print the manual page"},
    {"completion", NULL, "print the completion script for bash"},
    {"output", "FILE", "write the result to a file, in the form that its extension names"},
    {"report", "FILE", "also write a report: .html, .pdf, .docx, .md or .tex"},
    {"figures", "FOLDER", "write each figure as SVG, PNG and PDF, with its data as CSV"},
    {"title", "TEXT", "the report's title"},
    {"author", "TEXT", "the report's source, such as your name or company"},
    {"export-lp", "FILE", "write the integer program, and stop"},
    {"save", "NAME", "put the best book in the catalogue"},
    {"name", "NAME", "the book's name in the catalogue"},
    {"force", NULL, "replace a saved book of the same name"},
    {"dry-run", NULL, "only show what was understood"},

    {"table", "N", "which table of a file that holds several"},
    {"as", "KIND", "what a matrix holds", cbw_matrix_names},
    {"index", "ANSWER", "whether the first column only numbers the rows", cbw_index_names},
    {"join", "ANSWER", "whether the groups of symbols in a row are one word", cbw_join_names},
    {"encoding", "NAME", "the file's character set, such as windows-1251"},
    {"pad-to", "N", "put back the leading zeros that a spreadsheet dropped"},
    {"symbol-energy", "E", "a symbol's energy against a full one, as 0.5 at SF128 (the book's)"},
    {"priors", "A,N,D",
     "chances of ACK, NACK and DTX (0.9,0.09,0.01), then of PRE and POST if wanted; or 'equal'"},
    {"ack-bits", "K",
     "the messages are K bits, each A or N, with no DTX; of a linear book, its first K bits"},
    {"correlation", "RHO",
     "the chance that a bit or carrier repeats the one before it, 0 to 1 (0)"},
    {"power", "RULE",
     "each word's power: equal, entropy, or step:DB for all-ACK so far under the rest"},
    {"peak", "DB", "the most power of a word over the mean (no limit)"},
    {"schedule", "B,B", "keep the messages that answer so many transport blocks on each carrier"},
    {"per-schedule", NULL,
     "count only the pairs of messages that one schedule allows; implied for a book that reuses "
     "words"},
    {"pre-post", "STATE", "add or drop the PRE and POST words (as in the book)", switches},
    {"only", "LABELS", "keep just these messages"},

    {"matrix", NULL, "add the distance matrix"},
    {"neighbours", NULL, "add each word's nearest neighbours"},
    {"pairs", NULL, "add the pairs that weigh most in each union bound"},
    {"labelled", NULL, "each word must map to the word with its label"},

    {"snr", "DB", "a value, a list, or FIRST:STEP:LAST"},
    {"snr-unit", "UNIT",
     "Es/N0, Eb/N0, energy per word over N0, Ior/Ioc, or Es/N0 per complex symbol",
     cbw_snr_unit_names},
    {"pfa", "P",
     "the chance that noise passes the threshold; 1 for none (0.1 for HARQ feedback, 0.01 for the "
     "HS-SCCH, else 1)"},
    {"channel", "NAME", "the channel, which may come with its speed, as in PA3, PB3, VA30 or VA120",
     cbw_channel_names},
    {"rice", "DB", "the K factor of a Rician channel (6)"},
    {"speed", "KMH", "fading changes within a word, at a 2 GHz carrier (0)"},
    {"antennas", "N", "1 or 2 receive antennas (1)"},
    {"pilot", "DB", "estimate the channel from a pilot with this energy per slot over a symbol's"},
    {"own-cell", "DB", "the cell's energy per chip over a symbol's; multipath turns it into noise"},
    {"receiver", "RULE", "maximum likelihood, MAP, zero forcing, hard decisions, or each bit alone",
     cbw_rule_names},
    {"ratio", "R",
     "the bitwise receiver reads N where p(y|N) / p(y|A) reaches R (the R that meets both targets "
     "together)"},
    {"costs", "M,P,R", "MAP's costs of a misdetection, a phy error and an rlc error"},
    {"parts", "N", "detect each of N equal parts of a word on its own (1)"},
    {"sender", "BOOK", "the book that is sent, if not the receiver's"},
    {"send", "LABELS",
     "send just these, equally often; X=Y sends X where only Y is right; 'silence' sends nothing"},
    {"twice", NULL, "the sender repeats its word within the slot"},
    {"offset", "DB", "the sender's power over what the receiver expects"},

    {"frames", "N", "stop a point after so many frames"},
    {"errors", "N", "stop a point after so many errors of each metric"},
    {"precision", "SHARE", "stop a point when each interval is this narrow (0.02, or 1e8 frames)"},
    {"time", "SECONDS",
     "stop after so long (10 for a search, 30 for a simulation without --frames)"},
    {"seed", "N", "the seed of all random numbers (1)"},
    {"threads", "N", "threads per process (all cores)"},
    {"kernel", "NAME", "auto, avx512, avx2 or portable (auto)"},
    {"metric", "NAMES", "the metrics to show and to stop on (misdetection,phy,rlc)"},
    {"all-metrics", NULL, "every reading of the metrics"},
    {"target", "RATES",
     "the rate at which to read each metric (0.01,0.01,0.0001; 0.01,0.001 for a score)"},
    {"tolerance", "DB", "the half width of the intervals on the SNR needed (0.03)"},
    {"importance", NULL, "importance sampling, for rare errors in AWGN"},
    {"confusion", NULL, "add the confusion matrix"},
    {"curves", NULL, "add simulated curves beside the union bounds"},

    {"carriers", "N", "the number of carriers that are answered for"},
    {"base", "BOOK", "the earlier book whose words must stay"},
    {"guard", "D",
     "the least distance from a new word to PRE and POST (3 where the base has them)"},
    {"mimo", NULL, "a carrier may have two transport blocks"},
    {"messages", "N|BOOK", "so many equally likely messages, or those of a book"},
    {"length", "N",
     "symbols per word: a book is repeated or cut to it; a search without one takes 10, or 32 "
     "for ACK bits (as the book or the base)"},
    {"min-distance", "D", "the least distance between two words (3)"},
    {"distance", "KIND=D", "a larger one for ack-nack, ack-dtx or nack-dtx"},
    {"pin", "LABEL=BITS|BOOK", "words that stay as given"},
    {"forbid", "BITS|BOOK", "words that are not to be used"},
    {"relabel", "BOOK", "keep this set of words, and find their best labels"},
    {"symbols", "KIND",
     "for --ack-bits: any real values, or +1 and -1 with a power for each word (real)",
     symbol_kinds},
    {"largest", NULL, "as many words as fit"},
    {"objective", "NAME", "what to lower (balanced)", objectives},
    {"weights", "M,P,R", "weights of misdetection, phy and rlc (1,1,1)"},
    {"beat", "BOOK|M,P,R",
     "the book with the greatest least gain over this one, or over these dB needed; may be "
     "repeated"},
    {"pareto", NULL, "the books that trade misdetection against rlc"},
    {"problem", "FILE", "read options from 'name: value' lines"},
    {"method", "NAME", "how to search", cbw_method_names},
    {"steps", "N", "a budget of work that gives one result on any machine"},
    {"chains", "N",
     "trials per generation; at least the number of threads in all (8; 4 for ACK bits)"},
    {"keep", "N", "candidates to list (5)"},
    {"no-verify", NULL, "do not run the detector on the result"},

    {"all", NULL, "the spectra of the whole catalogue"},
    {"run", "N", "a stored run"},
    {"study", "NAME", "one of the published studies"},
    {"cqi", "C1,C2,C3",
     "make whole HS-DPCCH subframes with these CQIs; three more for each further cycle"},
    {"cqi-grouping", "RULE", "carriers 1 and 2 together (the default), or the serving cell alone",
     groupings},

    {"ue-id", "N", "the UE's identity: 0 to 65535, or 0x0 to 0xffff"},
    {"part1-bits", "N", "8 (Rel-6), or 13, 16 or 20 (MIMO)"},
    {"part2-bits", "N", "29 (Rel-6); for MIMO 30 with one stream, and 39 or 44 with two"},
    {"codes", "P[,P]", "the number of codes, per stream"},
    {"code-offset", "O[,O]", "the first code, per stream"},
    {"modulation", "M[,M]", "per stream; two values make two streams", cbw_scch_modulation_names},
    {"antenna-weight", "N", "0 to 3"},
    {"block-size", "N[,N]", "the transport block size index, 0 to 63"},
    {"process", "N[a|b]",
     "the HARQ process 0 to 7, with its sub-process; two for a 44-bit part II"},
    {"redundancy", "N[,N]", "the redundancy version, 0 to 7"},
    {"new-data", "N[,N]", "the new-data indicator, 0 or 1"},
    {"channels", "N", "how many HS-SCCHs the UE watches, 1 to 4"},
    {"part", "N", "1 for part I, with its threshold; 2 for part II"},
    {"bits", "N", "information bits, with any CRC (8 for part I, 29 for part II)"},
    {"coded-bits", "N", "bits sent (40 for part I, 80 for part II)"},
    {"rate", "RATE", "the mother code", rates},
    {"puncture", "PATTERN",
     "'even', 'none', or the positions to drop, counted from 1 (Rel-6's where it fits, else even)"},
};

/* In the order of the help. Each runs from its first option to the first of another. */
static const struct {
    const char *first, *title;
} subjects[] = {{"all", "What to report"},
                {"ue-id", "HS-SCCH fields and code"},
                {"cqi", "Subframes"},
                {"carriers", "Size and constraints"},
                {"largest", "Goal of the search"},
                {"problem", "Method of the search"},
                {"matrix", "Analysis"},
                {"snr", "SNR and threshold"},
                {"channel", "Channel"},
                {"receiver", "Receiver"},
                {"sender", "Sender"},
                {"priors", "Messages"},
                {"metric", "Measurement"},
                {"frames", "Effort"},
                {"table", "Reading a file"},
                {"output", "Output"},
                {"format", "General"}};

const char *cbw_option_subject_title(size_t subject) {
    return subject < G_N_ELEMENTS(subjects) ? subjects[subject].title : NULL;
}

GPtrArray *cbw_options_on_subject(size_t subject, const char *const *names) {
    GPtrArray *found = g_ptr_array_new();
    size_t current = 0;
    for (const CbwOption *option = options; option < options + G_N_ELEMENTS(options); option++) {
        for (size_t i = 0; i < G_N_ELEMENTS(subjects); i++)
            current = g_str_equal(subjects[i].first, option->name) ? i : current;
        if (current == subject && (!names || g_strv_contains(names, option->name)))
            g_ptr_array_add(found, (void *)option);
    }
    return found;
}

const CbwOption *cbw_option_find(const char *name) {
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++)
        if (g_str_equal(options[i].name, name))
            return &options[i];
    return NULL;
}
