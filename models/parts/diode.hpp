#pragma once

// Diodes: switches that watch themselves. One closes when its voltage reaches the drop, and opens
// when its current falls to zero.
//
//                  +--|>|--+-- output +
//     input  ------+--|<|--|--+
//     input  ------+--|>|--+  |             a rectifier's bridge
//                  +--|<|-----+-- output -
//
// Not modelled: the curve of the knee, reverse current, breakdown and stored charge.

#include <array>

#include "models/parts/part.hpp"

namespace mitab::parts {

/// A part made with diodes.
class DiodePart : public Part, private network::Observer {
protected:
    using Part::Part;
    network::Element& add_diode(const spec::Diode& spec);

private:
    void crossed(network::Element& diode, bool above) override;
};

class Diode final : public DiodePart {
public:
    Diode(const sc_core::sc_module_name& name, const Socket& socket, const spec::Diode& spec);
};

class Rectifier final : public DiodePart {
public:
    Rectifier(const sc_core::sc_module_name& name, const Socket& socket,
              const spec::Rectifier& spec);

    void fail(FaultKind /*open*/) override;
    void add_current_probes(ProbeList& list) override;
    std::vector<double> terminal_currents() const override;

private:
    /// From each input to the positive output, and then from the negative output to each input.
    std::array<network::Element*, 4> arms_{};
};

}  // namespace mitab::parts
