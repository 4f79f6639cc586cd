#pragma once

#include <string>

#include "study/spice/comparison.hpp"
#include "study/spice/deck.hpp"

namespace mitab {

/// One script on one wiring, for both simulators. Each run of the model has a kernel of its own.
class CrossCheck {
public:
    /// Plays the script on the model, to learn when the hands move.
    CrossCheck(Script script, MachineOptions options, Machine::Pacer pacer, DeckOptions deck = {});

    const Deck& deck() const { return deck_; }
    const HandLog& hands() const { return log_; }
    /// Runs both, lengthening the run-in until an a.c. circuit settles. Throws as run_ngspice does.
    Runs run();

private:
    Waveform run_model() const;

    Script script_;
    MachineOptions options_;
    Machine::Pacer pacer_;
    DeckOptions deck_options_;
    Netlist netlist_;
    HandLog log_;
    Deck deck_;
};

}  // namespace mitab
