#include "models/network/curve_fit.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace mitab::network {
namespace {

// Of the promised 0.2%, the rest is for the terms left out and the error between the samples.
constexpr double sampled_error = 0.0014;
constexpr double small_term = 0.00004;
constexpr double least_share_of_peak = 0.05;
constexpr double least_value = 1e-9;
constexpr std::size_t intervals = 8;

using Samples = std::array<double, intervals + 1>;

double size_of(const Wave::Term& term) {
    return std::abs(term.cosine) + std::abs(term.sine);
}

/// Terms under `small` are left out, and those that move little go into one cubic, to within that.
Samples sample(const Wave& wave, double span, double small) {
    const double step = span / intervals;
    Samples values{};
    std::array<double, 4> cubic{wave.level, wave.slope * step, 0, 0};
    for (const Wave::Term& term : wave.terms) {
        if (size_of(term) < small) continue;
        const double rate = term.rate * step;
        const double angle = term.omega * step;
        const double square = (rate * rate + angle * angle) * (intervals * intervals);
        double x = term.cosine;
        double y = term.sine;
        const auto turn = [&](double c, double s) {
            y = std::exchange(x, x * c - y * s) * s + y * c;
        };
        if (size_of(term) * square * square < 24 * small) {
            cubic[0] += x;
            for (const std::size_t power : {1, 2, 3}) {
                turn(rate, angle);
                cubic[power] += x;
            }
            continue;
        }
        const double left = std::exp(std::max(faded, rate));
        if (angle == 0) {
            for (double& value : values) value += std::exchange(x, x * left);
            continue;
        }
        const double c = left * std::cos(angle);
        const double s = left * std::sin(angle);
        for (double& value : values) {
            value += x;
            turn(c, s);
        }
    }
    for (std::size_t i = 0; i <= intervals; ++i) {
        const auto t = static_cast<double>(i);
        values[i] +=
            cubic[0] + t * (cubic[1] + t * (cubic[2] * (1.0 / 2) + t * cubic[3] * (1.0 / 6)));
    }
    return values;
}

bool follows(const Curve& curve, const Samples& values, double step, double floor) {
    double gap = curve.at(0) - curve.to;
    double shrink = 1;
    for (std::size_t i = 0; i <= intervals; ++i, gap *= shrink) {
        const double allowed = sampled_error * std::max(floor, std::abs(values[i]));
        if (std::abs(curve.to + gap - values[i]) > allowed) return false;
        if (i == 0 && gap != 0) shrink = std::exp(-step / curve.tau);
    }
    return true;
}

}  // namespace

double CurveFitter::floor() const {
    return std::max(least_value, least_share_of_peak * peak_);
}

double CurveFitter::negligible() const {
    return small_term * floor();
}

std::optional<CurveFitter::Fit> CurveFitter::fit_for_ever(const Wave& wave) const {
    if (wave.slope != 0) return {};
    const double level = std::abs(wave.level) < 1e-3 * least_value ? 0 : wave.level;
    const Wave::Term* main = nullptr;
    double swing = 0;
    for (const Wave::Term& term : wave.terms) {
        swing += size_of(term);
        if (term.omega == 0 && (main == nullptr || size_of(term) > size_of(*main))) main = &term;
    }
    const double allowed = sampled_error * std::max(floor(), std::abs(level) - swing);
    const double plain = main != nullptr ? size_of(*main) : 0;
    if (swing - plain > allowed) return {};
    if (plain == 0 || swing < allowed / 32) return Fit{Curve{0, level, level, 1}, never};
    return Fit{Curve{0, level + main->cosine, level, -1 / main->rate}, never};
}

CurveFitter::Fit CurveFitter::fit(const Wave& wave, const Curve& so_far, double soon) {
    double first = wave.level;
    double swing = 0;
    for (const Wave::Term& term : wave.terms) {
        first += term.cosine;
        swing += size_of(term);
    }
    peak_ = std::max(peak_, std::abs(first));
    if (const std::optional<Fit> lasting = fit_for_ever(wave)) return *lasting;

    // No term may ring or die unseen between two samples.
    const double least = floor();
    const double small =
        small_term * std::max(least, wave.slope == 0 ? std::abs(wave.level) - swing : 0);
    double fastest = 0;
    for (const Wave::Term& term : wave.terms) {
        if (size_of(term) < 8 * small) continue;
        fastest = std::max(fastest, 2 * term.omega - term.rate);
    }
    double span = std::min({span_, 1e7, intervals / fastest});
    const bool brief = soon < span;
    if (brief) span = soon + 1.5e-6;
    for (;;) {
        span = std::max(1.0, std::floor(span * 1e6)) * 1e-6;
        const Samples values = sample(wave, span, small);
        const auto learn = [&](double growth) {
            span_ = std::max(brief && span > soon ? span_ : 0, growth * span + 1e-6);
        };
        if (follows(so_far, values, span / intervals, least)) {
            learn(4);
            return {{}, span};
        }

        // Through the ends and the middle; if it bends the wrong way, as good as straight.
        const double early = values[intervals / 2] - values[0];
        const double late = values[intervals] - values[intervals / 2];
        const double ratio = late * early > 0 ? std::clamp(late / early, 1e-6, 0.999) : 0.999;
        const double to = values[0] + (early + late) / (1 - ratio * ratio);
        const double shrink = std::sqrt(std::sqrt(ratio));
        double gap = values[0] - to;
        double worst = 0;
        for (const double value : values) {
            worst = std::max(worst, std::abs(to + gap - value) / std::max(least, std::abs(value)));
            gap *= shrink;
        }
        // The error goes as the square of the span, or as its cube.
        const double growth = 0.9 * std::sqrt(sampled_error / worst);
        if (worst <= sampled_error || span < 1.5e-6) {
            learn(std::min(4.0, growth));
            return {Curve{0, values[0], to, -span / (2 * std::log(ratio))}, span};
        }
        span *= std::clamp(growth, 0.2, 0.8);
    }
}

}  // namespace mitab::network
