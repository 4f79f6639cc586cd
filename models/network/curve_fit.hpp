#pragma once

#include <optional>

#include "mitab/probes.hpp"
#include "models/network/wave.hpp"

namespace mitab::network {

/// Cuts a wave into single exponentials. Each is within 0.2% of the wave, or near zero within 0.2%
/// of a twentieth of the largest value so far.
class CurveFitter {
public:
    struct Fit {
        std::optional<Curve> curve;  // starting at 0; none if the one so far will do
        double span;                 // for which it holds, in whole microseconds, or `never`
    };
    /// A term smaller than this may be left out of the wave.
    double negligible() const;
    /// Fits the start of the wave, at most to just past `soon`. The curve `so_far`, whose times
    /// count from the wave's start, is kept if it will do.
    Fit fit(const Wave& wave, const Curve& so_far, double soon);

private:
    double floor() const;
    std::optional<Fit> fit_for_ever(const Wave& wave) const;

    double peak_ = 0;
    double span_ = 1e-3;  // to try next
};

}  // namespace mitab::network
