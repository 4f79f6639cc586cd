#pragma once

#include <string>
#include <vector>

#include "mitab/netlist.hpp"
#include "study/spice/hand_log.hpp"

namespace mitab {

struct Deck {
    /// A node that the deck saves, and the model's probe for the same thing.
    struct Saved {
        std::string probe;
        std::string node;
    };

    std::string text;
    std::vector<Saved> saved;
};

/// A self-contained ngspice deck in which the logged hands are the only stimulus.
Deck make_deck(const Netlist& netlist, const HandLog& log, const std::string& title);

}  // namespace mitab
