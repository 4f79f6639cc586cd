// The control panel: 2.1 and Figures 5, 7 and 10.

#include "models/circuits/circuits.hpp"
#include "models/wiring/names.hpp"

namespace mitab {
namespace {

constexpr Positions normal_position = position(0);
constexpr Positions thrown_position = position(1);

std::string panel_switch(Wirer& w, PanelSwitch which, std::string_view description) {
    std::string name = names::panel_switch(which);
    const auto& positions = words::of(words::panel_positions, which);
    w.toggle(name, description, {positions.begin(), positions.end()});
    return name;
}

void position_pilot(Wirer& w, const std::string& owner, Positions lit, const std::string& name) {
    w.lamp(name, "pilot light of a panel switch (2.1)", "supply_12", name + "_pilot");
    w.contact(owner, name + "_pilot", lit, "ground", name + "_pilot");
}

// Assumed throughout: the report says only what the dial does (1.2.1.2, 2.1.4).
void wire_dial(Wirer& w) {
    w.dial("dial", "telephone dial (2.1.5)");

    // A dial's pulse springs are closed at rest and a drum steps when its current stops. A relay
    // turns each break into one pulse, so that dialling n gives n steps and not n + 1.
    w.contact("dial", "pulse", spec::Dial::cam_closed, "ground", "dial_line");
    w.relay("dial_relay", "follows the dial's pulse springs (assumed)", {{"bus_24", "dial_line"}});
    w.contact("dial", "off_normal", spec::Dial::off_normal, "ground", "off_normal_line");
    w.relay("off_normal_relay", "up while the dial is turned (assumed)",
            {{"bus_24", "off_normal_line"}}, Wirer::RelayType::slow);
    w.makes("off_normal_relay", "feed", "bus_48", "dial_feed");
    w.breaks("dial_relay", "pulse", "dial_feed", "dial_pulses");

    // No dial pulse is long enough for the limiter to release the add relay. These two contacts
    // overlap as the dial leaves rest. When it returns, both are open until the add relay has
    // fallen, however long its button is held.
    w.contact("dial", "add_lock", spec::Dial::off_normal, "ground", "add_lock_return");
    w.breaks("off_normal_relay", "add_lock", "ground", "add_lock_return");
    w.makes("off_normal_relay", "hold", "off_normal_line", "off_normal_hold");
    w.makes("ry48", "dial_hold", "off_normal_hold", "ground");
}

}  // namespace

void wire_control_panel(Wirer& w) {
    w.circuit("control_panel");
    w.line("setup_bus", "set-up circuit bus (1.2.1.1)");
    w.line("clear_ground", "clear bus, the return of every drum at zero (1.2.2.2)");

    const std::string problem = panel_switch(w, PanelSwitch::problem, "problem changeover (2.1.1)");
    w.contact(problem, "relay", thrown_position, "ground", "changeover_line");
    position_pilot(w, problem, normal_position, "assignment");
    position_pilot(w, problem, thrown_position, "transportation");

    const std::string clear = panel_switch(w, PanelSwitch::clear, "clear switch (2.1.2)");
    w.contact(clear, "bus", normal_position, "ground", "clear_ground");
    position_pilot(w, clear, normal_position, "operate");
    position_pilot(w, clear, thrown_position, "clear");

    const std::string setup = panel_switch(w, PanelSwitch::setup, "set-up switch (2.1.3)");
    w.contact(setup, "dial", normal_position, "dial_pulses", "setup_bus");
    w.contact(setup, "battery", thrown_position, "bus_48", "setup_bus");
    position_pilot(w, setup, normal_position, "setup_dial");

    const std::string add = panel_switch(w, PanelSwitch::add, "add switch (2.1.4)");
    w.contact(add, "battery", normal_position, "bus_48", "battery_or_dial");
    w.contact(add, "dial", thrown_position, "dial_pulses", "battery_or_dial");
    w.contact(add, "lock", normal_position, "ground", "add_lock_return");
    position_pilot(w, add, thrown_position, "add_dial");

    const std::string columns =
        panel_switch(w, PanelSwitch::columns, "column add and subtract switch (2.1.7)");
    w.contact(columns, "subtract", normal_position, "column_start", "start_subtract");
    w.contact(columns, "add", thrown_position, "column_start", "start_add");

    wire_dial(w);
}

}  // namespace mitab
