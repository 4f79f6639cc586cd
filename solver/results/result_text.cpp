#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "common/text_table.hpp"
#include "controls/words.hpp"
#include "solver/procedures/minimums.hpp"
#include "solver/procedures/solve.hpp"

namespace mitab {
namespace {

/// "4 min 12.3 s"
std::string duration_text(Time time) {
    const long tenths = std::lround(seconds(time) * 10);
    const std::string rest = fmt::format("{}.{} s", tenths % 600 / 10, tenths % 10);
    return tenths < 600 ? rest : fmt::format("{} min {}", tenths / 600, rest);
}

/// "costs in lines 2-4, supplies in column 5"
std::string parts_text(const std::vector<FileReading::Part>& parts) {
    constexpr std::size_t most = 12;
    std::vector<std::string> texts;
    for (const auto& [role, first, last, column] : parts) {
        if (texts.size() == most) {
            texts.push_back(fmt::format("and {} more", parts.size() - most));
            break;
        }
        texts.push_back(column > 0      ? fmt::format("{} in column {}", role, column)
                        : first == last ? fmt::format("{} in line {}", role, first)
                                        : fmt::format("{} in lines {}-{}", role, first, last));
    }
    return fmt::format("{}", fmt::join(texts, ", "));
}

class ResultWriter {
public:
    ResultWriter(const Problem& problem, const SolveOptions& options, const SolveResult& result)
        : problem_(problem),
          options_(options),
          result_(result),
          assignment_(problem.kind == ProblemKind::assignment) {}

    std::string text() {
        say("{}: {} x {} {} problem, {} by the method {}", printable(problem_.source),
            problem_.rows(), problem_.columns(), assignment_ ? "assignment" : "transportation",
            options_.maximize ? "maximized" : "minimized", name_of(options_.method));
        text_ += reading_text(problem_);
        if (result_.breakdown) {
            say("\nStatus: malfunction {}", result_.breakdown->message);
        } else if (result_.obstacle) {
            write_obstacle(*result_.obstacle);
        } else {
            write_optimum();
        }
        write_run();
        return text_;
    }

private:
    template <class... Arguments>
    void say(fmt::format_string<Arguments...> format, Arguments&&... arguments) {
        text_ += fmt::format(format, std::forward<Arguments>(arguments)...) + "\n";
    }

    std::string label(Line line, int number) const {
        const auto& names = line == Line::row ? problem_.row_names : problem_.column_names;
        if (names.empty() || names[number - 1].empty()) return std::to_string(number);
        return printable(names[number - 1]);
    }

    std::string_view noun(Line line) const {
        if (assignment_) return words::of(words::lines, line);
        return line == Line::row ? "source" : "destination";
    }

    /// "rows 1, 4"
    std::string lines_text(Line line, const std::vector<int>& numbers) const {
        std::vector<std::string> labels;
        labels.reserve(numbers.size());
        for (const int number : numbers) labels.push_back(label(line, number));
        return fmt::format("{}{} {}", noun(line), numbers.size() == 1 ? "" : "s",
                           fmt::join(labels, ", "));
    }

    std::string quantity(Amount amount) const {
        return decimal_text(amount, result_.quantity_decimals);
    }

    std::string total() const {
        return decimal_text(result_.total, result_.cost_decimals + result_.quantity_decimals);
    }

    void write_plan() {
        if (result_.plan.empty()) return;
        const std::string worth = options_.maximize ? "rating" : "cost";
        std::vector<std::vector<std::string>> table{
            {std::string(noun(Line::row)), std::string(noun(Line::column))}};
        if (!assignment_) table.back().emplace_back("quantity");
        table.back().push_back(assignment_ ? worth : "unit " + worth);
        for (const auto& [row, column, amount] : result_.plan) {
            table.push_back({label(Line::row, row), label(Line::column, column)});
            if (!assignment_) table.back().push_back(quantity(amount));
            table.back().push_back(decimal_text(problem_.costs[row - 1][column - 1].value_or(0),
                                                problem_.cost_decimals));
        }
        text_ += "\n" + table_text(table);
    }

    /// What the larger side is left with.
    void write_left_over() {
        const solver::Quantities quantities = solver::with_minimums(problem_, options_.minimums);
        for (const Line line : {Line::row, Line::column}) {
            std::vector<Amount> left = line == Line::row ? quantities.supplies : quantities.demands;
            for (const auto& [row, column, amount] : result_.plan) {
                left[(line == Line::row ? row : column) - 1] -= amount;
            }
            std::vector<int> numbers;
            std::vector<std::string> amounts;
            for (int number = 1; number <= static_cast<int>(left.size()); ++number) {
                if (left[number - 1] == 0) continue;
                numbers.push_back(number);
                amounts.push_back(quantity(left[number - 1]) + " at " + lines_text(line, {number}));
            }
            if (numbers.empty()) continue;
            if (assignment_) {
                say("Not assigned: {}", lines_text(line, numbers));
            } else {
                say("{}: {}", line == Line::row ? "Supply left over" : "Demand not met",
                    fmt::join(amounts, ", "));
            }
        }
    }

    void write_optimum() {
        write_plan();
        say("\nTotal: {}", total());
        say("Status: optimal, {}", result_.unique ? "and unique" : "but not unique");
        write_left_over();
        if (!result_.shut_down.empty()) {
            say("Shut down: {}", lines_text(Line::row, result_.shut_down));
        }
        if (!options_.all) return;

        const std::size_t count = result_.solutions.size();
        if (result_.more_solutions) {
            say("\nThe list stopped at the limit of {} optimal solutions; there are more.", count);
        } else {
            say("\n{} optimal solution{} in all.", count, count == 1 ? "" : "s");
        }
        for (std::size_t k = 0; k < count; ++k) {
            std::vector<std::string> parts;
            for (const auto& [row, column, amount] : result_.solutions[k]) {
                parts.push_back(label(Line::row, row) + " > " + label(Line::column, column) +
                                (assignment_ ? "" : ": " + quantity(amount)));
            }
            say("{:>4}. {}", k + 1, fmt::join(parts, ", "));
        }
        say("");
    }

    void write_obstacle(const Obstacle& obstacle) {
        const Line side = obstacle.short_side;
        const Line other = side == Line::row ? Line::column : Line::row;
        const auto& wanting = side == Line::row ? obstacle.rows : obstacle.columns;
        const auto& serving = side == Line::row ? obstacle.columns : obstacle.rows;
        std::string reason = lines_text(side, wanting);
        if (assignment_) {
            reason += serving.empty() ? " can be given no " + std::string(noun(other))
                                      : " can be given only " + lines_text(other, serving);
        } else {
            const bool ships = side == Line::row;
            reason += fmt::format(" must {} {}, but can {} ", ships ? "ship" : "receive",
                                  quantity(obstacle.needed), ships ? "reach" : "be reached by");
            reason += serving.empty() ? "no " + std::string(noun(other))
                                      : fmt::format("only {}, with {}", lines_text(other, serving),
                                                    quantity(obstacle.available));
        }
        say("\nStatus: infeasible: {}.", reason);
        if (result_.plan.empty()) {
            say("No cell can be used at all.");
        } else if (options_.minimums.empty()) {
            say("A largest partial solution has the total {}. Another of its size may be better.",
                total());
        } else {
            say("No shutting down helps. With every source open, the board reached a partial "
                "solution with the total {}.",
                total());
        }
        write_plan();
        say("");
        write_left_over();
    }

    void write_run() {
        say("Simulated time: {} to set up and {} to solve{}{}", duration_text(result_.setup_time),
            duration_text(result_.solve_time),
            result_.solves > 1 ? fmt::format(", over {} solves", result_.solves) : "",
            options_.pace == Pace::human ? ", at a person's pace" : "");
        say("Most lamps lit at once: {}", result_.peak_lamps);
        for (std::size_t fuse = 0; fuse < words::fuses.size(); ++fuse) {
            const auto is_it = [&](const ReplacedFuse& r) { return r.fuse == Fuse(fuse); };
            const auto& replaced = result_.replaced_fuses;
            const auto first = std::find_if(replaced.begin(), replaced.end(), is_it);
            if (first == replaced.end()) continue;
            const auto times = std::count_if(first, replaced.end(), is_it);
            say("The {} {}fuse blew and was replaced {} at {:.1f} s, with {} lamps on",
                words::fuses[fuse], first->fuse == Fuse::lamps ? "lamp " : "",
                times == 1 ? "once," : fmt::format("{} times, first", times), seconds(first->time),
                first->lamps);
        }
        if (!result_.beyond_manual.empty()) {
            say("This went beyond the 1958 manual: {}", fmt::join(result_.beyond_manual, ", "));
        }
    }

    const Problem& problem_;
    const SolveOptions& options_;
    const SolveResult& result_;
    bool assignment_;
    std::string text_;
};

}  // namespace

std::string reading_text(const Problem& problem) {
    const FileReading& reading = problem.reading;
    if (reading.layout.empty()) return {};
    std::string text = fmt::format("Read as {}, {} x {}: {}{}\n", reading.layout, problem.rows(),
                                   problem.columns(), parts_text(reading.parts),
                                   reading.decimal_mark == ',' ? ", with a decimal comma" : "");
    if (!reading.skipped.empty()) text += fmt::format("Skipped: {}\n", parts_text(reading.skipped));
    for (const std::string& warning : reading.warnings) {
        text += fmt::format("Warning: {}\n", printable(warning));
    }
    return text;
}

std::string result_text(const Problem& problem, const SolveOptions& options,
                        const SolveResult& result) {
    return ResultWriter(problem, options, result).text();
}

}  // namespace mitab
