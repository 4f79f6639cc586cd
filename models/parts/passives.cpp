#include "models/parts/passives.hpp"

#include <cmath>

namespace mitab::parts {

network::Element capacitance(spec::Ends ends, double farads) {
    network::Element element = branch(ends, 0);
    element.kind = network::Kind::capacitor;
    element.store = farads;
    return element;
}

network::Element transformer(const spec::Transformer& spec) {
    network::Element element;
    element.kind = network::Kind::core;
    element.ports = {port_between(spec.primary),
                     port_between(spec.secondary, spec.ohms, spec.ratio)};
    return element;
}

Resistor::Resistor(const sc_core::sc_module_name& name, const Socket& socket,
                   const spec::Resistor& spec)
    : Part(name, socket), spec_(spec) {
    add(branch(spec.ends, spec.ohms_at(spec.setting)));
}

void Resistor::turn(double setting) {
    element_->ports.front().ohms = std::max(0.0, spec_.ohms_at(setting));
    network_.revalue(*element_);
}

Capacitor::Capacitor(const sc_core::sc_module_name& name, const Socket& socket,
                     const spec::Capacitor& spec)
    : Part(name, socket), spec_(spec) {
    add(capacitance(spec.ends, positive(spec.farads, "its capacitance")));
}

void Capacitor::fail(FaultKind /*leaky*/) {
    element_->shunt_siemens = 1 / positive(spec_.leak_ohms, "its leak's resistance");
    network_.revalue(*element_);
}

void Capacitor::add_probes(ProbeList& list) {
    list.add(probe(ProbeKind::real, "V"),
             [this](Reading& reading) { reading.sum.add(*element_, {}); });
}

Inductor::Inductor(const sc_core::sc_module_name& name, const Socket& socket,
                   const spec::Inductor& spec)
    : Part(name, socket) {
    network::Element coil = branch(spec.ends, spec.ohms);
    coil.kind = network::Kind::core;
    coil.store = positive(spec.henries, "its inductance");
    add(std::move(coil));
}

Transformer::Transformer(const sc_core::sc_module_name& name, const Socket& socket,
                         const spec::Transformer& spec)
    : Part(name, socket) {
    add(transformer(spec));
}

Battery::Battery(const sc_core::sc_module_name& name, const Socket& socket,
                 const spec::Battery& spec)
    : Part(name, socket) {
    const network::Element& cell = add(branch(spec.ends, spec.ohms, spec.volts));
    if (spec.volts != 0) harness_.feeds.add_source(cell);
}

Alternator::Alternator(const sc_core::sc_module_name& name, const Socket& socket,
                       const spec::Alternator& spec)
    : Part(name, socket) {
    network::Element source = branch(spec.ends, spec.ohms, std::sqrt(2.0) * spec.volts);
    source.omega = 2 * std::acos(-1.0) * positive(spec.hertz, "its frequency");
    source.phase = spec.phase;
    harness_.feeds.add_source(add(std::move(source)));
}

}  // namespace mitab::parts
