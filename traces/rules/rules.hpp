#pragma once

// Timing rules as data. docs/rules.md describes their file format.

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "mitab/parameters.hpp"

namespace mitab {

/// A moment in the window that a check looks at: SIGNAL.rise[2], end-20ms.
struct Moment {
    enum class Kind { start, end, rise, fall, change };

    Kind kind = Kind::start;
    std::string signal = {};
    int index = 1;      // -1 is the last
    double offset = 0;  // seconds
};

/// The edges of one kind from one index to another: SIGNAL.rise[1..9].
struct EdgeRun {
    Moment first;
    int last = -1;
};

/// `from` one moment `to` another; by default the whole window.
struct Stretch {
    Moment from{Moment::Kind::start};
    Moment to{Moment::Kind::end};
};

/// SIGNAL[3] is its third pulse. With no index it is all of them.
struct PulseChoice {
    std::string signal;
    std::optional<int> index;
};

struct OrderCheck {
    std::vector<Moment> moments;
};
struct CountCheck {
    Moment edge;
    Range count;
    Stretch stretch;
};
struct DelayCheck {
    Moment from;
    Moment to;
    Range seconds;
};
struct HoldsCheck {
    std::string signal;
    std::string level;  // as written
    Range values;
    Stretch stretch;
    std::string during;  // if given: in each pulse of this signal...
    double margin = 0;   // ...less this much at each end
};
struct EqualCheck {
    std::vector<PulseChoice> pulses;
    double seconds = 0;  // the widths may differ by this much,
    double share = 0;    // or by this share of the greatest
};
struct WiderCheck {
    PulseChoice wide;
    PulseChoice narrow;
    double share = 0;  // of the narrow one, by which the wide one must exceed it
};
struct ExponentialCheck {
    std::string signal;
    Stretch stretch;
    double share = 0;  // of the whole change
};

struct Check {
    std::variant<OrderCheck, CountCheck, DelayCheck, HoldsCheck, EqualCheck, WiderCheck,
                 ExponentialCheck>
        test;
    /// If given, the test is made in a window from each of these edges to the next of its kind.
    std::optional<EdgeRun> each;
};

/// A bit worked out from other signals.
struct DerivedSignal {
    std::string name;
    std::string source;
    std::vector<double> values;  // active at any of these; if there are none,
    std::string threshold;       // active above this signal, or above zero if there is none,
    double offset = 0;           // plus this
};

/// The windows of a trace that some rules apply to. Each runs from one `opening` edge to the next.
struct RuleCase {
    std::string name;
    Moment opening;  // with no signal, the one window is the whole trace
    std::optional<Check> condition;
    bool wanted = true;  // whether the condition must hold, or fail
    std::set<std::string> signals;
};

struct Rule {
    std::string id;
    std::string source;
    std::string says;
    std::optional<std::size_t> in_case;  // otherwise the window is the whole trace
    std::vector<Check> checks;
    std::set<std::string> signals;  // of the trace, for the checks and the case
};

struct RuleSet {
    std::string figure;
    double bounce = 0;  // seconds
    std::set<std::string> optional;
    /// The share by which a signal may lie under the constant that a user states for it.
    std::map<std::string, double> sags;
    std::vector<DerivedSignal> derived;
    std::vector<RuleCase> cases;
    std::vector<Rule> rules;

    /// Every signal of the trace that some rule reads.
    std::set<std::string> signals() const;
};

/// `text` is UTF-8, as read_text gives it. Throws InputError with the name, line and cause.
RuleSet parse_rules(std::string_view text, const std::string& name);
RuleSet read_rules(const std::string& path);

}  // namespace mitab
