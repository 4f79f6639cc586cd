#pragma once

#include "study/spice/deck.hpp"
#include "traces/recording/waveform.hpp"

namespace mitab {

/// Runs `ngspice -b` on the deck and gives its saved nodes under their probes' names. The times are
/// the script's, so those of a run-in are negative. Throws InputError if ngspice is missing, and
/// Malfunction if it does not finish the run.
Waveform run_ngspice(const Deck& deck, double duration);

}  // namespace mitab
