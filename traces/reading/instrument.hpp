#pragma once

// Reals from elsewhere: whether they are levels or curves, and what the instrument added to them.

#include "traces/recording/waveform.hpp"

namespace mitab {

/// Measures the signal's `accuracy`, and adds a sample wherever a value was held and not joined to
/// the next. `period` is the time between samples if that is even, and 0 if only changes are given.
void interpret_real(Signal& signal, double period);

/// Each sample becomes the mean of up to 27 around it, but of fewer where that would move it
/// further than noise explains. So jumps, peaks and a signal without noise stay as they are.
Signal smoothed(const Signal& signal);

/// A bit that is 1 while `source` is above `threshold` plus `offset`. Noise makes no edge: a
/// crossing counts only if the source goes on by twice its noise. An edge is placed between two
/// samples if `interpolate`, and otherwise at the later.
Signal above(const Signal& source, const Signal& threshold, double offset, bool interpolate);

}  // namespace mitab
