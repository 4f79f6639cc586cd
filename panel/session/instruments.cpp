#include "panel/session/instruments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "panel/session/face_view.hpp"

namespace mitab::panel {
namespace {

constexpr std::size_t most_changes = 64;
constexpr std::size_t most_channels = 10;
constexpr std::size_t usual_channels = 7;
constexpr std::size_t most_steps = 2000;
constexpr std::size_t most_curves = 8000;

/// A subtraction from start to end, or the first probes of a circuit that has none.
std::vector<std::string> usual_probes(const Machine& machine) {
    std::vector<std::string> names;
    for (const char* name : {"start_subtract", "delay_grid_v", "ry46", "step_position", "output",
                             "limiter_grid_v", "reset_pilot"}) {
        if (probe_named(machine, name)) names.emplace_back(name);
    }
    if (names.size() > 1) return names;
    names.clear();
    for (const Probe& probe : machine.probes()) {
        if (probe.standard && names.size() < usual_channels) names.push_back(probe.name);
    }
    return names;
}

}  // namespace

std::optional<ProbeId> probe_named(const Machine& machine, std::string_view name) {
    const std::vector<Probe>& all = machine.probes();
    const auto found = std::find_if(all.begin(), all.end(),
                                    [&](const Probe& probe) { return probe.name == name; });
    return found == all.end() ? std::nullopt : std::optional<ProbeId>(found - all.begin());
}

Ear::Ear(Machine& machine)
    : machine_(machine), is_drum_(machine.probes().size()), changes_(most_changes) {
    const std::set<std::string_view> extra{"delay_tube", "limiter_tube", "delay_warmth",
                                           "limiter_warmth", dial_probe};
    for (ProbeId id = 0; id < machine.probes().size(); ++id) {
        const Probe& probe = machine.probes()[id];
        if (!probe.standard && extra.count(probe.name) == 0) continue;
        is_drum_[id] = starts_with(probe.name, "drum_");
        if (!is_drum_[id]) chassis_.push_back(id);
        if (probe.kind != ProbeKind::real) machine.watch(id, *this);
    }
    changes_ = Tail<Change>(most_changes);
}

void Ear::on_value(ProbeId probe, Time time, int value) {
    ++count_;
    // A line of drums steps with one sound, and must not crowd the relays out of the list.
    if (is_drum_[probe] && !changes_.items().empty() && is_drum_[changes_.items().back().probe]) {
        changes_.replace_last({time, probe, value});
    } else {
        changes_.add({time, probe, value});
    }
}

Oscilloscope::Oscilloscope(Machine& machine, const ScopeSetting& setting)
    : machine_(machine), held_at_(setting.held_at) {
    std::vector<ProbeId> probes;
    for (const std::string& name : setting.probes ? *setting.probes : usual_probes(machine)) {
        const ProbeId probe = machine.find_probe(name);
        if (std::count(probes.begin(), probes.end(), probe) > 0) continue;
        if (probes.size() == most_channels) {
            throw InputError(fmt::format("the oscilloscope has {} channels", most_channels));
        }
        probes.push_back(probe);
        channels_.emplace_back(*this, probe);
    }
}

bool Oscilloscope::keep(const std::vector<std::string>& names) {
    const auto channel_for = [&](const std::string& name) {
        return std::find_if(channels_.begin(), channels_.end(),
                            [&](const Channel& channel) { return channel.name() == name; });
    };
    for (const std::string& name : names) {
        if (channel_for(name) == channels_.end()) return false;
    }
    std::list<Channel> kept;
    for (const std::string& name : names) {
        const auto channel = channel_for(name);
        if (channel != channels_.end()) kept.splice(kept.end(), channels_, channel);
    }
    channels_.swap(kept);
    return true;
}

void Oscilloscope::hold(bool held) {
    if (held == held_at_.has_value()) return;
    held_at_ = held ? std::optional(machine_.face().now()) : std::nullopt;
    for (Channel& channel : channels_) channel.held_.reset();
}

void Oscilloscope::inherit_picture(Oscilloscope& other) {
    if (!held_at_ || held_at_ != other.held_at_) return;
    for (Channel& channel : channels_) {
        for (Channel& old : other.channels_) {
            if (old.probe_ == channel.probe_) channel.held_ = old.picture();
        }
    }
}

ScopeSetting Oscilloscope::setting() const {
    std::vector<std::string> names;
    names.reserve(channels_.size());
    for (const Channel& channel : channels_) names.push_back(channel.name());
    return {names, held_at_};
}

Oscilloscope::Channel::Channel(Oscilloscope& scope, ProbeId probe)
    : scope_(scope),
      probe_(probe),
      live_(scope.machine_.probes()[probe].kind == ProbeKind::real ? most_curves : most_steps) {
    scope.machine_.watch(probe, *this);
}

void Oscilloscope::Channel::on_value(ProbeId probe, Time time, int value) {
    const auto level = static_cast<double>(value);
    on_curve(probe, time, {0, level, level, 1});
}

void Oscilloscope::Channel::on_curve(ProbeId /*probe*/, Time time, const Curve& curve) {
    if (!held_ && scope_.held_at_ && time > *scope_.held_at_) held_ = live_;
    const double start = seconds(time);
    const Curve point{start, curve.at(start), curve.to, curve.tau};
    if (!live_.items().empty() && live_.items().back().start == start) {
        live_.replace_last(point);
    } else {
        live_.add(point);
    }
}

}  // namespace mitab::panel
