/* The cases and findings of each study. */
#pragma once

#include "studies/study.h"

void cbw_study_three_carriers(CbwStudy *study);
void cbw_study_rel7(CbwStudy *study);
void cbw_study_ehich(CbwStudy *study);
void cbw_study_nr_harq(CbwStudy *study);
void cbw_study_scch_part1(CbwStudy *study);
void cbw_study_scch_part2(CbwStudy *study);
