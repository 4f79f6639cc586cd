#include <array>
#include <cmath>

#include "solver/readers/problem_reader.hpp"
#include "testbenches/fuzz/target.hpp"

void mitab::fuzz::try_input(std::string_view bytes) {
    ReadOptions options;
    if (bytes.size() % 8 == 0) options.decimals = 2;
    const std::array layouts{"matrix", "tableau", "1958", "blocks", "pairs"};
    if (bytes.size() % 3 == 0) options.layout = layouts.at(bytes.size() % layouts.size());
    if (bytes.size() % 7 < 2) options.header = bytes.size() % 4;
    if (bytes.size() % 11 < 3) options.names = bytes.size() % 11;
    const Problem problem = parse_problem(bytes, "input", options);

    require(problem.rows() > 0 && problem.columns() > 0, "the matrix is not empty");
    const std::size_t rows = problem.rows();
    const std::size_t columns = problem.columns();
    const auto limit = static_cast<std::int64_t>(std::pow(10, max_digits));
    for (const auto& row : problem.costs) {
        require(row.size() == columns, "the matrix is rectangular");
        for (const auto& cost : row) require(std::abs(cost.value_or(0)) < limit, "costs fit");
    }
    require(problem.row_names.empty() || problem.row_names.size() == rows, "a name a row");
    require(problem.column_names.empty() || problem.column_names.size() == columns,
            "a name a column");
    if (problem.kind == ProblemKind::assignment) return;
    require(problem.supplies.size() == rows && problem.demands.size() == columns, "a quota a line");
    for (const auto* quotas : {&problem.supplies, &problem.demands}) {
        for (const auto quota : *quotas) require(quota >= 0 && quota < limit, "quotas fit");
    }
}
