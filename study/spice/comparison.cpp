#include "study/spice/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/strings.hpp"
#include "traces/drawing/chart.hpp"

namespace mitab {
namespace {

constexpr double allowed_share = 0.02;
constexpr double allowed_seconds = 1e-3;
constexpr double bounce_seconds = 3e-3;

/// ngspice gives a pulse line in volts, where the model gives a bit.
Signal as_bit(const Signal& signal) {
    const double threshold = starts_with(signal.probe.name, "contact_") ? 0.5 : 12;
    Signal bit{signal.probe, {}};
    bit.probe.kind = ProbeKind::bit;
    for (const auto& [time, volts] : signal.samples) {
        const double value = volts > threshold ? 1 : 0;
        if (bit.samples.empty() || bit.samples.back().value != value)
            bit.samples.push_back({time, value});
    }
    return bit;
}

void compare_pulses(const Signal& model, const Signal& ngspice, double end,
                    std::vector<Quantity>& result) {
    const std::string& name = model.probe.name;
    const std::vector<Pulse> ours = pulses(model, bounce_seconds);
    const std::vector<Pulse> theirs = pulses(as_bit(ngspice), bounce_seconds);
    result.push_back({name, "pulse count", Quantity::Kind::count, "",
                      static_cast<double>(ours.size()), static_cast<double>(theirs.size()), 0});
    const auto add = [&](const char* what, std::size_t index, double a, double b) {
        result.push_back({name, fmt::format("{} {}", what, index + 1), Quantity::Kind::time, "s", a,
                          b, std::max(allowed_seconds, allowed_share * b)});
    };
    const auto width = [&](const Pulse& pulse) { return std::min(pulse.fall, end) - pulse.rise; };
    for (std::size_t i = 0; i < std::min(ours.size(), theirs.size()); ++i) {
        if (std::isfinite(std::min(ours[i].fall, theirs[i].fall))) {  // else on at the end of both
            add("width", i, width(ours[i]), width(theirs[i]));
        }
        if (i > 0)
            add("spacing", i - 1, ours[i].rise - ours[i - 1].rise,
                theirs[i].rise - theirs[i - 1].rise);
    }
}

double extreme(const Signal& signal, bool lowest) {
    const auto [least, most] =
        std::minmax_element(signal.samples.begin(), signal.samples.end(),
                            [](const Sample& a, const Sample& b) { return a.value < b.value; });
    return (lowest ? least : most)->value;
}

}  // namespace

bool Quantity::passed() const {
    return std::abs(difference()) <= tolerance;
}

std::vector<Quantity> compare(const Waveform& model, const Waveform& ngspice) {
    std::vector<Quantity> result;
    for (const Signal& theirs : ngspice.signals) {
        const Signal& ours = model[theirs.probe.name];
        const Probe& probe = ours.probe;
        if (probe.kind == ProbeKind::bit) {
            compare_pulses(ours, theirs, model.span.to, result);
        } else if (probe.kind == ProbeKind::integer) {
            result.push_back({probe.name, "final position", Quantity::Kind::position, "",
                              ours.samples.back().value, std::round(theirs.samples.back().value),
                              0});
        } else {
            const bool sags = starts_with(probe.name, "supply_");
            const double peak = extreme(theirs, sags);
            // Two per cent of a signal that never leaves zero would be less than its last digit.
            const double floor = probe.unit == "A" ? 1e-4 : 0.02;
            result.push_back({probe.name, sags ? "lowest" : "peak", Quantity::Kind::peak,
                              probe.unit, extreme(ours, sags), peak,
                              std::max(allowed_share * std::abs(peak), floor)});
        }
    }
    return result;
}

std::string overlay_svg(const Waveform& model, const Waveform& ngspice, const std::string& title) {
    Chart chart{title, "Time (s)", {}};
    const auto points = [&](Signal signal) {
        signal.samples = thinned(signal.samples, (model.span.to - model.span.from) / 1000);
        return outline(signal, model.span);
    };
    for (const Signal& theirs : ngspice.signals) {
        const Signal& ours = model[theirs.probe.name];
        const Probe& probe = ours.probe;
        const bool real = probe.kind == ProbeKind::real;
        if (!real && (starts_with(probe.name, "contact_") || starts_with(probe.name, "drum_")))
            continue;
        if (probe.name == "setup_bus" && ours.samples.size() < 3) continue;
        chart.panels.push_back(
            {real ? fmt::format("{} ({})", probe.name, probe.unit) : probe.name,
             {{"SystemC model", points(ours)},
              {"ngspice", points(probe.kind == ProbeKind::bit ? as_bit(theirs) : theirs),
               Series::Style::dashed}},
             false,
             real ? 120.0 : 85.0});
    }
    return chart_svg(chart);
}

}  // namespace mitab
