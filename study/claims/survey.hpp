#pragma once

// Checking many claims on one wiring or on several, in child processes.

#include <functional>
#include <string>
#include <vector>

#include "study/claims/check.hpp"
#include "study/sweep/plan.hpp"

namespace mitab {

/// A wiring taken as a reading of the report, and how it fares.
struct Reading {
    std::string name;
    std::string description;
    MachineOptions options;
    std::vector<Finding> findings = {};  // the claims, and then the figures' rules
    std::vector<Setting> knobs = {};     // the technician's, if they did better than its own

    /// The ids of the findings that count against it.
    std::vector<std::string> failures() const;
};

struct SurveyPlan {
    std::vector<const Claim*> claims;
    bool figures = false;
    /// A reading that fails anything is tried again with its knobs as the technician sets them, and
    /// the better result is kept. He leaves the `pinned` parameters alone.
    bool adjust = false;
    std::set<std::string> pinned;
    std::size_t jobs = 1;
};

/// Fills in each reading's findings. `progress` is given the work done and the whole.
void survey(std::vector<Reading>& readings, const SurveyPlan& plan,
            const std::function<void(std::size_t, std::size_t)>& progress);

}  // namespace mitab
