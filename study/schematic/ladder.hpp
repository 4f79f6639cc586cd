#pragma once

// One circuit laid out as a ladder diagram: supplies on the left, ground on the right, and each
// contact drawn where it acts, apart from its relay.

#include <functional>
#include <map>
#include <string_view>
#include <vector>

#include "mitab/netlist.hpp"

namespace mitab {

/// A two-terminal thing, with `from` the end nearer the supply.
struct Element {
    const PartSpec* part;
    const ContactSpec* contact;  // null for the part's own winding or body
    NetId from;
    NetId to;

    std::string_view circuit() const {
        return contact != nullptr ? contact->circuit : part->circuit;
    }
};

/// Elements in series.
struct Rung {
    std::vector<Element> elements;
    int row = -1;

    NetId from() const { return elements.front().from; }
    NetId to() const { return elements.back().to; }
};

/// A net at which rungs meet, or which leads to another circuit.
struct Junction {
    int column = 0;
    bool leaves = false;
};

struct Ladder {
    std::vector<Rung> rungs;
    std::map<NetId, Junction> junctions;
    int rows = 0;
    int columns = 0;
};

bool is_supply_bus(const Netlist& netlist, NetId id);

using ElementFilter = std::function<bool(const Element&)>;

/// One ladder for each group of the chosen elements that wires join.
std::vector<Ladder> lay_out(const Netlist& netlist, const ElementFilter& chosen);

}  // namespace mitab
