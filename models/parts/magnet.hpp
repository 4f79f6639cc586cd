#pragma once

// The coil and armature of a relay, a stepping switch or a teleregister.
//
//     from --- ohms ---+--- henries ---+--- to        Each winding has its own resistance and
//                      +-- eddy_ohms --+              turns; they share the core.
//
// The current in the inductance pulls the armature, which travels at a steady speed: inwards from
// the moment the current reaches pull-in, and back from the moment it falls to drop-out.
//
// Not modelled: saturation, the change of inductance as the gap closes, the armature's inertia, and
// heating.

#include "models/parts/part.hpp"

namespace mitab::parts {

class Magnet : public Part, private network::Observer, private Presettable {
public:
    void start() override;
    void fail(FaultKind kind) override;

protected:
    /// The part may be told of a crossing up to `slack` seconds late.
    Magnet(const sc_core::sc_module_name& name, const Socket& socket, const spec::Magnet& spec,
           double slack = 0);

    /// The armature has turned round, or has stuck.
    virtual void plan() = 0;
    /// Before the run: the armature is fully in, or fully out.
    virtual void place(bool in) = 0;

    struct Crossing {
        double delay;
        bool inwards;
    };
    /// When the armature, as it is now going, will pass `in_point` going in or `out_point` coming
    /// back. Either may be out of reach.
    Crossing next(double in_point, double out_point) const;
    /// Notes that a planned crossing has happened, whatever rounding says.
    void pass(double point, bool inwards);
    /// Where the armature was when it last turned or passed a point.
    double stroke() const { return stroke_; }
    /// The furthest that the armature had been, since it last passed a point, when it last turned.
    double furthest() const { return furthest_; }
    void add_coil_probe(ProbeList& list, const std::string& coil);

    Timer timer_;

private:
    void crossed(network::Element& core, bool above) override;
    void preset() override;
    void travel();
    void watch(bool positive);

    const spec::Magnet& spec_;
    double operate_speed_;  // strokes a second
    double release_speed_;
    network::Moment since_;  // the time of stroke_
    double stroke_ = 0;
    double furthest_ = 0;
    bool pulled_ = false;
    bool stuck_ = false;
    int presets_ = 0;
};

}  // namespace mitab::parts
