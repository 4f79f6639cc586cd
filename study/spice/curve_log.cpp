#include "study/spice/curve_log.hpp"

#include <algorithm>
#include <cmath>
#include <unordered_map>

namespace mitab {
namespace {

/// Adds samples up to `to`, halving the stretch until a chord keeps close to the curve.
void add_chords(const Curve& curve, Sample to, std::vector<Sample>& samples) {
    const Sample from = samples.back();
    const double time = (from.time + to.time) / 2;
    const Sample middle{time, curve.at(time)};
    const double size = std::max(std::abs(from.value), std::abs(to.value));
    if (to.time - from.time > 1e-7 &&
        std::abs(middle.value - (from.value + to.value) / 2) > 1e-4 * size + 1e-8) {
        add_chords(curve, middle, samples);
        add_chords(curve, to, samples);
    } else {
        samples.push_back(to);
    }
}

}  // namespace

CurveLog::CurveLog(Machine& machine, const std::vector<std::string>& probes) : machine_(machine) {
    std::unordered_map<std::string_view, ProbeId> ids;
    for (ProbeId id = 0; id < machine.probes().size(); ++id) ids[machine.probes()[id].name] = id;
    for (const std::string& name : probes) {
        const auto found = ids.find(name);
        const ProbeId id = found != ids.end() ? found->second : machine.find_probe(name);
        channels_[id].signal.probe = machine.probes()[id];
    }
    for (const auto& [id, channel] : channels_) machine.watch(id, *this);
}

void CurveLog::on_value(ProbeId probe, Time time, int value) {
    std::vector<Sample>& samples = channels_.at(probe).signal.samples;
    if (!samples.empty() && samples.back().time == seconds(time)) samples.pop_back();
    if (samples.empty() || samples.back().value != value) {
        samples.push_back({seconds(time), static_cast<double>(value)});
    }
}

void CurveLog::on_curve(ProbeId probe, Time time, const Curve& curve) {
    Channel& channel = channels_.at(probe);
    const double now = seconds(time);
    sample_until(channel, now);
    channel.curve = curve;
    channel.signal.samples.push_back({now, curve.at(now)});
}

void CurveLog::sample_until(Channel& channel, double end) {
    std::vector<Sample>& samples = channel.signal.samples;
    if (samples.empty()) return;
    if (samples.back().time < end) {
        add_chords(channel.curve, {end, channel.curve.at(end)}, samples);
    } else {
        samples.pop_back();  // the last report of an instant counts
    }
}

Waveform CurveLog::finish() {
    Waveform waveform;
    waveform.span = {0, seconds(machine_.face().now())};
    waveform.signals.reserve(channels_.size());
    for (auto& [id, channel] : channels_) {
        if (channel.signal.probe.kind == ProbeKind::real) sample_until(channel, waveform.span.to);
        waveform.signals.push_back(std::move(channel.signal));
    }
    return waveform;
}

}  // namespace mitab
