// Whether a row and a column of a table are quantities. Their labels say so, or else they show it:
// they balance, and meet in a cell that holds no cost.

#include <fmt/core.h>

#include <tuple>

#include "common/strings.hpp"
#include "solver/readers/labels.hpp"
#include "solver/readers/table.hpp"

namespace mitab::readers {
namespace {

bool is_quota_label(const Cell& cell) {
    return quota_label(cell) != Quota::none;
}

/// The row of quantities may have a label where the others have no name, or the reverse, and may
/// leave out the corner.
Margins margins_at(const Table& table, std::size_t index, std::size_t column) {
    Margins found{index, column};
    const Row& row = table.rows[index];
    const std::size_t across = table.width - table.names;
    const Cell& start = row.cells[0];
    std::size_t lead = table.names;
    if (lead == 0 && start.is(Kind::text) && !starts_with_digit(start)) lead = 1;
    if (lead == 1 && start.is_value() && row.size() <= across &&
        (table.spaces || table.rows[index == 0 ? 1 : 0].cells[0].is(Kind::text)))
        lead = 0;
    if (lead > 0) found.row_label = row.at(lead - 1);
    const std::size_t end =
        lead > table.names
            ? row.size()
            : std::max(row.size(), std::min<std::size_t>(row.written, lead + across));
    for (std::size_t j = lead; j < end; ++j) found.across.push_back(row.at(j));
    found.corner =
        found.across.size() >= across ? take(found.across, column) : Cell{{}, start.line};
    if (table.headings.size() == across) found.column_label = table.headings[column];
    for (const Row& other : table.rows) {
        if (&other != &row) found.down.push_back(other.at(table.names + column));
    }
    return found;
}

bool balances(const Margins& m) {
    return near(sum_of(m.across), sum_of(m.down));
}

Lean as_quantities(const Table& table, const Margins& m) {
    const bool first = m.row == 0 && m.column == 0;
    const bool usual = m.is_usual();
    const bool in_corner =
        quota_mention(table.names == 0 && first ? m.row_label : m.corner) != Quota::none;
    const bool row_says = in_corner || quota_mention(m.row_label) != Quota::none;
    const bool column_says = in_corner || m.column_says();
    if (row_says && column_says) return Lean::yes;

    Cells all = m.across;
    all.insert(all.end(), m.down.begin(), m.down.end());
    const auto quantity = [](const Cell& c) { return c.is(Kind::number) && value_of(c) >= 0; };
    if (!all_of(all, quantity) || m.across.size() + table.names + 1 != table.width) {
        // To fill the empty corner of the report's layout would hide a faulty quantity.
        const bool bare = table.names == 0 && table.headings.empty() && all.size() > 3;
        return first && bare && table.rows[0].cells[0].text.empty() ? Lean::open : Lean::no;
    }
    const bool blank = !m.corner.is(Kind::number) && !m.corner.is(Kind::forbidden);
    const double corner = value_of(m.corner);
    const bool total =
        corner > 0 && (near(corner, sum_of(m.across)) || near(corner, sum_of(m.down)));
    if (!blank && !total && (corner != 0 || listed(" m inf ", lower(m.corner.text))))
        return Lean::no;
    // An edge with no name at all borrows the label of the other.
    if ((is_quota_label(m.row_label) && m.column_label.text.empty()) ||
        (is_quota_label(m.column_label) && m.row_label.text.empty())) {
        return balances(m) || (usual && !m.corner.is(Kind::number)) || total ? Lean::yes
               : blank                                                       ? Lean::rather_yes
                                                                             : Lean::open;
    }
    if (m.across.size() + m.down.size() < 3) return Lean::no;

    std::vector<Cells> lines;
    Cells costs;
    for (const Row& row : table.rows) {
        Cells& line = lines.emplace_back();
        for (std::size_t j = table.names; j < table.width; ++j) line.push_back(row.at(j));
        const Cells rest = without(line, m.column);
        if (&row != &table.rows[m.row]) costs.insert(costs.end(), rest.begin(), rest.end());
    }
    // Sums of the costs balance too, and so do the edges of a table of distances.
    const bool sums = end_in_sums(lines) || end_in_sums(transposed(lines)) ||
                      listed(" average mean ", lower(m.row_label.text));
    const bool mirrored = same(m.across, m.down) &&
                          (same(lines[1], transposed(lines)[1]) || (first && ascending(m.down)));
    const bool small = m.across.size() < 2 || m.down.size() < 2;
    if (sums) return Lean::no;
    const bool nameless = (table.names > 0) == m.row_label.text.empty() ||
                          (!table.headings.empty() && m.column_label.text.empty());
    if (blank || (nameless && usual)) {  // so it is no sound matrix
        if (row_says || column_says ||
            (balances(m) && !mirrored && !small && (usual || table.names > 0)))
            return Lean::yes;
        return (usual && blank && (m.corner.text.empty() || !first) &&
                !(m.corner.is(Kind::text) && has_letter(m.corner.text))) ||
                       balances(m)
                   ? Lean::open
                   : Lean::no;
    }
    // The corner could be a cost, so the table is a sound matrix too.
    const auto by_value = [](const Cell& a, const Cell& b) { return value_of(a) < value_of(b); };
    const double least = value_of(*std::min_element(all.begin(), all.end(), by_value));
    const auto follows = [&](const Cell& name) { return in_series(name, m.column_label); };
    const bool one_more = any_of(table.headings, follows) || numbering(table.headings);
    if (mirrored || small || !usual || least == 0 || one_more) return Lean::no;
    const bool named = table.names > 0 || !table.headings.empty();
    if (balances(m) && (row_says || column_says)) return Lean::yes;
    const double dearest = value_of(*std::max_element(costs.begin(), costs.end(), by_value));
    // Small costs may balance and meet in their total by chance.
    if (balances(m) && total && named && corner > 2 * dearest) return Lean::rather_yes;
    const bool apart = least > dearest;
    const auto like_corner = [&](const Cell& cost) { return cost.text == m.corner.text; };
    const bool lone =
        named &&
        (m.corner.is(Kind::forbidden) || row_says || column_says || has_series(table.headings)) &&
        !any_of(costs, like_corner);
    return balances(m) || apart || lone ? Lean::rather_no : Lean::no;
}

/// The first line with a label, or else the last and the first.
std::vector<std::size_t> candidates(const Cells& labels, std::size_t lines) {
    const std::size_t labelled =
        std::find_if(labels.begin(), labels.end(), is_quota_label) - labels.begin();
    if (labelled < std::min(labels.size(), lines)) return {labelled};
    return {lines - 1, 0};
}

}  // namespace

std::optional<Margins> find_margins(const Table& table, Draft& draft) {
    const std::string& asked = draft.options.layout;
    const bool wanted = asked == "tableau" || asked == "1958";
    if ((!wanted && !asked.empty()) || table.rows.size() < 2 || table.width < table.names + 2)
        return {};
    Cells labels;
    for (const Row& row : table.rows) labels.push_back(row.at(table.names > 1 ? 1 : 0));
    std::optional<Margins> best;
    std::tuple best_merit{Lean::no, false, false};
    for (const std::size_t row : candidates(labels, labels.size())) {
        for (const std::size_t column : candidates(table.headings, table.width - table.names)) {
            const Margins margins = margins_at(table, row, column);
            const std::tuple merit{as_quantities(table, margins),
                                   margins.column_says() && margins.is_usual(), balances(margins)};
            const bool better = !best || merit > best_merit ||
                                (merit == best_merit && margins.is_usual() && !best->is_usual());
            if (better && draft.may_be(margins.layout()))
                std::tie(best, best_merit) = std::pair(margins, merit);
        }
    }
    if (!best || wanted) return best;
    const int line = table.rows[best->row].line();
    const bool costless = !best->corner.is(Kind::number) && !best->corner.is(Kind::forbidden);
    std::string matrix = "costs (--layout matrix)";
    if (costless)
        matrix =
            "costs, with one missing from the line (write it, or inf if the pair is forbidden)";
    if (costless && best->row + best->column + table.headings.size() == 0 && table.names < 2)
        matrix =
            fmt::format("names (--header {} --names {}), or {}", line, table.names + 1, matrix);
    // A row that leaves its corner out does not show at which end, and a balance may be chance.
    Lean lean = std::get<Lean>(best_merit);
    if (lean >= Lean::open && best->corner.place == 0 && !best->is_usual() &&
        !best->column_says()) {
        const char* other = best->column == 0 ? "the line and the last column (--layout tableau)"
                                              : "the line and the first column (--layout 1958)";
        matrix = lean == Lean::open ? fmt::format("{}, or {}", other, matrix) : other;
        lean = std::min(lean, Lean::rather_yes);
    }
    const bool chosen =
        draft.choose(lean, {{}, line}, fmt::format("the line and column {}", best->down[0].place),
                     fmt::format("demands and supplies (--layout {})", best->layout()), matrix);
    return chosen ? best : std::nullopt;
}

}  // namespace mitab::readers
