#pragma once

#include <cmath>
#include <cstddef>
#include <string>

#include "mitab/time.hpp"

namespace mitab {

enum class ProbeKind { bit, integer, real };

struct Probe {
    std::string name;   // unique; letters, digits and underscores
    std::string scope;  // the circuit that it belongs to, such as ten_pulser
    ProbeKind kind;
    std::string unit;  // V or A for a real, otherwise empty
    std::string description;
    bool standard;  // traced unless the user chooses other probes
};

/// A probe's place in its circuit's list.
using ProbeId = std::size_t;

/// An exponential that leaves `from` at time `start` and tends to `to`. Times are in seconds.
struct Curve {
    double start = 0;
    double from = 0;
    double to = 0;
    double tau = 1;

    double at(double time) const {
        return from == to ? to : to + (from - to) * std::exp((start - time) / tau);
    }
};

/// Hears the probes that it watches, in order of time. One probe may change more than once at
/// one instant; the last report counts. A listener must not work the controls.
///
/// It may write an `sc_signal` and notify an event, even at once. While the kernel runs, all of a
/// circuit's reports come from one process, in the instant that they belong to. A call from
/// `sc_main` reports before it returns; if the listener then notifies an event at once, which
/// SystemC does not allow there, it hears the same again when the kernel next runs.
class ProbeListener {
public:
    virtual ~ProbeListener() = default;

    /// A bit or an integer has a new value.
    virtual void on_value(ProbeId probe, Time time, int value) = 0;
    /// A real follows `curve` until its next report, to within 0.2% of its value, or near zero
    /// of a twentieth of its peak. Sampling it is up to the listener.
    virtual void on_curve(ProbeId probe, Time time, const Curve& curve) = 0;
};

}  // namespace mitab
