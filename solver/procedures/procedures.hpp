#pragma once

// The report's procedures, one to a file. Each starts from a matrix that has been set up, and
// returns whether it found a complete solution. If not, the board shows a largest partial one.
// Where a comment says "Repair", docs/errata.md has the fault in the text and an example.

#include "solver/operator/tableau.hpp"
#include "solver/results/optima.hpp"

namespace mitab::solver {

bool first_method(Tableau& board);              // IV-A
bool kuhn_method(Tableau& board);               // IV-C
bool transportation_method(Tableau& board);     // IV-E
bool two_sided_assignment(Tableau& board);      // Section III
bool two_sided_transportation(Tableau& board);  // Section III
bool appendix_method(Tableau& board);           // Appendix

/// IV-D and IV-E: given the board's optimum, finds whether there are others, and lists up to
/// `most` in all.
Optima alternate_solutions(Tableau& board, const Quotas& quotas, std::size_t most);

}  // namespace mitab::solver
