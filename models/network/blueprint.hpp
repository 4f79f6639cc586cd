#pragma once

// A piece of live circuit with its names left out: all that its equations depend on.

#include <vector>

#include "models/network/element.hpp"

namespace mitab::network {

/// A node of the piece, or a fixed voltage.
struct Terminal {
    int node = -1;
    double volts = 0;
};

struct Hookup {
    /// A `loose` port is in no loop, and a `shorted` one has both ends on one node.
    enum class Way { loose, shorted, live };
    Way way = Way::loose;
    Terminal from;
    Terminal to;
};

struct Blueprint {
    struct Slot {
        const Element* element;
        Index count;  // of equal elements in parallel
        Index first_port;
    };
    std::vector<Slot> slots;
    std::vector<Hookup> ports;
    int nodes = 0;
};

}  // namespace mitab::network
