#include "solver/operator/operator.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "common/strings.hpp"
#include "controls/words.hpp"
#include "mitab/errors.hpp"

namespace mitab::solver {
namespace {

/// The human pace: one beat to reach a control, or to look along ten numbers. The ratio is
/// assumed. The beat is fitted so that the report's first problem takes its five minutes.
constexpr Time beat = std::chrono::milliseconds(1510);
constexpr int looks_to_a_beat = 10;

constexpr Time warm_up_time = std::chrono::seconds(30);
/// The load for which the lamp supply was designed (3.3.4).
constexpr int designed_lamps = 20;
constexpr std::array<Fuse, 4> all_fuses{Fuse::main, Fuse::dc24, Fuse::dc48, Fuse::lamps};

int modulo_drum(Amount amount) {
    return static_cast<int>((amount % drum_positions + drum_positions) % drum_positions);
}

}  // namespace

Operator::Operator(Controls& controls, const SolveOptions& options)
    : controls_(controls), face_(controls.face()), options_(options) {}

void Operator::tell(Narration narration) const {
    narration.corner = watched_;
    if (options_.narrator) options_.narrator(narration);
}

void Operator::normalize() {
    lamps_ = 0;
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            if (face_.light_switch(row, column) != Light::off) ++lamps_;
        }
    }
    for (int number = 1; number <= board_size; ++number) {
        for (const Button button : {Button::sub_row, Button::add_row, Button::column}) {
            if (face_.pressed(button, number)) act(Release{button, number});
        }
    }
    for (const PanelSwitch which : {PanelSwitch::setup, PanelSwitch::add, PanelSwitch::columns,
                                    PanelSwitch::problem, PanelSwitch::clear}) {
        throw_switch(which, false);
    }
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            set_light({row, column}, Light::off);
            set_cell_switch({row, column}, CellMode::arith);
            set_erasers({row, column}, 0);
        }
        turn_bar(Line::row, row, Bar::black);
        turn_bar(Line::column, row, Bar::black);
    }

    const bool cold = face_.thrown(PanelSwitch::power) || face_.blown(Fuse::main);
    for (const Fuse fuse : all_fuses) replace_if_blown(fuse);
    throw_switch(PanelSwitch::power, false);
    if (cold) {
        tell({"Set-up", "Wait for the tubes' heaters to warm.", {}});
        controls_.perform(Wait{warm_up_time});
    }
    wait_until_ready();
}

void Operator::clear(int rows, int columns) {
    throw_switch(PanelSwitch::clear, true);
    for (int row = 1; row <= board_size; ++row) tap(Button::sub_row, row, 1);
    throw_switch(PanelSwitch::clear, false);
    expected_drums_ = {};
    watched_ = {rows, columns};
    audit();
}

void Operator::throw_switch(PanelSwitch which, bool thrown) {
    if (face_.thrown(which) != thrown) act(ThrowSwitch{which, thrown});
}

void Operator::set_cell_switch(BoardCell cell, CellMode mode) {
    if (face_.cell_switch(cell.row, cell.column) != mode) act(SetCell{cell.row, cell.column, mode});
}

void Operator::set_light(BoardCell cell, Light light) {
    const Light was = face_.light_switch(cell.row, cell.column);
    if (was == light) return;
    if (was == Light::off) peak_lamps_ = std::max(peak_lamps_, ++lamps_);
    if (light == Light::off) --lamps_;
    act(SetLight{cell.row, cell.column, light});
}

void Operator::turn_bar(Line line, int number, Bar side) {
    if (face_.bar(line, number) != side) act(TurnBar{line, number, side});
}

void Operator::set_erasers(BoardCell cell, Amount count) {
    expected_erasers_[cell.row][cell.column] = count;
    if (face_.erasers(cell.row, cell.column) == count) return;
    act(SetErasers{cell.row, cell.column, count});
}

Amount Operator::number(BoardCell cell) {
    const Amount erasers = face_.erasers(cell.row, cell.column);
    if (erasers != expected_erasers_[cell.row][cell.column]) fail(cell, "its erasers were moved");
    return checked_drum(cell) + drum_positions * erasers;
}

void Operator::dial(const std::vector<BoardCell>& cells, Amount steps) {
    const int pulses = modulo_drum(steps);
    if (pulses == 0) return;
    at_work_ = cells.front();
    for (const BoardCell cell : cells) set_cell_switch(cell, CellMode::setup);
    act(Dial{pulses % 10});
    for (const BoardCell cell : cells) set_cell_switch(cell, CellMode::arith);
    for (const BoardCell cell : cells) {
        expect_steps(cell, pulses);
        checked_drum(cell);
    }
}

void Operator::add(Line line, int number, Amount amount) {
    const int presses = modulo_drum(std::abs(amount));
    if (presses == 0) return;
    const bool row = line == Line::row;
    if (!row) throw_switch(PanelSwitch::columns, amount > 0);
    const Button button = !row ? Button::column : amount > 0 ? Button::add_row : Button::sub_row;
    const bool masked = face_.thrown(PanelSwitch::problem);

    for (int press = 0; press < presses; ++press) {
        tap(button, number, press == 0 ? 1 : 0);
        for (int along = 1; along <= board_size; ++along) {
            const BoardCell cell = row ? BoardCell{number, along} : BoardCell{along, number};
            if (masked && (cell.row == 1 || cell.column == 1 || cell.row % 2 == 0)) continue;
            if (face_.cell_switch(cell.row, cell.column) != CellMode::arith) continue;
            expect_steps(cell, amount > 0 ? 1 : -1);
        }
        audit();
    }
}

void Operator::audit() {
    for (int row = 1; row <= watched_.row; ++row) {
        for (int column = 1; column <= watched_.column; ++column) checked_drum({row, column});
    }
}

void Operator::fail(BoardCell cell, const std::string& cause) {
    at_work_ = cell;
    throw Malfunction(cause);
}

Breakdown Operator::breakdown(const std::string& cause) const {
    const std::string when = fmt::format("at {:.3f} s", seconds(face_.now()));
    // The machine's own messages begin with the time.
    const std::string rest = cause.substr(starts_with(cause, when) ? when.size() : 0);
    std::string message = fmt::format("{}, in row {}, column {}: {}", when, at_work_.row,
                                      at_work_.column, trim(rest));
    for (const Fuse fuse : all_fuses) {
        if (face_.blown(fuse))
            message += fmt::format("; the {} fuse is blown", words::of(words::fuses, fuse));
    }
    return {message, at_work_, face_.now()};
}

void Operator::act(const Action& action, int reaches) {
    if (options_.pace == Pace::human && reaches + looks_ > 0) {
        controls_.perform(Wait{beat * reaches + beat * looks_ / looks_to_a_beat});
    }
    looks_ = 0;
    controls_.perform(action);
    replace_if_blown(Fuse::lamps);
}

void Operator::tap(Button button, int number, int reaches) {
    at_work_ = button == Button::column ? BoardCell{1, number} : BoardCell{number, 1};
    act(Tap{button, number}, reaches);
    wait_until_ready();
}

void Operator::wait_until_ready() {
    // The reset pilot is on the lamp fuse, so with the supply overloaded keep an eye on that.
    const Time give_up = face_.now() + ready_timeout;
    while (lamps_ > designed_lamps && face_.lit(Pilot::sub_in_progress) && face_.now() < give_up) {
        controls_.perform(Wait{hand_time});
        replace_if_blown(Fuse::lamps);
    }
    try {
        controls_.perform(WaitReady{});
    } catch (const Malfunction&) {
        if (!face_.blown(Fuse::lamps)) throw;
        replace_if_blown(Fuse::lamps);
        controls_.perform(WaitReady{});
    }
}

void Operator::replace_if_blown(Fuse fuse) {
    if (!face_.blown(fuse)) return;
    replaced_fuses_.push_back({fuse, face_.now(), lamps_});
    tell({"Fuse",
          fmt::format("The {} fuse has blown. Replace it.", words::of(words::fuses, fuse)),
          {}});
    controls_.perform(ReplaceFuse{fuse});
}

void Operator::expect_steps(BoardCell cell, int steps) {
    int& expected = expected_drums_[cell.row][cell.column];
    expected = modulo_drum(expected + steps);
}

int Operator::checked_drum(BoardCell cell) {
    const int shown = face_.drum(cell.row, cell.column);
    const int expected = expected_drums_[cell.row][cell.column];
    if (shown != expected) {
        fail(cell, fmt::format("the drum shows {} and should show {}", shown, expected));
    }
    return shown;
}

}  // namespace mitab::solver
