#include "models/parts/part.hpp"

#include <fmt/core.h>

namespace mitab::parts {

network::Element branch(spec::Ends ends, double ohms, double volts) {
    network::Element element;
    element.ports = {port_between(ends, ohms)};
    element.volts = volts;
    return element;
}

network::Element& Part::add(network::Element element) {
    element.name = entry_.name;
    network::Element& added = network_.add(std::move(element));
    if (element_ == nullptr) element_ = &added;
    return added;
}

double Part::positive(double value, const char* what) const {
    if (value > 0) return value;
    throw InputError(
        fmt::format("{}: {} must be more than 0, but is {}", entry_.name, what, value));
}

void Part::fail(FaultKind /*kind*/) {
    for (network::Index port = 0; port < element_->ports.size(); ++port) {
        network_.set_open(*element_, port, true);
    }
}

double Part::current(const network::Element& element, network::Index port) const {
    network::Sum sum(network_);
    sum.add_current(element, port);
    return sum.value();
}

std::vector<double> Part::terminal_currents() const {
    std::vector<double> amps;
    for (network::Index port = 0; element_ != nullptr && port < element_->ports.size(); ++port) {
        const double in = current(*element_, port);
        amps.insert(amps.end(), {in, -in});
    }
    amps.resize(terminals(entry_).size());
    return amps;
}

void Part::add_current_probes(ProbeList& list) {
    if (element_ == nullptr) return;
    const auto add_port = [&](const std::string& name, network::Index port) {
        list.add(spare_probe(name + "_a", "A", "current in " + name),
                 [element = element_, port](Reading& reading) {
                     reading.sum.add_current(*element, port);
                 });
    };
    add_port(entry_.name, 0);
    if (const spec::Magnet* magnet = entry_.magnet()) {
        auto port = static_cast<network::Index>(magnet->windings.size());
        for (const spec::Winding& winding : magnet->further)
            add_port(entry_.name + "." + winding.label, port++);
    }
}

Probe Part::probe(ProbeKind kind, const std::string& unit) const {
    return probe(entry_.probe.empty() ? entry_.name : entry_.probe, kind, unit,
                 std::string(entry_.description));
}

Probe Part::probe(std::string name, ProbeKind kind, std::string unit,
                  std::string description) const {
    return {std::move(name), std::string(entry_.circuit), kind,
            std::move(unit), std::move(description),      entry_.traced};
}

Probe Part::spare_probe(std::string name, std::string unit, std::string description) const {
    return {std::move(name), std::string(entry_.circuit), ProbeKind::real,
            std::move(unit), std::move(description),      false};
}

}  // namespace mitab::parts
