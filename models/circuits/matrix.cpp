// The board: 1.1, 1.2 and Figures 3 to 8.

#include "models/circuits/circuits.hpp"
#include "models/wiring/names.hpp"

namespace mitab {
namespace {

// 2.1.1: what RY41 cuts off in a transportation problem.
constexpr bool row_masked(int row) {
    return row == 1 || row % 2 == 0;
}
constexpr bool column_masked(int column) {
    return column == 1;
}

template <class Setting>
constexpr Positions only_at(Setting setting) {
    return position(static_cast<int>(setting));
}

std::string access_relay(Line line, int number) {
    return std::string(words::of(words::lines, line)) + "_relay_" + std::to_string(number);
}

void wire_access_relay(Wirer& w, const std::string& relay, bool masked) {
    w.relay(relay, "access relay (1.2.1.3)", {{masked ? "masked_24" : "bus_24", relay + "_line"}});
    w.makes(relay, "lock", "row_column_lock", relay + "_line");
}

// 3.1.2: one contact pulls in the access relay, and the other grounds a start line.
void wire_button(Wirer& w, const std::string& button, const std::string& relay, const char* start) {
    w.button(button, "push button (1.2.1.3)");
    w.button_makes(button, "relay", "ground", relay + "_line");
    w.button_makes(button, "start", "ground", start);
}

// Figure 4A
void wire_teleregister_cell(Wirer& w, int row, int column) {
    const std::string place = names::cell(row, column, '_');
    const std::string arith = "arith" + place;
    const std::string feed = "feed" + place;
    const std::string coil_return = "return" + place;

    // Each access relay has a contact for every cell in its line.
    const char* pulses = row_masked(row) || column_masked(column) ? "masked_output" : "output";
    w.makes(access_relay(Line::row, row), std::to_string(column), pulses, arith);
    w.makes(access_relay(Line::column, column), std::to_string(row), pulses, arith);

    const std::string cell_switch = names::cell_switch(row, column);
    w.toggle(cell_switch, "teleregister switch (1.1.2.4)",
             {words::cell_modes.begin(), words::cell_modes.end()},
             static_cast<int>(CellMode::arith));
    w.contact(cell_switch, "setup", only_at(CellMode::setup), "setup_bus", feed);
    w.contact(cell_switch, "arith", only_at(CellMode::arith), arith, feed);

    // 1.2.2.2: the clear springs return the coil through AG at zero, and through pin 1 elsewhere.
    const std::string drum = names::drum(row, column);
    w.teleregister(drum, {feed, coil_return});
    w.contact(drum, "pin_1", ~position(0), coil_return, "ground");
    w.contact(drum, "ag", position(0), coil_return, "clear_ground");
}

// Figure 3
void wire_light_cell(Wirer& w, int row, int column) {
    const std::string light_switch = names::light_switch(row, column);
    w.toggle(light_switch, "light switch (1.1.1)", {words::lights.begin(), words::lights.end()},
             static_cast<int>(Light::off));
    for (const Light light : {Light::white, Light::green}) {
        const std::string colour(words::of(words::lights, light));
        const std::string lamp_return = colour + names::cell(row, column, '_');
        w.lamp(colour + names::cell(row, column), "cell light (1.1.1)", "supply_12", lamp_return);
        w.contact(light_switch, colour, only_at(light), lamp_return, "ground");
    }
}

}  // namespace

void wire_matrix(Wirer& w) {
    w.circuit("matrix");

    // 2.1.1: RY41 disables control circuits and contacts. The report names those of the row relays
    // and of the column relays respectively; the first column needs the converse as well.
    w.relay("ry41", "problem changeover relay (2.1.1)", {{"bus_24", "changeover_line"}});
    w.breaks("ry41", "control", "bus_24", "masked_24");
    w.breaks("ry41", "output", "output", "masked_output");

    for (int n = 1; n <= board_size; ++n) {
        const std::string row = access_relay(Line::row, n);
        wire_access_relay(w, row, row_masked(n));
        wire_button(w, names::button(Button::sub_row, n), row, "start_subtract");
        wire_button(w, names::button(Button::add_row, n), row, "start_add");
    }
    for (int n = 1; n <= board_size; ++n) {
        const std::string column = access_relay(Line::column, n);
        wire_access_relay(w, column, column_masked(n));
        wire_button(w, names::button(Button::column, n), column, "column_start");
    }
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            wire_teleregister_cell(w, row, column);
            wire_light_cell(w, row, column);
        }
    }
}

}  // namespace mitab
