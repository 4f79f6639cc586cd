#include "models/network/curve_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace mitab::network {
namespace {

// Of the promised 0.2%, the rest is for the terms left out and the error between the samples.
constexpr double sampled_error = 0.0014;
constexpr double small_term = 0.00004;
constexpr double least_share_of_peak = 0.05;
constexpr double least_value = 1e-9;
constexpr std::size_t intervals = 8;

using Samples = std::array<double, intervals + 1>;

Samples sample(const Wave& wave, double span) {
    const double step = span / intervals;
    Samples values;
    for (std::size_t i = 0; i <= intervals; ++i) values[i] = wave.level + wave.slope * step * i;
    for (const Wave::Term& term : wave.terms) {
        const double left = std::exp(std::max(faded, term.rate * step));
        const double c = term.omega == 0 ? left : left * std::cos(term.omega * step);
        const double s = term.omega == 0 ? 0 : left * std::sin(term.omega * step);
        double x = term.cosine;
        double y = term.sine;
        for (double& value : values) {
            value += x;
            const double turned = x * c - y * s;
            y = x * s + y * c;
            x = turned;
        }
    }
    return values;
}

}  // namespace

CurveFitter::Fit CurveFitter::fit(Wave& wave) {
    const double first = wave.at(0);
    peak_ = std::max(peak_, std::abs(first));
    const auto floor = [&] { return std::max(least_value, least_share_of_peak * peak_); };
    const auto size = [](const Wave::Term& term) {
        return std::abs(term.cosine) + std::abs(term.sine);
    };
    const double swing = wave.swing();
    const double small = small_term * std::max(floor(), std::abs(wave.level) - swing);
    wave.terms.erase(std::remove_if(wave.terms.begin(), wave.terms.end(),
                                    [&](const Wave::Term& term) { return size(term) < small; }),
                     wave.terms.end());
    if (std::abs(wave.level) < 1e-3 * least_value) wave.level = 0;
    if (wave.slope == 0) {
        if (wave.terms.empty()) return {{0, wave.level, wave.level, 1}, never};
        const auto main =
            std::max_element(wave.terms.begin(), wave.terms.end(),
                             [&](const auto& a, const auto& b) { return size(a) < size(b); });
        const double plain = main->omega == 0 ? std::abs(main->cosine) : 0;
        if (wave.swing() - plain <= small * (sampled_error / small_term)) {
            if (plain == 0) return {{0, wave.level, wave.level, 1}, never};
            return {{0, wave.level + main->cosine, wave.level, -1 / main->rate}, never};
        }
    }

    // No term may ring or die unseen between two samples.
    double span = std::min(4 * span_, 1e7);
    for (const Wave::Term& term : wave.terms) {
        if (size(term) < 8 * small) continue;
        span = std::min(span, intervals / (2 * term.omega - term.rate));
    }
    for (;;) {
        span = std::max(1.0, std::floor(span * 1e6)) * 1e-6;
        const Samples values = sample(wave, span);
        // Through the ends and the middle; if it bends the wrong way, as good as straight.
        const double early = values[intervals / 2] - values[0];
        const double late = values[intervals] - values[intervals / 2];
        const double ratio = late * early > 0 ? std::clamp(late / early, 1e-6, 0.999) : 0.999;
        const double to = values[0] + (early + late) / (1 - ratio * ratio);
        const double shrink = std::sqrt(std::sqrt(ratio));
        double gap = values[0] - to;
        double worst = 0;
        for (const double value : values) {
            worst =
                std::max(worst, std::abs(to + gap - value) / std::max(floor(), std::abs(value)));
            gap *= shrink;
        }
        if (worst <= sampled_error || span < 1.5e-6) {
            span_ = span;
            return {{0, values[0], to, -span / (2 * std::log(ratio))}, span};
        }
        span *= std::clamp(0.9 * std::sqrt(sampled_error / worst), 0.2, 0.8);
    }
}

}  // namespace mitab::network
