#pragma once

// The coil and armature of a relay, a stepping switch or a teleregister.
//
//     from --- ohms ---+--- henries ---+--- to        Each winding has its own resistance; they
//                      +-- eddy_ohms --+              share the core.
//
// The current in the inductance pulls the armature, which travels at a steady speed: inwards from
// the moment the current reaches pull-in, and back from the moment it falls to drop-out.
//
// Not modelled: saturation, the change of inductance as the gap closes, the armature's inertia, and
// heating. A kick from other coils sets the time of drop-out but not the shape of the decay.

#include <vector>

#include "mitab/netlist.hpp"
#include "models/parts/network.hpp"
#include "models/wiring/fault_sites.hpp"

namespace mitab::parts {

class Magnet final : private KickTarget {
public:
    Magnet(Network& network, const spec::Magnet& spec, Load& owner);

    /// Call it once all resistors and tubes are in place.
    void connect();
    void fail(FaultKind kind);

    /// Brings the current and the armature up to the present.
    void advance();
    /// Advances, and then looks at the terminals again.
    void follow_drive();
    /// Puts an energized magnet where it would end up. True if that pulls it in.
    bool preset();

    struct Crossing {
        double delay;
        bool inwards;
    };
    /// When the armature will next pass `in_point` going in, or `out_point` coming back.
    /// Either may be out of reach.
    Crossing next(double in_point, double out_point) const;
    /// Notes that a planned crossing has happened, whatever rounding says.
    void pass(double point, bool inwards);

    /// Whether the drive, if it lasts, keeps a pulled armature in.
    bool holds() const { return target_ >= spec_.drop_out; }
    /// The furthest that the armature has been since it last passed a point.
    double furthest() const { return furthest_; }
    Wave current;

private:
    struct Winding {
        Branch branch;
        Draw draw;

        bool whole() const { return branch.conducts && !branch.from->cut && !branch.to->cut; }
    };

    void lose_feed(Winding& winding);
    Kick kick() override;
    void take_kick(const Kick& others) override;
    double time_to_threshold() const;
    void travel(double span);

    Network& network_;
    const spec::Magnet& spec_;
    std::vector<Winding> windings_;
    Magnet* twin_ = nullptr;  // its first winding is wired across this one's
    double siemens_;
    double eddy_siemens_;
    double in_speed_;
    double out_speed_;

    double since_ = 0;  // the time of amps_, stroke_ and pulled_
    double amps_ = 0;
    double target_ = 0;
    double tau_ = 1;
    double shunt_siemens_ = 0;  // across the core: its loss, and each winding that is fed
    double outside_ohms_ = 0;   // of the last feed
    double kicked_tau_ = 0;     // stands for the open coil's own, after a kick
    double stroke_ = 0;
    double furthest_ = 0;
    bool pulled_ = false;
    bool stuck_ = false;
};

}  // namespace mitab::parts
