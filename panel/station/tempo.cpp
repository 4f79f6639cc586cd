#include "panel/station/tempo.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "mitab/errors.hpp"

namespace mitab::panel {
namespace {

constexpr double slowest_speed = 0.001;
constexpr double fastest_speed = 1e6;
constexpr std::chrono::milliseconds moving_tick{16};
constexpr std::chrono::milliseconds resting_tick{250};
/// Wall time beyond this, as after a laptop's sleep, is not made up.
constexpr std::chrono::duration<double> longest_tick{0.5};
/// Flat out, this much passes between looks at whether the machine has come to rest.
constexpr Time longest_stretch = std::chrono::milliseconds(250);
/// Long enough for heaters and fuses to cool. The clock then stops, so that a panel left running
/// never reaches max_simulated_time.
constexpr Time longest_rest = std::chrono::minutes(10);

}  // namespace

void Tempo::set_speed(double speed) {
    if (speed != flat_out && !(speed >= slowest_speed && speed <= fastest_speed)) {
        throw InputError(fmt::format("the speed must be from {} to {} times real time, not {}",
                                     slowest_speed, fastest_speed, speed));
    }
    speed_ = speed;
    forfeit();
}

void Tempo::set_paused(bool paused) {
    paused_ = paused;
    forfeit();
}

Time Tempo::allowance(const Outlook& outlook) {
    if (paused_) return Time{0};
    if (!outlook.at_rest()) stir(outlook.now);
    if (outlook.at_rest() || !(hurry_ || speed_ == flat_out)) {
        return std::max(Time{0}, allowed_until_ - outlook.now);
    }
    if (outlook.operator_at_work) return max_simulated_time;
    return std::max(longest_stretch, outlook.next_event.value_or(Time{0}));
}

WallClock::time_point Tempo::next_tick(const Outlook& outlook) const {
    const double soon = std::max(1.0, speed_);  // in the machine's seconds
    const bool moving =
        outlook.operator_at_work || (outlook.next_event && seconds(*outlook.next_event) < soon);
    return earned_until_ + (moving && !paused_ ? moving_tick : resting_tick);
}

void Tempo::earn(const Outlook& outlook) {
    const WallClock::time_point wall = WallClock::now();
    const auto passed = std::min<std::chrono::duration<double>>(wall - earned_until_, longest_tick);
    earned_until_ = wall;
    // With nothing to wait for there is nothing to be gained by haste. Flat out, what is earned is
    // spent only once the machine has come to rest.
    const double rate = outlook.at_rest() || speed_ == flat_out ? std::min(speed_, 1.0) : speed_;
    const bool stopped = outlook.at_rest() && outlook.now - last_stirred_ > longest_rest;
    if (!paused_ && !stopped)
        allowed_until_ = outlook.now + std::chrono::round<Time>(passed * rate);
}

void Tempo::forfeit() {
    allowed_until_ = Time{0};
    earned_until_ = WallClock::now();
}

}  // namespace mitab::panel
