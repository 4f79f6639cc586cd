#include <algorithm>

#include "solver/examples/examples.hpp"
#include "solver/readers/problem_reader.hpp"
#include "testbenches/solver/judge.hpp"

namespace mitab::bench {

Problem Dice::problem(const Recipe& recipe) {
    Problem problem;
    problem.source = "random";
    problem.kind = recipe.kind;
    problem.costs.resize(recipe.rows);
    for (auto& row : problem.costs) {
        row.resize(recipe.columns);
        for (auto& cost : row) {
            if (!percent(recipe.percent_forbidden))
                cost = between(recipe.least_cost, recipe.most_cost);
        }
    }
    if (recipe.kind == ProblemKind::assignment) return problem;

    Amount surplus = 0;
    for (int i = 0; i < recipe.rows; ++i) {
        surplus += problem.supplies.emplace_back(between(0, recipe.most_quantity));
    }
    for (int j = 0; j < recipe.columns; ++j) {
        surplus -= problem.demands.emplace_back(between(0, recipe.most_quantity));
    }
    while (recipe.balanced && surplus != 0) {
        std::vector<Amount>& larger = surplus > 0 ? problem.supplies : problem.demands;
        Amount& line = *std::max_element(larger.begin(), larger.end());
        const Amount cut = std::min(std::abs(surplus), (line + 1) / 2);
        line -= cut;
        surplus += surplus > 0 ? -cut : cut;
    }
    return problem;
}

Problem Dice::any_problem(ProblemKind kind, int most_lines) {
    constexpr Amount sixteen_nines = 9'999'999'999'999'999;
    const bool assignment = kind == ProblemKind::assignment;
    Recipe recipe;
    recipe.kind = kind;
    recipe.balanced = percent(60);
    const int spare = recipe.balanced ? 0 : 1;
    const int most_rows = std::min(most_lines, assignment ? 20 : 9 - spare);
    const int most_columns = std::min(most_lines, assignment ? 20 : 19 - spare);
    const bool full = percent(15);
    recipe.rows = full ? most_rows : up_to(most_rows);
    recipe.columns = full ? most_columns : up_to(most_columns);
    if (assignment && recipe.balanced) recipe.columns = recipe.rows;
    recipe.most_cost = one_of<Amount>({1, 3, 9, 9, 9, 30, 61993, sixteen_nines});
    recipe.least_cost = percent(25) ? -recipe.most_cost : 0;
    recipe.percent_forbidden = one_of<int>({0, 0, 10, 40, 70, 85});
    recipe.most_quantity = one_of<Amount>({1, 3, 9, 9, 25, 5000, sixteen_nines});
    Problem result = problem(recipe);
    result.cost_decimals = percent(25) ? 2 : 0;
    return result;
}

std::vector<Method> methods_for(ProblemKind kind) {
    std::vector<Method> suitable;
    for (const MethodInfo& info : methods()) {
        if (kind == ProblemKind::assignment ? info.assignment : info.transportation) {
            suitable.push_back(info.method);
        }
    }
    return suitable;
}

Problem problem_from(const std::string& text) {
    return parse_problem(text, "test.csv");
}

Problem example_problem(std::string_view name) {
    return parse_problem(find_example(name).text, std::string(name));
}

}  // namespace mitab::bench
