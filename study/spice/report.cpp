#include "study/spice/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

#include "common/text_table.hpp"
#include "traces/drawing/chart.hpp"

namespace mitab {
namespace {

bool changes(const Signal& signal) {
    const double first = signal.samples.front().value;
    const double least = 0.01 * size_of(signal) + 1e-5;
    return std::any_of(signal.samples.begin(), signal.samples.end(), [&](const Sample& sample) {
        return std::abs(sample.value - first) > least;
    });
}

/// The places of up to `most` signals that change: the standard ones first, and of a numbered
/// family such as the drums only the first.
std::vector<std::size_t> main_signals(const Waveform& model, std::size_t most) {
    const bool few = model.signals.size() <= most;
    std::vector<std::size_t> chosen;
    std::set<std::string> families;
    for (const bool standard : {true, false}) {
        for (std::size_t i = 0; i < model.signals.size() && chosen.size() < most; ++i) {
            const Signal& signal = model.signals[i];
            if (signal.probe.standard != standard || !(few || changes(signal))) continue;
            std::string family = signal.probe.name;
            const std::size_t number = family.find_last_of("0123456789");
            const std::size_t stem = family.find_last_not_of("0123456789", number);
            if (!few && number != std::string::npos && stem != std::string::npos &&
                family[stem] == '_' && signal.probe.unit != "V") {
                family.erase(stem, number - stem + 1);
            }
            if (families.insert(family).second) chosen.push_back(i);
        }
    }
    // Where nothing changes, the first few stand for all.
    if (chosen.empty()) {
        chosen.resize(std::min(most, model.signals.size()));
        std::iota(chosen.begin(), chosen.end(), 0);
    }
    return chosen;
}

std::vector<std::string> comparison_row(const Quantity& q) {
    const auto amount = [&](double value) {
        if (q.kind == Quantity::Kind::time) return fmt::format("{:.3f} ms", value * 1e3);
        if (q.kind != Quantity::Kind::value) return fmt::format("{}", value);
        const bool amps = q.unit == "A";
        const double shown = amps ? value * 1e3 : value;
        return fmt::format("{:.3f} {}", std::abs(shown) < 5e-4 ? 0 : shown, amps ? "mA" : q.unit);
    };
    return {q.passed() ? "ok" : "FAIL",
            q.signal,
            q.when < 0 ? q.name : fmt::format("{} at {:.2f} ms", q.name, q.when * 1e3),
            amount(q.model),
            amount(q.ngspice),
            amount(q.tolerance)};
}

}  // namespace

std::string comparison_text(const Runs& runs, const std::vector<Quantity>& quantities) {
    std::map<std::string, const Quantity*> worst;
    for (const std::size_t i : main_signals(runs.model, 30)) {
        worst[runs.model.signals[i].probe.name] = nullptr;
    }
    for (const Quantity& q : quantities) {
        const auto entry = worst.find(q.signal);
        if (entry == worst.end() || q.tolerance == 0) continue;
        if (entry->second == nullptr || q.strain() > entry->second->strain()) entry->second = &q;
    }
    std::vector<std::vector<std::string>> rows{
        {"", "signal", "quantity", "model", "ngspice", "tolerance"}};
    std::size_t agreed = 0;
    for (const Quantity& q : quantities) {
        agreed += q.passed() ? 1 : 0;
        const auto entry = worst.find(q.signal);
        if (!q.passed() || (entry != worst.end() && (q.tolerance == 0 || entry->second == &q))) {
            rows.push_back(comparison_row(q));
        }
    }
    return table_text(rows) +
           fmt::format(
               "\n{} of {} quantities agree. The worst of each main signal is shown; --json has "
               "them all.\n{}",
               agreed, quantities.size(),
               agreed == quantities.size()
                   ? ""
                   : "ngspice's own error can be the cause; --fine lessens it.\n");
}

std::string overlay_svg(const Runs& runs, const std::vector<Quantity>& quantities,
                        const std::string& title) {
    constexpr std::size_t most_panels = 12;
    std::vector<std::string> names;
    const auto show = [&](const std::string& name) {
        if (names.size() < most_panels && std::count(names.begin(), names.end(), name) == 0) {
            names.push_back(name);
        }
    };
    for (const Quantity& q : quantities) {
        if (!q.passed()) show(q.signal);
    }
    for (const std::size_t i : main_signals(runs.model, most_panels)) {
        show(runs.model.signals[i].probe.name);
    }
    const Interval span = runs.model.span;
    const auto points = [&](Signal signal) {
        signal.samples = thinned(signal.samples, (span.to - span.from) / 1000);
        return outline(signal, span);
    };
    Chart chart{title, "Time (s)", {}};
    chart.panels.reserve(names.size());
    for (const std::string& name : names) {
        const Signal& ours = runs.model[name];
        const bool real = ours.probe.kind == ProbeKind::real;
        const std::string& unit = ours.probe.unit;
        chart.panels.push_back({real && !unit.empty() ? fmt::format("{} ({})", name, unit) : name,
                                {{"SystemC model", points(ours)},
                                 {"ngspice", points(runs.ngspice[name]), Series::Style::dashed}},
                                false,
                                real ? 120.0 : 85.0});
    }
    return chart_svg(chart);
}

}  // namespace mitab
