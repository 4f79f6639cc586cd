#pragma once

// Fitting a trace from elsewhere to the names that the rules use.

#include <map>
#include <string>
#include <vector>

#include "traces/reading/trace_reader.hpp"
#include "traces/rules/rules.hpp"

namespace mitab {

/// For a name in the rules: SIGNAL, SIGNAL@LEVEL for a threshold, either after ! if it is active
/// low, a constant such as 28V, or `none`.
using SignalMap = std::map<std::string, std::string>;

/// Reads PROBE=SIGNAL pairs. Throws InputError for a probe that none of the rules uses.
SignalMap parse_signal_map(const std::vector<std::string>& pairs, const std::vector<RuleSet>& sets);

/// Reads those of the rules' signals that the trace has. Throws InputError if a mapped one is not
/// there.
Waveform read_for_rules(TraceReader& reader, const std::vector<RuleSet>& sets,
                        const SignalMap& map);

/// Throws InputError, naming them, if signals that are neither optional nor mapped to `none` are
/// missing.
void require_signals(const RuleSet& rules, const Waveform& waveform, const SignalMap& map,
                     const std::string& name);

/// The sets whose cases begin somewhere in the trace. Failing that, those that have no cases.
std::vector<RuleSet> sets_shown_by(const std::vector<RuleSet>& sets, const Waveform& waveform);

}  // namespace mitab
