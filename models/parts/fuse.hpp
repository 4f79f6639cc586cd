#pragma once

// A fuse. Its element heats with the square of the current and cools with one time constant, so it
// carries a brief overload and melts under a long one. It starts cold.
//
// Not modelled: ageing, the much faster melting of a real fuse under a short, and the heat of a
// charge that passes in no time, as when a capacitor is shorted through a fuse of no resistance.

#include "models/parts/part.hpp"
#include "models/parts/thermal.hpp"

namespace mitab::parts {

class Fuse final : public Part {
public:
    Fuse(const sc_core::sc_module_name& name, const Socket& socket, const spec::Fuse& spec);

    void start() override;
    void fail(FaultKind /*blown*/) override { blow(); }
    void add_probes(ProbeList& list) override;
    void replace();

private:
    void blow();

    Springs springs_;
    Thermal thermal_;
};

}  // namespace mitab::parts
