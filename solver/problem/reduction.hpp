#pragma once

// Section I's reductions, done on paper: from a problem as stated to balanced matrices of whole,
// non-negative costs to be minimized. Indices count from 0.

#include <optional>
#include <string>
#include <vector>

#include "solver/procedures/solve.hpp"

namespace mitab::solver {

/// In place of the problem's row or column, for a line that is not in the problem.
inline constexpr int fictitious = -1;

struct Matrix {
    ProblemKind kind = ProblemKind::assignment;
    std::vector<std::vector<std::optional<Amount>>> costs;
    std::vector<Amount> supplies;  // all 1 in an assignment
    std::vector<Amount> demands;
    std::vector<int> problem_row;  // both sections of a divided source have the same one
    std::vector<int> problem_column;
    std::vector<int> shut_down;  // problem rows that are left with no supply

    int rows() const { return static_cast<int>(supplies.size()); }
    int columns() const { return static_cast<int>(demands.size()); }
    /// The part of the board that the manual's layout takes.
    int board_rows() const { return kind == ProblemKind::assignment ? rows() : 2 * rows() + 1; }
    int board_columns() const { return columns() + (kind == ProblemKind::assignment ? 0 : 1); }
    /// Where a line of costs lies on the board, counting from 1.
    int board_number(Line line, int index) const {
        if (kind == ProblemKind::assignment) return index + 1;
        return line == Line::row ? 2 * index + 3 : index + 2;
    }
};

struct Reduction {
    /// One for each choice of sources to shut down. The first shuts none.
    std::vector<Matrix> matrices;
    /// A matrix holds sign * cost + shift.
    Amount sign = 1;
    Amount shift = 0;
    int quantity_decimals = 0;
    std::vector<std::string> beyond_manual;
};

/// Throws InputError if the problem does not suit the board or the options.
Reduction reduce(const Problem& problem, const SolveOptions& options);

/// Tells how one of the matrices differs from the problem.
std::vector<std::string> reduction_sentences(const Problem& problem, const Reduction& reduction,
                                             const Matrix& matrix);

}  // namespace mitab::solver
