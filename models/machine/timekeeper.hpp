#pragma once

#include <exception>
#include <functional>
#include <systemc>

#include "mitab/machine.hpp"

namespace mitab {

/// Lets simulated time pass for someone at the controls: by running the kernel if they are outside
/// it, or by waiting if they are an SC_THREAD. It returns only once the instant reached has
/// settled, so a hand always acts after the circuit's own events, however the wait was sliced.
class Timekeeper final : public sc_core::sc_module {
public:
    using Condition = std::function<bool()>;

    SC_HAS_PROCESS(Timekeeper);
    /// `cue` must be notified whenever a condition may have come true.
    Timekeeper(const sc_core::sc_module_name& name, const Face& face, const sc_core::sc_event& cue);

    void set_pacer(Machine::Pacer pacer) { pacer_ = std::move(pacer); }
    /// Waits for the span, or less if `done` comes true. Returns whether it did.
    bool wait_for(Time span, const Condition& done = {});

private:
    void run(Time span, const Condition& done);
    void check();

    const Face& face_;
    const sc_core::sc_event& cue_;
    std::uint64_t ticks_per_us_;
    Time limit_;
    Machine::Pacer pacer_;
    const Condition* awaited_ = nullptr;
    std::exception_ptr failure_;  // that stopped the kernel, which cannot go on
};

}  // namespace mitab
