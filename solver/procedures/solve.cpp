#include "solver/procedures/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/strings.hpp"
#include "common/text_table.hpp"
#include "mitab/errors.hpp"
#include "solver/procedures/procedures.hpp"

namespace mitab {
namespace solver {
namespace {

using Procedure = bool (*)(Tableau&);

struct MethodEntry {
    Method method;
    std::string_view name;
    std::string_view description;
    Procedure assignment;
    Procedure transportation;
};

constexpr std::array<MethodEntry, 4> method_table{{
    {Method::munkres, "munkres", "the manual's first method (IV-A and IV-E)", first_method,
     transportation_method},
    {Method::kuhn, "kuhn", "the manual's second method, due to Kuhn (IV-C)", kuhn_method, nullptr},
    {Method::two_sided, "two-sided", "the algorithms of Section III", two_sided_assignment,
     two_sided_transportation},
    {Method::appendix, "appendix", "the Appendix's algorithm, with well-covered rows", nullptr,
     appendix_method},
}};

Procedure procedure_for(const Problem& problem, Method method) {
    const MethodEntry& entry = method_table.at(static_cast<std::size_t>(method));
    const bool assignment = problem.kind == ProblemKind::assignment;
    if (const Procedure procedure = assignment ? entry.assignment : entry.transportation) {
        return procedure;
    }
    throw InputError(fmt::format(
        "{} is {} problem, and the method {} solves only {} problems; try munkres or two-sided",
        problem.source, assignment ? "an assignment" : "a transportation", entry.name,
        assignment ? "transportation" : "assignment"));
}

WideAmount total_of(const Problem& problem, const Plan& plan) {
    WideAmount total = 0;
    for (const auto& [row, column, quantity] : plan) {
        total += WideAmount{problem.costs[row - 1][column - 1].value_or(0)} * quantity;
    }
    return total;
}

/// One problem's way across the board: a matrix for each choice of sources to shut down.
class Sitting {
public:
    Sitting(const Problem& problem, const SolveOptions& options, Controls& controls)
        : problem_(problem),
          options_(options),
          procedure_(procedure_for(problem, options.method)),
          reduction_(reduce(problem, options)),
          hands_(controls, options) {}

    SolveResult run() {
        const Time start = hands_.face().now();
        try {
            for (const Matrix& matrix : reduction_.matrices) work(matrix);
            finish_list();
        } catch (const Malfunction& error) {
            result_ = {};
            result_.breakdown = hands_.breakdown(error.what());
            if (setting_up_since_) setup_time_ += hands_.face().now() - *setting_up_since_;
        }
        result_.cost_decimals = problem_.cost_decimals;
        result_.quantity_decimals = reduction_.quantity_decimals;
        result_.beyond_manual = reduction_.beyond_manual;
        result_.solves = solves_;
        result_.setup_time = setup_time_;
        result_.solve_time = hands_.face().now() - start - setup_time_;
        result_.peak_lamps = hands_.peak_lamps();
        result_.replaced_fuses = hands_.replaced_fuses();
        return result_;
    }

private:
    void work(const Matrix& matrix) {
        Tableau board(hands_, matrix);
        ++solves_;
        for (const std::string& sentence : reduction_sentences(problem_, reduction_, matrix)) {
            board.tell("Set-up", sentence);
        }
        tell_names(board, Line::row);
        tell_names(board, Line::column);
        setting_up_since_ = hands_.face().now();
        board.set_up();
        setup_time_ += hands_.face().now() - *setting_up_since_;
        setting_up_since_.reset();

        const bool solved = procedure_(board);
        const Quotas quotas = read_quotas(board);
        if (solved) {
            consider_optimum(board, quotas);
        } else if (const Obstacle obstacle = certify_impossible(board, quotas); solves_ == 1) {
            result_.status = SolveStatus::infeasible;
            result_.obstacle = obstacle;
            result_.plan = plan_of(matrix, quotas);
            result_.total = total_of(problem_, result_.plan);
        }
        hands_.audit();
    }

    /// The steps speak of the board's rows and columns, and the result of the problem's.
    void tell_names(const Tableau& board, Line line) const {
        const bool rows = line == Line::row;
        const auto& names = rows ? problem_.row_names : problem_.column_names;
        if (names.empty() && problem_.kind == ProblemKind::assignment) return;
        std::vector<std::string> places;
        for (int index = 0; index < board.count(line); ++index) {
            const int own =
                (rows ? board.matrix().problem_row : board.matrix().problem_column)[index];
            if (own == fictitious) continue;
            const std::string name =
                names.empty() ? fmt::format("{} {}", rows ? "source" : "destination", own + 1)
                              : printable(names[own]);
            places.push_back(name + " in " + board.name(line, index));
        }
        board.tell("Set-up", fmt::format("Put {}.", fmt::join(places, ", ")));
    }

    /// Keeps the better of this optimum and an earlier matrix's. On a tie both are optima.
    void consider_optimum(Tableau& board, const Quotas& quotas) {
        certify_optimum(board, quotas);
        hands_.forget_looks();
        const Plan plan = plan_of(board.matrix(), quotas);
        const WideAmount total = total_of(problem_, plan);
        const bool first = result_.status != SolveStatus::optimal;
        const WideAmount worse_by = reduction_.sign * (total - result_.total);
        if (!first && worse_by > 0) return;
        if (first || worse_by < 0) {
            result_ = {};
            result_.status = SolveStatus::optimal;
            result_.plan = plan;
            result_.total = total;
            for (const int row : board.matrix().shut_down) result_.shut_down.push_back(row + 1);
            state_potentials(board);
        }
        const std::size_t most = options_.all ? max_solutions + 1 : 2;
        for (Plan& other : alternate_solutions(board, quotas, most).plans) {
            result_.solutions.push_back(std::move(other));
        }
    }

    void finish_list() {
        result_.unique = result_.solutions.size() == 1;
        if (!options_.all) result_.solutions.clear();
        result_.more_solutions = result_.solutions.size() > max_solutions;
        if (result_.more_solutions) result_.solutions.resize(max_solutions);
    }

    /// Turns the operator's counts into potentials for the costs as given. A fictitious line's
    /// potential is moved to 0, and the shift goes to the side that is fully served.
    void state_potentials(const Tableau& board) {
        const Matrix& matrix = board.matrix();
        const std::vector<Amount>& u = board.taken(Line::row);
        const std::vector<Amount>& v = board.taken(Line::column);
        Amount to_rows = -reduction_.shift;
        if (matrix.problem_row.back() == fictitious) to_rows -= u.back();
        if (matrix.problem_column.back() == fictitious) to_rows = v.back();
        const Amount to_columns = -reduction_.shift - to_rows;

        for (int i = 0; i < matrix.rows(); ++i) {
            // A divided source has the potential of its section (a), which comes first.
            if (matrix.problem_row[i] != static_cast<int>(result_.row_potentials.size())) continue;
            result_.row_potentials.push_back(reduction_.sign * (u[i] + to_rows));
        }
        for (int j = 0; j < problem_.columns(); ++j) {
            result_.column_potentials.push_back(reduction_.sign * (v[j] + to_columns));
        }
    }

    const Problem& problem_;
    const SolveOptions& options_;
    Procedure procedure_;
    Reduction reduction_;
    Operator hands_;
    SolveResult result_;
    int solves_ = 0;
    Time setup_time_{0};
    std::optional<Time> setting_up_since_;
};

}  // namespace
}  // namespace solver

const std::vector<MethodInfo>& methods() {
    static const std::vector<MethodInfo> all = [] {
        std::vector<MethodInfo> list;
        list.reserve(solver::method_table.size());
        for (const solver::MethodEntry& entry : solver::method_table) {
            list.push_back({entry.method, entry.name, entry.description,
                            entry.assignment != nullptr, entry.transportation != nullptr});
        }
        return list;
    }();
    return all;
}

Method find_method(std::string_view name) {
    std::vector<std::string_view> names;
    for (const MethodInfo& info : methods()) {
        if (info.name == lower(name)) return info.method;
        names.push_back(info.name);
    }
    throw InputError(fmt::format("unknown method {}{} (the methods are {})", in_quotes(name),
                                 suggestion(name, names), fmt::join(names, ", ")));
}

std::string_view name_of(Method method) {
    return methods().at(static_cast<std::size_t>(method)).name;
}

std::string_view name_of(SolveStatus status) {
    constexpr std::array<std::string_view, 3> names{"optimal", "infeasible", "malfunction"};
    return names.at(static_cast<std::size_t>(status));
}

void check_solvable(const Problem& problem, const SolveOptions& options) {
    solver::procedure_for(problem, options.method);
    solver::reduce(problem, options);
}

SolveResult solve(const Problem& problem, const SolveOptions& options, Controls& controls) {
    return solver::Sitting(problem, options, controls).run();
}

}  // namespace mitab
