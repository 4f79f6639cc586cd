#pragma once

// Running the points of a sweep.

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "study/sweep/diagnosis.hpp"
#include "study/sweep/plan.hpp"
#include "study/sweep/technician.hpp"

namespace mitab {

struct PointResult {
    Ending ending = Ending::pass;
    std::string detail;
    double seconds = 0;       // simulated, for a script
    std::vector<bool> rules;  // for the figures: whether each built-in rule held
    std::string symptom;      // for the figures
    Adjustment adjustment;    // for a random machine
};

/// By the point's number.
using SweepResults = std::map<std::size_t, PointResult>;

/// The values of the point's machine as the technician left it, before anything is varied.
Parameters machine_parameters(const SweepPlan& plan, std::size_t point,
                              const Adjustment& adjustment);

/// The built-in rules as FIGURE/ID, in the order of PointResult::rules.
std::vector<std::string> rule_names();

/// Runs each point in a process of its own. If it throws, `results` has the finished points.
void run_sweep(const SweepPlan& plan, std::size_t jobs, SweepResults& results,
               const std::function<void()>& progress);

}  // namespace mitab
