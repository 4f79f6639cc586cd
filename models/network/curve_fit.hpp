#pragma once

#include "mitab/probes.hpp"
#include "models/network/wave.hpp"

namespace mitab::network {

/// Cuts a wave into single exponentials. Each is within 0.2% of the wave, or near zero within 0.2%
/// of a twentieth of the largest value so far.
class CurveFitter {
public:
    struct Fit {
        Curve curve;  // starting at 0
        double span;  // for which it holds, in whole microseconds, or `never`
    };
    /// Fits the start of the wave, and drops the terms that are too small to matter.
    Fit fit(Wave& wave);

private:
    double peak_ = 0;
    double span_ = 1e-3;
};

}  // namespace mitab::network
