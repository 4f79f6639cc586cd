#pragma once

// The teleregister of 1.1.2. Current cocks it, if it lasts long enough; the drum turns one face
// when the current stops. The drum works the clear springs.
//
//     switch --- coil ---+--- pin 1    at ten faces
//                        +--- AG       at zero
//
// Not modelled: the drum's swing between two faces.

#include "models/parts/magnet.hpp"

namespace mitab::parts {

class Teleregister final : public Magnet {
public:
    SC_HAS_PROCESS(Teleregister);
    Teleregister(const sc_core::sc_module_name& name, const Socket& socket,
                 const spec::Teleregister& spec);

    void add_probes(ProbeList& list) override;

private:
    void plan() override;
    void place(bool /*in*/) override {}
    void step();

    const spec::Teleregister& spec_;
    Springs clear_springs_;
};

}  // namespace mitab::parts
