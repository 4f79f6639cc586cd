#pragma once

// An independent judge of the solver's results, and seeded problems to put to it.

#include <gtest/gtest.h>

#include <optional>
#include <random>
#include <set>
#include <string>
#include <vector>

#include "solver/procedures/solve.hpp"

namespace mitab::bench {

/// Checks a result against LEMON's optimum and largest flow: the status, the total, the plan, the
/// potentials as a certificate, the obstacle and each listed solution. Not for minimums.
testing::AssertionResult is_right(const Problem& problem, const SolveOptions& options,
                                  const SolveResult& result);

/// A plan as its quantities, row by row.
using FlatPlan = std::vector<Amount>;
FlatPlan flatten(const Problem& problem, const Plan& plan);

/// Every optimal plan of a small problem, by trying all plans. A row with a minimum ships at
/// least that, or nothing.
std::set<FlatPlan> optima_by_brute_force(const Problem& problem, bool maximize,
                                         const std::vector<Amount>& minimums = {});

struct Recipe {
    ProblemKind kind = ProblemKind::assignment;
    int rows = 5;
    int columns = 5;
    Amount least_cost = 0;
    Amount most_cost = 9;
    int percent_forbidden = 0;
    Amount most_quantity = 9;
    bool balanced = true;
};

/// The same on every platform, which the standard distributions are not.
class Dice {
public:
    explicit Dice(unsigned seed) : engine_(seed) {}

    Amount between(Amount least, Amount most) {
        return least + static_cast<Amount>(engine_() % (most - least + 1));
    }
    int up_to(int most) { return static_cast<int>(between(1, most)); }
    bool percent(int chance) { return up_to(100) <= chance; }
    template <class Item>
    Item one_of(const std::vector<Item>& items) {
        return items[up_to(static_cast<int>(items.size())) - 1];
    }

    Problem problem(const Recipe& recipe);
    /// Any size that fits, with ties, forbidden cells, negatives, decimals or huge numbers.
    Problem any_problem(ProblemKind kind, int most_lines = board_size);

private:
    std::mt19937_64 engine_;
};

std::vector<Method> methods_for(ProblemKind kind);
Problem problem_from(const std::string& text);
Problem example_problem(std::string_view name);

}  // namespace mitab::bench
