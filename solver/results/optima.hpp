#pragma once

#include <cstddef>
#include <vector>

#include "solver/results/certificate.hpp"

namespace mitab::solver {

struct Optima {
    /// The first is the one on the board, and the second differs from it by one circuit.
    std::vector<Plan> plans;
    /// That circuit's zeros, whose quotas alternately rise and fall.
    std::vector<Cell> circuit;
};

/// Lists up to `most` of the whole-number plans that use only the board's zeros. The report gives
/// no procedure for this, so the operator copies the zeros and works on paper. Plans that differ
/// only in which fictitious line, or which section of a source, they use count as one.
Optima list_optima(Tableau& board, const Quotas& quotas, std::size_t most);

}  // namespace mitab::solver
