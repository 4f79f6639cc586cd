#pragma once

#include <string>

#include "solver/procedures/solve.hpp"

namespace mitab {

/// What `mitab solve --json` prints. `face` is the board as the solve left it.
std::string solve_json(const Problem& problem, const SolveOptions& options,
                       const SolveResult& result, const Face& face);

}  // namespace mitab
