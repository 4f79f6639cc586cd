#pragma once

#include <string>
#include <vector>

#include "mitab/netlist.hpp"
#include "mitab/probes.hpp"
#include "study/spice/hand_log.hpp"

namespace mitab {

struct Deck {
    /// A node that the deck saves, and the model's probe for the same thing.
    struct Saved {
        std::string probe;
        std::string node;
        ProbeKind kind = ProbeKind::real;
        double threshold = 0.5;  // of a bit
        /// For a pulse line, the probe of its voltage, in which both runs' pulses are sought.
        std::string volts_probe = {};
    };

    std::string text;
    std::vector<Saved> saved;
    double start = 0;   // the deck's time at which the script begins: 0, or after a run-in
    double period = 0;  // of the slowest a.c. source, if there is one
};

struct DeckOptions {
    double run_in = 1;  // seconds for an a.c. circuit to reach its periodic state
    bool fine = false;  // shorter steps, and a tighter tolerance
};

/// A self-contained ngspice deck in which the logged hands are the only stimulus.
Deck make_deck(const Netlist& netlist, const HandLog& log, const std::string& title,
               const DeckOptions& options = {});

}  // namespace mitab
