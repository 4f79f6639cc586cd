#pragma once

#include <chrono>
#include <limits>
#include <optional>

#include "panel/session/run.hpp"

namespace mitab::panel {

inline constexpr double flat_out = std::numeric_limits<double>::infinity();

/// Ties the machine's time to the time on the wall.
class Tempo {
public:
    /// What lies ahead of the machine.
    struct Outlook {
        Time now;
        std::optional<Time> next_event;  // from now
        bool operator_at_work;

        bool at_rest() const { return !next_event && !operator_at_work; }
    };

    /// Throws InputError unless the speed is `flat_out` or in the range that the page can show.
    explicit Tempo(double speed) { set_speed(speed); }

    double speed() const { return speed_; }
    void set_speed(double speed);
    bool paused() const { return paused_; }
    void set_paused(bool paused);
    /// Runs flat out for a while, whatever the speed.
    void hurry(bool hurry) { hurry_ = hurry; }
    /// Says that someone did something, which restarts a clock that had stopped at rest.
    void stir(Time now) { last_stirred_ = now; }

    /// How much of the machine's time may pass now.
    Time allowance(const Outlook& outlook);
    /// When to look again, once nothing is allowed.
    WallClock::time_point next_tick(const Outlook& outlook) const;
    /// Turns the wall time since the last call into an allowance.
    void earn(const Outlook& outlook);
    /// Drops what was earned.
    void forfeit();

private:
    double speed_ = 1;
    bool paused_ = false;
    bool hurry_ = false;
    Time allowed_until_{0};
    Time last_stirred_{0};
    WallClock::time_point earned_until_ = WallClock::now();
};

}  // namespace mitab::panel
