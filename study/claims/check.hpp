#pragma once

// Trying a claim, or a figure's rules, on a machine. It needs no file, thread or child process.

#include <string>
#include <vector>

#include "mitab/machine.hpp"
#include "study/claims/claim.hpp"
#include "traces/rules/rules.hpp"

namespace mitab {

struct Finding {
    std::string id;  // of a claim, or FIGURE/RULE
    std::string section;
    std::string says;
    bool holds = false;
    std::string excused_by = {};  // a claim that holds, and cannot together with this one
    std::string account = {};     // where it fails, or else what was measured
    std::size_t trials = 0;       // that bore on it, up to the first that failed
    std::size_t last_trial = 0;   // the last of those, by its place in trials_of

    bool counts_against() const { return !holds && excused_by.empty(); }
    bool is_rule() const { return id.find('/') != std::string::npos; }
};

/// A probe or part that the wiring lacks fails the claim. Throws InputError only if the machine
/// cannot be built.
Finding check_claim(const Claim& claim, const MachineOptions& options);

/// The same for each rule of one of built_in_rules(), on that figure's scenarios.
std::vector<Finding> check_figure(const RuleSet& rules, const MachineOptions& options);

}  // namespace mitab
