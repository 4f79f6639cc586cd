#pragma once

// Equal coils or resistors in parallel. The circuit sees only their mean current. Each coil's
// departure from that dies away at a rate of its own, whatever the circuit does.

#include <vector>

#include "mitab/time.hpp"
#include "models/network/shape.hpp"

namespace mitab::network {

/// A time, to less than the kernel's step: `early` seconds before `tick`.
struct Moment {
    Time tick{0};
    double early = 0;

    double since(const Moment& start) const {
        return static_cast<double>((tick - start.tick).count()) * 1e-6 + (start.early - early);
    }
};

struct Bundle {
    /// Fewer are quicker to solve one by one.
    static constexpr std::size_t least_members = 5;

    /// `port` is the one that each member has in the circuit.
    Bundle(std::vector<Element*> elements, Index port);

    void form(const Moment& now);
    void dissolve(const Moment& now);
    /// Narrows the bundle's band to what all its members allow.
    void gather_bands();
    /// The most that any member now departs from the mean.
    double spread(const Moment& now);
    double deviation(const Element& member, const Moment& now) const;
    /// What a member's quantity gains for each ampere of its deviation.
    double gain(Quantity quantity) const;

    Unit unit;
    std::vector<Element*> members;
    Element* lowest = nullptr;  // the members that bound the band
    Element* highest = nullptr;
    bool formed = false;
    double rate = 0;

private:
    Index port_;
    double siemens_ = 0;  // across the core, with the winding's
    Moment since_;
    double spread_ = 0;
};

}  // namespace mitab::network
