#include "models/machine/front.hpp"

#include "models/wiring/face.hpp"

namespace mitab {

Front::Front(const Circuit& circuit, bool present)
    : circuit_(circuit),
      present_(present),
      ticks_per_us_(sc_core::sc_time(1, sc_core::SC_US).value()) {
    if (!present) return;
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

std::size_t Front::index(int number) const {
    require_face(present_);
    return line_index(number);
}

bool Front::raised(PartId part) const {
    require_face(present_);
    return circuit_.state(part) != 0;
}

const Front::Cell& Front::cell(int row, int column) const {
    return cells_[index(row)][index(column)];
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
    return words::of(bars_, line)[index(number)];
}

bool Front::thrown(PanelSwitch which) const {
    return raised(words::of(switches_, which));
}

bool Front::pressed(Button button, int number) const {
    return raised(words::of(buttons_, button)[index(number)]);
}

bool Front::lit(Pilot pilot) const {
    return raised(words::of(pilots_, pilot));
}

bool Front::blown(Fuse fuse) const {
    return raised(words::of(fuses_, fuse));
}

void Front::work(const TurnBar& action) {
    bars_.at(static_cast<std::size_t>(action.line))[index(action.number)] = action.side;
}

void Front::work(const SetErasers& action) {
    cells_[index(action.row)][index(action.column)].erasers = action.count;
}

}  // namespace mitab
