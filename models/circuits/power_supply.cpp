// The power supplies and their controls: 2.1.8, 3.3 and Figure 18.

#include "controls/words.hpp"
#include "models/circuits/circuits.hpp"

namespace mitab {

void wire_power_supply(Wirer& w, bool switched_off) {
    w.circuit("power");
    for (const char* name : {"switched_line", "dc_primary", "lamp_primary"}) {
        w.netlist().describe(name, {}).mains = true;
    }

    // 2.1.8: one line fuse for the d.c. supply and one for the a.c. supply. Assumed: the first is
    // the "main power" fuse of 3.3.4, and the tubes' heaters are behind it.
    const auto& on_off = words::of(words::panel_positions, 0);
    w.toggle("switch.power", "power switch (2.1.8)", {on_off.begin(), on_off.end()},
             switched_off ? 1 : 0);
    w.contact("switch.power", "on", position(0), "line", "switched_line");
    w.fuse("main", "main power fuse (3.3.4)", spec::Feeder::dc_line, "switched_line", "dc_primary");
    w.fuse("12v", "lamp supply's primary fuse (3.3.2)", spec::Feeder::lamp_line, "switched_line",
           "lamp_primary");

    // 3.3.1: each section has two capacitors in series, with a resistor across each.
    const double line_share = w["mains.volts"] / w["mains.nominal_volts"];
    spec::Supply supply{};
    supply.dc_primary = w.net("dc_primary");
    supply.lamp_primary = w.net("lamp_primary");
    supply.line_volts = w["mains.volts"];
    supply.section_emf = w["supply.section_emf"] * line_share;
    supply.section_ohms = w["supply.section_ohms"];
    supply.section_farads = w["supply.capacitor_farads"] / 2;
    supply.bleeder_ohms = w["supply.equalizer_ohms"] * 2;
    supply.lamp_emf = w["supply.lamp_emf"] * line_share;
    supply.lamp_ohms = w["supply.lamp_ohms"];
    supply.efficiency = w["supply.efficiency"];
    supply.heater_watts = 2 * w["tube.heater_watts"] * line_share * line_share;
    supply.short_ohms = w["fault.short_ohms"];
    supply.resolution = w["supply.resolution"];
    w.netlist().add("supply", "24 V, 48 V and 12 V supplies (3.3)", supply).traced = true;

    w.fuse("24v", "24 V output fuse (3.3.4)", spec::Feeder::dc24, "supply_24", "bus_24");
    w.fuse("48v", "48 V output fuse (3.3.4)", spec::Feeder::dc48, "supply_48", "bus_48");
    w.dc_pilot("dc24", "24 V pilot light (2.1.8)", "bus_24", 24);
    w.dc_pilot("dc48", "48 V pilot light (2.1.8)", "bus_48", 48);
    w.lamp("ac12", "12 V pilot light, on the secondary (3.3.2)", "supply_12", "ground");
}

}  // namespace mitab
