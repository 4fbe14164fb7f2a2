#include "reports/book.h"
#include "run/books.h"
#include "run/link_options.h"

static void spectrum(CbwTask *task) {
    const CbwBook *book = cbw_books_operand(task, 0);
    const CbwLinkSettings link = {.link = cbw_link_read_bounded(task).link};
    const double esn0_db = cbw_value_number(task, "snr", NAN, CBW_MIN_SNR_DB, CBW_MAX_SNR_DB);
    if (book && cbw_value(task, "matrix") && book->size > CBW_MAX_MATRIX_WORDS)
        cbw_value_reject(task, "matrix", "%s has %zu words; the limit is %d", book->name,
                         book->size, CBW_MAX_MATRIX_WORDS);
    if (!book || task->error)
        return;
    cbw_document_title(task->document, "%s", book->name);
    cbw_section_distances(task->document, book);
    if (cbw_value(task, "neighbours"))
        cbw_section_words(task->document, book, true);
    if (cbw_value(task, "pairs")) {
        const CbwAssessment assessed = cbw_assess(&task->experiment, &link, book, NULL, esn0_db);
        cbw_section_worst_pairs(task->document, &assessed);
    }
    if (cbw_value(task, "matrix")) {
        cbw_section_matrix(task->document, book);
        cbw_section_heat_map(task->document, book);
    }
}

const CbwCommand cbw_command_spectrum = {
    "spectrum",
    "BOOK",
    "the distance spectrum, plain and weighted",
    "matrix neighbours pairs snr pfa channel antennas threads per-schedule" CBW_REPORT_OPTIONS
        CBW_BOOK_OPTIONS,
    "spectrum 3c-proposal-rel8\nspectrum rel8-dc --matrix --neighbours\nspectrum rel9-dc-mimo "
    "--schedule 2,2",
    spectrum};
