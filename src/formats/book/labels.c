#include "formats/book/labels.h"

#include "book/message.h"
#include "formats/roles/label.h"

typedef struct {
    CbwTable *table;
    GPtrArray *labels;
    size_t carriers;
} Labels;

static CbwMessage message_at(const Labels *all, size_t index) {
    return cbw_message_parse(all->labels->pdata[index]);
}

static void relabel(const Labels *all, size_t index, CbwMessage message, CbwSeverity severity,
                    const char *reason) {
    const CbwTableRow *row = cbw_table_row(all->table, index);
    g_free(all->labels->pdata[index]);
    all->labels->pdata[index] = cbw_message_label(message);
    cbw_table_say(all->table, severity, &row->place, "'%s' is read as %s, by %s", row->label,
                  (char *)all->labels->pdata[index], reason);
}

static CbwMessage on_carrier(CbwMessage lone, size_t carrier, size_t carriers) {
    return (CbwMessage){CBW_FEEDBACK, (uint8_t)carriers, lone.ack << 2 * carrier,
                        lone.nack << 2 * carrier};
}

/* The first blocks of two carriers as the two blocks of one. */
static uint32_t on_one_carrier(uint32_t blocks) {
    return (blocks & 1) | blocks >> 2 << 1;
}

/* Where other sections name cells, "two blocks" alone means one on each. */
static void join_blocks(const Labels *all, bool cells_named) {
    for (size_t i = 0; i < all->labels->len; i++) {
        const CbwSection section = cbw_table_row(all->table, i)->section;
        const CbwMessage message = message_at(all, i);
        if (section.two_blocks && (section.carrier || !cells_named) && message.carriers == 2 &&
            (message.ack | message.nack) == 5)
            relabel(all, i,
                    (CbwMessage){CBW_FEEDBACK, 1, on_one_carrier(message.ack),
                                 on_one_carrier(message.nack)},
                    CBW_DOUBT, "the heading that speaks of two blocks");
    }
}

static void follow_sections(Labels *all) {
    size_t named = 0;
    bool several = false;
    for (size_t i = 0; i < all->labels->len; i++) {
        const size_t carrier = cbw_table_row(all->table, i)->section.carrier;
        named = MAX(named, carrier);
        several |= carrier != cbw_table_row(all->table, 0)->section.carrier;
    }
    join_blocks(all, named > 0);
    for (size_t i = 0; i < all->labels->len; i++)
        all->carriers = MAX(all->carriers, MAX(message_at(all, i).carriers, several ? named : 0));
    for (size_t i = 0; all->carriers > 1 && named <= all->carriers && i < all->labels->len; i++) {
        const size_t carrier = cbw_table_row(all->table, i)->section.carrier;
        if (carrier && message_at(all, i).carriers == 1)
            relabel(all, i, on_carrier(message_at(all, i), carrier - 1, all->carriers), CBW_NOTE,
                    "its section");
    }
}

static size_t count_label(const Labels *all, const char *label) {
    size_t count = 0;
    for (size_t i = 0; i < all->labels->len; i++)
        count += g_str_equal(all->labels->pdata[i], label);
    return count;
}

/* A table with a column per carrier leaves the other columns blank for a lone state, and pasting
 * drops blank cells. Such states then come once for each carrier, in their order. */
static void place_lone_states(const Labels *all) {
    if (all->carriers < 2 || count_label(all, "A") != all->carriers ||
        count_label(all, "N") != all->carriers)
        return;
    for (const char *const *state = (const char *[]){"A", "N", "AA", "AN", "NA", "NN", NULL};
         *state; state++)
        for (size_t i = count_label(all, *state) == all->carriers ? 0 : all->labels->len,
                    carrier = 0;
             i < all->labels->len; i++)
            if (g_str_equal(all->labels->pdata[i], *state))
                relabel(all, i, on_carrier(message_at(all, i), carrier++, all->carriers), CBW_DOUBT,
                        "its place: it comes once per carrier and names none");
}

/* An empty cell before a state may be DTX, or stand for the cell above it. */
static void check_short_labels(const Labels *all) {
    size_t margin = SIZE_MAX;
    for (size_t i = 0; i < all->labels->len; i++)
        margin = MIN(margin, cbw_table_row(all->table, i)->indent);
    for (size_t i = 0; i < all->labels->len; i++) {
        const CbwTableRow *row = cbw_table_row(all->table, i);
        const CbwMessage message = message_at(all, i);
        g_autofree char *written = cbw_label_normalise(row->label);
        const size_t blanks = MIN(row->indent - margin, CBW_MAX_CARRIERS);
        const CbwMessage before = cbw_message_cut(message, blanks);
        if (message.kind != CBW_FEEDBACK)
            continue;
        if (!row->section.carrier && !row->section.two_blocks && all->carriers > 1 &&
            (before.ack || before.nack) && cbw_message_parse(written).carriers < all->carriers)
            cbw_table_say(
                all->table, CBW_PROBLEM, &row->place,
                "the empty cell before '%s' may mean DTX or repeat the cell above; fill it in",
                row->label);
        else if (message.carriers < all->carriers)
            cbw_table_say(all->table, CBW_DOUBT, &row->place,
                          "'%s' names %d of %zu carriers; the later ones are taken as DTX",
                          row->label, message.carriers, all->carriers);
    }
}

GPtrArray *cbw_labels_of(CbwTable *table) {
    Labels all = {table, g_ptr_array_new_with_free_func(g_free)};
    const CbwTableRow *odd = NULL;
    size_t feedback = 0;
    for (size_t i = 0; i < table->rows->len; i++) {
        const CbwTableRow *row = cbw_table_row(table, i);
        char *label = row->label ? cbw_label_normalise(row->label) : NULL;
        odd = label || odd ? odd : row;
        feedback += label != NULL;
        g_ptr_array_add(all.labels, label);
    }
    if (!odd) {
        follow_sections(&all);
        place_lone_states(&all);
        check_short_labels(&all);
    } else if (odd->label && 2 * feedback > table->rows->len) {
        const bool sentence =
            table->grid->spaced && strchr(odd->label, ' ') != strrchr(odd->label, ' ');
        cbw_table_say(table, sentence ? CBW_PROBLEM : CBW_DOUBT, &odd->place,
                      "'%s' is not HARQ feedback as other labels are%s", odd->label,
                      sentence ? "; shorten it, or delete the line if it is a sentence"
                               : ", so all are plain names with equal priors");
    }
    for (size_t i = 0; odd && i < table->rows->len; i++) {
        const char *given = cbw_table_row(table, i)->label;
        g_free(all.labels->pdata[i]);
        all.labels->pdata[i] = given ? g_strdup(given) : g_strdup_printf("%zu", i);
    }
    return all.labels;
}
