#include "reports/sections.h"
#include "run/books.h"
#include "run/settings.h"

static void spectrum(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const CbwLinkSettings link = {.link = cbw_link_read_bounded(task).link};
    const double esn0_db = cbw_value_number(task, CBW_OPT_SNR);
    if (book && cbw_value(task, CBW_OPT_MATRIX) && book->size > CBW_MAX_MATRIX_WORDS)
        cbw_value_reject(task, CBW_OPT_MATRIX, "%s has %zu words; the limit is %d", book->name,
                         book->size, CBW_MAX_MATRIX_WORDS);
    if (!book || task->error)
        return;
    cbw_document_title(task->document, "%s", book->name);
    const CbwSpectrum counted = cbw_section_overview(task->document, book);
    cbw_section_spectrum(task->document, book, &counted, true);
    cbw_section_schedules(task->document, book);
    if (cbw_value(task, CBW_OPT_NEIGHBOURS))
        cbw_section_words(task->document, book, true);
    if (cbw_value(task, CBW_OPT_PAIRS)) {
        const CbwAssessment assessed = cbw_assess(&task->experiment, &link, book, NULL, esn0_db);
        cbw_section_worst_pairs(task->document, &assessed);
    }
    if (cbw_value(task, CBW_OPT_MATRIX)) {
        cbw_section_matrix(task->document, book);
        cbw_section_heat_map(task->document, book);
    }
}

const CbwCommand cbw_command_spectrum = {
    "spectrum",
    "BOOK",
    "the distance spectrum, plain and weighted",
    .run = spectrum,
    .everyday = CBW_OPTS(CBW_OPT_MATRIX, CBW_OPT_NEIGHBOURS, CBW_OPT_PAIRS, CBW_OPT_OUTPUT),
    .further = CBW_OPTS(CBW_OPT_SNR, CBW_OPT_PFA, CBW_OPT_CHANNEL, CBW_OPT_ANTENNAS,
                        CBW_OPT_THREADS, CBW_OPT_PER_SCHEDULE, CBW_OPTS_REPORT, CBW_OPTS_BOOK)};
