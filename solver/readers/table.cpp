// A matrix or a tableau: every cell under the header gets a role, or the table is refused.

#include "solver/readers/table.hpp"

#include <fmt/core.h>

#include "common/strings.hpp"
#include "solver/readers/labels.hpp"

namespace mitab::readers {
namespace {

void check_label(const Cell& name, const Draft& draft) {
    if (draft.options.layout == "matrix" || !name.is(Kind::text)) return;
    if (is_total_label(name)) {
        refuse(name, in_quotes(name.text) +
                         " heads figures worked out from the costs; remove them, or label them "
                         "'supply' and 'demand' if they are quantities");
    }
    if (quota_label(name) != Quota::none) {
        refuse(name,
               in_quotes(name.text) +
                   " heads quantities, but a tableau needs one whole column of supplies and one "
                   "whole row of demands, labelled 'supply' and 'demand'");
    }
}

void check_width(const Row& row, const Table& table) {
    if (values(row.cells) == 0 && row.size() != table.width) {
        refuse(row.cells[0],
               in_quotes(row.cells[0].text) +
                   " starts no row of costs; write its costs, or start a note with #");
    }
    if (row.size() <= table.width && static_cast<std::size_t>(row.written) >= table.width) return;
    refuse(row.at(std::min(row.size(), table.width)),
           fmt::format("the row is ragged: it has {} cell{}, but line {} has {}{}", row.size(),
                       row.size() == 1 ? "" : "s", table.model_line, table.width,
                       table.spaces && count(row.cells, Kind::text) > 1
                           ? "; put a name that holds a space in quotes"
                           : ""));
}

void take_costs(const Table& table, const std::optional<Margins>& margins, Draft& draft) {
    Cells names;
    Cells outer_names;
    for (const Row& row : table.rows) {
        if (margins && &row == &table.rows[margins->row]) continue;
        const Cell name = row.at(table.names > 1 ? 1 : 0);
        check_label(name, draft);
        check_width(row, table);
        if (table.names > 0) names.push_back(name);
        if (table.names > 1) outer_names.push_back(row.cells[0]);
        Cells& costs = draft.costs.emplace_back();
        for (std::size_t j = table.names; j < table.width; ++j) costs.push_back(row.at(j));
        if (margins) take(costs, margins->column);
    }
    // Of "Ann,17", the word is the better name.
    if (values(names) > 0 && all_different(outer_names) && count(outer_names, Kind::text) > 0)
        std::swap(names, outer_names);
    Cells headings = table.headings;
    if (margins && margins->column_label.line != 0) take(headings, margins->column);
    for (const Cell& heading : headings) check_label(heading, draft);
    if (!table.headings.empty() && headings.size() != draft.costs[0].size()) {
        refuse(table.headings[0].line,
               fmt::format("the header names {} columns, but line {} has {}", table.headings.size(),
                           table.model_line, table.width - table.names));
    }
    if (table.spaces && !all_different(names) && values(names) == 0 && !names[0].quoted &&
        !draft.options.names) {
        refuse(names.back(),
               "rows start with the same word; put a name that holds a space in quotes");
    }
    draft.problem.column_names = names_in(headings);
    draft.problem.row_names = names_in(names);
    draft.note("column names", headings);
    draft.note("row names", names);
    draft.note("more row names", outer_names);
}

void take_quantities(const Margins& margins, Draft& draft) {
    if (margins.across.size() != draft.costs[0].size()) {
        refuse(margins.corner.line, fmt::format("the row has {} quantities for {} columns of costs",
                                                margins.across.size(), draft.costs[0].size()));
    }
    // Sources may run across the file. But a label in the top corner heads the column under it.
    const Quota row = quota_mention(margins.row_label);
    const Quota column = quota_mention(margins.column_label);
    const bool turned =
        (column == Quota::demand && row != Quota::demand) ||
        (row == Quota::supply && column == Quota::none && margins.layout() != "1958");
    draft.supplies = turned ? margins.across : margins.down;
    draft.demands = turned ? margins.down : margins.across;
    draft.total = margins.corner;
    if (turned) draft.transpose();
}

/// Numbers that pass for costs, but may be sums of them, blocks with no labels, or millions.
void doubt_matrix(const Table& table, Draft& draft) {
    const std::vector<Cells>& rows = draft.costs;
    const std::vector<Cells> columns = transposed(rows);
    const auto doubt = [&](const Cell& cell, const char* what, const char* other) {
        draft.choose(Lean::rather_yes, cell, what, "costs (--layout matrix)", other);
    };
    const int edges = (end_in_sums(rows) ? 1 : 0) + (end_in_sums(columns) ? 1 : 0);
    if (edges > (rows.size() == columns.size() ? 1 : 0) && !same(rows.back(), columns.back())) {
        doubt(rows.back().back(), "the last row and column", "that one holds sums (remove it)");
    }
    const std::size_t lines = columns[0].back().line - columns[0][0].line + 1;
    const auto are_quantities = [&](std::size_t i, std::size_t costs) {
        return near(sum_of(rows[i]), sum_of(rows[i + 1])) &&
               sum_of(rows[i]) > 2 * sum_of(rows[costs]) + 9;
    };
    const bool gaps = lines > rows.size() && lines + 1 < 2 * rows.size();
    if (table.names == 0 && rows.size() > columns.size() + 1 &&
        (gaps || are_quantities(rows.size() - columns.size() - 2, rows.size() - 1) ||
         are_quantities(rows.size() - 2, 0))) {
        doubt({{}, columns[0][0].line}, "all the lines",
              "that two are quantities (label them 'supply' and 'demand')");
    }
    if (table.spaces && columns.size() % 2 == 0 &&
        all_of(columns.back(), [](const Cell& c) { return c.text == "M"; })) {
        doubt(columns.back()[0], "each M and the number before it", "millions (remove each M)");
    }
}

/// Between spaces, "3 x 3" would pass for a row with a forbidden cell, "Problem 3" for a named one,
/// and "Table 2: Shipping costs" for a header.
void drop_captions(Grid& grid) {
    auto& rows = grid.rows;
    for (std::size_t i = std::min<std::size_t>(rows.size() - 1, 3); i-- > 0;) {
        const Cells& cells = rows[i].cells;
        const bool size = cells.size() > 2 && values(cells) == 3 &&
                          listed(" x × ", cells.end()[-2].text) &&
                          gives_size(cells, rows.size() - i - 1, values(rows.back().cells));
        const bool heading = values(cells) == 0 && holds(cells[0].text, ":") &&
                             !has_series(cells) && !has_quota(cells);
        const bool caption = is_caption(cells[0], rows.back().cells[0]) &&
                             (heading || (values(cells) == 1 && values(rows.back().cells) > 1));
        if (size || caption) rows.erase(rows.begin() + i);
    }
}

}  // namespace

void read_table(Grid grid, Draft& draft) {
    draft.separator = grid.separator;
    grid.drop_margin();
    if (grid.separator == ' ' && !grid.rows.empty()) drop_captions(grid);
    if (read_pairs(grid, draft)) return;
    const Table table = find_headings(grid, draft);
    const auto margins = find_margins(table, draft);
    take_costs(table, margins, draft);
    draft.problem.reading.layout = margins ? margins->layout() : "matrix";
    if (margins) take_quantities(*margins, draft);
    if (!margins && draft.options.layout.empty()) doubt_matrix(table, draft);
}

}  // namespace mitab::readers
