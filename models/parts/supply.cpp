#include "models/parts/supply.hpp"

#include "models/parts/passives.hpp"

namespace mitab::parts {

Supply::Supply(const sc_core::sc_module_name& name, const Socket& socket, const spec::Supply& spec)
    : DiodePart(name, socket) {
    add(branch({line_net, ground_net}, 0, spec.line_volts));
    const double per_volt = spec.line_volts > 0 ? 1 / spec.line_volts : 1;
    const spec::Ends primary{spec.dc_primary, ground_net};
    const std::array<spec::Ends, 2> outputs{
        {{supply_24_net, ground_net}, {supply_48_net, supply_24_net}}};
    for (std::size_t i = 0; i < outputs.size(); ++i) {
        const NetId inner = harness_.own_net();
        const auto [high, low] = outputs[i];
        sections_[i] = {
            &add(transformer({primary, {inner, low}, spec.section_emf * per_volt})),
            &add_diode({{inner, high}, 0, spec.section_ohms}),
            &add(capacitance(outputs[i], positive(spec.section_farads, "its capacitance"))),
            &add(branch(outputs[i], spec.bleeder_ohms))};
    }
    lamp_winding_ = &add(transformer({{spec.lamp_primary, ground_net},
                                      {supply_12_net, ground_net},
                                      spec.lamp_emf * per_volt,
                                      spec.lamp_ohms}));
    if (spec.heater_watts > 0 && spec.line_volts > 0) {
        add(branch(primary, spec.line_volts * spec.line_volts / spec.heater_watts));
    }
}

void Supply::fail(FaultKind /*dead*/) {
    for (network::Element* winding : {sections_[0].winding, sections_[1].winding, lamp_winding_}) {
        network_.set_open(*winding, 1, true);
    }
}

void Supply::add_output(const Section& section, double sign, network::Sum& sum) {
    sum.add_current(*section.diode, 0, sign);
    sum.add_current(*section.capacitor, 0, -sign);
    sum.add_current(*section.bleeder, 0, -sign);
}

void Supply::add_probes(ProbeList& list) {
    const auto real = [&](const char* name, const char* unit, const char* text, bool traced) {
        Probe each = spare_probe(name, unit, text);
        each.standard = traced;
        return each;
    };
    const auto volts = [](SourceNet net) {
        return [net](Reading& reading) { reading.sum.add_volts(net); };
    };
    list.add(real("supply_24_v", "V", "24 V output, before its fuse", true), volts(supply_24_net));
    list.add(real("supply_48_v", "V", "48 V output, before its fuse", true), volts(supply_48_net));
    list.add(real("supply_48_a", "A", "current from the 48 V output", true),
             [this](Reading& reading) { add_output(sections_[1], 1, reading.sum); });
    list.add(real("supply_24_a", "A", "current from the 24 V output", false),
             [this](Reading& reading) {
                 add_output(sections_[0], 1, reading.sum);
                 add_output(sections_[1], -1, reading.sum);
             });
    list.add(real("supply_12_v", "V", "lamp supply, r.m.s.", false), volts(supply_12_net));
}

std::vector<double> Supply::terminal_currents() const {
    return {current(*sections_[0].winding) + current(*sections_[1].winding),
            current(*lamp_winding_)};
}

}  // namespace mitab::parts
