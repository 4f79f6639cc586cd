#pragma once

// Finds the cells that a circuit repeats, so that one of each can stand for the rest.
//
// Elements whose names differ only in their numbers are a family. A cell is an element with all
// that is wired to it alone, or that it alone depends on: a drum has its switch, its row's relay
// and that row's buttons. Stages that drive one another, as a counter's do, are no cells.

#include <vector>

#include "study/schematic/elements.hpp"

namespace mitab::schematic {

/// Its first element gives it its name. Cells may share elements, as those of one row do.
using Cell = std::vector<ElementId>;

struct Repeats {
    /// For each kind of cell, all of that kind.
    std::vector<std::vector<Cell>> kinds;
    /// For each element in a cell, the size of its family. For any other, 1.
    std::vector<std::size_t> copies;
};

Repeats find_repeats(const Netlist& netlist, const std::vector<Element>& elements);

}  // namespace mitab::schematic
