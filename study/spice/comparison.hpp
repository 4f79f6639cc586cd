#pragma once

#include <string>
#include <vector>

#include "traces/recording/waveform.hpp"

namespace mitab {

/// One thing measured in both simulations.
struct Quantity {
    enum class Kind { count, time, peak, position };

    std::string signal;
    std::string name;
    Kind kind;
    std::string unit;
    double model;
    double ngspice;
    double tolerance;

    double difference() const { return model - ngspice; }
    bool passed() const;
};

/// Counts and final positions must be equal, widths and spacings within 2% or 1 ms, and peaks
/// within 2%. The model's waveform must hold every signal of ngspice's.
std::vector<Quantity> compare(const Waveform& model, const Waveform& ngspice);

/// Both runs on the same axes.
std::string overlay_svg(const Waveform& model, const Waveform& ngspice, const std::string& title);

}  // namespace mitab
