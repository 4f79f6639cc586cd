#include "study/sweep/deciding.hpp"

#include <cmath>
#include <numeric>

namespace mitab {
namespace {

constexpr std::size_t most_deciders = 3;
// In standard errors. Among eighty values that have no effect, one gets this far once in 85 times.
constexpr double significant_score = 3.8;

/// A number for each machine.
using Sampled = std::vector<double>;

double dot_product(const Sampled& a, const Sampled& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// Takes from `values` what `known` explains, and gives the rest a length of 1, or of 0 if only
/// rounding is left.
void discount(Sampled& values, const Sampled& known) {
    const double before = dot_product(values, values);
    const double slope = dot_product(values, known) / dot_product(known, known);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] -= slope * known[i];
    const double after = dot_product(values, values);
    const double scale = after > 1e-18 * before ? 1 / std::sqrt(after) : 0;
    for (double& value : values) value *= scale;
}

}  // namespace

Deciders::Deciders(const SweepPlan& plan, const SweepResults& results) {
    for (const auto& [point, result] : results) {
        if (point == plan.first_point_of(point)) drawn_[point] = plan.drawn(point);
    }
}

// Forward stepwise regression, so that a value which only happens to go with a true cause drops
// out.
std::vector<std::string> Deciders::of(const std::map<std::size_t, double>& measures) const {
    if (measures.empty()) return {};
    const std::vector<Setting>& names = drawn_.begin()->second;
    Sampled outcome;
    std::vector<Sampled> causes(names.size());
    for (const auto& [point, measure] : measures) {
        outcome.push_back(measure);
        const std::vector<Setting>& drawn = drawn_.at(point);
        for (std::size_t i = 0; i < causes.size(); ++i) causes[i].push_back(drawn[i].value);
    }
    std::vector<std::string> deciders;
    for (Sampled known(outcome.size(), 1); deciders.size() < most_deciders;) {
        discount(outcome, known);
        std::size_t best = 0;
        double correlation = 0;
        for (std::size_t i = 0; i < causes.size(); ++i) {
            discount(causes[i], known);
            const double candidate = dot_product(causes[i], outcome);
            if (std::abs(candidate) <= std::abs(correlation)) continue;
            best = i;
            correlation = candidate;
        }
        if (correlation == 0) break;
        const std::string name = (correlation > 0 ? "high " : "low ") + names[best].name;
        if (std::abs(correlation) * std::sqrt(outcome.size()) < significant_score) {
            if (deciders.empty()) deciders.push_back("perhaps " + name);
            break;
        }
        deciders.push_back(name);
        known = causes[best];
    }
    return deciders;
}

}  // namespace mitab
