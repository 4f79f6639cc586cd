#pragma once

// What the words and numbers along a table's edges say about it.

#include "solver/readers/grid.hpp"

namespace mitab::readers {

inline constexpr std::string_view digits = "0123456789";
inline constexpr std::string_view capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

enum class Quota { none, supply, demand };

/// For a label that is a quota's name and no more: "Supply", "Total demand (tons)".
Quota quota_label(const Cell& cell);
/// For any label with such a word in it, which may yet be a name: "Supply depot", "Stock".
Quota quota_mention(const Cell& cell);
/// Whether a header mentions one at either end.
bool has_quota(const Cells& header);
bool is_total_label(const Cell& cell);
/// Whether it opens a title, as "Problem" and "Table 2:" do, unless a row's `name` opens so too.
bool is_caption(const Cell& cell, const Cell& name);
/// "ID", "No."
bool is_serial_label(const Cell& cell);
/// Whether it heads a column of names: "Worker", "from/to".
bool is_corner_label(const Cell& cell);
inline bool is_corner(const Cell& cell) {
    return cell.is(Kind::empty) || is_corner_label(cell);
}
bool has_letter(std::string_view text);
inline bool is_digits(std::string_view text) {
    return text.find_first_not_of(digits) == std::string_view::npos;
}
inline bool starts_with_digit(const Cell& cell) {
    return holds(cell.text.substr(0, 1), digits);
}

/// Whether two names belong to a series: A and B, or Job 9 and Job 10.
bool in_series(const Cell& a, const Cell& b);
inline bool has_series(const Cells& cells) {
    return std::adjacent_find(cells.begin(), cells.end(), in_series) != cells.end();
}
std::size_t distinct(const Cells& cells);
inline bool all_different(const Cells& cells) {
    return distinct(cells) == cells.size();
}
bool same(const Cells& a, const Cells& b);
/// Whole numbers, each larger than the last.
bool ascending(const Cells& cells);
/// Two or more whole numbers that go up by one.
bool consecutive(const Cells& cells);
/// The same, from 0, 1 or a number like 101 or 1958.
bool numbering(const Cells& cells);
/// Whether its only numbers are "3 4", "3 x 4", or for a square just "3".
bool gives_size(const Cells& cells, std::size_t rows, std::size_t columns);

/// Near enough to weigh a reading, and never used for a result. 0 if it is no number.
double value_of(const Cell& cell);
double sum_of(const Cells& cells);
inline bool is_year(const Cell& cell) {
    return cell.text.size() == 4 && value_of(cell) >= 1900 && value_of(cell) < 2100;
}
bool near(double a, double b);
/// Whether the last cell of each line is the sum of the others.
bool end_in_sums(const std::vector<Cells>& lines);

/// The cells as names for results, each on one line. Refuses an empty one.
std::vector<std::string> names_in(const Cells& cells);

}  // namespace mitab::readers
