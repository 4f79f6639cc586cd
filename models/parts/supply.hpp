#pragma once

// The ready-made supply of spec::Supply, for a netlist that wants no more detail. MITAB's own
// wiring has the parts of Figure 18 instead.
//
//     48 V ---+--|<|-- ohms --- emf ---+
//           C || R                     |                    lamp emf --- ohms --- 12 V
//     24 V ---+------------------------+
//             +--|<|-- ohms --- emf ---+
//           C || R                     |
//     ground -+------------------------+

#include <array>

#include "models/parts/diode.hpp"

namespace mitab::parts {

class Supply final : public DiodePart {
public:
    /// The nets inside it.
    static constexpr std::size_t own_nets = 2;

    Supply(const sc_core::sc_module_name& name, const Socket& socket, const spec::Supply& spec);

    void fail(FaultKind /*dead*/) override;
    void add_probes(ProbeList& list) override;
    void add_current_probes(ProbeList& /*list*/) override {}
    std::vector<double> terminal_currents() const override;

private:
    struct Section {
        network::Element *winding, *diode, *capacitor, *bleeder;
    };

    static void add_output(const Section& section, double sign, network::Sum& sum);

    std::array<Section, 2> sections_{};
    network::Element* lamp_winding_ = nullptr;
};

}  // namespace mitab::parts
