#pragma once

// At most switchings a large piece gives way to one that has nearly the same coils and capacitors.
// One product then takes the old modes straight to the new.

#include <vector>

#include "models/network/shape.hpp"

namespace mitab::network {

struct Carry {
    static constexpr Index none = ~Index{0};

    /// Whether it is both possible and worth while.
    static bool suits(const Shape& from, const Shape& to);
    /// `sources` has, for each state of `to`, the state of `from` that it goes on from, or `none`.
    Carry(const Shape& from, const Shape& to, const std::vector<Index>& sources);
    std::size_t bytes() const { return sizeof(Carry) + to_modes.bytes() + to_leaving.bytes(); }

    std::vector<Index> entering;  // states of the new shape
    std::vector<Index> leaving;   // of the old
    std::size_t first_entering;
    /// From the old z, with the entering states after its 1.
    Multiplier to_modes;
    Multiplier to_leaving;
};

}  // namespace mitab::network
