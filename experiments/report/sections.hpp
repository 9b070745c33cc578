// A section for each experiment. Each works on any grid, and states only what it reads in the data.
#pragma once

#include "report/report.hpp"

namespace freivalds::experiments {

void textbook_section(Report& report);
void exhaustive_section(Report& report);
void soundness_section(Report& report);
void completeness_section(Report& report);
void amplification_section(Report& report);
void randomness_section(Report& report);
void controls_section(Report& report);
void scaling_section(Report& report);
void repair_section(Report& report);

}  // namespace freivalds::experiments
