#pragma once

#include <algorithm>
#include <cmath>

#include "mitab/probes.hpp"
#include "models/network/wave.hpp"

namespace mitab::network {

/// A curve that starts at 0.
struct Fit {
    double span;  // for which it holds, in whole microseconds, or `never`
    double from, to, tau;
    bool kept;  // there is none, since the one so far will do
};

/// Cuts a wave into single exponentials. Each is within 0.2% of the wave, or near zero within 0.2%
/// of a twentieth of the largest value so far.
struct CurveFitter {
    // Of the promised 0.2%, the rest is for the terms left out and the error between the samples.
    static constexpr double sampled_error = 0.0016;
    static constexpr double small_term = 0.00003;
    static constexpr double least_value = 1e-9;

    /// Call it when `wave` has been filled anew.
    void take_wave() {
        extent = {};
        wave.trim(small_term * floor(), extent);
    }
    /// Fits the start of the wave, at most to just past `soon`. The curve `so_far`, whose times
    /// count from the wave's start, is kept if it will do.
    void fit(const Curve& so_far, double soon, Fit& result);

    double first() const { return wave.level + extent.first; }
    /// A value nearer to zero is allowed the same error as this.
    double floor() const { return std::max(least_value, 0.05 * peak); }
    /// The least that the error is ever measured against.
    double least_size() const {
        return std::max(floor(), wave.slope == 0 ? std::abs(wave.level) - extent.swing : 0);
    }

    Wave wave;
    Extent extent;
    double peak = 0;
    double next_span = 1e-3;  // to try
};

}  // namespace mitab::network
