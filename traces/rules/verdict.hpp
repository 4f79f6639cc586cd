#pragma once

// Checking rules against traces.

#include <optional>
#include <string>
#include <vector>

#include "traces/recording/waveform.hpp"
#include "traces/rules/rules.hpp"

namespace mitab {

/// Something that a rule measured, over all the places where it looked.
struct Measurement {
    std::string what;
    std::string unit;  // s, V, %, or empty
    double min;
    double max;
};

/// Where a rule first fails.
struct Breach {
    std::string signal;
    double time;
    std::string message;
    std::string trace = {};
    bool unknown = false;  // the trace does not say whether the check holds
};

struct Verdict {
    enum class Status { passed, failed, not_checked };

    std::string figure;
    Rule rule;
    Status status = Status::passed;
    std::vector<Measurement> measurements = {};
    std::optional<Breach> breach = {};  // if it failed
    std::string excuse = {};            // if it was not checked

    /// In words: the breach, the excuse or the measurements.
    std::string account() const;
};

struct NamedWaveform {
    std::string name;
    Waveform waveform;
};

/// What to make of a rule whose signals, or whose kind of case, the traces lack.
enum class Gaps { fail, excuse };

/// A rule passes if it holds in every window of its case, in all the traces, and there is one.
std::vector<Verdict> check_rules(const RuleSet& rules, const std::vector<NamedWaveform>& traces,
                                 Gaps gaps);

/// A span of time for people, such as 12.3 ms.
std::string readable_span(double seconds);

}  // namespace mitab
