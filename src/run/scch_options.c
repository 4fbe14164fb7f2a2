#include "run/settings.h"
#include "scch/code.h"

CbwScchFormat cbw_scch_read_format(CbwTask *task, bool mimo) {
    const size_t second = cbw_value_count(task, CBW_OPT_PART2_BITS);
    const size_t first = cbw_value_count_or(task, CBW_OPT_PART1_BITS,
                                            mimo || second > CBW_PART2_REL6 ? 13 : CBW_PART1_REL6);
    if (first != CBW_PART1_REL6 && first != 13 && first != 16 && first != 20)
        cbw_value_reject(task, CBW_OPT_PART1_BITS, "not one of 8, 13, 16, 20");
    if (cbw_value(task, CBW_OPT_PART2_BITS) &&
        (first == CBW_PART1_REL6 ? second != CBW_PART2_REL6
                                 : second != 30 && second != 39 && second != 44))
        cbw_value_reject(task, CBW_OPT_PART2_BITS,
                         "29 goes with a part I of 8 bits, and 30, 39 or 44 with a longer one");
    return (CbwScchFormat){first, second == 44};
}
