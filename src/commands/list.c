#include "reports/glossary.h"
#include "reports/sections.h"
#include "run/books.h"
#include "run/settings.h"

/* Scripts know the place of each column of the CSV. */
static CbwBlock *create_table(CbwTask *task) {
    const bool csv = !g_strcmp0(cbw_value(task, CBW_OPT_FORMAT), "csv");
    const CbwColumn *columns = CBW_COLUMNS(
        {"name", "name"}, {"size", "words", CBW_AS_NUMBER}, {"length", "length", CBW_AS_NUMBER},
        {"min_distance", "distance", CBW_AS_NUMBER}, {csv ? "origin" : NULL, "origin"},
        {csv ? "title" : NULL, "title"}, {csv ? "standing" : NULL, "standing"},
        {"needed_db", "Es/N0 dB", CBW_AS_DECIBELS}, {"pfa", "Pfa", CBW_AS_NUMBER},
        {csv ? NULL : "standing", "standing"}, {csv ? NULL : "title", "title"});
    return cbw_document_table(task->document, "books", columns, "The catalogue");
}

static void add_conditions(CbwTask *task, const CbwLinkSettings *settings) {
    const CbwChannel *channel = &settings->link.channel;
    const char *priors = cbw_value(task, CBW_OPT_PRIORS);
    cbw_document_add(
        task->document, CBW_PARAGRAPH,
        "Es/N0 is what a book needs for 1 %% misdetection (%s), by the union bound of "
        "'cbw bound': %s, maximum likelihood, priors %s. At Pfa 1 there is no threshold.",
        cbw_glossary_find("misdetection")->brief,
        cbw_branches_description(cbw_channel_branches(channel)), priors ? priors : "as usual");
}

static void list(CbwTask *task) {
    const CbwLinkSettings settings = cbw_link_read_bounded(task);
    const GArray *all = cbw_listing_assess(task, &settings);
    const CbwColumn *of_shaped =
        CBW_COLUMNS({"name", "name"}, {"real", "real symbols"},
                    {"min_squared_distance", "squared distance", CBW_AS_NUMBER},
                    {"peak_db", "peak dB", CBW_AS_DECIBELS});
    CbwBlock *table = create_table(task), *shaped = NULL;
    add_conditions(task, &settings);
    for (const CbwAssessment *each = (const CbwAssessment *)all->data; each->book; each++) {
        json_t *row = cbw_table_row(table, "o", cbw_book_summary(each->book, &each->spectrum));
        cbw_json_put(row, "{ss so sf ss}", "origin", each->book->standing ? "built in" : "saved",
                     "needed_db", cbw_json_number(each->required_db), "pfa", each->link.pfa, "link",
                     cbw_link_description(task->pool, &each->link));
        if (each->book->shaped && !shaped)
            shaped = cbw_document_table(task->document, NULL, of_shaped,
                                        "Books with powers or real symbols");
        if (each->book->shaped)
            json_array_append(shaped->rows, row);
        if (each->problem)
            cbw_task_note(task, "%s", each->problem);
    }
}

const CbwCommand cbw_command_list = {
    "list",
    "",
    "the built-in books and your own, with the SNR that each needs",
    .run = list,
    .everyday =
        CBW_OPTS(CBW_OPT_CHANNEL, CBW_OPT_ANTENNAS, CBW_OPT_SCENARIO, CBW_OPT_PFA, CBW_OPT_PRIORS),
    .further = CBW_OPTS(CBW_OPT_PER_SCHEDULE, CBW_OPT_THREADS)};
