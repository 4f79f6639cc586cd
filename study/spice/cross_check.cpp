#include "study/spice/cross_check.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/machine/kernel.hpp"
#include "study/spice/curve_log.hpp"
#include "study/spice/ngspice.hpp"

namespace mitab {
namespace {

constexpr double longest_run_in = 16;

/// The mean magnitude over the period that ends at `end`.
double cycle_mean(const Signal& signal, double end, double period) {
    const std::vector<Sample> cycle = signal.within({end - period, end});
    double area = 0;
    for (std::size_t i = 1; i < cycle.size(); ++i) {
        area += (cycle[i].time - cycle[i - 1].time) *
                (std::abs(cycle[i].value) + std::abs(cycle[i - 1].value)) / 2;
    }
    return area / period;
}

/// Whether the last cycle of the run-in is like one halfway through it.
bool has_settled(const Waveform& ngspice, const Deck& deck) {
    if (deck.period == 0) return true;
    if (deck.start < 8 * deck.period) return false;
    const double earlier = -deck.period * std::floor(deck.start / 2 / deck.period);
    return std::all_of(ngspice.signals.begin(), ngspice.signals.end(), [&](const Signal& signal) {
        if (signal.probe.kind != ProbeKind::real) return true;
        const double last = cycle_mean(signal, 0, deck.period);
        return std::abs(last - cycle_mean(signal, earlier, deck.period)) <= 5e-3 * last + 1e-6;
    });
}

/// 1 wherever a real is above `level`.
Signal above(const Signal& signal, double level) {
    Signal bit{signal.probe, {}};
    bit.probe.kind = ProbeKind::bit;
    Sample last = {0, 0};
    for (const Sample& next : signal.samples) {
        const double value = next.value > level ? 1 : 0;
        if (bit.samples.empty()) {
            bit.samples.push_back({0, value});
        } else if (bit.samples.back().value != value) {
            const double share = (level - last.value) / (next.value - last.value);
            bit.samples.push_back({last.time + share * (next.time - last.time), value});
        }
        last = next;
    }
    return bit;
}

/// The part of a signal that can be compared.
Signal from_the_start(const Signal& signal, double end) {
    if (signal.probe.kind == ProbeKind::real) return without_impulses(signal, end);
    Signal result{signal.probe, signal.within({0, end})};
    result.samples.pop_back();
    return result;
}

}  // namespace

CrossCheck::CrossCheck(Script script, MachineOptions options, Machine::Pacer pacer,
                       DeckOptions deck)
    : script_(std::move(script)),
      options_(std::move(options)),
      pacer_(std::move(pacer)),
      deck_options_(deck) {
    const Kernel kernel;
    Machine machine(options_);
    machine.set_pacer(pacer_);
    log_ = log_hands(script_, machine, options_.faults);
    netlist_ = machine.netlist();
    deck_ = make_deck(netlist_, log_, script_.name, deck_options_);
}

// Which probes matter is known only from the deck, so the script is played a second time.
Waveform CrossCheck::run_model() const {
    std::vector<std::string> probes;
    probes.reserve(deck_.saved.size());
    for (const Deck::Saved& saved : deck_.saved) {
        probes.push_back(saved.volts_probe.empty() ? saved.probe : saved.volts_probe);
    }
    const Kernel kernel;
    Machine machine(options_);
    machine.set_pacer(pacer_);
    CurveLog curves(machine, probes);
    log_hands(script_, machine, options_.faults);
    return curves.finish();
}

Runs CrossCheck::run() {
    const Waveform model = run_model();
    Waveform ngspice = run_ngspice(deck_, log_.duration);
    while (deck_options_.run_in < longest_run_in && !has_settled(ngspice, deck_)) {
        deck_options_.run_in *= 4;
        deck_ = make_deck(netlist_, log_, script_.name, deck_options_);
        ngspice = run_ngspice(deck_, log_.duration);
    }
    Runs runs{{{}, model.span}, {{}, model.span}};
    for (std::size_t i = 0; i < deck_.saved.size(); ++i) {
        const Deck::Saved& saved = deck_.saved[i];
        const bool line = !saved.volts_probe.empty();
        Signal ours = from_the_start(model[line ? saved.volts_probe : saved.probe], model.span.to);
        Signal theirs = from_the_start(ngspice.signals[i], model.span.to);
        if (line) {
            const auto by_value = [](const Sample& a, const Sample& b) {
                return a.value < b.value;
            };
            const double peak =
                std::max_element(theirs.samples.begin(), theirs.samples.end(), by_value)->value;
            const double level = std::max(peak / 4, 1.0);
            ours = above(ours, level);
            theirs = above(theirs, level);
            ours.probe.name = saved.probe;
            ours.probe.standard = true;
        }
        if (ours.probe.kind == ProbeKind::real) {
            runs.finer[i] = {without_impulses(model[saved.probe], model.span.to, true),
                             without_impulses(ngspice.signals[i], model.span.to, true)};
        }
        theirs.probe = ours.probe;
        runs.model.signals.push_back(std::move(ours));
        runs.ngspice.signals.push_back(std::move(theirs));
    }
    return runs;
}

}  // namespace mitab
