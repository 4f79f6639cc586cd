#pragma once

#include <string>

#include "study/sweep/trial.hpp"

namespace mitab {

std::string sweep_json(const SweepPlan& plan, const SweepResults& results);

}  // namespace mitab
