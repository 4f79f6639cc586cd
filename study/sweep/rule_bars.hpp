#pragma once

#include <string>

#include "study/sweep/trial.hpp"

namespace mitab {

/// A bar for each timing rule: the share of random machines in which it holds, or the number of
/// faults that it catches.
std::string rule_bars_svg(const SweepPlan& plan, const SweepResults& results);

}  // namespace mitab
