// The subtract circuit: 3.1.1, 3.2.1 and Figures 11 to 14.

#include "models/circuits/circuits.hpp"

namespace mitab {
namespace {

/// Wiper positions from `first` to `last`.
constexpr Positions strapped(int first, int last, int stride = 1) {
    Positions contacts = 0;
    for (int step = first; step <= last; step += stride) contacts |= position(step);
    return contacts;
}

void wire_start_and_stop(Wirer& w) {
    w.line("start_subtract", "start line, grounded by a subtract button (3.1.1.2)");
    w.line("start_lock", "RY43A's lock circuit (3.1.1.4)");
    w.line("operating_ground", "runs the stepping switch during a subtraction (3.1.1.4)");
    w.line("reset_ground", "offered to levels 3 and 4 while both start relays are down (3.1.1.7)");
    w.line("row_column_lock", "holds the access relays up (3.1.1.2)");

    // 3.1.1.2: a ground on the start line pulls up both start relays. Assumed: each locks on a
    // second winding, which keeps the locks off the start line and apart from each other.
    w.relay("ry43a", "start relay A (3.1.1.2)",
            {{"bus_24", "start_subtract"}, {"bus_24", "start_lock"}});
    w.relay("ry43b", "start relay B (3.1.1.2)",
            {{"bus_24", "start_subtract"}, {"bus_24", "pulse_lock"}});

    // 3.1.1.3: the lock, the operating ground and the light begin with the start relay and end with
    // the stop relay.
    w.relay("ry44", "stop relay (3.1.1.3)", {{"bus_24", "stop_line"}});
    w.breaks("ry44", "lock", "ground", "start_lock_feed");
    w.makes("ry43a", "lock", "start_lock_feed", "start_lock");
    w.breaks("ry44", "operate", "ground", "operating_feed");
    w.makes("ry43a", "operate", "operating_feed", "operating_ground");
    w.breaks("ry44", "light", "ground", "progress_feed");
    w.makes("ry43a", "light", "progress_feed", "progress_return");
    PartSpec& light = w.lamp("sub_in_progress", "subtract-in-progress light (2.1.6)", "supply_12",
                             "progress_return");
    light.probe = "sub_in_progress";
    light.traced = true;

    // 3.1.1.6 and Figure 15B: RY43B stays locked until the limiter has timed the tenth pulse.
    w.breaks("ry50", "start_lock", "ground", "pulse_lock_feed");
    w.makes("ry43b", "lock", "pulse_lock_feed", "pulse_lock");

    // 3.1.1.2: the access relays are held, and the reset is held off, while a start relay is up.
    w.makes("ry43a", "row_lock", "ground", "row_column_lock");
    w.makes("ry43b", "row_lock", "ground", "row_column_lock");
    w.breaks("ry43a", "reset", "ground", "reset_feed");
    w.breaks("ry43b", "reset", "reset_feed", "reset_ground");

    // 3.2.1.6: the switch steps while the foot of the cathode resistor is grounded. Assumed: a
    // changeover on RY43A chooses between the two grounds.
    w.makes("ry43a", "run", "operating_ground", "delay_return");
    w.breaks("ry43a", "home", "homing_ground", "delay_return");
}

void wire_time_delay(Wirer& w) {
    w.thyratron("delay", "2D21 of the time delay (3.2.1.1)", "delay_return");

    // Figure 14A
    w.resistor("delay", "bias", "bias divider (assumed, for 3.2.1.1)", "bus_48", "delay_cathode");
    w.rheostat("delay", "cathode", "cathode-bias resistor R1S (3.2.1.6)", "delay_cathode",
               "delay_return", "delay_sensitivity", Wirer::Clockwise::more);

    // Figure 14B
    w.rheostat("delay", "charge", "charging resistor R4S (3.2.1.7)", "bus_48", "delay_grid",
               "speed", Wirer::Clockwise::less);
    w.storage_capacitor("delay", "storage capacitor C1S (3.2.1.2)", "delay_return");

    // Figure 14C
    w.contact("ry46", "interrupter", spec::SteppingSwitch::released, "bus_48", "delay_plate_feed");
    w.resistor("delay", "plate", "plate dropping resistor (3.2.1.3)", "delay_plate_feed",
               "ry45_feed");
    w.relay("ry45", "plate relay of the time delay (3.2.1.3)", {{"ry45_feed", "delay_anode"}},
            Wirer::RelayType::plate);
    w.makes("ry45", "motor", "ground", "motor_return");
    w.makes("ry45", "discharge", "ground", "delay_discharge");
    w.resistor("delay", "discharge", "limiting resistor (Figure 14C)", "delay_grid",
               "delay_discharge");
}

// Figure 14D. The two levels of a pair cover half a turn each, so a pair is one ring of 20.
void wire_stepping_switch(Wirer& w) {
    w.stepping_switch("ry46", "stepping switch (3.2.1.4)", {"bus_24", "motor_return"});
    w.contact("ry46", "level_1_2_stop", position(19), "ground", "stop_line");
    w.contact("ry46", "level_1_2_home", position(20), "ground", "home_line");
    w.contact("ry46", "level_3_4", strapped(1, 19), "reset_ground", "homing_ground");
    w.contact("ry46", "level_5_6", strapped(1, 19, 2), "pulse_ground", "pulse_relay_line");

    // 2.1.6: the pilot means ready. Assumed: a start puts it out before the wipers move.
    w.breaks("ry43b", "pilot", "home_line", "pilot_return");
    PartSpec& pilot =
        w.lamp("reset", "ten-pulser reset light (2.1.6)", "supply_12", "pilot_return");
    pilot.probe = "reset_pilot";
    pilot.traced = true;

    // Figure 15C's labels have RY43B beside levels 5 and 6. Assumed: it feeds them, so that a
    // homing run sends no pulses.
    w.makes("ry43b", "pulse", "ground", "pulse_ground");
    w.relay("ry47", "teleregister pulse relay (3.1.1.6)", {{"bus_24", "pulse_relay_line"}});
    w.makes("ry47", "pulse", "bus_48", "pulse_line");
}

}  // namespace

void wire_ten_pulser(Wirer& w) {
    w.circuit("ten_pulser");
    wire_start_and_stop(w);
    wire_time_delay(w);
    wire_stepping_switch(w);
}

}  // namespace mitab
