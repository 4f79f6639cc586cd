#pragma once

#include <string>
#include <vector>

#include "solver/problem/amount.hpp"
#include "solver/problem/problem.hpp"

namespace mitab::solver {

/// Each minimum doubles the number of solves.
inline constexpr std::size_t max_minimums = 6;

/// A problem's quantities and its sources' minimums, on one scale.
struct Quantities {
    std::vector<Amount> supplies;
    std::vector<Amount> demands;
    std::vector<Amount> minimums;  // 0 for a source that has none
    int decimals = 0;
};

/// Reads each SOURCE=K. Throws InputError.
Quantities with_minimums(const Problem& problem, const std::vector<std::string>& minimums);

}  // namespace mitab::solver
