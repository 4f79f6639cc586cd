#include "solver/operator/tableau.hpp"

#include <fmt/core.h>

#include <utility>

#include "controls/words.hpp"

namespace mitab::solver {
namespace {

constexpr Amount black_blank = 10;
/// "In place of infinity, enter the number 5 and then disable the teleregister."
constexpr Amount stand_in_for_infinity = 5;

}  // namespace

Tableau::Tableau(Operator& hands, const Matrix& matrix)
    : hands_(hands),
      face_(hands.face()),
      matrix_(matrix),
      rows_(matrix.rows()),
      columns_(matrix.columns()),
      taken_from_rows_(matrix.rows()),
      taken_from_columns_(matrix.columns()) {
    for (int row = 0; row < rows(); ++row) {
        for (int column = 0; column < columns(); ++column) {
            cells_.push_back({row, column});
            rows_[row].push_back({row, column});
            columns_[column].push_back({row, column});
        }
    }
}

const std::vector<Cell>& Tableau::cells_of(Line line, int index) const {
    return line == Line::row ? row(index) : column(index);
}

// Section IV, "Instructions for Setting Up a Problem"

void Tableau::set_up() {
    tell("Set-up", "Put every switch in its normal position.");
    hands_.normalize();
    tell("Set-up", "Clear the board: with the clear switch down, subtract from every row.");
    hands_.clear(matrix_.board_rows(), matrix_.board_columns());
    if (transportation()) lay_out_transportation();

    for (int i = 0; i < rows(); ++i) {
        const bool real = matrix_.problem_row[i] != fictitious;
        tell("Set-up",
             real ? fmt::format("Dial the costs into {}.", name(Line::row, i))
                  : fmt::format("Leave {} at zero: it is fictitious.", name(Line::row, i)),
             row(i));
        for (const Cell cell : row(i)) {
            const std::optional<Amount>& cost = matrix_.costs[cell.row][cell.column];
            enter(on_board(cell), cost.value_or(stand_in_for_infinity));
            if (!cost) hands_.set_cell_switch(on_board(cell), CellMode::off);
        }
    }

    for (const auto& [line, used] : {std::pair{Line::row, matrix_.board_rows()},
                                     std::pair{Line::column, matrix_.board_columns()}}) {
        if (used == board_size) continue;
        tell("Set-up",
             fmt::format("Set off the unused {}s with a red bar.", words::of(words::lines, line)));
        hands_.turn_bar(line, used + 1, Bar::red);
    }
    if (transportation()) {
        tell("Set-up", "Flip the problem switch, so that the buttons reach only the costs.");
        hands_.throw_switch(PanelSwitch::problem, true);
    }
    hands_.audit();
}

void Tableau::lay_out_transportation() {
    tell("Set-up", "Mark the quotas' rows with red bars, and subtract one to make them black.");
    hands_.turn_bar(Line::column, 1, Bar::red);
    for (int i = 0; i < rows(); ++i) {
        const int quota_row = discrepancy_cell(Line::row, i).row;
        hands_.turn_bar(Line::row, quota_row, Bar::red);
        hands_.add(Line::row, quota_row, -1);
    }
    tell("Set-up", "Dial the supplies into the first column, with black blanks between them.");
    enter({1, 1}, black_blank);
    for (int i = 0; i < rows(); ++i) {
        // Repair: this drum stands at black, so a supply of r takes r + 1 pulses.
        enter(discrepancy_cell(Line::row, i), matrix_.supplies[i]);
        enter({board_number(Line::row, i), 1}, black_blank);
    }
    tell("Set-up", "Dial the demands into the first row.");
    for (int j = 0; j < columns(); ++j) {
        enter(discrepancy_cell(Line::column, j), matrix_.demands[j]);
    }
}

void Tableau::enter(BoardCell cell, Amount number) {
    hands_.dial({cell}, number - hands_.number(cell));
    hands_.set_erasers(cell, number / drum_positions);
}

// Costs

std::optional<Amount> Tableau::entry(Cell cell) {
    hands_.look(1);
    const BoardCell place = on_board(cell);
    if (face_.cell_switch(place.row, place.column) == CellMode::off) return {};
    return hands_.number(place);
}

void Tableau::add(const std::string& step, const std::vector<Amount>& to_rows,
                  const std::vector<Amount>& to_columns) {
    // IV-B: the erasers are seen to first, for the numbers as they will be at the end.
    std::vector<Cell> overflowing;
    for (const Cell cell : cells_) {
        const Amount change = to_rows[cell.row] + to_columns[cell.column];
        if (change == 0) continue;
        if (const auto number = entry(cell)) {
            hands_.set_erasers(on_board(cell), (*number + change) / drum_positions);
            if (*number <= black_blank && *number + change > black_blank)
                overflowing.push_back(cell);
        }
    }
    if (!overflowing.empty()) {
        tell(step,
             "Overflow: erasers keep the count at " + name(overflowing) + ", which will pass 10.",
             overflowing);
    }
    for (int i = 0; i < rows(); ++i) {
        hands_.add(Line::row, board_number(Line::row, i), to_rows[i]);
        taken_from_rows_[i] -= to_rows[i];
    }
    for (int j = 0; j < columns(); ++j) {
        hands_.add(Line::column, board_number(Line::column, j), to_columns[j]);
        taken_from_columns_[j] -= to_columns[j];
    }
    hands_.throw_switch(PanelSwitch::columns, false);
}

const std::vector<Amount>& Tableau::taken(Line line) const {
    return line == Line::row ? taken_from_rows_ : taken_from_columns_;
}

// Lights are read from their handles, which still point the way when a lamp or its fuse has gone.

Light Tableau::light(Cell cell) const {
    const BoardCell place = on_board(cell);
    return face_.light_switch(place.row, place.column);
}

void Tableau::set_light(Cell cell, Light light) {
    hands_.set_light(on_board(cell), light);
}

std::optional<Cell> Tableau::find(Light wanted, const std::vector<Cell>& among) const {
    for (const Cell cell : among) {
        if (light(cell) == wanted) return cell;
    }
    return {};
}

Cell Tableau::expect(Light wanted, const std::vector<Cell>& among) {
    const std::optional<Cell> found = find(wanted, among);
    if (!found) fail(among.front(), "a light that was turned on in this line is off");
    return *found;
}

void Tableau::turn_off(Light wanted) {
    for (const Cell cell : cells_) {
        if (light(cell) == wanted) set_light(cell, Light::off);
    }
}

// Bars

bool Tableau::covered(Line line, int index) const {
    return face_.bar(line, board_number(line, index)) == Bar::silver;
}

int Tableau::times_covered(Cell cell) const {
    return (row_covered(cell.row) ? 1 : 0) + (column_covered(cell.column) ? 1 : 0);
}

void Tableau::set_covered(Line line, int index, bool covered) {
    hands_.turn_bar(line, board_number(line, index), covered ? Bar::silver : Bar::black);
}

void Tableau::uncover_all(Line line) {
    for (int index = 0; index < count(line); ++index) uncover(line, index);
}

bool Tableau::well_covered(int row) const {
    return face_.bar(Line::row, discrepancy_cell(Line::row, row).row) == Bar::silver;
}

void Tableau::set_well_covered(int row, bool well) {
    hands_.turn_bar(Line::row, discrepancy_cell(Line::row, row).row, well ? Bar::silver : Bar::red);
}

// Quotas. The black blank stands for a quota of zero (IV-E), so a true ten, which looks the same,
// is marked by leaving its switch off.

Amount Tableau::quota(Cell cell) {
    hands_.look(1);
    const BoardCell place = quota_cell(cell);
    const Amount number = hands_.number(place);
    const bool marked = face_.cell_switch(place.row, place.column) == CellMode::off;
    return number == black_blank && !marked ? 0 : number;
}

void Tableau::change_quota(Cell cell, Amount change) {
    const Amount changed = quota(cell) + change;
    enter(quota_cell(cell), changed == 0 ? black_blank : changed);
    hands_.set_cell_switch(quota_cell(cell),
                           changed == black_blank ? CellMode::off : CellMode::arith);
}

Amount Tableau::discrepancy(Line line, int index) {
    hands_.look(1);
    return hands_.number(discrepancy_cell(line, index));
}

void Tableau::reduce_discrepancies(int row, int column, Amount amount) {
    const std::vector<BoardCell> both{discrepancy_cell(Line::row, row),
                                      discrepancy_cell(Line::column, column)};
    for (const BoardCell cell : both) {
        hands_.set_erasers(cell, (hands_.number(cell) - amount) / drum_positions);
    }
    hands_.dial(both, -amount);
}

// The layout

int Tableau::board_number(Line line, int index) const {
    return matrix_.board_number(line, index);
}

BoardCell Tableau::on_board(Cell cell) const {
    return {board_number(Line::row, cell.row), board_number(Line::column, cell.column)};
}

BoardCell Tableau::quota_cell(Cell cell) const {
    return {on_board(cell).row - 1, on_board(cell).column};
}

BoardCell Tableau::discrepancy_cell(Line line, int index) const {
    const int number = board_number(line, index);
    return line == Line::row ? BoardCell{number - 1, 1} : BoardCell{1, number};
}

std::string Tableau::name(Cell cell) const {
    return fmt::format("({}, {})", on_board(cell).row, on_board(cell).column);
}

std::string Tableau::name(const std::vector<Cell>& cells) const {
    std::string text;
    for (const Cell cell : cells) text += (text.empty() ? "" : " ") + name(cell);
    return text;
}

std::string Tableau::name(Line line, int index) const {
    return fmt::format("{} {}", words::of(words::lines, line), board_number(line, index));
}

void Tableau::tell(std::string step, std::string sentence, const std::vector<Cell>& cells) const {
    Narration narration{std::move(step), std::move(sentence), {}};
    for (const Cell cell : cells) narration.cells.push_back(on_board(cell));
    hands_.tell(std::move(narration));
}

void Tableau::fail(Cell cell, const std::string& cause) {
    hands_.fail(on_board(cell), cause);
}

}  // namespace mitab::solver
