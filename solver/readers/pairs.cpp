// A list of from, to, cost.

#include <fmt/core.h>

#include <map>

#include "common/strings.hpp"
#include "mitab/action.hpp"
#include "mitab/errors.hpp"
#include "solver/readers/draft.hpp"
#include "solver/readers/labels.hpp"

namespace mitab::readers {
namespace {

/// Gives each name its index, in the order of their first appearance.
std::map<std::string_view, std::size_t> index_names(const Cells& cells,
                                                    std::vector<std::string>& names) {
    std::map<std::string_view, std::size_t> index;
    Cells firsts;
    for (const Cell& cell : cells) {
        if (index.emplace(cell.text, index.size()).second) firsts.push_back(cell);
    }
    names = names_in(firsts);
    return index;
}

/// A misspelt name, or a line of totals, would make a row or a column of its own.
void doubt_lone_name(const Cells& from, const Cells& to, Draft& draft) {
    for (const Cells* names : {&from, &to}) {
        std::map<std::string_view, int> uses;
        for (const Cell& name : *names) ++uses[name.text];
        for (const Cell& name : *names) {
            if (uses[name.text] > 1) continue;
            draft.choose(Lean::rather_yes, name, in_quotes(name.text),
                         "a name that has only this pair (--layout pairs)", "a slip of the pen");
            return;
        }
    }
}

bool heads_keys(const Cell& cell) {
    return is_corner_label(cell) || listed(" i j u v tail head ", cell.text);
}

/// `header` has the three headings, or is empty.
Lean as_pairs(const Cells& from, const Cells& to, const Cells& header) {
    const std::size_t lines = from.size();
    std::set<std::pair<std::string_view, std::string_view>> pairs;
    for (std::size_t i = 0; i < lines; ++i) pairs.emplace(from[i].text, to[i].text);
    const bool from_repeats = distinct(from) < lines;
    const bool to_repeats = distinct(to) < lines;
    if (!header.empty() && heads_keys(header[0]) && heads_keys(header[1]) &&
        !in_series(header[1], header[2]) && (from_repeats || !is_corner_label(header[2]))) {
        return Lean::yes;
    }
    if (count(to, Kind::text) > values(to)) {
        return lines > 1 && (from_repeats || to_repeats || !header.empty()) ? Lean::yes : Lean::no;
    }
    if (pairs.size() < lines || !from_repeats || count(from, Kind::forbidden) > 0 ||
        count(to, Kind::number) < lines)
        return Lean::no;
    if (values(from) == 0) return to_repeats ? Lean::rather_yes : Lean::rather_no;
    // Numbers alone are a matrix too, unless there are too many rows for the board.
    const auto sorted = [](const Cells& cells) {
        return value_of(cells[0]) < 2 &&
               std::is_sorted(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) {
                   return value_of(a) < value_of(b);
               });
    };
    const std::size_t cells = distinct(from) * distinct(to);
    const bool dense = to_repeats && (cells == lines || (lines > 5 && cells <= 2 * lines));
    if (lines < 4 || values(from) < lines || !(dense || sorted(from) || sorted(to)))
        return Lean::no;
    return lines > board_size ? Lean::rather_yes : Lean::rather_no;
}

}  // namespace

bool read_pairs(const Grid& grid, Draft& draft) {
    const auto& rows = grid.rows;
    const bool asked = draft.options.layout == "pairs";
    if (!asked && (rows.empty() || !draft.may_be("blocks") || draft.options.names)) return false;
    const std::size_t width = rows.empty() ? 0 : rows.back().size();
    std::size_t first = rows.size();
    while (first > 0 && rows[first - 1].size() == width &&
           rows[first - 1].cells.back().is_value()) {
        --first;
    }
    if (width < 3 || first == rows.size()) {
        if (asked) throw InputError("--layout pairs needs lines of from, to and cost");
        return false;
    }
    // Published lists start with their size: "2 3 6".
    const auto sizes = [&](std::size_t j) {
        return near(value_of(rows[first].at(j)), distinct(grid.column(j, first + 1)));
    };
    if (sizes(0) && sizes(1) && near(value_of(rows[first].at(2)), rows.size() - first - 1) &&
        rows.size() > first + 3)
        ++first;
    // pandas numbers the lines.
    const std::size_t at = width == 4 && numbering(grid.column(0, first)) ? 1 : 0;
    const Cells from = grid.column(at, first);
    const Cells to = grid.column(at + 1, first);
    Cells header;
    if (first > 0 && rows[first - 1].size() >= std::max<std::size_t>(width - at, 3)) {
        const Row& row = rows[first - 1];
        header.assign(row.cells.end() - (width - at), row.cells.end());
        if (header[0].is(Kind::empty) && !asked) return false;
    }
    const auto is_label = [](const Cell& cell) { return quota_label(cell) != Quota::none; };
    if (!asked && (any_of(from, is_label) || any_of(to, is_label))) return false;
    const Lean lean = asked ? Lean::yes : as_pairs(from, to, header);
    if (width > at + 3) {
        if (lean < Lean::rather_yes || (lean != Lean::yes && values(from) > 0) ||
            (!asked && (all_different(from) || all_different(to))))
            return false;
        refuse(rows[first].cells[3],
               "this looks like a list of pairs with more than one number to "
               "each; keep only from, to and cost, or if it is a matrix, use --layout matrix");
    }
    if (!draft.choose(lean, {{}, from[0].line}, "the three columns",
                      "from, to and cost (--layout pairs)", "a matrix (--layout matrix)")) {
        return false;
    }

    const auto sources = index_names(from, draft.problem.row_names);
    const auto targets = index_names(to, draft.problem.column_names);
    for (std::size_t i = first; i-- > 0;) {
        const Row& row = rows[i];
        if (sources.count(row.at(at).text) > 0 || targets.count(row.at(at + 1).text) > 0) {
            refuse(row.line(),
                   "expected from, to and cost, as in the lines after it; if this line gives the "
                   "size, start it with #");
        }
    }
    check_size(sources.size(), targets.size());
    draft.costs.assign(sources.size(), Cells(targets.size(), absent_pair));
    for (std::size_t i = 0; i < from.size(); ++i) {
        Cell& cost = draft.costs[sources.at(from[i].text)][targets.at(to[i].text)];
        if (cost.line != 0) refuse(from[i], fmt::format("the pair is also in line {}", cost.line));
        cost = rows[first + i].cells.back();
    }
    if (!asked && from.size() < sources.size() * targets.size()) doubt_lone_name(from, to, draft);
    draft.problem.reading.layout = "pairs";
    if (values(header) == 0) draft.note("header", header);
    draft.note("row names", from);
    draft.note("column names", to);
    return true;
}

}  // namespace mitab::readers
