#include "panel/session/job.hpp"

#include <algorithm>

#include "solver/problem/reduction.hpp"

namespace mitab::panel {
namespace {

std::vector<std::string> names_along(Line line, const Problem& problem,
                                     const solver::Matrix& matrix) {
    const bool rows = line == Line::row;
    const std::vector<std::string>& given = rows ? problem.row_names : problem.column_names;
    if (given.empty()) return {};
    const std::vector<int>& owners = rows ? matrix.problem_row : matrix.problem_column;
    std::vector<std::string> names(rows ? matrix.board_rows() : matrix.board_columns());
    for (std::size_t index = 0; index < owners.size(); ++index) {
        if (owners[index] == solver::fictitious) continue;
        names[matrix.board_number(line, static_cast<int>(index)) - 1] = given[owners[index]];
    }
    return names;
}

}  // namespace

Layout layout_of(const Problem& problem, const SolveOptions& options) {
    const std::vector<solver::Matrix> matrices = solver::reduce(problem, options).matrices;
    Layout layout{{1, 1},
                  names_along(Line::row, problem, matrices.front()),
                  names_along(Line::column, problem, matrices.front())};
    for (const solver::Matrix& matrix : matrices) {
        layout.extent = {std::clamp(matrix.board_rows() + 1, layout.extent.row, board_size),
                         std::clamp(matrix.board_columns() + 1, layout.extent.column, board_size)};
        // Minimums set up several matrices, in which a source need not keep its place.
        if (names_along(Line::row, problem, matrix) != layout.row_names) layout.row_names.clear();
    }
    return layout;
}

Outcome outcome_of(const Problem& problem, const SolveOptions& options, const SolveResult& result) {
    std::string headline = result.breakdown ? "The machine failed" : "No complete solution";
    if (result.status == SolveStatus::optimal) {
        headline = (options.maximize ? "Largest total: " : "Least total: ") +
                   decimal_text(result.total, result.cost_decimals + result.quantity_decimals);
    }
    if (!problem.reading.warnings.empty()) headline += ", with a warning";
    return {headline, result_text(problem, options, result)};
}

}  // namespace mitab::panel
