#include "models/parts/diode.hpp"

#include <algorithm>

namespace mitab::parts {
namespace {

// Ideal diodes between ideal sources would leave the currents undecided, so each has at least this.
constexpr double least_diode_ohms = 1e-4;
// A steady current that nothing but that resistance limits.
constexpr double shorted_amps = 1e3;
constexpr double blocking_tolerance = 1e-8;

}  // namespace

network::Element& DiodePart::add_diode(const spec::Diode& spec) {
    network::Element diode = branch(spec.ends, std::max(spec.ohms, least_diode_ohms), spec.drop);
    diode.kind = network::Kind::diode;
    diode.conducts = false;
    diode.observer = this;
    diode.tolerance = blocking_tolerance;
    diode.unit.band = {-never, spec.drop};
    return add(std::move(diode));
}

void DiodePart::crossed(network::Element& diode, bool above) {
    const double ohms = diode.ports.front().ohms;
    if (diode.conducts && above) {
        network::Wave amps;
        network_.add_to(amps, diode);
        if (amps.swing() == 0 ? amps.slope == 0 : amps.level > shorted_amps) {
            network_.fail(entry_.name + " shorts a source, with no resistance in the loop");
        }
        return network_.set_band(diode, {0, never});
    }
    network_.set_conducts(diode, above);
    diode.tolerance = above ? 1e-11 / std::min(ohms, 10.0) : blocking_tolerance;
    const double most = ohms == least_diode_ohms ? shorted_amps : never;
    network_.set_band(diode, above ? network::Band{0, most} : network::Band{-never, diode.volts});
}

Diode::Diode(const sc_core::sc_module_name& name, const Socket& socket, const spec::Diode& spec)
    : DiodePart(name, socket) {
    add_diode(spec);
}

Rectifier::Rectifier(const sc_core::sc_module_name& name, const Socket& socket,
                     const spec::Rectifier& spec)
    : DiodePart(name, socket) {
    const auto arm = [&](NetId from, NetId to) {
        return &add_diode({{from, to}, spec.drop, spec.ohms});
    };
    arms_ = {arm(spec.input.from, spec.output.from), arm(spec.input.to, spec.output.from),
             arm(spec.output.to, spec.input.from), arm(spec.output.to, spec.input.to)};
}

void Rectifier::fail(FaultKind /*open*/) {
    for (network::Element* arm : arms_) network_.set_open(*arm, 0, true);
}

void Rectifier::add_current_probes(ProbeList& list) {
    list.add(spare_probe(entry_.name + "_a", "A", "current out of " + entry_.name),
             [this](Reading& reading) {
                 reading.sum.add_current(*arms_[0], 0);
                 reading.sum.add_current(*arms_[1], 0);
             });
}

std::vector<double> Rectifier::terminal_currents() const {
    std::array<double, 4> amps{};
    std::transform(arms_.begin(), arms_.end(), amps.begin(),
                   [&](const auto* arm) { return current(*arm); });
    return {amps[0] - amps[2], amps[1] - amps[3], -amps[0] - amps[1], amps[2] + amps[3]};
}

}  // namespace mitab::parts
