#pragma once

#include <string>

#include "study/sweep/trial.hpp"

namespace mitab {

/// Throws InputError if the sweep has no picture, so that this is known before it runs.
void require_drawable(const SweepPlan& plan);

/// A map of the working region over the axes. Random machines share each cell out by how they
/// end. For the figures with no axes, it is a bar for each rule.
std::string sweep_svg(const SweepPlan& plan, const SweepResults& results);

}  // namespace mitab
