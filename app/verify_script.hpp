#pragma once

// The scenario of `verify --script`.

#include <string>
#include <vector>

#include "controls/script.hpp"
#include "mitab/machine.hpp"
#include "traces/drawing/layout.hpp"
#include "traces/recording/waveform.hpp"
#include "traces/rules/rules.hpp"

namespace mitab {

struct ScriptTrace {
    std::string vcd;
    ScriptResult result;
};

/// Plays the script, and traces the standard probes, those that the patterns name and those that
/// the rules read. Throws InputError, naming `rules_name`, if the wiring lacks one of the last.
ScriptTrace trace_script(const Script& script, const MachineOptions& options, const RuleSet& rules,
                         const std::string& rules_name, std::vector<std::string> patterns);

/// A row for each signal that the rules read or that moves.
Layout script_layout(const Waveform& waveform, const RuleSet& rules, bool mitab);

}  // namespace mitab
