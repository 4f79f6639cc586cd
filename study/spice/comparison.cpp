#include "study/spice/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <optional>

namespace mitab {
namespace {

constexpr double bounce_seconds = 3e-3;
constexpr double impulse_seconds = 5e-6;
// The model reports a jump up to a microsecond late, which changes what is left of a sharp spike.
constexpr double finer_seconds = 3e-6;

bool has_less_value(const Sample& a, const Sample& b) {
    return a.value < b.value;
}

double furthest(const Signal& signal, double sign) {
    double most = -HUGE_VAL;
    for (const Sample& sample : signal.samples) most = std::max(most, sign * sample.value);
    return most;
}

/// One signal, as each simulator gave it.
class Pair {
public:
    Pair(const Signal& model, const Signal& ngspice, double end, const Tolerance& tolerance,
         std::vector<Quantity>& result)
        : model_(model), ngspice_(ngspice), end_(end), tolerance_(tolerance), result_(result) {}

    void compare_pulses() {
        const std::vector<Pulse> ours = pulses(model_, bounce_seconds);
        const std::vector<Pulse> theirs = pulses(ngspice_, bounce_seconds);
        add("pulse count", Quantity::Kind::count, "", static_cast<double>(ours.size()),
            static_cast<double>(theirs.size()), 0);
        const auto add_span = [&](const char* what, std::size_t index, double a, double b) {
            add(fmt::format("{} {}", what, index + 1), Quantity::Kind::time, "s", a, b,
                tolerance_.for_span(b));
        };
        const auto width = [&](const Pulse& each) { return std::min(each.fall, end_) - each.rise; };
        for (std::size_t i = 0; i < std::min(ours.size(), theirs.size()); ++i) {
            if (std::isfinite(std::min(ours[i].fall, theirs[i].fall))) {  // else on at both ends
                add_span("width", i, width(ours[i]), width(theirs[i]));
            }
            if (i == 0) continue;
            add_span("spacing", i - 1, ours[i].rise - ours[i - 1].rise,
                     theirs[i].rise - theirs[i - 1].rise);
        }
    }

    void compare_positions() {
        add("final position", Quantity::Kind::position, "", model_.samples.back().value,
            ngspice_.samples.back().value, 0);
    }

    /// Every change of a bit or a position, rebounds too, must have its like in the other run.
    void compare_edges() {
        worst_.reset();
        const std::vector<Sample> ours = edges(model_);
        const std::vector<Sample> theirs = edges(ngspice_);
        for (const Sample& edge : ours) try_edge(edge, edge.time, nearest_like(edge, theirs));
        for (const Sample& edge : theirs) try_edge(edge, nearest_like(edge, ours), edge.time);
        if (worst_) result_.push_back(*worst_);
    }

    /// `finer` has the same two signals with less of their spikes taken out. `largest` is the most
    /// that any signal of that unit reaches.
    void compare_values(const std::array<Signal, 2>& finer, double largest) {
        const std::string& unit = model_.probe.unit;
        const double size = std::max(size_of(model_), size_of(ngspice_));
        // Below these, the deck's leaks and closed contacts show.
        double floor = unit == "V" ? 5e-3 : unit == "A" ? 2e-6 : 1e-4;
        if (size_of(model_) < 1e-9) floor = std::max(floor, 5e-4 * largest);
        const auto add_extreme = [&](const char* name, double sign) {
            double ours = furthest(model_, sign);
            double theirs = furthest(ngspice_, sign);
            ours = std::max(ours, std::min(theirs, furthest(finer[0], sign)));
            theirs = std::max(theirs, std::min(ours, furthest(finer[1], sign)));
            add(name, Quantity::Kind::value, unit, sign * ours, sign * theirs,
                std::max(tolerance_.share * std::max(std::abs(theirs), size / 2), floor));
        };
        add_extreme("peak", 1);
        add_extreme("lowest", -1);

        const double allowed = std::max(tolerance_.share * size, floor);
        const Sample first = model_.samples.front();
        worst_ = {
            model_.probe.name, "curve",   Quantity::Kind::value, unit, first.value, first.value,
            allowed,           first.time};
        follow(model_, finer[1], worst_->model, worst_->ngspice);
        follow(ngspice_, finer[0], worst_->ngspice, worst_->model);
        result_.push_back(*worst_);
    }

private:
    void add(std::string name, Quantity::Kind kind, std::string unit, double model, double ngspice,
             double tolerance) {
        result_.push_back(
            {model_.probe.name, std::move(name), kind, std::move(unit), model, ngspice, tolerance});
    }

    /// The value at the start, and each change that lasts.
    static std::vector<Sample> edges(const Signal& signal) {
        const std::vector<Sample>& all = signal.samples;
        std::vector<Sample> result;
        for (std::size_t i = 0; i < all.size(); ++i) {
            if (i + 1 < all.size() && all[i + 1].time - all[i].time < impulse_seconds) continue;
            if (result.empty() || result.back().value != all[i].value) result.push_back(all[i]);
        }
        return result;
    }

    /// The end of the run stands in if there is none.
    double nearest_like(const Sample& edge, const std::vector<Sample>& others) const {
        const auto is_like = [&](const Sample& other) { return other.value == edge.value; };
        const auto split = std::partition_point(
            others.begin(), others.end(), [&](const Sample& s) { return s.time < edge.time; });
        const auto next = std::find_if(split, others.end(), is_like);
        const auto last = std::find_if(std::make_reverse_iterator(split), others.rend(), is_like);
        const double later = next != others.end() ? next->time : end_;
        const bool earlier = last != others.rend() && edge.time - last->time < later - edge.time;
        return earlier ? last->time : later;
    }

    void try_edge(const Sample& edge, double model, double ngspice) {
        const Quantity candidate{
            model_.probe.name,       "edge", Quantity::Kind::time, "s", model, ngspice,
            tolerance_.at(edge.time)};
        if (!worst_ || candidate.strain() > worst_->strain()) worst_ = candidate;
    }

    /// Finds the sample of `one` that lies furthest from all that `other` does near its time.
    void follow(const Signal& one, const Signal& other, double& its_value, double& others_value) {
        for (const auto& [time, value] : one.samples) {
            const double gap = std::abs(its_value - others_value);
            if (std::abs(other.at(time) - value) <= gap) continue;
            const double slack = tolerance_.at(time);
            if (time + slack > end_) continue;
            const std::vector<Sample> near =
                other.within({std::max(time - slack, other.samples.front().time), time + slack});
            const auto [low, high] = std::minmax_element(near.begin(), near.end(), has_less_value);
            const double nearest = std::clamp(value, low->value, high->value);
            if (std::abs(nearest - value) <= gap) continue;
            its_value = value;
            others_value = nearest;
            worst_->when = time;
        }
    }

    const Signal& model_;
    const Signal& ngspice_;
    double end_;
    const Tolerance& tolerance_;
    std::vector<Quantity>& result_;
    std::optional<Quantity> worst_;
};

}  // namespace

double Quantity::strain() const {
    return difference() == 0 ? 0 : std::abs(difference()) / tolerance;
}

bool Quantity::passed() const {
    return std::abs(difference()) <= tolerance;
}

double Tolerance::for_span(double span) const {
    return std::max(seconds, time_share * span);
}

double Tolerance::at(double time) const {
    const auto next = std::upper_bound(hands.begin(), hands.end(), time);
    return for_span(next == hands.begin() ? 0 : time - next[-1]);
}

double size_of(const Signal& signal) {
    double size = 0;
    for (const Sample& sample : signal.samples) size = std::max(size, std::abs(sample.value));
    return size;
}

Signal without_impulses(const Signal& signal, double end, bool finer) {
    // The median of three values that far apart keeps a step where it is.
    const double step = finer ? finer_seconds : impulse_seconds;
    constexpr double first = 3 * impulse_seconds;
    std::vector<double> times{first, end};
    for (const Sample& sample : signal.samples) {
        for (const double shift : {-step, 0.0, step}) {
            const double time = sample.time + shift;
            if (time > first && time < end) times.push_back(time);
        }
    }
    std::sort(times.begin(), times.end());
    Signal result{signal.probe, {}};
    for (const double time : times) {
        // Samples that crowd together are those of a jump.
        if (!result.samples.empty() && time - result.samples.back().time < 5e-9) continue;
        for (const double side : {time - 1e-9, time + 1e-9}) {
            const double before = signal.at(side - step);
            const double after = signal.at(side + step);
            const double value =
                std::clamp(signal.at(side), std::min(before, after), std::max(before, after));
            result.samples.push_back({side, value});
        }
    }
    return result;
}

std::vector<Quantity> compare(const Runs& runs, const Tolerance& tolerance) {
    std::map<std::string, double> largest;
    for (const Signal& signal : runs.model.signals) {
        double& most = largest[signal.probe.unit];
        if (signal.probe.kind == ProbeKind::real) most = std::max(most, size_of(signal));
    }
    std::vector<Quantity> result;
    for (std::size_t i = 0; i < runs.model.signals.size(); ++i) {
        const Signal& model = runs.model.signals[i];
        Pair pair(model, runs.ngspice.signals.at(i), runs.model.span.to, tolerance, result);
        if (model.probe.kind == ProbeKind::real) {
            const auto finer = runs.finer.find(i);
            pair.compare_values(finer != runs.finer.end()
                                    ? finer->second
                                    : std::array{model, runs.ngspice.signals[i]},
                                largest[model.probe.unit]);
            continue;
        }
        model.probe.kind == ProbeKind::bit ? pair.compare_pulses() : pair.compare_positions();
        pair.compare_edges();
    }
    return result;
}

}  // namespace mitab
