#pragma once

#include <map>
#include <string>
#include <vector>

#include "controls/script.hpp"
#include "mitab/machine.hpp"
#include "mitab/netlist.hpp"

namespace mitab {

/// What the hands did to each part, and when. Times are in seconds.
struct HandLog {
    struct Move {
        double time;
        double value;  // a position, the holes dialled, a knob's setting, or 1 for a new fuse
    };
    /// By part name.
    std::map<std::string, std::vector<Move>> moves;
    /// By knob name.
    std::map<std::string, std::vector<Move>> turns;
    /// Each with the time at which it strikes.
    std::vector<Fault> faults;
    /// Whether each armature is in, and each tube alight, before the first move. A latching circuit
    /// has more than one steady state.
    std::vector<int> starting;
    double duration = 0;

    const std::vector<Move>& of(const std::string& part) const;
    /// When the part gets this fault, or infinity.
    double fault_time(const std::string& part, std::string_view kind) const;
    /// The time of every move and fault, in order.
    std::vector<double> instants() const;
};

/// Plays the script on the machine, since only a run can say when each `wait ready` ends. An
/// `expect` is passed over. Throws Malfunction if the script cannot be finished.
HandLog log_hands(const Script& script, Machine& machine, const std::vector<Fault>& faults);

}  // namespace mitab
