#pragma once

// The figures' scenarios, played on the machine.

#include <set>
#include <string>
#include <vector>

#include "mitab/machine.hpp"
#include "traces/rules/rules.hpp"
#include "traces/rules/scenarios.hpp"

namespace mitab {

/// The built-in rules of Figures 13, 16 and 17.
const std::vector<RuleSet>& built_in_rules();

/// Plays the scenario to its end, and says whether the machine was ready each time that it should
/// be. On a slow machine, a long hold of a subtract button lasts until the work is done.
bool play_scenario(const Scenario& scenario, Controls& controls);

/// Builds a machine in a child process, plays the scenario, and gives the trace of the standard
/// probes and of those that the patterns name, and of those of the `wanted` that the wiring has.
std::string scenario_vcd(const Scenario& scenario, const MachineOptions& options,
                         std::vector<std::string> patterns,
                         const std::set<std::string>& wanted = {});

/// Those of the names that are the machine's probes.
std::vector<ProbeId> probes_among(const std::set<std::string>& names, const Machine& machine);

}  // namespace mitab
