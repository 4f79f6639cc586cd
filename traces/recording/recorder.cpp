#include "traces/recording/recorder.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

constexpr Time one_tick{1};
// For viewers that draw steps, a slow curve also moves at most this share of its size between
// samples, unless that would put them closer than `stair_seconds`.
constexpr double stair_share = 0.03;
constexpr double stair_seconds = 0.002;

bool probe_matches(const std::string& pattern, const Probe& probe) {
    if (pattern == "standard") return probe.standard;
    const bool scoped = pattern.find('.') != std::string::npos;
    const std::string name = scoped ? probe.scope + "." + probe.name : probe.name;
    return fnmatch(pattern.c_str(), name.c_str(), FNM_CASEFOLD) == 0;
}

std::int64_t nearest_count(double value) {
    return static_cast<std::int64_t>(value + (value < 0 ? -0.5 : 0.5));
}

}  // namespace

std::vector<ProbeId> choose_probes(const std::vector<Probe>& all,
                                   const std::vector<std::string>& patterns) {
    if (patterns.empty()) return choose_probes(all, {"standard"});
    std::vector<ProbeId> chosen;
    std::vector<bool> taken(all.size());
    for (const std::string& list : patterns) {
        for (const std::string_view piece : split(list, ',')) {
            const std::string pattern = lower(trim(piece));
            bool found = false;
            for (ProbeId id = 0; id < all.size(); ++id) {
                if (!probe_matches(pattern, all[id])) continue;
                found = true;
                if (!taken[id]) chosen.push_back(id);
                taken[id] = true;
            }
            if (found) continue;
            std::vector<std::string_view> names;
            names.reserve(all.size());
            for (const Probe& probe : all) names.emplace_back(probe.name);
            throw InputError("no probe matches " + in_quotes(piece) +
                             " ('mitab probes' lists them)" + suggestion(pattern, names));
        }
    }
    return chosen;
}

int decimals_of(const Probe& probe) {
    if (probe.kind != ProbeKind::real) return 0;
    return probe.unit == "V" ? 3 : 6;
}

Recorder::Recorder(const std::vector<Probe>& all, std::vector<ProbeId> chosen)
    : chosen_(std::move(chosen)), channel_of_(all.size()), channels_(chosen_.size()) {
    for (std::size_t index = 0; index < chosen_.size(); ++index) {
        const Probe& probe = probes_.emplace_back(all.at(chosen_[index]));
        channel_of_[chosen_[index]] = index;
        channels_[index].real = probe.kind == ProbeKind::real;
        channels_[index].scale = std::pow(10.0, decimals_of(probe));
    }
}

void Recorder::on_value(ProbeId probe, Time time, int value) {
    report(probe, time).value = value;
}

void Recorder::on_curve(ProbeId probe, Time time, const Curve& curve) {
    Channel& channel = report(probe, time);
    channel.next_curve = {curve.start, curve.from * channel.scale, curve.to * channel.scale,
                          curve.tau};
    curve_reported_ = true;
}

void Recorder::drain(Time end) {
    close_instant();
    sample_before(end);
    for (const std::size_t index : moving_) {
        const Channel& channel = channels_[index];
        if (channel.due != never) put_real(index, end, channel.curve.at(seconds(end)), 0);
    }
    moving_.clear();
}

Recorder::Channel& Recorder::report(ProbeId probe, Time time) {
    if (time != now_) {
        close_instant();
        now_ = time;
    }
    const std::size_t index = channel_of_[probe];
    if (!std::exchange(channels_[index].reported, true)) reported_.push_back(index);
    return channels_[index];
}

void Recorder::close_instant() {
    if (std::exchange(curve_reported_, false)) {
        sample_before(now_ - one_tick);
        for (const std::size_t index : reported_) mark_jump(index);
    }
    sample_before(now_);
    for (const std::size_t index : reported_) {
        Channel& channel = channels_[index];
        if (channel.real) {
            begin_curve(index);
        } else if (channel.value != channel.last || !channel.started) {
            put(index, now_, channel.last = channel.value);
        }
        channel.started = true;
        channel.reported = false;
    }
    reported_.clear();
}

// A sample just before a jump keeps it from being drawn as a slope.
void Recorder::mark_jump(std::size_t index) {
    Channel& channel = channels_[index];
    if (!channel.real || !channel.started) return;
    const double now = seconds(now_);
    const Curve& next = channel.next_curve;
    const double jump = (next.start == now ? next.from : next.at(now)) - channel.curve.at(now);
    if (std::abs(jump) <= sampling_tolerance / 2 * channel.size + 1) return;
    put_real(index, now_ - one_tick, channel.curve.at(seconds(now_ - one_tick)), jump);
}

void Recorder::begin_curve(std::size_t index) {
    Channel& channel = channels_[index];
    const Curve& curve = channel.curve = channel.next_curve;
    const double value = curve.start == seconds(now_) ? curve.from : curve.at(seconds(now_));
    channel.size = std::max(std::abs(value), std::abs(curve.to));
    const bool moves = std::abs(curve.to - value) > sampling_tolerance / 4 * channel.size + 1;
    put_real(index, now_, value, moves ? curve.to - value : 0);
    channel.due = never;
    if (!moves) return;
    plan(channel, now_, value);
    next_due_ = std::min(next_due_, channel.due);
    if (std::find(moving_.begin(), moving_.end(), index) == moving_.end()) moving_.push_back(index);
}

void Recorder::sample_before(Time limit) {
    while (next_due_ < limit) {
        const Time time = std::exchange(next_due_, never);
        std::size_t kept = 0;
        for (const std::size_t index : moving_) {
            Channel& channel = channels_[index];
            if (channel.due == time && channel.settling) {
                put_real(index, time, channel.curve.to, 0);
                channel.due = never;
            } else if (channel.due == time) {
                const double value = channel.curve.at(seconds(time));
                put_real(index, time, value, 0);
                plan(channel, time, value);
            }
            if (channel.due != never) moving_[kept++] = index;
            next_due_ = std::min(next_due_, channel.due);
        }
        moving_.resize(kept);
    }
}

// A chord of length h leaves an exponential by at most (h / tau)^2 / 8 of what remains of it.
void Recorder::plan(Channel& channel, Time time, double value) {
    const double tau = channel.curve.tau;
    const double remaining = std::abs(channel.curve.to - value) / channel.size;
    channel.settling = remaining <= 2 * sampling_tolerance;
    const double step = channel.settling
                            ? 3 * tau
                            : std::min(tau * std::sqrt(8 * sampling_tolerance / remaining),
                                       std::max(tau * stair_share / remaining, stair_seconds));
    const double ticks = std::clamp(step * 1e6, 1.0, 1e15);
    channel.due = time + Time(static_cast<std::int64_t>(ticks));
}

// GTKWave drops a sample that repeats the one before it. So a corner, from which the value is
// heading up or down, is moved that way by one in its last digit.
void Recorder::put_real(std::size_t index, Time time, double value, double heading) {
    Channel& channel = channels_[index];
    std::int64_t count = nearest_count(value);
    if (channel.started) {
        if (time <= channel.last_at || (count == channel.last && heading == 0)) return;
        if (count == channel.last) count += heading > 0 ? 1 : -1;
    }
    channel.last = count;
    channel.last_at = time;
    put(index, time, count);
}

}  // namespace mitab
