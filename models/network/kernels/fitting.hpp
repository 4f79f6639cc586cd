#pragma once

// The kernel of curve_fit.hpp.

#include "models/network/kernels/waves.hpp"

namespace mitab::network {
namespace {

/// exp(-x), quickly where x is small, as it usually is.
MITAB_INLINE double share_left(double x) {
    if (x > 0.03) return std::exp(-x);
    return (1 - x) + x * x * ((1.0 / 2 - x * (1.0 / 6)) + x * x * (1.0 / 24));
}

/// The furthest that a curve is from some samples, each error times its weight. The curve is
/// `gap` from `to`, and keeps the share `shrink` of that from each sample to the next.
MITAB_INLINE double worst_error(double to, double gap, double shrink, const Samples& values,
                                const Samples& weights) {
    const double square = shrink * shrink;
    const Four gaps = gap * Four{shrink, square, shrink * square, square * square};
    return greatest(greater(magnitude(to - values.early + gaps) * weights.early,
                            magnitude(to - values.late + gaps * (square * square)) * weights.late));
}

inline void fit(CurveFitter& fitter, const Curve& so_far, double soon, Fit& result) {
    constexpr double intervals = 8;
    constexpr double straight = 0.999;  // the second half's rise over the first's
    const Wave& wave = fitter.wave;
    const double first = fitter.first();
    const double floor = fitter.floor();

    double span = std::min(fitter.next_span, 1e7);
    bool brief = soon < span;
    if (brief) span = soon + 1.5e-6;
    // No term may ring or die unseen between two samples.
    const double quickest = fastest(wave, 8 * CurveFitter::small_term * fitter.least_size());
    if (__builtin_expect(quickest * span > intervals, 0)) {
        span = intervals / quickest;
        brief = false;
    }
    const double cooling = 1 / so_far.tau;
    const double old_gap = so_far.from == so_far.to
                               ? 0
                               : (so_far.from - so_far.to) * share_left(-so_far.start * cooling);
    const bool joins = std::abs(so_far.to + old_gap - first) <=
                       CurveFitter::sampled_error * std::max(floor, std::abs(first));
    for (;;) {
        span = std::max(1.0, std::floor(span * 1e6)) * 1e-6;
        const double old_shrink =
            joins && old_gap != 0 ? share_left(span / intervals * cooling) : 1;
        const Samples values = sample(wave, span / intervals);
        const Samples weights{
            (1 / CurveFitter::sampled_error) / greater(Four{} + floor, magnitude(values.early)),
            (1 / CurveFitter::sampled_error) / greater(Four{} + floor, magnitude(values.late))};
        double growth = 4;
        result.kept = joins && worst_error(so_far.to, old_gap, old_shrink, values, weights) <= 1;
        if (!result.kept) {
            // Through the ends and the middle; if it bends the wrong way, as good as straight.
            const double early = values.early[3] - first;
            const double late = values.late[3] - values.early[3];
            const bool bends = late * early > 0 && std::abs(late) < straight * std::abs(early);
            const double ratio = bends ? std::max(late / early, 1e-6) : straight;
            const double to = first + (early + late) / (1 - ratio * ratio);
            const double worst =
                worst_error(to, first - to,
                            bends ? std::sqrt(std::sqrt(ratio)) : std::sqrt(std::sqrt(straight)),
                            values, weights);
            // The error goes as the square of the span, or as its cube.
            growth = std::min(2.0, 0.9 / std::sqrt(worst));
            if (worst > 1 && span > 1.5e-6) {
                span *= std::clamp(growth, 0.2, 0.8);
                continue;
            }
            result.from = first;
            result.to = to;
            result.tau = span * (bends ? -0.5 / std::log(ratio) : -0.5 / std::log(straight));
        }
        result.span = span;
        fitter.next_span =
            std::max(brief && span > soon ? fitter.next_span : 0, growth * span + 1e-6);
        return;
    }
}

}  // namespace
}  // namespace mitab::network
