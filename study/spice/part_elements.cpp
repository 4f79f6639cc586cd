// The parts that only conduct: sources, resistors, stores and valves.

#include <algorithm>
#include <cmath>

#include "mitab/errors.hpp"
#include "study/spice/elements.hpp"

namespace mitab {

Linkage PartWriter::write(PartId id) {
    part_ = &sheet_.netlist.parts()[id];
    name_ = probe_stem(part_->name);
    starting_ = sheet_.log.starting.at(id);
    linkage_ = {};
    sheet_.comment(part_->description.empty()
                       ? part_->name
                       : fmt::format("{}: {}", part_->name, part_->description));
    std::visit(*this, part_->kind);
    return linkage_;
}

double PartWriter::fault(std::string_view kind) const {
    return sheet_.log.fault_time(part_->name, kind);
}

std::string PartWriter::until(std::string_view kind) const {
    return std::isinf(fault(kind)) ? "" : fmt::format(" until={:.7f}", sheet_.start + fault(kind));
}

void PartWriter::save_current(const Pins& pins, double ohms) {
    sheet_.save({name_ + "_a", sheet_.meter(name_ + "_a", pins, 1 / ohms)});
}

void PartWriter::operator()(const spec::Resistor& resistor) {
    const Pins pins = sheet_.pins(name_, resistor.ends, fault("open"));
    const auto turns = sheet_.log.turns.find(resistor.knob);
    if (turns == sheet_.log.turns.end()) {
        const double ohms = resistor.ohms_at(resistor.setting);
        sheet_.resistor(name_, pins, ohms);
        if (ohms > 0) save_current(pins, sheet_.at_least_closed(ohms));
        return;
    }
    const std::string knob = sheet_.stepping(name_ + "_knob", resistor.setting, turns->second);
    const std::string amps =
        fmt::format("v({},{})/max({:.3g},{:.9g}{:+.9g}*v({}))", pins.from, pins.to,
                    sheet_.strays.closed_ohms, resistor.ohms, resistor.clockwise_ohms, knob);
    const std::string meter = sheet_.node(name_ + "_a");
    sheet_.element('B', name_, "{} {} i={}", pins.from, pins.to, amps);
    sheet_.element('B', meter, "{} 0 v={}", meter, amps);
    sheet_.pieces.join(pins.from, pins.to, Pieces::Way::resistance);
    sheet_.save({name_ + "_a", meter});
}

void PartWriter::operator()(const spec::Lamp& lamp) {
    const Pins pins = sheet_.pins(name_, lamp.ends, fault("open"));
    sheet_.resistor(name_, pins, lamp.ohms);
    const std::string glow = sheet_.node(name_ + "_glow");
    const double volts = std::max(lamp.glow_volts, 1e-3);
    if (lamp.glow_time > 0) {
        sheet_.element('X', glow, "{} {} {} mean_square scale={:.9g} tau={:.9g}", pins.from,
                       pins.to, glow, volts, lamp.glow_time);
    } else {
        sheet_.element('B', glow, "{} 0 v=abs(v({},{}))/{:.9g}", glow, pins.from, pins.to, volts);
    }
    sheet_.save({own_probe(), glow, ProbeKind::bit, 1});
    save_current(pins, lamp.ohms);
}

void PartWriter::operator()(const spec::Capacitor& capacitor) {
    const Pins pins = sheet_.pins(name_, capacitor.ends);
    const std::string volts = sheet_.node(part_->probe.empty() ? name_ + "_volts" : own_probe());
    sheet_.element('X', name_, "{} {} {} capacitor c={:.9g}", pins.from, pins.to, volts,
                   capacitor.farads);
    sheet_.pieces.join(pins.from, pins.to, Pieces::Way::capacitance);
    sheet_.save({own_probe(), volts});
    stores_.push_back({pins, volts, capacitor.farads});
    if (std::isfinite(fault("leaky"))) {
        sheet_.resistor_from(fault("leaky"), name_ + "_leak", pins, capacitor.leak_ohms);
    }
}

void PartWriter::share_charges() {
    // With one time constant for all, they divide a voltage as their capacitances do.
    std::vector<std::string> isolated;
    double tau = 1e5;
    for (const auto& [pins, volts, farads] : stores_) {
        if (sheet_.pieces.conduct(pins.from, pins.to)) continue;
        isolated.push_back(volts);
        tau = std::min(tau, 10 * farads * sheet_.strays.leak_ohms);
    }
    for (const std::string& volts : isolated) {
        sheet_.element('B', volts + "_share", "{0} 0 i=(time<=0)*v({0})*{{4/usual_volts}}/{1:.3g}",
                       volts, tau);
    }
}

void PartWriter::operator()(const spec::Inductor& inductor) {
    const Pins pins = sheet_.pins(name_, inductor.ends, fault("open"));
    const std::string amps = sheet_.node(name_ + "_a");
    sheet_.element('X', name_, "{} {} {} inductor l={:.9g} r={:.9g}", pins.from, pins.to, amps,
                   inductor.henries, inductor.ohms);
    sheet_.pieces.join(pins.from, pins.to, Pieces::Way::resistance);
    sheet_.save({name_ + "_a", amps});
}

void PartWriter::source(char letter, spec::Ends ends, double ohms, const std::string& value) {
    const Pins pins = sheet_.pins(name_, ends, fault("dead"));
    const std::string emf = sheet_.node(name_ + "_emf");
    const double inner = sheet_.at_least_closed(ohms);
    sheet_.element(letter, name_, "{} 0 {}", emf, value);
    sheet_.element('X', name_, "{} {} {} source r={:.9g}", pins.from, pins.to, emf, inner);
    sheet_.pieces.join(pins.to, pins.from, Pieces::Way::resistance);
    if (ohms <= 0) return;  // it may pass an impulse, which has no value to compare
    const std::string amps = sheet_.node(name_ + "_a");
    sheet_.element('B', amps, "{} 0 v=(v({},{})-v({}))/{:.9g}", amps, pins.from, pins.to, emf,
                   inner);
    sheet_.save({name_ + "_a", amps});
}

void PartWriter::operator()(const spec::Battery& battery) {
    source('V', battery.ends, battery.ohms, fmt::format("{:.9g}", battery.volts));
}

void PartWriter::operator()(const spec::Alternator& alternator) {
    // It is raised gently, so that no capacitor keeps the charge of an overshoot.
    source(
        'B', alternator.ends, alternator.ohms,
        fmt::format("v={:.9g}*sin(2*pi*{:.9g}*(time-{:.7f}){:+.9g})*(1-cos(pi*min(1,time/{:g})))/2",
                    std::sqrt(2) * alternator.volts, alternator.hertz, sheet_.start,
                    alternator.phase, sheet_.start / 4));
}

void PartWriter::valve(const std::string& wish, const Pins& pins, double drop, double ohms) {
    sheet_.element('X', wish, "{} {} diode drop={:.9g} r={:.9g}", pins.from, pins.to, drop,
                   sheet_.at_least_closed(ohms));
    sheet_.pieces.join(pins.from, pins.to, Pieces::Way::open);
}

void PartWriter::operator()(const spec::Diode& diode) {
    const Pins pins = sheet_.pins(name_, diode.ends, fault("open"));
    valve(name_, pins, diode.drop, diode.ohms);
    if (diode.ohms <= 0) return;
    const std::string amps = sheet_.node(name_ + "_a");
    sheet_.element('B', amps, "{} 0 v=max(0,v({},{}){:+.9g})/{:.9g}", amps, pins.from, pins.to,
                   -diode.drop, sheet_.at_least_closed(diode.ohms));
    sheet_.save({name_ + "_a", amps});
}

void PartWriter::operator()(const spec::Rectifier& rectifier) {
    const std::string plus = sheet_.terminal(name_, rectifier.output.from, fault("open"));
    const std::string minus = sheet_.terminal(name_, rectifier.output.to, fault("open"));
    for (const NetId id : {rectifier.input.from, rectifier.input.to}) {
        const std::string input = sheet_.terminal(name_, id, fault("open"));
        valve(name_ + "_plus", {input, plus}, rectifier.drop, rectifier.ohms);
        valve(name_ + "_minus", {minus, input}, rectifier.drop, rectifier.ohms);
    }
}

void PartWriter::operator()(const spec::Transformer& transformer) {
    const Pins primary = sheet_.pins(name_, transformer.primary, fault("open"));
    const Pins secondary = sheet_.pins(name_, transformer.secondary, fault("open"));
    sheet_.element('X', name_, "{} {} {} {} transformer ratio={:.9g} r={:.9g}", primary.from,
                   primary.to, secondary.from, secondary.to, transformer.ratio,
                   sheet_.at_least_closed(transformer.ohms));
    sheet_.pieces.join(primary.from, primary.to, Pieces::Way::transformer);
    sheet_.pieces.join(secondary.from, secondary.to, Pieces::Way::transformer);
}

void PartWriter::operator()(const spec::Supply& /*supply*/) {
    throw InputError(part_->name + " is a ready-made supply; a deck needs one made of parts");
}

}  // namespace mitab
