#pragma once

// Fitting an exponential to a stretch of a signal that may have noise and a converter's steps.

#include <vector>

#include "traces/recording/waveform.hpp"

namespace mitab {

struct CurveFit {
    Curve curve;  // meaningful only if it levels off
    /// The greatest distance from the curve that noise does not explain, as a share of the change.
    double misfit = 0;
    double worst_time = 0;
    /// How far the middle runs ahead of a straight line, as a share of the change.
    double bow = 0;
    double bow_error = 0;  // its standard error

    /// False if it is plainly straight, flat or steepening.
    bool may_level_off() const;
};

/// By least squares. The signal must be known throughout the stretch.
CurveFit fit_exponential(const Signal& signal, Interval stretch);

/// Whether the fits together bow by more than their scatter could make a straight line do.
bool levels_off(const std::vector<CurveFit>& fits);

}  // namespace mitab
