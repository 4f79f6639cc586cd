#include "solver/problem/reduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "mitab/errors.hpp"
#include "solver/procedures/minimums.hpp"

namespace mitab::solver {
namespace {

constexpr int max_sources = (board_size - 1) / 2;
constexpr int max_destinations = board_size - 1;
/// "One should limit oneself to matrices containing only numbers between 0 and 9."
constexpr Amount largest_digit = 9;

Amount sum_of(const std::vector<Amount>& amounts) {
    return std::accumulate(amounts.begin(), amounts.end(), Amount{0});
}

/// `with` names the lines that the reductions added.
void require_fit(const Problem& problem, int rows, int columns, const std::string& with = {}) {
    const bool assignment = problem.kind == ProblemKind::assignment;
    const int most_rows = assignment ? board_size : max_sources;
    const int most_columns = assignment ? board_size : max_destinations;
    if (rows <= most_rows && columns <= most_columns) return;
    const bool fits_turned = columns <= most_rows && rows <= most_columns;
    throw InputError(fmt::format(
        "{}: the problem is {} x {}{}, but the board holds {} problem of at most {} x {}{}",
        problem.source, problem.rows(), problem.columns(),
        with.empty() ? "" : fmt::format(", or {} x {} with {}", rows, columns, with),
        assignment ? "an assignment" : "a transportation", most_rows, most_columns,
        fits_turned ? "; it may fit with its rows and columns exchanged" : ""));
}

/// Ratings are taken from the largest of them. Negative costs are raised until the least is 0.
void choose_shift(const Problem& problem, bool maximize, Reduction& reduction) {
    reduction.sign = maximize ? -1 : 1;
    std::optional<Amount> least;
    bool negative = false;
    for (const auto& row : problem.costs) {
        for (const std::optional<Amount>& cost : row) {
            if (!cost) continue;
            least = std::min(least.value_or(reduction.sign * *cost), reduction.sign * *cost);
            negative = negative || *cost < 0;
        }
    }
    if (maximize || negative) reduction.shift = -least.value_or(0);
    if (negative) reduction.beyond_manual.emplace_back("negative costs");
}

void add_row(Matrix& matrix, int problem_row, Amount supply,
             const std::vector<std::optional<Amount>>& costs) {
    matrix.costs.push_back(costs);
    matrix.supplies.push_back(supply);
    matrix.problem_row.push_back(problem_row);
}

/// An assignment gets a fictitious line for each missing man or job; a transportation problem
/// gets one that takes up the whole difference.
Matrix balanced_matrix(const Problem& problem, const Reduction& reduction, Quantities quantities,
                       const std::vector<int>& shut_down) {
    for (const int row : shut_down) quantities.supplies[row] = quantities.minimums[row] = 0;
    const Amount surplus = sum_of(quantities.supplies) - sum_of(quantities.demands);
    const Amount share = problem.kind == ProblemKind::assignment ? 1 : std::abs(surplus);

    Matrix matrix;
    matrix.kind = problem.kind;
    matrix.shut_down = shut_down;
    matrix.demands = quantities.demands;
    for (int column = 0; column < problem.columns(); ++column) {
        matrix.problem_column.push_back(column);
    }
    for (Amount left = surplus; left > 0; left -= share) {
        matrix.demands.push_back(share);
        matrix.problem_column.push_back(fictitious);
    }

    for (int row = 0; row < problem.rows(); ++row) {
        std::vector<std::optional<Amount>> costs = problem.costs[row];
        for (std::optional<Amount>& cost : costs) {
            if (cost) cost = reduction.sign * *cost + reduction.shift;
        }
        // Section (a) holds the minimum, and may not ship to the fictitious outlet. With no
        // surplus every source ships all that it has.
        const Amount section_a = surplus > 0 ? quantities.minimums[row] : 0;
        const Amount section_b = quantities.supplies[row] - section_a;
        if (section_a > 0) {
            add_row(matrix, row, section_a, costs);
            matrix.costs.back().emplace_back();
        }
        costs.resize(matrix.columns(), 0);
        if (section_a == 0 || section_b > 0) add_row(matrix, row, section_b, costs);
    }
    for (Amount left = -surplus; left > 0; left -= share) {
        add_row(matrix, fictitious, share, std::vector<std::optional<Amount>>(matrix.columns(), 0));
    }

    std::vector<std::string> added;
    if (surplus != 0) added.emplace_back("the fictitious line that balances it");
    if (surplus > 0 && matrix.rows() > problem.rows()) added.emplace_back("a row for each minimum");
    require_fit(problem, matrix.rows(), matrix.columns(),
                fmt::format("{}", fmt::join(added, " and ")));
    return matrix;
}

/// Every set of sources with minimums that the others can do without, the empty set first.
std::vector<std::vector<int>> shut_down_choices(const Quantities& quantities) {
    const Amount surplus = sum_of(quantities.supplies) - sum_of(quantities.demands);
    std::vector<std::vector<int>> choices{{}};
    for (int row = 0; row < static_cast<int>(quantities.minimums.size()); ++row) {
        if (quantities.minimums[row] == 0) continue;
        for (std::vector<int> choice : std::vector(choices)) {
            choice.push_back(row);
            Amount lost = 0;
            for (const int shut : choice) lost += quantities.supplies[shut];
            if (lost <= surplus) choices.push_back(choice);
        }
    }
    return choices;
}

Amount largest_cost(const Matrix& matrix) {
    Amount cost = 0;
    for (const auto& row : matrix.costs) {
        for (const auto& entry : row) cost = std::max(cost, entry.value_or(0));
    }
    return cost;
}

Amount largest_quantity(const Matrix& matrix) {
    return std::max(*std::max_element(matrix.supplies.begin(), matrix.supplies.end()),
                    *std::max_element(matrix.demands.begin(), matrix.demands.end()));
}

void note_numbers_beyond_manual(const Problem& problem, Reduction& reduction) {
    Amount cost = 0;
    Amount quantity = 0;
    for (const Matrix& matrix : reduction.matrices) {
        cost = std::max(cost, largest_cost(matrix));
        quantity = std::max(quantity, largest_quantity(matrix));
    }
    std::vector<std::string>& notes = reduction.beyond_manual;
    if (problem.cost_decimals > 0) notes.emplace_back("costs with decimals");
    if (reduction.quantity_decimals > 0) notes.emplace_back("quantities with decimals");
    if (cost > largest_digit) notes.push_back(fmt::format("costs up to {} on the board", cost));
    if (quantity > largest_digit) {
        notes.push_back(fmt::format("quantities up to {} on the board", quantity));
    }
}

}  // namespace

Reduction reduce(const Problem& problem, const SolveOptions& options) {
    require_fit(problem, problem.rows(), problem.columns());
    const Quantities quantities = with_minimums(problem, options.minimums);

    Reduction reduction;
    reduction.quantity_decimals = quantities.decimals;
    choose_shift(problem, options.maximize, reduction);
    for (const std::vector<int>& shut_down : shut_down_choices(quantities)) {
        reduction.matrices.push_back(balanced_matrix(problem, reduction, quantities, shut_down));
    }
    note_numbers_beyond_manual(problem, reduction);
    if (options.strict && !reduction.beyond_manual.empty()) {
        throw InputError(fmt::format(
            "{}: --strict keeps to the 1958 manual's whole numbers from 0 to 9, but this has {}",
            problem.source, fmt::join(reduction.beyond_manual, ", ")));
    }
    return reduction;
}

std::vector<std::string> reduction_sentences(const Problem& problem, const Reduction& reduction,
                                             const Matrix& matrix) {
    std::vector<std::string> sentences;
    const auto say = [&](bool applies, const std::string& sentence) {
        if (applies) sentences.push_back(sentence);
    };
    for (const int row : matrix.shut_down) {
        say(true, fmt::format("Solve again, with source {} shut down.", row + 1));
    }
    say(problem.cost_decimals > 0,
        fmt::format("Count the costs in units of {}.", decimal_text(1, problem.cost_decimals)));
    say(reduction.quantity_decimals > 0, fmt::format("Count the quantities in units of {}.",
                                                     decimal_text(1, reduction.quantity_decimals)));
    say(reduction.sign < 0,
        fmt::format("To maximize, take each rating from the largest, {}.", reduction.shift));
    say(reduction.sign > 0 && reduction.shift != 0,
        fmt::format("Add {} to every cost, so that none is negative.", reduction.shift));
    say(matrix.problem_row.back() == fictitious,
        "Balance the problem with fictitious supply, at no cost, below the last row.");
    say(matrix.problem_column.back() == fictitious,
        "Balance the problem with fictitious demand, at no cost, after the last column.");
    for (int i = 0; i < matrix.rows(); ++i) {
        say(matrix.problem_column.back() == fictitious && !matrix.costs[i].back(),
            fmt::format("Give the minimum of source {} a row of its own, which may not ship to the "
                        "fictitious outlet.",
                        matrix.problem_row[i] + 1));
    }
    bool forbidden = false;
    for (const auto& row : matrix.costs) {
        forbidden = forbidden || std::find(row.begin(), row.end(), std::nullopt) != row.end();
    }
    say(forbidden, "Enter each forbidden cell (inf) as a 5, and turn its switch off.");
    say(std::max(largest_cost(matrix), largest_quantity(matrix)) >= drum_positions,
        "Where a number is past 10, put an eraser on its switch for each eleven, and dial the "
        "rest.");
    return sentences;
}

}  // namespace mitab::solver
