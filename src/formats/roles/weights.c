#include "base/decibel.h"
#include "base/text.h"
#include "formats/roles/roles.h"

#define MISSING(weight) "this word has no " weight ", though the table has a column for them"

static const double largest_weight = 1e12;

static void read_prior(CbwTable *table, CbwRow row, CbwTableRow *added) {
    g_autofree char *text = g_strdelimit(cbw_row_role_text(row, CBW_ROLE_PRIOR), ",", '.');
    if (!*text)
        cbw_table_say(table, CBW_PROBLEM, &added->place, MISSING("prior"));
    else if (!cbw_text_number(text, &added->prior) || added->prior < 0 ||
             added->prior > largest_weight)
        cbw_table_say(table, CBW_PROBLEM, cbw_row_find_role(row, CBW_ROLE_PRIOR),
                      "the prior '%s' is not a number from 0 up", text);
}

static void read_power(CbwTable *table, const CbwCell *heading, CbwRow row, CbwTableRow *added) {
    g_autofree char *text = cbw_row_role_text(row, CBW_ROLE_POWER);
    const CbwCell *cell = cbw_row_find_role(row, CBW_ROLE_POWER);
    const bool in_db = cbw_pattern_matches("db|offset", heading->text),
               with_unit = cbw_pattern_matches("\\d ?db$", text);
    g_autofree char *number = g_strndup(text, strlen(text) - (with_unit ? 2 : 0));
    double value = 0;
    const bool read = cbw_reals_read(number, &value, 1).count == 1;
    added->power = in_db ? cbw_from_db(value) : value;
    if (!*text)
        cbw_table_say(table, CBW_PROBLEM, &added->place, MISSING("power"));
    else if (with_unit && !in_db)
        cbw_table_say(table, CBW_PROBLEM, cell,
                      "'%s' is in dB, but the column is linear; name it power_db", text);
    else if (in_db && !(read && fabs(value) <= cbw_to_db(largest_weight)))
        cbw_table_say(table, CBW_PROBLEM, cell, "the power '%s' is not a number from %g to %g dB",
                      text, -cbw_to_db(largest_weight), cbw_to_db(largest_weight));
    else if (!in_db && !(read && value >= 0 && value <= largest_weight))
        cbw_table_say(table, CBW_PROBLEM, cell, "the power '%s' is not a number from 0 to %g%s",
                      text, largest_weight,
                      value < 0 ? "; if it is in dB, name the column power_db" : "");
}

static void doubt_remarks(CbwTable *table, CbwRow header, CbwRow row) {
    for (size_t k = 0; k < MIN(header.count, row.count); k++)
        if (header.cells[k].role == CBW_ROLE_REMARK && strpbrk(row.cells[k].text, G_CSET_DIGITS) &&
            cbw_pattern_matches("power|pwr|offset|amplitude|energy", header.cells[k].text))
            cbw_table_say(
                table, CBW_DOUBT, &header.cells[k],
                "the column '%s' is not used; to give each word a power, name it power or power_db",
                header.cells[k].text);
}

void cbw_weights_read(CbwTable *table, CbwRow header, CbwRow row, CbwTableRow *added) {
    const CbwCell *power = cbw_row_find_role(header, CBW_ROLE_POWER);
    if (cbw_row_find_role(header, CBW_ROLE_PRIOR))
        read_prior(table, row, added);
    if (!power && !table->reals && table->rows->len == 1)
        doubt_remarks(table, header, row);
    if (!power)
        return;
    const CbwCell *second = cbw_row_find_role(
        cbw_row_part(header, (size_t)(power - header.cells) + 1, header.count), CBW_ROLE_POWER);
    if (second)
        cbw_table_say(table, CBW_PROBLEM, second, "'%s' and '%s' both give the power; keep one",
                      power->text, second->text);
    else if (table->reals)
        cbw_table_say(table, CBW_PROBLEM, power,
                      "real symbols hold their power already; delete the column '%s'", power->text);
    else if (table->matrix != CBW_MATRIX_WORDS)
        cbw_table_say(table, CBW_PROBLEM, power,
                      "only words have a power, not the rows of a matrix");
    read_power(table, power, row, added);
}

void cbw_weights_settle(const CbwRegion *region) {
    const CbwRow header = region->header;
    for (size_t k = 0; k < header.count; k++) {
        if (header.cells[k].role != CBW_ROLE_POWER)
            continue;
        bool numbers = false;
        EACH_BODY_ROW (row, region) {
            const size_t at = region->grid->spaced && k + 1 == header.count ? row.count - 1 : k;
            numbers = numbers || (at < row.count &&
                                  cbw_pattern_matches("\\d|^.?(nan|inf)", row.cells[at].text));
        }
        header.cells[k].role = numbers ? CBW_ROLE_POWER : CBW_ROLE_REMARK;
    }
}
