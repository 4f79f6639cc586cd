#pragma once

#include "study/spice/selection.hpp"
#include "study/spice/sheet.hpp"

namespace mitab {

/// The sizes of things in a circuit, from which the deck takes its steps and its strays.
struct Scales {
    Strays strays;
    double volts;   // of the strongest source
    double period;  // of the slowest a.c. source, or 0
    double step;    // the longest that ngspice may take
};

Scales scales_of(const Netlist& netlist, const Selection& selection, const HandLog& log);

}  // namespace mitab
