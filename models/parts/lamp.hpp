#pragma once

// A pilot light: a fixed resistance that is lit above a threshold, at once or as its filament
// warms.
//
// Not modelled: the cold filament's inrush.

#include <memory>

#include "models/parts/part.hpp"
#include "models/parts/thermal.hpp"

namespace mitab::parts {

class Lamp final : public Part, private network::Observer {
public:
    Lamp(const sc_core::sc_module_name& name, const Socket& socket, const spec::Lamp& spec);

    void start() override;
    void add_probes(ProbeList& list) override { list.add(probe(ProbeKind::bit), state_); }

private:
    void crossed(network::Element& element, bool above) override;

    double glow_amps_;
    std::unique_ptr<Thermal> filament_;  // held apart, so that hundreds of lamps carry no process
};

}  // namespace mitab::parts
