// The pulse limiter: 3.2.2 and Figure 15. RY50's two lock contacts are with the relays that they
// release, in the ten-pulser and the add circuit.

#include "models/circuits/circuits.hpp"

namespace mitab {

void wire_pulse_limiter(Wirer& w) {
    w.circuit("pulse_limiter");
    w.line("output", "pulse output bus to the teleregisters (3.2.2.3)");

    // Figure 15A: the capacitor charges while a pulse lasts, and is emptied between pulses.
    w.resistor("limiter", "relay", "relay dropping resistor (Figure 15A)", "pulse_line",
               "ry49_feed");
    w.relay("ry49", "limiter's charging relay (3.2.2.1)", {{"ry49_feed", "ground"}});
    w.makes("ry49", "charge", "bus_48", "limiter_charge");
    w.rheostat("limiter", "charge", "charging resistor (3.2.2.4)", "limiter_charge", "limiter_grid",
               "pulse_length", Wirer::Clockwise::more);
    w.storage_capacitor("limiter", "storage capacitor (3.2.2.1)", "ground");
    w.resistor("limiter", "discharge", "discharge current limiting resistor (Figure 15A)",
               "limiter_grid", "limiter_discharge");
    w.breaks("ry49", "discharge", "ground", "limiter_discharge");

    // 3.2.2: biased like the time delay.
    w.thyratron("limiter", "2D21 of the pulse limiter (3.2.2)", "ground");
    w.resistor("limiter", "bias", "bias divider (assumed, for 3.2.2.4)", "bus_48",
               "limiter_cathode");
    w.rheostat("limiter", "cathode", "cathode-bias potentiometer (3.2.2.4)", "limiter_cathode",
               "ground", "limiter_sensitivity", Wirer::Clockwise::more);

    // Figure 15B. Assumed: RY49 feeds the plate too, so that the end of a pulse puts the tube out.
    w.makes("ry49", "plate", "bus_48", "limiter_plate_feed");
    w.resistor("limiter", "plate", "plate dropping resistor (3.2.2.3)", "limiter_plate_feed",
               "ry50_feed");
    w.relay("ry50", "plate relay of the pulse limiter (3.2.2.3)", {{"ry50_feed", "limiter_anode"}},
            Wirer::RelayType::plate);
    w.breaks("ry50", "output", "pulse_line", "output");
}

}  // namespace mitab
