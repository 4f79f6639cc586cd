#pragma once

// Equal coils or resistors in parallel. The circuit sees only their mean current. Each coil's
// departure from that dies away at a rate of its own, whatever the circuit does.

#include <vector>

#include "models/network/moment.hpp"
#include "models/network/shape.hpp"

namespace mitab::network {

struct Bundle {
    /// Fewer are quicker to solve one by one.
    static constexpr std::size_t least_members = 5;

    /// `port` is the one that each member has in the circuit.
    Bundle(std::vector<Element*> elements, Index port);

    void form(const Moment& now);
    void dissolve(const Moment& now);
    /// Keeps the bundle's band to what all its members allow.
    void band_changed(const Element& member);
    /// The member whose band ends first on that side.
    Element* nearest(bool above) const;
    /// The most that any member now departs from the mean.
    double spread(const Moment& now) { return spread_ == 0 ? 0 : spread_left(now); }
    double deviation(const Element& member, const Moment& now) const;
    /// What a member's quantity gains for each ampere of its deviation.
    double gain(Quantity quantity) const;

    Unit unit;
    std::vector<Element*> members;
    Element* crossing = nullptr;  // the member that its piece's lead stands for
    bool formed = false;
    double rate = 0;    // of a deviation
    Spectrum spectrum;  // the same

private:
    void share_band();
    double spread_left(const Moment& now);

    Index port_;
    /// A binary tree, from 1, with the members last. Each band is what both of its branches allow.
    std::vector<Band> bands_;
    double siemens_ = 0;  // across the core, with the winding's
    Moment since_;
    double spread_ = 0;
};

}  // namespace mitab::network
