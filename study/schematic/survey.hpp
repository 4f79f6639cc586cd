#pragma once

#include <vector>

#include "study/schematic/elements.hpp"
#include "study/schematic/flow.hpp"
#include "study/schematic/repeats.hpp"

namespace mitab::schematic {

/// For each kind of repeated cell, which one is drawn. The first is, where this says nothing.
using Choice = std::vector<std::size_t>;

/// All that is known of a circuit before any of it is drawn. The netlist must outlive it.
struct Survey {
    explicit Survey(const Netlist& circuit);

    /// For each element, whether it is drawn. Throws InputError for a cell that is not there.
    std::vector<bool> drawn(const Choice& choice) const;

    const Netlist& netlist;
    std::vector<Element> elements;
    Repeats repeats;
    Flow flow;
    std::vector<std::vector<Terminal>> on_net;
    std::vector<std::vector<ElementId>> of_part;
};

}  // namespace mitab::schematic
