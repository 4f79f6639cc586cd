#pragma once

// A voltage or a current in closed form, and where it first leaves a band.

#include <vector>

#include "models/network/element.hpp"

namespace mitab::network {

/// level + slope t + the sum of (cosine cos(omega t) - sine sin(omega t)) exp(rate t)
struct Wave {
    struct Term {
        double cosine;
        double sine;
        double rate;  // never positive
        double omega;
    };
    double level = 0;
    double slope = 0;
    std::vector<Term> terms;

    void clear();
    /// Joins a term to the last one if their rates are the same.
    void add(const Term& term);
    void add(const Wave& other, double factor);
    /// Makes `time` its new 0.
    void shift(double time);

    double at(double time) const;
    /// The sum of the terms' amplitudes.
    double swing() const;
    /// Values that it stays between from one time to another.
    Band bounds(double from, double to) const;

    struct Exit {
        enum class Side { none, below, above };
        Side side;
        double time;  // with `none`, how far it is known to stay inside
    };
    /// Misses no excursion beyond `tolerance`, however brief. A search that is making slow headway
    /// stops short of `to`.
    Exit first_exit(Band band, double tolerance, double from, double to) const;
};

/// Past this exponent a term is taken to have died.
inline constexpr double faded = -40;

}  // namespace mitab::network
