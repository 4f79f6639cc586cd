#pragma once

// A voltage or a current in closed form.

#include <vector>

#include "models/network/spectrum.hpp"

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
    void add(const Term& term) {
        if (term.rate == 0 && term.omega == 0) {
            level += term.cosine;
        } else if (!terms.empty() && terms.back().rate == term.rate &&
                   terms.back().omega == term.omega) {
            terms.back().cosine += term.cosine;
            terms.back().sine += term.sine;
        } else {
            terms.push_back(term);
        }
    }
    void add(const Wave& other, double factor);
    /// Makes `time` its new 0.
    void shift(double time);

    double at(double time) const;
    /// The sum of the terms' amplitudes.
    double swing() const;
    /// Values that it stays between from one time to another.
    Band bounds(double from, double to) const;
};

}  // namespace mitab::network
