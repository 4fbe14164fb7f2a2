#include "book/schedule.h"

/* Unfinished, with the joint chance of each message and this schedule as its prior. */
static CbwBook *messages_for(const CbwBook *book, const uint8_t *blocks) {
    CbwBook *kept = cbw_book_copy_empty(book);
    for (size_t i = 0; i < book->size; i++) {
        CbwEntry entry = book->entries[i];
        bool possible = true;
        for (size_t carrier = 0; carrier < book->carriers; carrier++) {
            const size_t answered = cbw_message_blocks(entry.message, carrier);
            possible &= answered == 0 || answered == blocks[carrier];
            if (!answered && book->per_schedule && book->both_ranks >> 2 * carrier & 1)
                entry.prior /= 2;
        }
        if (possible)
            cbw_book_add_copy(kept, &entry);
    }
    return kept;
}

CbwBook *cbw_book_for_schedule(const CbwBook *book, const uint8_t *blocks, size_t carriers,
                               GError **error) {
    if (carriers != book->carriers)
        return cbw_fail_null(error, "the schedule has %zu carriers, but the labels of %s have %zu",
                             carriers, book->name, book->carriers);
    g_autoptr(CbwBook) kept = cbw_book_finish(messages_for(book, blocks));
    return kept->carriers
               ? g_steal_pointer(&kept)
               : cbw_fail_null(error, "no message of %s answers that schedule", book->name);
}

static CbwSchedule schedule_of(CbwPool *pool, const CbwBook *book, uint32_t two_blocks) {
    uint8_t blocks[CBW_MAX_CARRIERS];
    CbwSchedule schedule = {""};
    for (size_t c = 0; c < book->carriers; c++) {
        blocks[c] = 1 + (two_blocks >> 2 * c & 1);
        schedule.name = cbw_pool_printf(pool, "%s%s%d", schedule.name, c ? "," : "", blocks[c]);
    }
    CbwBook *part = cbw_book_pooled(pool, messages_for(book, blocks));
    for (size_t i = 0; i < part->size; i++)
        schedule.chance += part->entries[i].prior;
    part->own_priors |= book->per_schedule;
    schedule.book = cbw_book_finish(part);
    part->shaped = book->shaped;
    part->mean_power = book->mean_power;
    return schedule;
}

static int by_name(const void *a, const void *b) {
    return strcmp(((const CbwSchedule *)a)->name, ((const CbwSchedule *)b)->name);
}

GArray *cbw_book_schedules(CbwPool *pool, const CbwBook *book) {
    GArray *schedules = cbw_pool_array(pool, sizeof(CbwSchedule));
    uint32_t always_two = 0;
    for (size_t i = 0; i < book->size; i++)
        always_two |= cbw_message_two_blocks(book->entries[i].message) & ~book->both_ranks;
    for (uint32_t chosen = 0; book->both_ranks && chosen <= book->both_ranks; chosen++) {
        if (chosen & ~book->both_ranks)
            continue;
        const CbwSchedule schedule = schedule_of(pool, book, always_two | chosen);
        if (schedule.chance > 0)
            g_array_append_val(schedules, schedule);
    }
    g_array_sort(schedules, by_name);
    return schedules;
}
