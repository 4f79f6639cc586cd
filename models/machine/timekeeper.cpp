#include "models/machine/timekeeper.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "mitab/errors.hpp"

namespace mitab {
namespace {

/// In whole hours, which leaves the parts some minutes in which to plan their next events.
Time latest_time(std::uint64_t ticks_per_us) {
    const std::uint64_t held =
        sc_core::sc_max_time().value() / std::max<std::uint64_t>(ticks_per_us, 1);
    if (held > static_cast<std::uint64_t>(max_simulated_time.count())) return max_simulated_time;
    return std::chrono::floor<std::chrono::hours>(Time(held));
}

}  // namespace

Timekeeper::Timekeeper(const sc_core::sc_module_name& name, const Face& face,
                       const sc_core::sc_event& cue)
    : sc_module(name),
      face_(face),
      cue_(cue),
      ticks_per_us_(sc_core::sc_time(1, sc_core::SC_US).value()),
      limit_(latest_time(ticks_per_us_)) {
    SC_METHOD(check);
    sensitive << cue;
    dont_initialize();
}

void Timekeeper::check() {
    if (awaited_ != nullptr && (*awaited_)()) sc_core::sc_pause();
}

bool Timekeeper::wait_for(Time span, const Condition& done) {
    if (span < Time{0} || span > limit_ - face_.now()) {
        throw InputError(fmt::format(
            "simulated time must stay between 0 and the limit of {} h{}",
            limit_ / std::chrono::hours(1),
            limit_ < max_simulated_time ? ", which is all that the time resolution can hold" : ""));
    }
    const Time end = face_.now() + span;
    while (!(done && done())) {
        const Time now = face_.now();
        if (now >= end) return false;
        run(pacer_ ? std::clamp(pacer_(now), Time{1}, end - now) : end - now, done);
    }
    return true;
}

void Timekeeper::run(Time span, const Condition& done) {
    if (failure_) std::rethrow_exception(failure_);
    const auto length = sc_core::sc_time::from_value(span.count() * ticks_per_us_);
    if (sc_core::sc_get_status() == sc_core::SC_RUNNING) {
        done ? sc_core::wait(length, cue_) : sc_core::wait(length);
        sc_core::wait(sc_core::SC_ZERO_TIME);
        return;
    }
    awaited_ = done ? &done : nullptr;
    try {
        sc_core::sc_start(length);
        awaited_ = nullptr;
        while (sc_core::sc_pending_activity_at_current_time()) {
            sc_core::sc_start(sc_core::SC_ZERO_TIME);
        }
    } catch (const Malfunction&) {
        failure_ = std::current_exception();
        throw;
    }
}

}  // namespace mitab
