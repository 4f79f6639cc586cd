#pragma once

// A file cut into rows of cells, before anyone knows which are names and which are costs.

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace mitab::readers {

enum class Kind { empty, number, forbidden, missing, text };  // missing: NaN, n/a, #REF!

struct Cell {
    std::string_view text;  // trimmed, without its quotes
    int line = 0;
    int place = 0;    // in its line, from 1
    int padding = 0;  // the spaces before it
    bool quoted = false;
    Kind kind = Kind::empty;

    bool is(Kind wanted) const { return kind == wanted; }
    /// Whether it stands for a cost, even a bad one.
    bool is_value() const { return kind != Kind::empty && kind != Kind::text; }
};

using Cells = std::vector<Cell>;

std::size_t count(const Cells& cells, Kind kind);
std::size_t values(const Cells& cells);
Cells without(Cells cells, std::size_t index);
/// Removes a cell and returns it.
Cell take(Cells& cells, std::size_t index);
std::vector<Cells> transposed(const std::vector<Cells>& rows);

template <class Items, class Test>
bool all_of(const Items& items, Test test) {
    return std::all_of(items.begin(), items.end(), test);
}

template <class Items, class Test>
bool any_of(const Items& items, Test test) {
    return std::any_of(items.begin(), items.end(), test);
}

struct Row {
    Cells cells;         // up to the last that is not empty
    int written = 0;     // with the empty ones at the end
    bool ruled = false;  // a ruled line follows

    std::size_t size() const { return cells.size(); }
    int line() const { return cells.front().line; }
    void add(Cell cell);

    /// An empty cell, if the row ends before `index`.
    Cell at(std::size_t index) const;
    /// Whether it has values, and no text but a name, which may follow a row number.
    bool is_data() const;
};

struct Grid {
    std::vector<Row> rows;  // none is empty
    char separator = ',';   // a space stands for any white space
    std::size_t cells = 0;

    /// Skips an empty row. Refuses a huge table, guessing its size from the `rest` of the text.
    void add(Row row, std::string_view rest);
    /// Removes the empty columns to the left of the table.
    void drop_margin();
    Cells column(std::size_t index, std::size_t first_row) const;
    /// The commonest size among the rows of data, and how many rows have it.
    std::pair<std::size_t, std::size_t> usual_width() const;
};

/// `spaced_groups` lets plain spaces group thousands.
Kind kind_of(std::string_view text, bool spaced_groups = false);
/// The words and numbers of a line outside any table. 1,200 is one number unless `at_commas`.
Cells words_in(std::string_view text, int line, bool at_commas = false);
/// Whether a line is a comment, or the fence around pasted code.
bool is_comment(std::string_view line);
/// Removes the first line from the text and returns it.
std::string_view take_line(std::string_view& text);
bool holds(std::string_view text, std::string_view any_of_these);
/// Whether the word is in a list whose words each stand between spaces.
bool listed(std::string_view list, std::string_view word);

/// A message that starts with the cell's line, and its place if that is not 0.
std::string located(const Cell& cell, const std::string& cause);
// These throw InputError. parse_problem adds the file's name.
[[noreturn]] void refuse(const Cell& cell, const std::string& cause);
[[noreturn]] void refuse(int line, const std::string& cause);
/// Refuses a problem so far past the board's size that it is not worth building.
void check_size(std::size_t rows, std::size_t columns, bool roughly = false);

}  // namespace mitab::readers
