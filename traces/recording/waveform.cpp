#include "traces/recording/waveform.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

auto first_sample_after(const std::vector<Sample>& samples, double time) {
    return std::upper_bound(samples.begin(), samples.end(), time,
                            [](double when, const Sample& sample) { return when < sample.time; });
}

}  // namespace

double Signal::at(double time) const {
    const auto next = first_sample_after(samples, time);
    if (next == samples.begin()) return std::nan("");
    const Sample& last = next[-1];
    if (probe.kind != ProbeKind::real || next == samples.end() || std::isnan(next->value)) {
        return last.value;
    }
    return last.value + (next->value - last.value) * (time - last.time) / (next->time - last.time);
}

std::vector<Sample> Signal::within(Interval interval) const {
    std::vector<Sample> result{{interval.from, at(interval.from)}};
    for (auto sample = first_sample_after(samples, interval.from);
         sample != samples.end() && sample->time < interval.to; ++sample) {
        result.push_back(*sample);
    }
    result.push_back({interval.to, at(interval.to)});
    return result;
}

std::vector<Interval> Signal::gaps() const {
    std::vector<Interval> found{{-HUGE_VAL}};
    for (const auto [time, value] : samples) {
        const bool open = std::isinf(found.back().to);
        if (std::isnan(value) && !open) found.push_back({time});
        if (!std::isnan(value) && open) found.back().to = time;
    }
    return found;
}

void Signal::change_to(Sample sample) {
    if (samples.empty() || !same_value(samples.back().value, sample.value)) {
        samples.push_back(sample);
    }
}

bool same_value(double a, double b) {
    return a == b || (std::isnan(a) && std::isnan(b));
}

bool is_own_scope(std::string_view scope) {
    return starts_with(scope, "mitab.");
}

const Signal* Waveform::find(std::string_view name) const {
    for (const Signal& signal : signals) {
        if (signal.probe.name == name) return &signal;
    }
    return nullptr;
}

const Signal& Waveform::operator[](std::string_view name) const {
    if (const Signal* signal = find(name)) return *signal;
    throw InputError("the trace has no signal " + in_quotes(name));
}

std::vector<Pulse> joined_pulses(const Signal& signal, double bounce) {
    constexpr double open = std::numeric_limits<double>::infinity();
    std::vector<Pulse> result;
    bool active = false;
    for (const Sample& sample : signal.samples) {
        if ((sample.value >= 0.5) == active) continue;
        active = !active;
        if (!active) {
            result.back().fall = sample.time;
        } else if (!result.empty() && sample.time - result.back().fall < bounce) {
            result.back().fall = open;
        } else {
            result.push_back({sample.time, open});
        }
    }
    return result;
}

std::vector<Pulse> pulses(const Signal& signal, double bounce) {
    std::vector<Pulse> result = joined_pulses(signal, bounce);
    const auto is_spike = [bounce](const Pulse& pulse) { return pulse.width() < bounce; };
    result.erase(std::remove_if(result.begin(), result.end(), is_spike), result.end());
    return result;
}

std::vector<Sample> thinned(const std::vector<Sample>& samples, double step) {
    const auto by_value = [](const Sample& a, const Sample& b) { return a.value < b.value; };
    std::vector<Sample> result;
    for (auto first = samples.begin(); first != samples.end();) {
        const double limit = first->time + step;
        const auto end = std::find_if(first + 1, samples.end(),
                                      [limit](const Sample& next) { return next.time >= limit; });
        if (end - first <= 4) {
            result.insert(result.end(), first, end);
        } else {
            const auto [least, greatest] = std::minmax_element(first, end, by_value);
            std::array kept{first, std::min(least, greatest), std::max(least, greatest), end - 1};
            std::for_each(kept.begin(), std::unique(kept.begin(), kept.end()),
                          [&](auto sample) { result.push_back(*sample); });
        }
        first = end;
    }
    return result;
}

}  // namespace mitab
