#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "study/spice/elements.hpp"
#include "study/spice/stimulus.hpp"

namespace mitab {

std::string spice_name(std::string name) {
    std::replace(name.begin(), name.end(), '.', '_');
    return name;
}

void ElementWriter::part(const PartSpec& part) {
    part_ = &part;
    name_ = spice_name(part.name);
    text_ += fmt::format("* {}: {}\n", part.name, part.description);
    std::visit(*this, part.kind);
}

std::string ElementWriter::net(NetId id) const {
    return id == ground_net ? "0" : netlist_.nets()[id].name;
}

std::string ElementWriter::terminal(NetId id, std::string_view opening_fault) {
    const double time = std::min(log_.fault_time(part_->name, opening_fault),
                                 log_.fault_time("wire." + netlist_.nets()[id].name, "cut"));
    if (std::isinf(time)) return net(id);
    std::string node = fmt::format("{}_break{}", name_, ++serial_);
    text_ += fmt::format("B{0} {0}_whole 0 v=time<{1}\nS{0} {2} {0} {0}_whole 0 contact\n", node,
                         time, net(id));
    return node;
}

std::string ElementWriter::until(std::string_view fault) const {
    const double time = log_.fault_time(part_->name, fault);
    return std::isinf(time) ? "" : fmt::format(" until={}", time);
}

bool ElementWriter::starts_switched_on() const {
    return std::get<spec::Switch>(netlist_.parts()[netlist_.find_part("switch.power")].kind)
               .normal == 0;
}

void ElementWriter::magnet(const spec::Magnet& magnet, const std::string& coil_probe) {
    std::string ends;
    for (const auto& [from, to] : magnet.windings) {
        ends += terminal(from, "open-coil") + " ";
        ends += terminal(to) + " ";
    }
    text_ += fmt::format("X{0}_coil {1}{0}_amps {2} r={3:g} l={4:g} eddy={5:g}\n", name_, ends,
                         magnet.windings.size() == 1 ? "coil" : "double_coil", magnet.ohms,
                         magnet.henries, magnet.eddy_ohms);
    text_ += fmt::format(
        "X{0}_armature {0}_amps {0}_stroke armature pull={1:g} drop={2:g} tin={3:g} "
        "tout={4:g}{5}\n",
        name_, magnet.pull_in, magnet.drop_out, magnet.operate_travel, magnet.release_travel,
        until("stuck"));
    probe_nodes_["coil_" + coil_probe + "_a"] = name_ + "_amps";
}

void ElementWriter::ratchet(const spec::Magnet& magnet, int teeth, int first, int start) {
    text_ += fmt::format(
        "X{0}_ratchet {0}_stroke {0}_at ratchet near={1:g} far={2:g} teeth={3} first={4} "
        "start={5}\n",
        name_, magnet.near_point, magnet.far_point, teeth, first, start);
}

void ElementWriter::operator()(const spec::Relay& relay) {
    magnet(relay.magnet, name_);
}

void ElementWriter::operator()(const spec::SteppingSwitch& stepper) {
    magnet(stepper.magnet, name_);
    ratchet(stepper.magnet, stepper.steps, 1, stepper.steps);
    probe_nodes_["step_position"] = name_ + "_at";
}

void ElementWriter::operator()(const spec::Teleregister& drum) {
    magnet(drum.magnet, name_.substr(name_.find('_') + 1));
    ratchet(drum.magnet, drum.faces, 0, 0);
    probe_nodes_[name_] = name_ + "_at";
}

void ElementWriter::operator()(const spec::Switch& toggle) {
    text_ += step_source(name_ + "_at", toggle.normal, log_.of(part_->name));
}

void ElementWriter::operator()(const spec::Dial& dial) {
    const DialCams cams =
        dial_cams(dial, log_.of(part_->name), log_.fault_time(part_->name, "stuck"));
    text_ += step_source(name_ + "_off_normal_cam", 0, cams.off_normal);
    text_ += step_source(name_ + "_pulse_cam", 1, cams.pulse);
}

void ElementWriter::operator()(const spec::Thyratron& tube) {
    std::string pins;
    for (const NetId id : terminals(*part_)) pins += terminal(id) + " ";
    const auto& supply =
        std::get<spec::Supply>(netlist_.parts()[netlist_.find_part("supply")].kind);
    text_ += fmt::format(
        "X{} {}thyratron\n+ drop={:g} slope={:g} strike={:g} ratio={:g} gain={:g} hold={:g} "
        "deionize={:g}\n+ line={:g} warmtau={:g} emission={:g} warm={:g}{}\n",
        name_, pins, tube.arc_drop, tube.arc_ohms, tube.strike_volts, tube.control_ratio,
        tube.shield_gain, tube.holding_current, tube.deionization_time, tube.heater_volts,
        tube.heater_tau, tube.emission_threshold,
        starts_switched_on() ? supply.line_volts / tube.heater_volts : 0, until("dead"));
}

void ElementWriter::operator()(const spec::Resistor& resistor) {
    const std::string from = terminal(resistor.ends.from, "open");
    const std::string to = terminal(resistor.ends.to);
    const Moves& turns = log_.of("knob." + resistor.knob);
    if (turns.empty()) {
        text_ +=
            fmt::format("R{} {} {} {:g}\n", name_, from, to, resistor.ohms_at(resistor.setting));
        return;
    }
    text_ += step_source(name_ + "_knob", resistor.setting, turns);
    text_ += fmt::format("B{0} {1} {2} i=v({1},{2})/({3:g}{4:+g}*v({0}_knob))\n", name_, from, to,
                         resistor.ohms, resistor.clockwise_ohms);
}

void ElementWriter::operator()(const spec::Capacitor& capacitor) {
    const std::string from = terminal(capacitor.ends.from);
    const std::string to = terminal(capacitor.ends.to);
    text_ += fmt::format("C{0} {1} {2} {3:g} ic=0\nE{0} {4} 0 {1} {2} 1\n", name_, from, to,
                         capacitor.farads, part_->probe);
    probe_nodes_[part_->probe] = part_->probe;
    if (const double time = log_.fault_time(part_->name, "leaky"); std::isfinite(time)) {
        text_ += fmt::format("B{0}_leak {1} {2} i=(time>={3})*v({1},{2})/{4:g}\n", name_, from, to,
                             time, capacitor.leak_ohms);
    }
}

void ElementWriter::operator()(const spec::Lamp& lamp) {
    const std::string from = terminal(lamp.ends.from, "open");
    const std::string to = terminal(lamp.ends.to);
    text_ += fmt::format("R{} {} {} {:g}\n", name_, from, to, lamp.ohms);
}

void ElementWriter::operator()(const spec::Fuse& fuse) {
    const auto element =
        std::find_if(netlist_.contacts().begin(), netlist_.contacts().end(),
                     [&](const ContactSpec& contact) { return contact.owner == part_->name; });
    // -1 marks a fault, which blows whichever fuse is in the holder at the time.
    Moves changes = log_.of(part_->name);
    for (const Fault& fault : log_.faults) {
        if (fault.part == part_->name) changes.push_back({seconds(fault.at), -1});
    }
    std::stable_sort(changes.begin(), changes.end(),
                     [](const auto& a, const auto& b) { return a.time < b.time; });
    text_ += step_source(name_ + "_renew", 0, blips(changes));
    text_ += fmt::format("X{0} {1} {0}_cap {0}_renew {0}_whole fuse melt={2:g} tau={3:g}\n", name_,
                         net(element->ends.from), fuse.melting_current, fuse.thermal_tau);
}

void ElementWriter::operator()(const spec::Supply& s) {
    const double line = std::max(s.line_volts, 1e-3);
    const double charged = starts_switched_on()
                               ? s.section_emf * s.bleeder_ohms / (s.bleeder_ohms + s.section_ohms)
                               : 0;
    const std::string dc = net(s.dc_primary);
    const std::string ac = net(s.lamp_primary);
    text_ += fmt::format("Vline line 0 {:g}\n", s.line_volts);
    for (const auto& [section, low, high] :
         {std::tuple{"lower", "0", "supply_24"}, std::tuple{"upper", "supply_24", "supply_48"}}) {
        text_ += fmt::format(
            "X{0} {1} {2} {3} {0}_amps rectifier emf={4:g} r={5:g} line={6:g}{7}\n"
            "C{0} {3} {2} {8:g} ic={9:g}\nR{0} {3} {2} {10:g}\n",
            section, dc, low, high, s.section_emf, s.section_ohms, line, until("dead"),
            s.section_farads, charged, s.bleeder_ohms);
    }
    text_ += fmt::format("Xlamps {} 0 supply_12 lamps_amps rectifier emf={:g} r={:g} line={:g}{}\n",
                         ac, s.lamp_emf, s.lamp_ohms, line, until("dead"));
    // Each primary's load falls away with its voltage.
    const double per_watt = 1 / (s.efficiency * line * line);
    text_ +=
        fmt::format("Bdc_load {0} 0 i=v({0})*{1:g}*({2:g}*(v(lower_amps)+v(upper_amps))+{3:g})\n",
                    dc, per_watt, s.section_emf, s.heater_watts);
    text_ += fmt::format("Blamp_load {0} 0 i=v({0})*({1:g}*v(lamps_amps)+1e-6)\n", ac,
                         per_watt * s.lamp_emf);
    probe_nodes_["supply_24_v"] = "supply_24";
    probe_nodes_["supply_48_v"] = "supply_48";
}

}  // namespace mitab
