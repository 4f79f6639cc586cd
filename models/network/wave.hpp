#pragma once

// A voltage or a current in closed form, from some moment on: a level, a ramp, and terms that decay
// or ring. It refers to the shapes of its pieces, so it is of use only until the next switching.

#include <vector>

#include "models/network/spectrum.hpp"

namespace mitab::network {

/// Of some terms.
struct Extent {
    double first = 0;    // their sum at the start
    double swing = 0;    // the sum of their sizes
    double largest = 0;  // the size of the largest that does not ring
};

class Wave {
public:
    void clear();
    /// `row` is a linear form in z, and `modes` is z at the wave's start.
    void add(const Spectrum& spectrum, const double* row, const double* modes, double factor);
    /// Drops the terms that are negligible, and measures the rest.
    void trim(double negligible, Extent& extent);
    double swing();

    struct Term {
        double amplitude;
        double rate;
    };
    Term largest_plain_term() const;
    /// Values that it stays between for so long.
    Band bounds(double span) const;

    /// Terms of one spectrum. A ringing one has its cosine's amplitude, and then minus its sine's.
    struct Part {
        const Spectrum* spectrum;
        std::size_t first;  // in `terms_`
    };

    const std::vector<Part>& parts() const { return parts_; }
    const double* terms(const Part& part) const { return &terms_[part.first]; }

    double level = 0;
    double slope = 0;

private:
    /// Gives each term that does not ring its amplitude and rate, and each that does its size
    /// alone.
    template <class Plain, class Ringing>
    void each_term(const Plain& plain, const Ringing& ringing) const;

    std::vector<Part> parts_;
    Aligned<double> terms_;
    std::size_t used_ = 0;
};

}  // namespace mitab::network
