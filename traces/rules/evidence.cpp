#include "traces/rules/evidence.hpp"

#include <algorithm>
#include <cmath>

#include "traces/reading/instrument.hpp"

namespace mitab {
namespace {

/// A bit follows its pulses. An integer keeps only the values that outlast the bounce.
Signal without_bounce(const Signal& raw, const std::vector<Pulse>& steady, double bounce) {
    Signal result{raw.probe, {}};
    auto pulse = steady.begin();
    for (std::size_t i = 0; i < raw.samples.size(); ++i) {
        const auto [time, value] = raw.samples[i];
        const bool lasts = i + 1 == raw.samples.size() || raw.samples[i + 1].time - time >= bounce;
        if (raw.probe.kind == ProbeKind::integer) {
            if (lasts || i == 0) result.change_to({time, value});
            continue;
        }
        while (pulse != steady.end() && pulse->fall <= time) ++pulse;
        const bool active = pulse != steady.end() && pulse->rise <= time;
        result.change_to({time, active ? 1 : lasts && std::isnan(value) ? value : 0});
    }
    return result;
}

bool borders_a_gap(const std::vector<Interval>& gaps, double time) {
    const auto gap = std::partition_point(gaps.begin(), gaps.end(),
                                          [time](const Interval& past) { return past.to < time; });
    return gap != gaps.end() && gap->from <= time;
}

SteadySignal steady_signal(const Signal& raw, double bounce, double start) {
    SteadySignal steady;
    if (raw.probe.kind == ProbeKind::real) {
        steady.signal = smoothed(raw);
        steady.pulses = pulses(steady.signal, bounce);
    } else {
        steady.pulses = pulses(raw, bounce);
        steady.signal = without_bounce(raw, steady.pulses, bounce);
    }
    steady.gaps = steady.signal.gaps();
    // However brief, the time before the first value is no bounce.
    const double known = raw.gaps()[0].to;
    steady.gaps[0].to = std::max(steady.gaps[0].to, known);
    const auto add_edge = [&](std::vector<double>& edges, double time) {
        if (time > start && std::isfinite(time) && !borders_a_gap(steady.gaps, time)) {
            edges.push_back(time);
        }
    };
    for (const Pulse& pulse : steady.pulses) {
        add_edge(steady.rises, pulse.rise);
        add_edge(steady.falls, pulse.fall);
    }
    for (const Sample& sample : steady.signal.samples) add_edge(steady.changes, sample.time);
    return steady;
}

}  // namespace

const SteadySignal& Evidence::operator[](const std::string& name) {
    if (const auto known = signals_.find(name); known != signals_.end()) return known->second;
    for (const DerivedSignal& derived : rules_.derived) {
        if (derived.name != name) continue;
        SteadySignal steady = steady_signal(derive(derived), 0, waveform_.span.from);
        return signals_[name] = std::move(steady);
    }
    return signals_[name] = steady_signal(waveform_[name], rules_.bounce, waveform_.span.from);
}

const Signal& Evidence::as_recorded(const std::string& name) {
    const Signal& steady = (*this)[name].signal;
    return steady.probe.kind == ProbeKind::real ? waveform_[name] : steady;
}

std::vector<double> Evidence::edges(const Moment& kind, Interval window) {
    const SteadySignal& signal = (*this)[kind.signal];
    const std::vector<double>& all = kind.kind == Moment::Kind::rise   ? signal.rises
                                     : kind.kind == Moment::Kind::fall ? signal.falls
                                                                       : signal.changes;
    const auto first = std::lower_bound(all.begin(), all.end(), window.from);
    return {first, std::lower_bound(first, all.end(), window.to)};
}

Interval Evidence::whole() const {
    return {waveform_.span.from, std::nextafter(waveform_.span.to, HUGE_VAL)};
}

Signal Evidence::derive(const DerivedSignal& derived) {
    const Signal& source = (*this)[derived.source].signal;
    if (derived.values.empty()) {
        const Signal zero{{}, {{waveform_.span.from, 0}}};
        const Signal& threshold =
            derived.threshold.empty() ? zero : (*this)[derived.threshold].signal;
        const auto sag = rules_.sags.find(derived.threshold);
        const bool sags = threshold.accuracy.nominal && sag != rules_.sags.end();
        const double drop = sags ? threshold.samples[0].value * sag->second : 0;
        return above(source, threshold, derived.offset - drop, true);
    }
    Signal result{{}, {}};
    for (const auto [time, value] : source.samples) {
        const bool listed = std::count(derived.values.begin(), derived.values.end(), value) > 0;
        result.change_to({time, std::isnan(value) ? value : listed ? 1 : 0});
    }
    return result;
}

}  // namespace mitab
