#include "models/parts/clock.hpp"

#include <algorithm>

#include "mitab/errors.hpp"
#include "models/network/moment.hpp"

namespace mitab::parts {

Clock::Clock()
    : kernel_time_(sc_core::sc_time_stamp()),
      ticks_per_us_(sc_core::sc_time(1, sc_core::SC_US).value()),
      counts_us_(ticks_per_us_ == 1) {
    if (sc_core::sc_get_time_resolution().to_seconds() > 1.5e-6) {
        throw InputError("the model needs a SystemC time resolution of 1 us or finer");
    }
    last_ = Time{std::min<std::uint64_t>(sc_core::sc_max_time().value() / ticks_per_us_,
                                         no_time.count() - 1)};
}

void Clock::notify_at(sc_core::sc_event& event, Time time) const {
    event.cancel();
    if (time > last_) return;
    event.notify(
        sc_core::sc_time::from_value(std::max(time - now(), Time{0}).count() * ticks_per_us_));
}

void Timer::plan(double delay) {
    const Time now = clock_.now();
    const auto whole = static_cast<Time::rep>(delay * 1e6 + 0.999);
    if (whole <= 0 && appointment_.due == now) return;  // about to be served
    const Time due = now + Time{std::max<Time::rep>(whole, 1)};
    if (kind_ == Kind::motion) {
        early_ = std::clamp(network::Moment{due}.since({now}) - delay, 0.0, 1e-6);
    }
    if (appointment_.due == due) return;
    enter(due);
    clock_.notify_at(event_, due);
}

void Timer::enter(Time due) {
    if (kind_ == Kind::motion) {
        clock_.motions.set(appointment_, due);
    } else {
        appointment_.due = due;
    }
}

}  // namespace mitab::parts
