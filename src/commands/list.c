#include "reports/book.h"
#include "reports/glossary.h"
#include "reports/rates.h"
#include "reports/shaped.h"
#include "run/link_options.h"
#include "run/listing.h"

static CbwBlock *create_table(CbwTask *task) {
    /* Scripts know the place of each column of the CSV. */
    static const CbwColumn name = {"name", "name", CBW_AS_TEXT},
                           size = {"size", "words", CBW_AS_NUMBER},
                           length = {"length", "length", CBW_AS_NUMBER},
                           distance = {"min_distance", "distance", CBW_AS_NUMBER},
                           origin = {"origin", "origin", CBW_AS_TEXT},
                           standing = {"standing", "standing", CBW_AS_TEXT},
                           title = {"title", "title", CBW_AS_TEXT},
                           needed = {"needed_db", "Es/N0 dB", CBW_AS_DECIBELS},
                           pfa = {"pfa", "Pfa", CBW_AS_NUMBER};
    const CbwColumn for_people[] = {name, size,     length, distance, needed,
                                    pfa,  standing, title,  {0}},
                    for_scripts[] = {name,  size,     length, distance, origin,
                                     title, standing, needed, pfa,      {0}};
    return cbw_document_table(task->document, "books", "The catalogue",
                              g_strcmp0(cbw_value(task, CBW_OPT_FORMAT), "csv") ? for_people
                                                                                : for_scripts);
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
    CbwBlock *table = create_table(task);
    for (const CbwAssessment *each = (const CbwAssessment *)all->data; each->book; each++) {
        json_t *row = cbw_table_row(table, "o", cbw_book_summary(each->book, &each->spectrum));
        json_object_update_new(
            row, json_pack("{ss so sf ss}", "origin", each->book->standing ? "built in" : "saved",
                           "needed_db", cbw_json_number(each->required_db), "pfa", each->link.pfa,
                           "link", cbw_link_description(task->pool, &each->link)));
        if (each->problem)
            cbw_task_note(task, "%s", each->problem);
    }
    add_conditions(task, &settings);
    cbw_section_shaped_books(task->document, table->rows);
}

const CbwCommand cbw_command_list = {
    "list",
    "",
    "the built-in books and your own, with the SNR that each needs",
    .examples = "list\nlist --channel rayleigh --pfa 1 --format csv",
    .run = list,
    .everyday =
        CBW_OPTS(CBW_OPT_CHANNEL, CBW_OPT_ANTENNAS, CBW_OPT_SCENARIO, CBW_OPT_PFA, CBW_OPT_PRIORS),
    .further = CBW_OPTS(CBW_OPT_PER_SCHEDULE, CBW_OPT_THREADS)};
