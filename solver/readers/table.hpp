#pragma once

// A table is read from the outside in: its header, its names, its quantities. The rest is costs.

#include "solver/readers/draft.hpp"
#include "solver/readers/labels.hpp"

namespace mitab::readers {

struct Table {
    std::vector<Row> rows;  // under the header
    Cells headings;         // of the columns after the names
    std::size_t names = 0;  // columns of them
    std::size_t width = 0;  // of a row, with its names
    int model_line = 0;     // a row that has that width
    bool spaces = false;    // part its cells
};

/// Where a tableau has its quantities.
struct Margins {
    std::size_t row = 0;
    std::size_t column = 0;  // counted after the names
    Cell row_label{}, column_label{}, corner{};
    Cells across{}, down{};

    bool column_says() const { return quota_mention(column_label) != Quota::none; }
    /// At the top left or the bottom right.
    bool is_usual() const { return (row == 0) == (column == 0); }
    std::string layout() const { return column == 0 && !column_says() ? "1958" : "tableau"; }
};

/// Finds the header and the names. The lines above the table are left to `account_for`.
Table find_headings(const Grid& grid, Draft& draft);
/// Nothing for a plain matrix.
std::optional<Margins> find_margins(const Table& table, Draft& draft);

}  // namespace mitab::readers
