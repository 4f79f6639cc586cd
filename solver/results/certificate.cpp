#include "solver/results/certificate.hpp"

#include <algorithm>

namespace mitab::solver {
namespace {

const std::vector<Amount>& capacities(const Matrix& matrix, Line line) {
    return line == Line::row ? matrix.supplies : matrix.demands;
}

Amount left_over(const Tableau& board, const Quotas& quotas, Line line, int index) {
    Amount left = capacities(board.matrix(), line)[index];
    for (const Cell cell : board.cells_of(line, index)) left -= quotas[cell.row][cell.column];
    return left;
}

/// Starts from the unsatisfied lines of one side, and gathers each line that they may use and
/// each line that competes for it. Returns nothing if it comes upon a fictitious line.
std::optional<Obstacle> gather_obstacle(Tableau& board, const Quotas& quotas, Line side) {
    const Matrix& matrix = board.matrix();
    std::vector<int> wanting;
    std::vector<int> serving;
    const auto include = [](std::vector<int>& lines, int index) {
        if (std::find(lines.begin(), lines.end(), index) == lines.end()) lines.push_back(index);
    };
    for (int index = 0; index < board.count(side); ++index) {
        if (left_over(board, quotas, side, index) > 0) wanting.push_back(index);
    }
    for (std::size_t next = 0; next < wanting.size(); ++next) {
        for (const Cell cell : board.cells_of(side, wanting[next])) {
            if (!matrix.costs[cell.row][cell.column]) continue;
            const int server = index_of(cell, across(side));
            if (left_over(board, quotas, across(side), server) > 0) {
                board.fail(cell, "the board shows no solution, but more can go through this cell");
            }
            include(serving, server);
            for (const Cell rival : board.cells_of(across(side), server)) {
                if (quotas[rival.row][rival.column] > 0) include(wanting, index_of(rival, side));
            }
        }
    }
    if (wanting.empty()) board.fail({0, 0}, "the board shows no solution, yet holds one");

    Obstacle obstacle;
    obstacle.short_side = side;
    for (const Line line : {Line::row, Line::column}) {
        std::vector<int>& named = line == Line::row ? obstacle.rows : obstacle.columns;
        for (const int index : line == side ? wanting : serving) {
            const int own = (line == Line::row ? matrix.problem_row : matrix.problem_column)[index];
            if (own == fictitious) return {};
            include(named, own + 1);
            (line == side ? obstacle.needed : obstacle.available) +=
                capacities(matrix, line)[index];
        }
        std::sort(named.begin(), named.end());
    }
    return obstacle;
}

}  // namespace

Quotas read_quotas(Tableau& board) {
    const Matrix& matrix = board.matrix();
    Quotas quotas(board.rows(), std::vector<Amount>(board.columns()));
    for (const Cell cell : board.cells()) {
        Amount& quota = quotas[cell.row][cell.column];
        if (matrix.kind == ProblemKind::transportation) {
            quota = board.quota(cell);
        } else if (board.light(cell) == Light::white) {
            quota = 1;
        }
        if (quota == 0) continue;
        if (!matrix.costs[cell.row][cell.column]) board.fail(cell, "a forbidden cell is in use");
        if (left_over(board, quotas, Line::row, cell.row) < 0 ||
            left_over(board, quotas, Line::column, cell.column) < 0) {
            board.fail(cell, "more is assigned than the cell's row or column has");
        }
    }
    return quotas;
}

void certify_optimum(Tableau& board, const Quotas& quotas) {
    for (int i = 0; i < board.rows(); ++i) {
        if (left_over(board, quotas, Line::row, i) > 0) {
            board.fail({i, 0}, "the row is not fully assigned");
        }
    }
    for (const Cell cell : board.cells()) {
        std::optional<Amount> reduced = board.matrix().costs[cell.row][cell.column];
        if (reduced) {
            *reduced -= board.taken(Line::row)[cell.row] + board.taken(Line::column)[cell.column];
        }
        if (board.entry(cell) != reduced) {
            board.fail(cell, "the board does not show the cost less its two potentials");
        }
        if (reduced && (*reduced < 0 || (*reduced > 0 && quotas[cell.row][cell.column] > 0))) {
            board.fail(cell, "the potentials show that the solution is not optimal");
        }
    }
}

Obstacle certify_impossible(Tableau& board, const Quotas& quotas) {
    // If both searches came to a fictitious line, more could go through it. So one succeeds.
    const std::optional<Obstacle> rows = gather_obstacle(board, quotas, Line::row);
    const std::optional<Obstacle> columns = gather_obstacle(board, quotas, Line::column);
    const auto size = [](const Obstacle& o) { return o.rows.size() + o.columns.size(); };
    if (rows && (!columns || size(*rows) <= size(*columns))) return *rows;
    if (!columns) board.fail({0, 0}, "the board shows no solution, but no lines stand in the way");
    return *columns;
}

Plan plan_of(const Matrix& matrix, const Quotas& quotas) {
    Plan plan;
    for (int i = 0; i < matrix.rows(); ++i) {
        const int row = matrix.problem_row[i];
        const bool section_b = i > 0 && matrix.problem_row[i - 1] == row;
        if (row == fictitious || section_b) continue;
        const bool divided = i + 1 < matrix.rows() && matrix.problem_row[i + 1] == row;
        for (int j = 0; j < matrix.columns(); ++j) {
            const Amount quantity = quotas[i][j] + (divided ? quotas[i + 1][j] : 0);
            if (quantity > 0 && matrix.problem_column[j] != fictitious) {
                plan.push_back({row + 1, matrix.problem_column[j] + 1, quantity});
            }
        }
    }
    return plan;
}

}  // namespace mitab::solver
