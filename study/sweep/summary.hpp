#pragma once

// A sweep's results as tables.

#include <array>
#include <vector>

#include "study/sweep/table.hpp"
#include "study/sweep/trial.hpp"

namespace mitab {

/// A rule is robust if it holds in this share of the random machines that work at all.
inline constexpr double robust_share = 0.95;

/// A row for each finished point. The `brief` form, for people, leaves out what others imply.
SweepTable point_table(const SweepPlan& plan, const SweepResults& results, bool brief);

/// For the figures on random machines: a row for each rule.
SweepTable rule_table(const SweepPlan& plan, const SweepResults& results);

using EndingCounts = std::array<double, ending_names.size()>;

/// At each place on the axes, how many points end in each way. Of random machines, only the working
/// ones count.
std::vector<EndingCounts> ending_counts(const SweepPlan& plan, const SweepResults& results);

/// For random machines: those counts, and the times of a script where it passes.
SweepTable share_table(const SweepPlan& plan, const SweepResults& results);

}  // namespace mitab
