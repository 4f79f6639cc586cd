#include "models/machine/front.hpp"

#include <fmt/core.h>

#include "mitab/errors.hpp"
#include "models/circuits/names.hpp"

namespace mitab {
namespace {

std::size_t line_index(int number) {
    if (number < 1 || number > board_size) {
        throw InputError(fmt::format("the board has no row or column {}", number));
    }
    return static_cast<std::size_t>(number - 1);
}

}  // namespace

Front::Front(Circuit& circuit)
    : circuit_(circuit),
      ticks_per_us_(sc_core::sc_time(1, sc_core::SC_US).value()),
      dial_(circuit.netlist().find_part("dial")) {
    const auto part = [&](const std::string& name) { return circuit.netlist().find_part(name); };
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            const std::string place = names::cell(row, column);
            cells_[row - 1][column - 1] = {part(names::drum(row, column)),
                                           part(names::cell_switch(row, column)),
                                           part(names::light_switch(row, column)),
                                           part("lamp.white" + place),
                                           part("lamp.green" + place),
                                           0};
        }
        for (std::size_t i = 0; i < buttons_.size(); ++i) {
            buttons_[i][row - 1] = part(names::button(static_cast<Button>(i), row));
        }
    }
    for (std::size_t i = 0; i < switches_.size(); ++i) {
        switches_[i] = part(names::panel_switch(static_cast<PanelSwitch>(i)));
    }
    for (std::size_t i = 0; i < pilots_.size(); ++i) {
        pilots_[i] = part("lamp." + std::string(words::pilots[i]));
    }
    for (std::size_t i = 0; i < fuses_.size(); ++i)
        fuses_[i] = part(names::fuse(static_cast<Fuse>(i)));
}

const Front::Cell& Front::cell(int row, int column) const {
    return cells_[line_index(row)][line_index(column)];
}

PartId Front::button_part(Button button, int number) const {
    return words::of(buttons_, button)[line_index(number)];
}

Time Front::now() const {
    return Time{sc_core::sc_time_stamp().value() / ticks_per_us_};
}

int Front::drum(int row, int column) const {
    return circuit_.state(cell(row, column).drum);
}

CellMode Front::cell_switch(int row, int column) const {
    return static_cast<CellMode>(circuit_.state(cell(row, column).cell_switch));
}

Light Front::light_switch(int row, int column) const {
    return static_cast<Light>(circuit_.state(cell(row, column).light_switch));
}

Light Front::lamp(int row, int column) const {
    const Cell& here = cell(row, column);
    if (circuit_.state(here.white) != 0) return Light::white;
    return circuit_.state(here.green) != 0 ? Light::green : Light::off;
}

Bar Front::bar(Line line, int number) const {
    return words::of(bars_, line)[line_index(number)];
}

bool Front::thrown(PanelSwitch which) const {
    return circuit_.state(words::of(switches_, which)) != 0;
}

bool Front::pressed(Button button, int number) const {
    return circuit_.state(button_part(button, number)) != 0;
}

bool Front::lit(Pilot pilot) const {
    return circuit_.state(words::of(pilots_, pilot)) != 0;
}

bool Front::blown(Fuse fuse) const {
    return circuit_.state(words::of(fuses_, fuse)) != 0;
}

void Front::work(const ThrowSwitch& action) {
    circuit_.throw_switch(words::of(switches_, action.which), action.thrown ? 1 : 0);
}

void Front::work(const SetCell& action) {
    circuit_.throw_switch(cell(action.row, action.column).cell_switch,
                          static_cast<int>(action.mode));
}

void Front::work(const SetLight& action) {
    circuit_.throw_switch(cell(action.row, action.column).light_switch,
                          static_cast<int>(action.light));
}

void Front::work(const TurnBar& action) {
    bars_.at(static_cast<std::size_t>(action.line))[line_index(action.number)] = action.side;
}

void Front::work(const SetErasers& action) {
    cells_[line_index(action.row)][line_index(action.column)].erasers = action.count;
}

void Front::work(const Dial& action) {
    if (action.digit < 0 || action.digit > 9) {
        throw InputError(fmt::format("the dial has no digit {}", action.digit));
    }
    circuit_.wind_dial(dial_, action.holes());
}

void Front::work(const Press& action) {
    circuit_.throw_switch(button_part(action.button, action.number), 1);
}

void Front::work(const Release& action) {
    circuit_.throw_switch(button_part(action.button, action.number), 0);
}

void Front::work(const ReplaceFuse& action) {
    circuit_.replace_fuse(words::of(fuses_, action.fuse));
}

}  // namespace mitab
