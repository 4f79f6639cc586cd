#pragma once

// The parts that have no mechanism: each is one element of the network.
//
// Not modelled: saturation, a transformer's leakage and magnetizing current, and any rating.

#include "models/parts/part.hpp"

namespace mitab::parts {

/// A fixed resistor or a rheostat.
class Resistor final : public Part {
public:
    Resistor(const sc_core::sc_module_name& name, const Socket& socket, const spec::Resistor& spec);

    void turn(double setting);

private:
    const spec::Resistor& spec_;
};

class Capacitor final : public Part {
public:
    Capacitor(const sc_core::sc_module_name& name, const Socket& socket,
              const spec::Capacitor& spec);

    void fail(FaultKind /*leaky*/) override;
    void add_probes(ProbeList& list) override;

private:
    const spec::Capacitor& spec_;
};

class Inductor final : public Part {
public:
    Inductor(const sc_core::sc_module_name& name, const Socket& socket, const spec::Inductor& spec);
};

class Transformer final : public Part {
public:
    Transformer(const sc_core::sc_module_name& name, const Socket& socket,
                const spec::Transformer& spec);
};

class Battery final : public Part {
public:
    Battery(const sc_core::sc_module_name& name, const Socket& socket, const spec::Battery& spec);
};

class Alternator final : public Part {
public:
    Alternator(const sc_core::sc_module_name& name, const Socket& socket,
               const spec::Alternator& spec);
};

network::Element capacitance(spec::Ends ends, double farads);
network::Element transformer(const spec::Transformer& spec);

}  // namespace mitab::parts
