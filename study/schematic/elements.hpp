#pragma once

// A netlist taken apart as a relay drawing takes it: each winding, contact and heater stands alone,
// where it acts.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "mitab/netlist.hpp"

namespace mitab::schematic {

enum class Shape {
    contact,
    fuse,
    coil,
    resistor,
    capacitor,
    lamp,
    inductor,
    diode,
    battery,
    alternator,
    heater,
    tube,         // anode, cathode, grid, shield
    rectifier,    // two inputs, plus, minus
    transformer,  // primary, secondary
    supply,       // two primaries, 48 V, 24 V, 12 V
};

/// What one symbol stands for.
struct Element {
    Shape shape;
    PartId part;
    std::vector<NetId> pins;
    std::string_view circuit;
    Origin origin;
    /// A contact's place in the netlist. Otherwise, the first pin's place in `terminals(part)`.
    std::size_t index = 0;

    bool is_contact() const { return shape == Shape::contact || shape == Shape::fuse; }
    /// Whether it has an input side and an output side, with no wire between them.
    bool is_converter() const { return shape > Shape::tube; }
    bool is_source() const { return shape == Shape::battery || shape == Shape::alternator; }
};

using ElementId = std::size_t;

/// One pin of an element.
struct Terminal {
    ElementId element;
    std::size_t pin;
};

/// In the order in which they were written, as far as that is known.
std::vector<Element> elements_of(const Netlist& netlist);

/// The name by which a wiring file knows it.
std::string name_of(const Element& element, const Netlist& netlist);

/// The further winding that a coil stands for; null if it is one of the magnet's equal ones.
const spec::Winding* further_winding(const Element& coil, const Netlist& netlist);

}  // namespace mitab::schematic
