#pragma once

// The stepping switch of 3.2.1.4. Pulling up engages the pawl and opens the interrupter; on
// release the interrupter closes and then the driving spring moves the wipers one position.
//
//     motor magnet --- armature --- interrupter springs
//                          +------- pawl --- wipers, one to a pair of levels
//
// Not modelled: the wipers' time between two bank contacts.

#include "models/parts/magnet.hpp"

namespace mitab::parts {

class SteppingSwitch final : public Magnet {
public:
    SC_HAS_PROCESS(SteppingSwitch);
    SteppingSwitch(const sc_core::sc_module_name& name, const Socket& socket,
                   const spec::SteppingSwitch& spec);

    void add_probes(ProbeList& list) override;

private:
    void plan() override;
    void place(bool in) override;
    void reach_point();
    void move_springs();

    const spec::SteppingSwitch& spec_;
    BouncingSprings springs_;
    Level armature_up_;
    bool pawl_engaged_ = false;
    bool inwards_ = false;  // of the planned crossing
};

}  // namespace mitab::parts
