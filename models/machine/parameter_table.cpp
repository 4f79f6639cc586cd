// Every number in the model: name, default, unit, plausible range, possible range, basis, source.
// Section numbers are the 1958 report's.

#include "mitab/parameters.hpp"

namespace mitab {
namespace {

constexpr Range share{0, 1};
constexpr Range inner_share{0.01, 0.99};
constexpr Range coil_ohms{1, 1e6};
constexpr Range any_ohms{1, 1e9};
constexpr Range coil_seconds{1e-4, 10};
constexpr Range any_ratio{0.01, 1000};
constexpr Range any_farads{1e-10, 1};
constexpr Range fuse_amps{0.01, 1000};
constexpr Range hand_seconds{1e-3, 10};
constexpr Basis stated = Basis::stated;
constexpr Basis derived = Basis::derived;
constexpr Basis sourced = Basis::sourced;
constexpr Basis assumed = Basis::assumed;
constexpr bool counted = true;

}  // namespace

// clang-format off
Parameters::Parameters() : parameters_{
    {"knob.speed", 0.65, "turn", share, share, assumed,
     "3.2.1.7; clockwise is faster; set well below the speed at which drums miss"},
    {"knob.pulse_length", 0.6, "turn", share, share, assumed,
     "3.2.2.4; clockwise is longer; set above the ten-pulser's slowest pulse"},
    {"knob.delay_sensitivity", 0.38, "turn", share, share, derived,
     "3.2.1.7; puts the firing point at the stated 25-30 V, given the assumed bias network"},
    {"knob.limiter_sensitivity", 0.38, "turn", share, share, derived,
     "3.2.2.4; set like the delay's"},

    {"mains.volts", 117, "V", {105, 125}, {0, 300}, assumed, "line voltage"},
    {"mains.nominal_volts", 117, "V", {115, 120}, {50, 300}, assumed,
     "line voltage for which the transformers are wound"},
    {"supply.section_emf", 24.6, "V", {24, 27}, {1, 100}, derived,
     "3.3.1; each section gives a nominal 24 V into its minimum load"},
    {"supply.section_ohms", 0.6, "ohm", {0.3, 1.2}, {0.01, 100}, assumed,
     "transformer, selenium rectifier and choke of one section"},
    {"supply.rectifier_drop", 0.7, "V", {0.4, 1.5}, {0, 10}, assumed, "one arm of a selenium bridge"},
    {"supply.choke_henries", 0.005, "H", {0.002, 0.008}, {1e-6, 100}, assumed,
     "3.3.1 gives no value; with much more, a full row rings the capacitors past their 15 V"},
    {"supply.capacitor_farads", 2000e-6, "F", {2000e-6, 2000e-6}, {1e-6, 1}, stated,
     "3.3.1; two in series in each section"},
    {"supply.equalizer_ohms", 25, "ohm", {25, 25}, {1, 1e4}, stated, "3.3.1; one across each capacitor"},
    {"supply.lamp_emf", 12.4, "V", {12, 13.5}, {1, 100}, derived,
     "3.3.2; two six-volt transformers in series give 12 V into 20 lights"},
    {"supply.lamp_ohms", 0.06, "ohm", {0.03, 0.15}, {0.001, 100}, assumed, "lamp transformers' windings"},
    {"supply.efficiency", 0.9, "ratio", {0.8, 0.95}, {0.1, 1}, assumed,
     "transformers, at their line fuses' stated currents; the loss is taken to be the same at any load"},
    {"supply.resolution", 0.1, "V", {0.1, 0.1}, {0.001, 5}, assumed,
     "has no effect, since the circuit is solved exactly; accepted so that older files open"},

    {"fuse.main_amps", 3, "A", {3, 3}, fuse_amps, stated, "3.3.4"},
    {"fuse.24v_amps", 1, "A", {1, 1}, fuse_amps, stated, "3.3.4"},
    {"fuse.48v_amps", 3, "A", {3, 3}, fuse_amps, stated, "3.3.4"},
    {"fuse.12v_amps", 1, "A", {0.75, 1}, fuse_amps, stated, "3.3.4 gives 0.75-1 A; this is the larger"},
    {"fuse.melting_ratio", 1.2, "ratio", {1.05, 1.35}, {1, 10}, sourced,
     "between the 100% held and the 135% that opens, in Littelfuse's 312 (3AG) data sheet, a modern part"},
    {"fuse.time_constant", 8, "s", {2, 10}, {0.01, 1000}, assumed,
     "opens in 3.6 s at 200%, inside that data sheet's 5 s"},

    {"lamp.amps", 0.25, "A", {0.15, 0.3}, {0.001, 10}, derived,
     "3.3.4; 20 lights and the pilots about fill a 0.75 A fuse"},
    {"lamp.dc_pilot_amps", 0.04, "A", {0.02, 0.08}, {0.001, 10}, assumed, "24 V and 48 V pilot lights"},
    {"lamp.glow_threshold", 0.4, "ratio", {0.3, 0.5}, inner_share, assumed,
     "share of its rated voltage at which a lamp is seen to be lit"},
    {"lamp.glow_time", 0.025, "s", {0.015, 0.05}, {0, 10}, assumed,
     "a filament's time constant; used only in a wiring that has an a.c. source"},

    {"relay.ohms", 500, "ohm", {200, 700}, coil_ohms, assumed, "one winding of a 24 V telephone relay"},
    {"relay.time_constant", 0.01, "s", {0.005, 0.03}, coil_seconds, assumed, "L/R"},
    {"relay.eddy_ratio", 3, "ratio", {2, 6}, any_ratio, assumed, "core-loss resistance over winding resistance"},
    {"relay.slug_ratio", 0.5, "ratio", {0.2, 0.8}, any_ratio, assumed, "the same, for a slow relay with a copper slug"},
    {"relay.pull_in", 0.6, "ratio", {0.5, 0.75}, {0.01, 10}, assumed, "share of the current at 24 V"},
    {"relay.drop_out", 0.45, "ratio", {0.3, 0.6}, inner_share, assumed, "share of the pull-in current"},
    {"relay.operate_travel", 0.004, "s", {0.002, 0.008}, coil_seconds, assumed, "armature's stroke"},
    {"relay.release_travel", 0.004, "s", {0.002, 0.008}, coil_seconds, assumed, "armature's return"},

    {"plate_relay.ohms", 2500, "ohm", {2500, 5000}, coil_ohms, assumed,
     "RY45 and RY50; the lower half of the usual range, as the plate supply is only 48 V"},
    {"plate_relay.time_constant", 0.008, "s", {0.005, 0.02}, coil_seconds, assumed, "L/R"},
    {"plate_relay.eddy_ratio", 3, "ratio", {2, 6}, any_ratio, assumed,
     "core-loss resistance over winding resistance"},
    {"plate_relay.pull_in_amps", 0.0045, "A", {0.003, 0.006}, {1e-5, 10}, assumed, "a sensitive plate relay"},
    {"plate_relay.drop_out", 0.45, "ratio", {0.3, 0.6}, inner_share, assumed, "share of the pull-in current"},
    {"plate_relay.operate_travel", 0.003, "s", {0.002, 0.006}, coil_seconds, assumed, "armature's stroke"},
    {"plate_relay.release_travel", 0.003, "s", {0.002, 0.006}, coil_seconds, assumed, "armature's return"},

    {"stepper.ohms", 30, "ohm", {25, 35}, coil_ohms, assumed, "motor magnet, on 24 V by Figure 14D"},
    {"stepper.time_constant", 0.008, "s", {0.005, 0.015}, coil_seconds, assumed, "L/R"},
    {"stepper.eddy_ratio", 3, "ratio", {2, 6}, any_ratio, assumed,
     "core-loss resistance over winding resistance"},
    {"stepper.pull_in", 0.55, "ratio", {0.5, 0.75}, {0.01, 10}, assumed, "share of the current at 24 V"},
    {"stepper.drop_out", 0.45, "ratio", {0.3, 0.6}, inner_share, assumed, "share of the pull-in current"},
    {"stepper.operate_travel", 0.007, "s", {0.004, 0.012}, coil_seconds, assumed, "compressing the driving spring"},
    {"stepper.release_travel", 0.006, "s", {0.004, 0.012}, coil_seconds, assumed, "driving the wipers"},

    {"suppressor.plate_ohms", 1000, "ohm", {470, 2200}, any_ohms, assumed, "arc suppressor across RY45, Figure 14C"},
    {"suppressor.plate_farads", 0.1e-6, "F", {0.05e-6, 0.25e-6}, any_farads, assumed, "the same"},
    {"suppressor.motor_ohms", 47, "ohm", {22, 100}, any_ohms, assumed, "arc suppressor across the motor magnet, Figure 14D"},
    {"suppressor.motor_farads", 2e-6, "F", {0.5e-6, 4e-6}, any_farads, assumed, "the same"},
    {"suppressor.pulse_ohms", 470, "ohm", {220, 1000}, any_ohms, assumed,
     "arc suppressor across RY47, for which we take the C13S of Figure 15C"},
    {"suppressor.pulse_farads", 0.1e-6, "F", {0.05e-6, 0.25e-6}, any_farads, assumed, "the same"},

    {"drum.ohms", 200, "ohm", {150, 260}, coil_ohms, assumed,
     "we take the adjustments of 3.3.4 to blow the 3 A fuse through a full row, which needs 250 or less"},
    {"drum.time_constant", 0.01, "s", {0.005, 0.015}, coil_seconds, assumed, "L/R"},
    {"drum.eddy_ratio", 3, "ratio", {2, 6}, any_ratio, assumed, "core-loss resistance over winding resistance"},
    {"drum.pull_in", 0.55, "ratio", {0.5, 0.7}, {0.01, 10}, assumed, "share of the current at 48 V"},
    {"drum.drop_out", 0.45, "ratio", {0.3, 0.6}, inner_share, assumed, "share of the pull-in current"},
    {"drum.operate_travel", 0.028, "s", {0.015, 0.035}, coil_seconds, assumed,
     "cocking; bounded by 1.2.1, since a drum follows a dial"},
    {"drum.release_travel", 0.012, "s", {0.008, 0.02}, coil_seconds, assumed, "turning the drum; bounded likewise"},

    {"contact.break_point", 0.35, "stroke", {0.2, 0.45}, {0.01, 0.49}, assumed, "where a relay's break contacts part"},
    {"contact.make_point", 0.75, "stroke", {0.6, 0.9}, {0.51, 0.99}, assumed, "where its make contacts touch"},
    {"contact.bounce_time", 0.0015, "s", {0.0005, 0.003}, {0, 0.1}, assumed, "from first touch to rest"},
    {"contact.rebounds", 2, "count", {1, 3}, {0, 8}, assumed, "in each closing", counted},
    {"contact.bounce_open_share", 0.4, "ratio", {0.2, 0.6}, inner_share, assumed, "share of the bounce spent open"},
    {"contact.bounce_spread", 0.3, "ratio", {0.1, 0.5}, {0, 0.9}, assumed, "bounce time from part to part, either way"},
    {"ratchet.cock_point", 0.9, "stroke", {0.8, 0.95}, {0.51, 0.99}, assumed,
     "where the pawl of a drum or the stepping switch engages, and the interrupter opens"},
    {"ratchet.step_point", 0.2, "stroke", {0.1, 0.4}, {0.01, 0.49}, assumed, "where the returning pawl has made its step"},

    {"tube.arc_drop", 8, "V", {8, 12}, {0, 100}, sourced, "2D21W (CV4018), r-type.org/exhib/acf0208.htm"},
    {"tube.control_ratio", 250, "ratio", {250, 250}, {1, 1e6}, sourced, "2D21W (CV4018), r-type.org/exhib/acf0208.htm"},
    {"tube.heater_watts", 3.78, "W", {3.78, 3.78}, {0, 100}, sourced, "6.3 V at 0.6 A, vacuumtubes.io/tube/2D21W"},
    {"tube.arc_ohms", 10, "ohm", {5, 20}, any_ohms, assumed, "slope resistance of the arc"},
    {"tube.strike_volts", 18, "V", {14, 25}, {0, 1000}, assumed, "least plate voltage at which the tube fires"},
    {"tube.shield_gain", 2, "ratio", {1, 4}, {0, 100}, assumed,
     "3.2.1.1; rise of the critical grid voltage for each volt of cathode over shield"},
    {"tube.holding_current", 0.001, "A", {0.0005, 0.002}, {1e-6, 1}, assumed, "the arc goes out below this"},
    {"tube.deionization_time", 50e-6, "s", {35e-6, 75e-6}, {1e-6, 1}, assumed, "until the grid regains control"},
    {"tube.warm_up_time", 12, "s", {10, 20}, {0.01, 1000}, assumed, "from cold, at the nominal line voltage"},
    {"tube.emission_threshold", 0.65, "ratio", {0.5, 0.8}, inner_share, assumed,
     "share of the full heater voltage below which the tube never fires"},

    {"delay.farads", 1e-6, "F", {0.5e-6, 2e-6}, any_farads, assumed, "storage capacitor, Figure 14B"},
    {"delay.charge_ohms", 10e3, "ohm", {4.7e3, 22e3}, any_ohms, assumed, "in series with the speed control"},
    {"delay.charge_pot_ohms", 100e3, "ohm", {50e3, 250e3}, any_ohms, assumed, "speed control, Figure 14B"},
    {"delay.discharge_ohms", 470, "ohm", {100, 1000}, any_ohms, assumed, "limiting resistor, Figure 14C"},
    {"delay.bias_ohms", 4700, "ohm", {3300, 6800}, any_ohms, assumed, "from 48 V to the cathode, Figure 14A"},
    {"delay.cathode_ohms", 220, "ohm", {100, 330}, any_ohms, assumed, "in series with the sensitivity control"},
    {"delay.cathode_pot_ohms", 2400, "ohm", {2000, 5000}, any_ohms, assumed, "sensitivity control, Figure 14A"},
    {"delay.plate_ohms", 470, "ohm", {100, 1000}, any_ohms, assumed, "plate dropping resistor, Figure 14C"},

    {"limiter.farads", 1e-6, "F", {0.5e-6, 2e-6}, any_farads, assumed, "storage capacitor, Figure 15A"},
    {"limiter.charge_ohms", 4700, "ohm", {2200, 10e3}, any_ohms, assumed, "in series with the length control"},
    {"limiter.charge_pot_ohms", 250e3, "ohm", {150e3, 500e3}, any_ohms, assumed, "length control, 3.2.2.4"},
    {"limiter.discharge_ohms", 470, "ohm", {100, 1000}, any_ohms, assumed, "limiting resistor, Figure 15A"},
    {"limiter.bias_ohms", 4700, "ohm", {3300, 6800}, any_ohms, assumed, "from 48 V to the cathode"},
    {"limiter.cathode_ohms", 220, "ohm", {100, 330}, any_ohms, assumed, "in series with the sensitivity control"},
    {"limiter.cathode_pot_ohms", 2400, "ohm", {2000, 5000}, any_ohms, assumed, "sensitivity control, 3.2.2.4"},
    {"limiter.plate_ohms", 470, "ohm", {100, 1000}, any_ohms, assumed, "plate dropping resistor, Figure 15B"},
    {"limiter.relay_ohms", 330, "ohm", {200, 400}, any_ohms, assumed,
     "dropping resistor of Figure 15A, which lets a 24 V relay follow 48 V pulses"},

    {"dial.pulse_rate", 10, "Hz", {9, 11}, {0.1, 1000}, sourced, "3amsystems.com, signalling guide, Pulse dialing"},
    {"dial.break_share", 0.61, "ratio", {0.58, 0.67}, inner_share, sourced,
     "the United States' ratio, 3amsystems.com, signalling guide, Pulse dialing"},
    {"dial.wind_time", 0.45, "s", {0.3, 0.8}, hand_seconds, assumed,
     "the finger's turn; with the next two, near that guide's 0.8 s between digits"},
    {"dial.lead_time", 0.2, "s", {0.1, 0.3}, hand_seconds, assumed, "return before the first break"},
    {"dial.tail_time", 0.1, "s", {0.08, 0.15}, hand_seconds, assumed, "return after the off-normal springs open"},

    {"fault.leak_ohms", 100e3, "ohm", {100e3, 100e3}, any_ohms, assumed, "across a leaky capacitor"},
    {"fault.short_ohms", 0.05, "ohm", {0.05, 0.05}, {0.001, 100}, assumed, "of a short circuit"},
    {"spread", 0.03, "ratio", {0, 0.08}, {0, 0.5}, assumed,
     "pull-in, drop-out and travel from part to part, either way"},
    {"seed", 1958, "count", {0, 1e9}, {0, 1e15}, assumed, "chooses each part's spread and bounce", counted},
} {}
// clang-format on

}  // namespace mitab
