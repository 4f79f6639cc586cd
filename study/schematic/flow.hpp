#pragma once

// Which way a circuit runs: what its supply lines are, and which end of each element lies nearer
// to them.

#include <vector>

#include "study/schematic/elements.hpp"

namespace mitab::schematic {

struct Flow {
    enum class Role { plain, feed, common };

    /// For each net. A feed is a source's live side, and goes on through fuses and chokes. A common
    /// is a source's other side.
    std::vector<Role> role;
    /// For each net: its place from the supply to the return. No two are equal.
    std::vector<std::size_t> rank;
    /// For each element: whether it is a source, or carries a feed on.
    std::vector<bool> feeds;

    /// Whether the element's second pin is drawn on the left.
    bool reversed(const Element& element) const;
};

/// `copies` gives the size of each element's family, which counts as much as one element.
Flow find_flow(const Netlist& netlist, const std::vector<Element>& elements,
               const std::vector<std::size_t>& copies);

}  // namespace mitab::schematic
