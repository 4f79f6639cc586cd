#pragma once

// A waveform as the rules see it: without bounce, with the derived signals, and by edges.

#include <map>
#include <string>
#include <vector>

#include "traces/recording/waveform.hpp"
#include "traces/rules/rules.hpp"

namespace mitab {

/// A signal without its bounce or noise. The level that a trace begins with is not an edge, and nor
/// is a step into or out of a gap.
struct SteadySignal {
    Signal signal;
    std::vector<Pulse> pulses;
    std::vector<double> rises;
    std::vector<double> falls;
    std::vector<double> changes;
    std::vector<Interval> gaps;  // in which it is unknown; the first lasts until its first value
};

class Evidence {
public:
    Evidence(const RuleSet& rules, const Waveform& waveform) : rules_(rules), waveform_(waveform) {}

    /// Throws InputError if the trace lacks the signal.
    const SteadySignal& operator[](const std::string& name);
    /// The signal with its noise.
    const Signal& as_recorded(const std::string& name);
    /// The times of the edges of the moment's kind, from `window.from` to just before `window.to`.
    std::vector<double> edges(const Moment& kind, Interval window);
    /// The whole trace, its last instant included.
    Interval whole() const;

private:
    Signal derive(const DerivedSignal& derived);

    const RuleSet& rules_;
    const Waveform& waveform_;
    std::map<std::string, SteadySignal> signals_;
};

}  // namespace mitab
