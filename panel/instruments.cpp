#include "panel/instruments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "panel/face_view.hpp"

namespace mitab::panel {
namespace {

constexpr std::size_t most_changes = 64;
constexpr std::size_t most_channels = 10;
constexpr std::size_t most_points = 2000;

}  // namespace

Ear::Ear(Machine& machine) : machine_(machine), is_drum_(machine.probes().size()) {
    const std::set<std::string_view> extra{"delay_tube", "limiter_tube", "delay_warmth",
                                           "limiter_warmth", dial_probe};
    for (ProbeId id = 0; id < machine.probes().size(); ++id) {
        const Probe& probe = machine.probes()[id];
        if (!probe.standard && extra.count(probe.name) == 0) continue;
        is_drum_[id] = starts_with(probe.name, "drum_");
        if (!is_drum_[id]) chassis_.push_back(id);
        if (probe.kind != ProbeKind::real) machine.watch(id, *this);
    }
    changes_.clear();
}

void Ear::on_value(ProbeId probe, Time time, int value) {
    ++count_;
    // A line of drums steps with one sound, and must not crowd the relays out of the list.
    if (is_drum_[probe] && !changes_.empty() && is_drum_[changes_.back().probe])
        changes_.pop_back();
    changes_.push_back({time, probe, value});
    if (changes_.size() > most_changes) changes_.pop_front();
}

void Ear::report(Edition& edition) {
    Edition::Additions& list = edition.lists["changes"];
    list.capacity = most_changes;
    for (const auto& [time, probe, value] : changes_) {
        list.items.push_back(
            fmt::format("[{},\"{}\",{}]", seconds(time), machine_.probes()[probe].name, value));
    }
    changes_.clear();
}

Oscilloscope::Oscilloscope(Machine& machine) : machine_(machine) {
    connect({"start_subtract", "delay_grid_v", "ry46", "step_position", "output", "limiter_grid_v",
             "reset_pilot"});
}

void Oscilloscope::connect(const std::vector<std::string_view>& names) {
    if (names.size() > most_channels) {
        throw InputError(fmt::format("the oscilloscope has {} channels", most_channels));
    }
    std::vector<ProbeId> wanted;
    wanted.reserve(names.size());
    for (const std::string_view name : names) wanted.push_back(machine_.find_probe(name));

    std::list<Channel> kept;
    bool added = false;
    for (const ProbeId probe : wanted) {
        const auto same = [&](const Channel& channel) { return channel.probe() == probe; };
        if (std::any_of(kept.begin(), kept.end(), same)) continue;
        const auto old = std::find_if(channels_.begin(), channels_.end(), same);
        if (old != channels_.end()) {
            kept.splice(kept.end(), channels_, old);
        } else {
            kept.emplace_back(machine_, probe).start();
            added = true;
        }
    }
    for (const Channel& gone : channels_) wiped_.insert(std::string(trace_prefix) + gone.name());
    channels_.swap(kept);
    if (added) hold(false);  // the held picture has nothing of a new channel
}

void Oscilloscope::hold(bool held) {
    if (held == held_at_.has_value()) return;
    held_at_ = held ? std::optional(machine_.face().now()) : std::nullopt;
    if (!held) ++sweep_;
    for (Channel& channel : channels_) {
        channel.stop();
        if (held) continue;
        wiped_.insert(std::string(trace_prefix) + channel.name());
        channel.start();
    }
}

std::vector<std::string> Oscilloscope::probe_names() const {
    std::vector<std::string> names;
    for (const Channel& channel : channels_) names.push_back(channel.name());
    return names;
}

void Oscilloscope::report(Edition& edition) {
    edition.wiped.merge(std::exchange(wiped_, {}));
    for (Channel& channel : channels_) channel.report(edition);
}

void Oscilloscope::Channel::start() {
    points_.clear();
    machine_.watch(probe_, *this);
}

void Oscilloscope::Channel::on_value(ProbeId probe, Time time, int value) {
    const auto level = static_cast<double>(value);
    on_curve(probe, time, {0, level, level, 1});
}

void Oscilloscope::Channel::on_curve(ProbeId /*probe*/, Time time, const Curve& curve) {
    const double start = seconds(time);
    if (!points_.empty() && points_.back().start == start) points_.pop_back();
    points_.push_back({start, curve.at(start), curve.to, curve.tau});
    if (points_.size() > most_points) points_.pop_front();
}

void Oscilloscope::Channel::report(Edition& edition) {
    Edition::Additions& list = edition.lists[std::string(trace_prefix) + name()];
    list.capacity = most_points;
    for (const auto& [start, from, to, tau] : points_) {
        const bool level = from == to || !std::isfinite(tau);
        list.items.push_back(level
                                 ? fmt::format("[{},{:.6g}]", start, from)
                                 : fmt::format("[{},{:.6g},{:.6g},{:.6g}]", start, from, to, tau));
    }
    points_.clear();
}

}  // namespace mitab::panel
