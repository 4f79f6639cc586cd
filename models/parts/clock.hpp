#pragma once

#include <cstdint>
#include <systemc>

#include "mitab/time.hpp"
#include "models/network/agenda.hpp"
#include "models/network/element.hpp"

namespace mitab::parts {

using network::never;
using network::no_time;

/// SystemC's time as the parts use it, and the motions under way. It does not tick.
class Clock {
public:
    Clock();

    Time now() const {
        const auto ticks = kernel_time_.value();
        return Time{counts_us_ ? ticks : ticks / ticks_per_us_};
    }
    /// Plans the event for that time, in place of any other plan.
    void notify_at(sc_core::sc_event& event, Time time) const;

    network::Agenda<network::Appointment> motions;

private:
    const sc_core::sc_time& kernel_time_;
    std::uint64_t ticks_per_us_;
    bool counts_us_;  // which spares a division
    Time last_;       // that the kernel can count to
};

/// The one event that a part has planned next. Setting it again replaces the plan.
class Timer {
public:
    /// A `motion` keeps the circuit from counting as at rest.
    enum class Kind { motion, background };

    explicit Timer(Clock& clock, Kind kind = Kind::motion) : clock_(clock), kind_(kind) {}

    const sc_core::sc_event& event() const { return event_; }
    bool pending() const { return appointment_.due != no_time; }

    /// The event comes on a whole microsecond, this many seconds after the time that was asked for.
    double early() const { return early_; }

    /// Always lets time advance, so that no chain of parts can loop without delay.
    void set(double delay) { delay < horizon ? plan(delay) : cancel(); }
    void cancel() {
        if (!pending()) return;
        event_.cancel();
        enter(no_time);
    }
    /// For the process that the event wakes. False if the plan changed in that same instant.
    bool take() {
        if (appointment_.due > clock_.now()) return false;
        enter(no_time);
        return true;
    }

private:
    static constexpr double horizon = 2 * seconds(max_simulated_time);

    void plan(double delay);
    void enter(Time due);

    Clock& clock_;
    Kind kind_;
    double early_ = 0;
    network::Appointment appointment_;
    sc_core::sc_event event_;
};

}  // namespace mitab::parts
