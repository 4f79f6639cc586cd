#pragma once

// A sweep's results, for people.

#include <string>

#include "study/sweep/trial.hpp"

namespace mitab {

/// What `mitab sweep` prints.
std::string sweep_text(const SweepPlan& plan, const SweepResults& results);

/// The point's random machine as a file for --params.
std::string machine_toml(const SweepPlan& plan, std::size_t point, const Adjustment& adjustment);

}  // namespace mitab
