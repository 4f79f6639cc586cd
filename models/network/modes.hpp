#pragma once

// State equations taken apart into modes, each of which decays or rings by itself.
//
// The modal vector z has two entries for each ringing mode, one for each that decays, one for each
// that never changes, and then 1 and the time. The two of a ringing mode are the parts of a complex
// number that goes as exp((rate + i omega) t).

#include <optional>
#include <vector>

#include "models/network/equations.hpp"

namespace mitab::network {

struct Modes {
    std::size_t ringing = 0;    // entries of z
    std::vector<double> rates;  // for each entry of z
    std::vector<double> omegas;
    Table from_states;  // z at the start, from u before any jump
    Table to_states;    // u from z
};

/// Nothing if double precision cannot tell the modes apart.
std::optional<Modes> find_modes(const Blueprint& blueprint, const Equations& equations);

}  // namespace mitab::network
