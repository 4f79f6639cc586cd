#pragma once

#include <array>
#include <string>
#include <vector>

#include "mitab/controls.hpp"
#include "solver/procedures/solve.hpp"

namespace mitab::solver {

/// The person at the board. The operator knows what each press or dialling should do to the
/// drums, and throws Malfunction on seeing anything else. Rows and columns are the board's.
class Operator {
public:
    Operator(Controls& controls, const SolveOptions& options);

    const Face& face() const { return face_; }
    void tell(Narration narration) const;

    /// Puts every control in its normal position, and the machine to rest (Section IV).
    void normalize();
    /// Clears every drum, and from then on watches the upper left `rows` x `columns`.
    void clear(int rows, int columns);

    // Each of these leaves alone a control that is already right.
    void throw_switch(PanelSwitch which, bool thrown);
    void set_cell_switch(BoardCell cell, CellMode mode);
    void set_light(BoardCell cell, Light light);
    void turn_bar(Line line, int number, Bar side);
    void set_erasers(BoardCell cell, Amount count);

    /// The drum's number, and eleven for each eraser.
    Amount number(BoardCell cell);
    /// Turns the cells' drums forward together by dialling. Eleven steps are as none.
    void dial(const std::vector<BoardCell>& cells, Amount steps);
    /// Adds `amount` to the line's drums, modulo 11, in ten presses at most.
    void add(Line line, int number, Amount amount);
    /// Checks every watched drum.
    void audit();
    /// Counts numbers that a person would have had to look at.
    void look(int cells) { looks_ += cells; }
    /// For checks that are ours, and were no part of a solve in 1958.
    void forget_looks() { looks_ = 0; }

    [[noreturn]] void fail(BoardCell cell, const std::string& cause);
    /// Places a malfunction in time and on the board.
    Breakdown breakdown(const std::string& cause) const;

    int peak_lamps() const { return peak_lamps_; }
    const std::vector<ReplacedFuse>& replaced_fuses() const { return replaced_fuses_; }

private:
    void act(const Action& action, int reaches = 1);
    void tap(Button button, int number, int reaches);
    void wait_until_ready();
    void replace_if_blown(Fuse fuse);
    void expect_steps(BoardCell cell, int steps);
    int checked_drum(BoardCell cell);

    Controls& controls_;
    const Face& face_;
    const SolveOptions& options_;
    template <class Value>
    using ByCell = std::array<std::array<Value, board_size + 1>, board_size + 1>;
    ByCell<int> expected_drums_{};
    ByCell<Amount> expected_erasers_{};
    BoardCell watched_{0, 0};  // the lower right corner
    BoardCell at_work_{1, 1};
    int looks_ = 0;
    int lamps_ = 0;
    int peak_lamps_ = 0;
    std::vector<ReplacedFuse> replaced_fuses_;
};

}  // namespace mitab::solver
