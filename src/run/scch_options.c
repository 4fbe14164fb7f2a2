#include "run/scch_options.h"

#include "scch/code.h"

CbwScchFormat cbw_scch_read_format(CbwTask *task, bool mimo) {
    const size_t second = cbw_value_count(task, "part2-bits", 0, 0, 64);
    const size_t first = cbw_value_count(
        task, "part1-bits", mimo || second > CBW_PART2_REL6 ? 13 : CBW_PART1_REL6, 0, 64);
    if (first != CBW_PART1_REL6 && first != 13 && first != 16 && first != 20)
        cbw_value_reject(task, "part1-bits", "not one of 8, 13, 16, 20");
    if (cbw_value(task, "part2-bits") &&
        (first == CBW_PART1_REL6 ? second != CBW_PART2_REL6
                                 : second != 30 && second != 39 && second != 44))
        cbw_value_reject(task, "part2-bits",
                         "29 goes with a part I of 8 bits, and 30, 39 or 44 with a longer one");
    return (CbwScchFormat){first, second == 44};
}

uint16_t cbw_scch_read_identity(CbwTask *task) {
    return (uint16_t)cbw_value_count(task, "ue-id", 0, 0, UINT16_MAX);
}
