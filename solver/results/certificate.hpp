#pragma once

// The operator's checks on paper, once a procedure has ended. They start from the costs as given
// and not from the drums, and throw Malfunction if the board's answer does not stand.

#include <vector>

#include "solver/operator/tableau.hpp"

namespace mitab::solver {

/// What goes through each cell of a matrix.
using Quotas = std::vector<std::vector<Amount>>;

/// Reads the white lights of an assignment, or the quotas of a transportation problem, and checks
/// that they use no forbidden cell and overdraw no line.
Quotas read_quotas(Tableau& board);

/// Proves the quotas optimal: they are complete, and with the operator's counts as potentials no
/// reduced cost is negative and each one in use is zero.
void certify_optimum(Tableau& board, const Quotas& quotas);

/// Proves that no more can be shipped, and says why in the problem's own rows and columns.
Obstacle certify_impossible(Tableau& board, const Quotas& quotas);

/// The quotas in the problem's own rows and columns.
Plan plan_of(const Matrix& matrix, const Quotas& quotas);

}  // namespace mitab::solver
