#include "solver/readers/grid.hpp"

#include <fmt/core.h>

#include <map>

#include "common/strings.hpp"
#include "mitab/action.hpp"
#include "mitab/errors.hpp"
#include "solver/readers/decimal.hpp"
#include "solver/readers/labels.hpp"

namespace mitab::readers {
namespace {

constexpr std::size_t max_side = 256;
constexpr std::size_t max_cells = 4 * max_side * max_side;
constexpr std::string_view forbidden_marks =
    " inf +inf infinity +infinity ∞ +∞ x × . - -- \u2212 \u2013 \u2014 np.inf numpy.inf math.inf "
    "float('inf') float(\"inf\") infty \\infty ";
constexpr std::string_view missing_marks =
    " nan -nan np.nan na n/a null none ? ... -inf -infinity -∞ -np.inf #n/a #ref! #value! #div/0! "
    "#num! #name? #null! ";

}  // namespace

std::size_t count(const Cells& cells, Kind kind) {
    return std::count_if(cells.begin(), cells.end(), [&](const Cell& c) { return c.is(kind); });
}

std::size_t values(const Cells& cells) {
    return cells.size() - count(cells, Kind::text) - count(cells, Kind::empty);
}

Cells without(Cells cells, std::size_t index) {
    take(cells, index);
    return cells;
}

Cell take(Cells& cells, std::size_t index) {
    const Cell cell = cells[index];
    cells.erase(cells.begin() + index);
    return cell;
}

std::vector<Cells> transposed(const std::vector<Cells>& rows) {
    std::vector<Cells> columns(rows[0].size());
    for (const Cells& row : rows) {
        for (std::size_t j = 0; j < row.size(); ++j) columns[j].push_back(row[j]);
    }
    return columns;
}

void Row::add(Cell cell) {
    cell.place = ++written;
    if (cell.text.empty()) return;
    if (static_cast<std::size_t>(written) > max_cells) check_size(1, written, true);
    for (int place = size() + 1; place < written; ++place) cells.push_back({{}, cell.line, place});
    cells.push_back(cell);
}

Cell Row::at(std::size_t index) const {
    if (index < size()) return cells[index];
    return {{}, cells.back().line, cells.back().place + static_cast<int>(index - size()) + 1};
}

bool Row::is_data() const {
    const std::size_t names = cells[0].is(Kind::text) ||
                              (at(1).is(Kind::text) && size() > 2 && !starts_with_digit(at(1)));
    return values(cells) > 0 && count(cells, Kind::text) == names;
}

void Grid::add(Row row, std::string_view rest) {
    cells += row.size();
    if (cells > max_cells) {
        check_size(rows.size() + 1 + std::count(rest.begin(), rest.end(), '\n'), values(row.cells),
                   true);
    }
    if (!row.cells.empty()) rows.push_back(std::move(row));
}

void Grid::drop_margin() {
    const auto indent = [](const Row& row) -> std::size_t {
        const auto filled = [](const Cell& cell) { return !cell.text.empty(); };
        return std::find_if(row.cells.begin(), row.cells.end(), filled) - row.cells.begin();
    };
    std::size_t margin = max_side;
    for (const Row& row : rows) {
        if (values(row.cells) > 0) margin = std::min(margin, indent(row));
    }
    for (Row& row : rows) {
        const int dropped = std::min(margin, indent(row));
        row.cells.erase(row.cells.begin(), row.cells.begin() + dropped);
        row.written -= dropped;
    }
}

Cells Grid::column(std::size_t index, std::size_t first_row) const {
    Cells found;
    for (std::size_t i = first_row; i < rows.size(); ++i) found.push_back(rows[i].at(index));
    return found;
}

std::pair<std::size_t, std::size_t> Grid::usual_width() const {
    std::map<std::size_t, std::size_t> counts;
    for (const Row& row : rows) {
        if (row.is_data() && quota_label(row.cells[0]) == Quota::none) ++counts[row.size()];
    }
    std::pair<std::size_t, std::size_t> best{0, 0};
    for (const auto& entry : counts) {
        if (entry.second >= best.second) best = entry;
    }
    return best;
}

Kind kind_of(std::string_view text, bool spaced_groups) {
    if (text.empty()) return Kind::empty;
    const auto first_digit = std::find_if(text.begin(), text.end(), is_digit);
    if (first_digit != text.end() && (parse_decimal(text, '.') || parse_decimal(text, ','))) {
        const auto gap = [](char a, char b) { return a == ' ' && is_digit(b); };
        const bool spaced = std::adjacent_find(first_digit, text.end(), gap) != text.end();
        return spaced && !spaced_groups ? Kind::text : Kind::number;
    }
    const std::string word = lower(text.substr(0, 16));
    // The textbooks' big M. A small m is metres.
    if (text == "M" || listed(forbidden_marks, word)) return Kind::forbidden;
    return listed(missing_marks, word) ? Kind::missing : Kind::text;
}

Cells words_in(std::string_view text, int line, bool at_commas) {
    Cells words;
    bool split = false;  // inside a word such as 1,2,3
    for (text = text.substr(0, 4096); !text.empty();) {
        std::string_view word = text.substr(0, text.find_first_of(" \t\n;|=()[]{}\""));
        if (!word.empty() && word.back() == ',') word.remove_suffix(1);
        const std::size_t whole = word.size();
        if (at_commas || split || kind_of(word) != Kind::number) {
            const bool clock = !word.empty() && is_digit(word[0]) && is_digit(word.back());
            word = word.substr(0, word.find_first_of(clock ? "," : ",:"));
        }
        split = word.size() < whole && text[word.size()] == ',';
        text.remove_prefix(std::min(word.size() + 1, text.size()));
        if (word.size() > 2 && word[0] == '\'') word = word.substr(1, word.size() - 2);
        if (!word.empty()) words.push_back({word, line, 0, 1, false, kind_of(word)});
    }
    return words;
}

bool is_comment(std::string_view line) {
    line = trim(line);
    if (starts_with(line, "//") || starts_with(line, "```")) return true;
    if (!starts_with(line, "#") && !starts_with(line, "%")) return false;
    // A first cell of "#" or "#N/A" belongs to the table.
    const std::size_t end = line.find_first_of(",;\t");
    const std::string_view word = line.substr(0, std::min(end, line.find(' ')));
    return end != 1 && (word.size() == 1 || kind_of(word) != Kind::missing);
}

std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return line;
}

bool holds(std::string_view text, std::string_view any_of_these) {
    return text.find_first_of(any_of_these) != std::string_view::npos;
}

bool listed(std::string_view list, std::string_view word) {
    return !holds(word, " ") && list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

std::string located(const Cell& cell, const std::string& cause) {
    return cell.place == 0 ? fmt::format("line {}: {}", cell.line, cause)
                           : fmt::format("line {}, cell {}: {}", cell.line, cell.place, cause);
}

void refuse(const Cell& cell, const std::string& cause) {
    throw InputError(located(cell, cause));
}

void refuse(int line, const std::string& cause) {
    refuse(Cell{{}, line}, cause);
}

void check_size(std::size_t rows, std::size_t columns, bool roughly) {
    if (std::max(rows, columns) <= max_side) return;
    throw InputError(fmt::format(
        "the problem is {0}{1} x {2}, too large for the board, which holds {3} x {3} for "
        "assignment and {4} x {5} for transportation",
        roughly ? "about " : "", rows, columns, board_size, board_size / 2 - 1, board_size - 1));
}

}  // namespace mitab::readers
