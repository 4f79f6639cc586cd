#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/operator/operator.hpp"
#include "solver/problem/reduction.hpp"

namespace mitab::solver {

/// A place in the cost matrix, counted from 0.
struct Cell {
    int row;
    int column;
};

constexpr Line across(Line line) {
    return line == Line::row ? Line::column : Line::row;
}

/// The index of the cell's row or column.
constexpr int index_of(Cell cell, Line line) {
    return line == Line::row ? cell.row : cell.column;
}

/// A matrix as it stands on the board, in the words of Section IV. Every question is answered by
/// looking at the board, and every change is made by the operator's hands.
class Tableau {
public:
    Tableau(Operator& hands, const Matrix& matrix);

    /// Clears the board and dials the matrix in, in the manual's layout.
    void set_up();

    const Matrix& matrix() const { return matrix_; }
    int rows() const { return matrix_.rows(); }
    int columns() const { return matrix_.columns(); }
    int count(Line line) const { return line == Line::row ? rows() : columns(); }
    /// All of them, row by row.
    const std::vector<Cell>& cells() const { return cells_; }
    const std::vector<Cell>& row(int row) const { return rows_[row]; }
    const std::vector<Cell>& column(int column) const { return columns_[column]; }
    const std::vector<Cell>& cells_of(Line line, int index) const;
    /// The cell's row or column.
    const std::vector<Cell>& through(Cell cell, Line line) const {
        return cells_of(line, index_of(cell, line));
    }

    /// Nothing for infinity.
    std::optional<Amount> entry(Cell cell);
    bool zero(Cell cell) { return entry(cell) == 0; }
    /// Adds an amount, which may be negative or 0, to each row and each column.
    void add(const std::string& step, const std::vector<Amount>& to_rows,
             const std::vector<Amount>& to_columns);
    /// The operator's count of what has been taken from each line, less what was added.
    const std::vector<Amount>& taken(Line line) const;

    Light light(Cell cell) const;
    void set_light(Cell cell, Light light);
    std::optional<Cell> find(Light light, const std::vector<Cell>& among) const;
    /// As `find`, where the procedure proves that there is one.
    Cell expect(Light light, const std::vector<Cell>& among);
    void turn_off(Light light);

    bool covered(Line line, int index) const;
    bool row_covered(int row) const { return covered(Line::row, row); }
    bool column_covered(int column) const { return covered(Line::column, column); }
    /// 0, 1 or 2
    int times_covered(Cell cell) const;
    void set_covered(Line line, int index, bool covered);
    void cover(Line line, int index) { set_covered(line, index, true); }
    void uncover(Line line, int index) { set_covered(line, index, false); }
    void uncover_all(Line line);
    /// The Appendix's third state of a row: the red bar of its quotas is turned to silver too.
    bool well_covered(int row) const;
    void set_well_covered(int row, bool well);

    // For a transportation problem.
    Amount quota(Cell cell);
    bool essential(Cell cell) { return quota(cell) > 0; }
    Amount discrepancy(Line line, int index);
    void change_quota(Cell cell, Amount change);
    /// Takes `amount` from the discrepancies of a row and of a column, in one dialling.
    void reduce_discrepancies(int row, int column, Amount amount);

    BoardCell on_board(Cell cell) const;
    /// "(3, 7)" and "row 3", by the board's numbers.
    std::string name(Cell cell) const;
    std::string name(const std::vector<Cell>& cells) const;
    std::string name(Line line, int index) const;
    void tell(std::string step, std::string sentence, const std::vector<Cell>& cells = {}) const;
    [[noreturn]] void fail(Cell cell, const std::string& cause);

private:
    bool transportation() const { return matrix_.kind == ProblemKind::transportation; }
    int board_number(Line line, int index) const;
    BoardCell quota_cell(Cell cell) const;
    BoardCell discrepancy_cell(Line line, int index) const;
    void enter(BoardCell cell, Amount number);
    void lay_out_transportation();

    Operator& hands_;
    const Face& face_;
    const Matrix& matrix_;
    std::vector<Cell> cells_;
    std::vector<std::vector<Cell>> rows_;
    std::vector<std::vector<Cell>> columns_;
    std::vector<Amount> taken_from_rows_;
    std::vector<Amount> taken_from_columns_;
};

}  // namespace mitab::solver
