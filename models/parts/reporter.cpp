#include "models/parts/reporter.hpp"

#include <algorithm>
#include <cmath>

#include "models/parts/harness.hpp"

namespace mitab::parts {
namespace {

/// Undoes a change however the scope is left, since a listener may throw.
template <class Work>
struct AtExit {
    Work work;
    ~AtExit() { work(); }
};
template <class Work>
AtExit(Work) -> AtExit<Work>;

}  // namespace

void Level::report() const {
    audience->reporter.note(*audience, value_);
}

Reporter::Reporter(const sc_core::sc_module_name& name, Harness& harness)
    : sc_module(name), harness_(harness) {
    SC_METHOD(report);
    sensitive << work_ << piece_ends_;
    dont_initialize();
}

double Reporter::read(const Clip& clip) {
    if (clip.level != nullptr) return clip.level->value();
    if (!clip.real) return harness_.feeds.active(clip.net) ? 1 : 0;
    Reading reading{network::Sum(harness_.network)};
    clip.real(reading);
    return reading.curve != nullptr ? reading.curve->at(seconds(harness_.clock.now()))
                                    : reading.sum.value();
}

void Reporter::watch(const Clip& clip, ProbeListener& listener, ProbeId probe) {
    const void* key = clip.level != nullptr ? static_cast<const void*>(clip.level) : &clip;
    const Reading blank{network::Sum(harness_.network)};
    Audience& audience =
        audiences_.try_emplace(key, Audience{*this, clip, {blank, blank}}).first->second;
    if (audience.listeners.empty()) {
        if (clip.level != nullptr) {
            clip.level->audience = &audience;
        } else {
            (clip.real ? reals_ : nets_).push_back(&audience);
            activities_ = {};
            polled_feeds_ = 0;
        }
        audience.until = Time{0};
        if (clip.real) {
            renew(audience, harness_.clock.now());
            refit(audience, harness_.clock.now());
        } else {
            audience.value = static_cast<int>(read(clip));
        }
    }
    audience.listeners.emplace_back(&listener, probe);
    queue_.emplace_back(audience, harness_.clock.now(), &listener);
    if (audience.clip.real && audience.until < next_piece_) {
        harness_.clock.notify_at(piece_ends_, next_piece_ = audience.until);
    }
    if (sc_core::sc_get_status() == sc_core::SC_RUNNING) return work_.notify(sc_core::SC_ZERO_TIME);
    deliver_outside_kernel();
}

void Reporter::unwatch(const ProbeListener& listener) {
    const auto his = [&](const auto& entry) { return entry.first == &listener; };
    for (auto& [key, audience] : audiences_) {
        auto& listeners = audience.listeners;
        listeners.erase(std::remove_if(listeners.begin(), listeners.end(), his), listeners.end());
        if (listeners.empty() && audience.clip.level != nullptr)
            audience.clip.level->audience = nullptr;
    }
    const auto unheard = [](const Audience* audience) { return audience->listeners.empty(); };
    for (std::vector<Audience*>* polled : {&reals_, &nets_}) {
        polled->erase(std::remove_if(polled->begin(), polled->end(), unheard), polled->end());
    }
    activities_ = {};
}

void Reporter::note(Audience& audience, int value) {
    audience.value = value;
    queue_.emplace_back(audience, harness_.clock.now());
}

/// False if the curve that it has still holds.
bool Reporter::renew(Audience& audience, Time now) {
    Reading& reading = audience.readings[audience.second ? 0 : 1];
    reading.sum.clear();
    reading.curve = nullptr;
    audience.clip.real(reading);
    audience.own_curve = reading.curve != nullptr;
    if (!audience.own_curve) {
        if (now < audience.until && reading.sum == audience.reading().sum) return false;
        reading.sum.wave(audience.fitter.wave);
        audience.fitter.take_wave();
    }
    audience.second = !audience.second;
    return true;
}

/// True if there is a new curve to tell of.
bool Reporter::refit(Audience& audience, Time now) {
    Curve& curve = audience.curve;
    const auto adopt = [&](const Curve& next) {
        const bool same =
            curve.from == next.from && curve.to == next.to &&
            (next.from == next.to || (curve.start == next.start && curve.tau == next.tau));
        curve = next;
        return !same;
    };
    if (audience.own_curve) {
        audience.until = no_time;
        return adopt(*audience.reading().curve);
    }
    // One switching is usually followed by another when the next part moves.
    const Time soon = now < audience.until ? harness_.clock.motions.next() : no_time;
    const double start = seconds(now);
    network::Fit fit;
    audience.fitter.fit({curve.start - start, curve.from, curve.to, curve.tau},
                        network::Moment{soon}.since({now}), fit);
    audience.until =
        fit.span == never ? no_time : now + Time{static_cast<Time::rep>(fit.span * 1e6 + 0.1)};
    return !fit.kept && adopt({start, fit.from, fit.to, fit.tau});
}

void Reporter::poll_nets() {
    const network::Key key = harness_.feeds.key();
    if (nets_.empty() || std::exchange(polled_feeds_, key) == key) return;
    auto& [known, active] = activities_[key % activities_.size()];
    if (std::exchange(known, key) != key) {
        active.clear();
        for (const Audience* net : nets_)
            active.push_back(harness_.feeds.active(net->clip.net) ? 1 : 0);
    }
    for (std::size_t i = 0; i < nets_.size(); ++i) {
        if (const int value = active[i] != 0 ? 1 : 0; value != nets_[i]->value)
            note(*nets_[i], value);
    }
}

void Reporter::poll() {
    poll_nets();
    const Time now = harness_.clock.now();
    Time next = no_time;
    const network::Key epoch = harness_.network.epoch();
    const bool switched = std::exchange(epoch_, epoch) != epoch;
    // In two passes, so that the processor can work on several probes at once.
    renewed_.clear();
    for (Audience* audience : reals_) {
        const bool due = switched || now >= audience->until || audience->own_curve;
        if (due && renew(*audience, now)) renewed_.push_back(audience);
    }
    for (Audience* audience : renewed_) {
        if (refit(*audience, now)) queue_.emplace_back(*audience, now);
    }
    for (const Audience* audience : reals_) next = std::min(next, audience->until);
    // It polls again when the next part moves.
    if (next >= harness_.clock.motions.next()) next = no_time;
    if (std::exchange(next_piece_, next) != next) harness_.clock.notify_at(piece_ends_, next);
}

void Reporter::deliver() {
    if (std::exchange(delivering_, true)) return;
    const AtExit done{[&] {
        delivering_ = false;
        queue_.clear();
    }};
    // A listener may add to either list.
    for (std::size_t next = 0; next < queue_.size();) {
        const auto [audience, time, value, curve, only] = queue_[next++];
        for (std::size_t k = 0; k < audience->listeners.size();) {
            const auto [listener, probe] = audience->listeners[k++];
            if (only != nullptr && only != listener) continue;
            audience->clip.real ? listener->on_curve(probe, time, curve)
                                : listener->on_value(probe, time, value);
        }
    }
}

void Reporter::report() {
    // What else happens in this instant will call again, when the circuit has settled.
    if (harness_.enter_settled()) poll();
    deliver();
}

void Reporter::after_call() {
    if (!has_work()) return;
    if (sc_core::sc_get_status() == sc_core::SC_RUNNING) return work_.notify(sc_core::SC_ZERO_TIME);
    poll();
    deliver_outside_kernel();
}

void Reporter::deliver_outside_kernel() {
    // Here SystemC would abort on an immediate notification. It is let pass instead, and if a
    // listener made one it hears the same reports again, from the process.
    using Handler = sc_core::sc_report_handler;
    if (queue_.empty() || delivering_) return;
    const char* const refusal = sc_core::SC_ID_IMMEDIATE_NOTIFICATION_;
    const int refused = Handler::get_count(refusal);
    const sc_core::sc_actions usual = Handler::set_actions(refusal, sc_core::SC_DO_NOTHING);
    const AtExit restore{[&] { Handler::set_actions(refusal, usual); }};
    std::vector<Report> again = queue_;
    deliver();
    if (Handler::get_count(refusal) == refused) return;
    queue_ = std::move(again);
    work_.notify(sc_core::SC_ZERO_TIME);
}

}  // namespace mitab::parts
