#pragma once

// Follows one reading, in steps too short to miss a crossing, however brief.

#include <cstdint>

#include "models/network/spectrum.hpp"

namespace mitab::network {

enum class Side : std::uint8_t { none, below, above };

struct Exit {
    double age;  // with `none`, the reading stays inside until then
    Side side;
};

/// A reading at one age, and what it can do from then on.
struct Outlook {
    double value, speed, bend;  // and its first two derivatives
    double twist;               // bounds the third
    double highest, lowest;
    double bend_up, bend_down;  // bound the second
};

struct Track {
    /// `row` is a linear form in z, and `modes` is z at age 0. No excursion beyond `within` will be
    /// missed.
    void aim(const Spectrum& of, const double* row, const double* modes, double within) {
        spectrum = &of;
        const std::size_t room = 2 * padded(of.changing, widest);
        if (terms.size() < room) terms.resize(room);
        set_extra(0, 0);
        kernels->aim(*this, row, modes, within);
    }
    /// One more decaying term, in place of any other.
    void set_extra(double amplitude, double rate) {
        extra = amplitude;
        extra_rate = rate;
        seen = never;
    }
    /// Goes on until the reading leaves the band, or is known to stay in it past `to`, or the
    /// `steps` are spent.
    Exit follow(Band band, double from, double to, int& steps) {
        return kernels->follow(*this, band, from, to, steps);
    }
    /// As far as the last step alone can tell, for a band that begins at `from`.
    Exit glance(Band band, double from) const { return kernels->glance(*this, band, from); }

    const Spectrum* spectrum = nullptr;
    Aligned<double> terms;  // their amplitudes, and then the moduli of those that ring
    double level = 0;
    double slope = 0;
    double extra = 0;
    double extra_rate = 0;
    double tolerance = 0;
    double seen = never;  // the age of `last`
    Outlook last{};
};

}  // namespace mitab::network
