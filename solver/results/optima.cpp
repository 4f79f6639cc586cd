#include "solver/results/optima.hpp"

#include <algorithm>
#include <utility>

namespace mitab::solver {
namespace {

/// A zero, with its quota and the range that is still open to it.
struct Route {
    Cell cell;
    Amount quota;
    Amount least;
    Amount most;
};
using Routes = std::vector<Route>;

/// For each line, the first line that stands for the same thing and has the same potential.
std::vector<int> first_twins(const std::vector<int>& own, const std::vector<Amount>& potentials) {
    std::vector<int> first(own.size());
    for (std::size_t index = 0; index < own.size(); ++index) {
        while (own[first[index]] != own[index] || potentials[first[index]] != potentials[index]) {
            ++first[index];
        }
    }
    return first;
}

/// The board's zeros, with twin lines merged.
Routes copy_zeros(Tableau& board, const Quotas& quotas) {
    const Matrix& matrix = board.matrix();
    const std::vector<int> row = first_twins(matrix.problem_row, board.taken(Line::row));
    const std::vector<int> column = first_twins(matrix.problem_column, board.taken(Line::column));
    Routes routes;
    for (const Cell cell : board.cells()) {
        if (!board.zero(cell)) continue;
        const Cell merged{row[cell.row], column[cell.column]};
        auto route = std::find_if(routes.begin(), routes.end(), [&](const Route& other) {
            return other.cell.row == merged.row && other.cell.column == merged.column;
        });
        if (route == routes.end()) route = routes.insert(route, {merged, 0, 0, 0});
        route->quota += quotas[cell.row][cell.column];
        route->most += std::min(matrix.supplies[cell.row], matrix.demands[cell.column]);
    }
    return routes;
}

class CircuitFinder {
public:
    CircuitFinder(const Tableau& board, const Routes& routes)
        : rows_(board.rows()), at_line_(board.rows() + board.columns()) {
        for (std::size_t r = 0; r < routes.size(); ++r) {
            at_line_[routes[r].cell.row].push_back(r);
            at_line_[rows_ + routes[r].cell.column].push_back(r);
        }
    }

    /// Routes that can alternately rise and fall by one; empty if there are none. A route that is
    /// found unable to rise is marked so, and is not tried again.
    std::vector<std::size_t> find(Routes& routes) const {
        for (std::size_t r = 0; r < routes.size(); ++r) {
            if (routes[r].quota == routes[r].most) continue;
            std::vector<std::size_t> circuit = through(routes, r);
            if (!circuit.empty()) return circuit;
            routes[r].most = routes[r].quota;
        }
        return {};
    }

private:
    /// Searches breadth first from the rising route's column back to its row. Rows are numbered
    /// before columns. A column is left by a falling route and a row by a rising one.
    std::vector<std::size_t> through(const Routes& routes, std::size_t rising) const {
        const auto other_end = [&](std::size_t r, int line) {
            return line < rows_ ? rows_ + routes[r].cell.column : routes[r].cell.row;
        };
        const int goal = routes[rising].cell.row;
        const std::size_t unreached = routes.size();
        std::vector<std::size_t> reached_by(at_line_.size(), unreached);
        std::vector<int> lines{other_end(rising, goal)};
        reached_by[lines.front()] = rising;
        for (std::size_t next = 0; next < lines.size() && reached_by[goal] == unreached; ++next) {
            const int line = lines[next];
            for (const std::size_t r : at_line_[line]) {
                const Amount limit = line < rows_ ? routes[r].most : routes[r].least;
                const int end = other_end(r, line);
                if (r == rising || routes[r].quota == limit || reached_by[end] != unreached)
                    continue;
                reached_by[end] = r;
                lines.push_back(end);
            }
        }
        if (reached_by[goal] == unreached) return {};

        std::vector<std::size_t> circuit{rising};
        for (int line = goal; reached_by[line] != rising; line = other_end(circuit.back(), line)) {
            circuit.push_back(reached_by[line]);
        }
        return circuit;
    }

    int rows_;
    std::vector<std::vector<std::size_t>> at_line_;
};

Plan plan_of_routes(const Matrix& matrix, const Routes& routes) {
    Quotas quotas(matrix.rows(), std::vector<Amount>(matrix.columns()));
    for (const Route& route : routes) quotas[route.cell.row][route.cell.column] = route.quota;
    return plan_of(matrix, quotas);
}

}  // namespace

Optima list_optima(Tableau& board, const Quotas& quotas, std::size_t most) {
    Optima optima{{plan_of(board.matrix(), quotas)}, {}};
    // Each entry is a family of plans, one of which has been listed. A circuit gives a second, and
    // splits the family by the quota of a route on which the two differ.
    std::vector<Routes> families{copy_zeros(board, quotas)};
    const CircuitFinder finder(board, families.front());
    while (!families.empty() && optima.plans.size() < most) {
        Routes& family = families.back();
        const std::vector<std::size_t> circuit = finder.find(family);
        if (circuit.empty()) {
            families.pop_back();
            continue;
        }
        Routes other = family;
        for (std::size_t k = 0; k < circuit.size(); ++k) {
            other[circuit[k]].quota += k % 2 == 0 ? 1 : -1;
            if (optima.plans.size() == 1) optima.circuit.push_back(other[circuit[k]].cell);
        }
        family[circuit.front()].most = family[circuit.front()].quota;
        other[circuit.front()].least = other[circuit.front()].quota;
        optima.plans.push_back(plan_of_routes(board.matrix(), other));
        families.push_back(std::move(other));
    }
    return optima;
}

}  // namespace mitab::solver
