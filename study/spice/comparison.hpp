#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "traces/recording/waveform.hpp"

namespace mitab {

/// One thing measured in both simulations.
struct Quantity {
    enum class Kind { count, time, value, position };

    std::string signal;
    std::string name;
    Kind kind;
    std::string unit;
    double model;
    double ngspice;
    double tolerance;
    double when = -1;  // for the worst point of a curve

    double difference() const { return model - ngspice; }
    /// The share of its tolerance that it takes.
    double strain() const;
    bool passed() const;
};

struct Tolerance {
    double share = 0.005;  // of a value
    double seconds = 0.25e-3;
    /// Of a width, a spacing, or the time since the last of `hands`, where that allows more.
    double time_share = 0.005;
    std::vector<double> hands = {0};  // the instants, in order, at which the hands moved

    double for_span(double span) const;
    double at(double time) const;
};

/// Two runs with the same signals in the same order.
struct Runs {
    Waveform model;
    Waveform ngspice;
    /// Of a real, by its place: both once more, with less of their spikes taken out.
    std::map<std::size_t, std::array<Signal, 2>> finer = {};
};

/// docs/spice.md lists the quantities.
std::vector<Quantity> compare(const Runs& runs, const Tolerance& tolerance);

/// A real without the spikes of under 5 us that stand for impulses, from just after the start.
Signal without_impulses(const Signal& signal, double end, bool finer = false);

/// The greatest magnitude of a signal.
double size_of(const Signal& signal);

}  // namespace mitab
