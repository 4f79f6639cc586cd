#include "solver/readers/draft.hpp"

#include <fmt/core.h>

#include "common/strings.hpp"
#include "solver/readers/labels.hpp"

namespace mitab::readers {
namespace {

/// Whether two numbers stand side by side, but not as in "May 3, 1958" or "Problem 1 (5 marks)".
bool has_run(const Cells& words) {
    return std::adjacent_find(words.begin(), words.end(), [](const Cell& a, const Cell& b) {
               return a.is(Kind::number) && b.is(Kind::number) && b.text.data()[-1] != '(' &&
                      (!is_year(b) || a.text.size() > 2);
           }) != words.end();
}

void check_title(std::string_view line, const Cells& words, const Draft& draft) {
    const Cell& first = words[0];
    const std::size_t numbers = count(words, Kind::number);
    const auto spoken = std::count_if(words.begin(), words.end(), [](const Cell& word) {
        return !word.is(Kind::number) && has_letter(word.text);
    });
    if (spoken == 0 && holds(line, digits) && (holds(line, "*") || line[0] == '/')) {
        refuse(first, in_quotes(line) + " scales the numbers; write them out in full");
    }
    const auto names_one = [&](const std::vector<std::string>& names) {
        return words.size() == 2 && numbers == 1 &&
               std::find(names.begin(), names.end(), first.text) != names.end();
    };
    const bool headed = !draft.problem.column_names.empty();
    if ((spoken == 0 && numbers > 0 && (numbers > 1 || !(headed || is_year(first)))) ||
        (spoken == 1 && has_run(words)) ||
        (numbers > 1 && quota_label(first) != Quota::none &&
         (words[1].is_value() || words[2].is_value())) ||
        names_one(draft.problem.row_names) || names_one(draft.problem.column_names)) {
        refuse(first,
               in_quotes(line) +
                   " looks like data, but is no row of the table, nor its size; quantities "
                   "need both labels, 'supply' and 'demand'; if it is a title, start it with #");
    }
}

}  // namespace

bool Draft::choose(Lean lean, const Cell& cell, const std::string& subject, const std::string& yes,
                   const std::string& no) {
    if (lean == Lean::open) refuse(cell, fmt::format("{} may be {}, or {}", subject, yes, no));
    const bool chosen = lean > Lean::open;
    if (lean == Lean::rather_no || lean == Lean::rather_yes) {
        warn(cell, fmt::format("took {} for {}; another reading is {}", subject, chosen ? yes : no,
                               chosen ? no : yes));
    }
    return chosen;
}

void Draft::warn(const Cell& cell, const std::string& doubt) {
    problem.reading.warnings.push_back(located(cell, doubt));
}

void Draft::note(const std::string& role, const Cells& cells) {
    std::set<int> lines;
    std::set<int> places;
    for (const Cell& cell : cells) {
        if (cell.line == 0) continue;
        lines.insert(cell.line);
        places.insert(cell.place);
        // A name in quotes may run over several lines.
        for (int n = std::count(cell.text.begin(), cell.text.end(), '\n'); n >= 0; --n) {
            used.insert(cell.line + n);
        }
    }
    if (lines.empty()) return;
    const int column = places.size() == 1 && lines.size() > 1 ? *places.begin() : 0;
    problem.reading.parts.push_back({role, *lines.begin(), *lines.rbegin(), column});
}

void Draft::transpose() {
    costs = transposed(costs);
    std::swap(problem.row_names, problem.column_names);
}

Cells Draft::all_costs() const {
    Cells cells;
    for (const Cells& row : costs) cells.insert(cells.end(), row.begin(), row.end());
    return cells;
}

void account_for(std::string_view text, Draft& draft) {
    FileReading& reading = draft.problem.reading;
    const std::size_t rows = draft.costs.size();
    const std::size_t columns = draft.costs[0].size();
    draft.note("costs", draft.all_costs());
    draft.note("supplies", draft.supplies);
    draft.note("demands", draft.demands);
    std::size_t numbers_in_titles = 0;
    bool doubted = !draft.options.layout.empty() || !draft.supplies.empty();
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = trim(take_line(text));
        if (line.empty() || draft.used.count(number) > 0) continue;
        const Cells words = words_in(line, number);
        if (words.empty() || (!has_letter(line) && !holds(line, digits))) continue;
        const bool comment =
            is_comment(line) || starts_with(line, "\"#") || reading.layout == "dimacs";
        if (!comment && gives_size(words, rows, columns)) {
            draft.note("size", words);
            continue;
        }
        if (!comment) {
            check_title(line, words, draft);
            numbers_in_titles += count(words, Kind::number);
        }
        const bool quantities = quota_label({line}) != Quota::none ||
                                (quota_mention({line}) != Quota::none && has_run(words));
        if (!doubted &&
            (quantities || (!comment && has_run(words)) || numbers_in_titles >= rows + columns)) {
            doubted = true;
            draft.warn(words[0], "skipped " + in_quotes(line) + " (--layout " + reading.layout +
                                     "); if it gives quantities, write them on two lines that "
                                     "start with 'supply' and 'demand'");
        }
        const std::string role = comment ? "comment" : "title";
        auto& skipped = reading.skipped;
        if (skipped.empty() || skipped.back().role != role || skipped.back().last_line + 1 < number)
            skipped.push_back({role, number});
        skipped.back().last_line = number;
    }
}

}  // namespace mitab::readers
