#pragma once

// A relay: a magnet whose armature works its springs.
//
//     stroke   0 ........ near ........ far ........ 1
//              break closed |  all open  | make closed
//
// Its probe changes with the first contact that moves, in either direction.

#include "models/parts/magnet.hpp"

namespace mitab::parts {

class Relay final : public Magnet {
public:
    SC_HAS_PROCESS(Relay);
    Relay(const sc_core::sc_module_name& name, const Socket& socket, const spec::Relay& spec);

    void add_probes(ProbeList& list) override;

private:
    void plan() override;
    void place(bool in) override;
    void reach_point();

    BouncingSprings springs_;
    double near_;
    double far_;
    Positions position_ = spec::Relay::down;
    bool inwards_ = false;  // of the planned crossing
};

}  // namespace mitab::parts
