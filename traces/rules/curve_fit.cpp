#include "traces/rules/curve_fit.hpp"

#include <algorithm>
#include <cmath>

namespace mitab {
namespace {

// That of an exponential over a fiftieth of its time constant.
constexpr double least_bow = 0.0025;
constexpr double standard_errors = 4;

/// The signal's mean in each of `count` equal slices of the stretch that the samples span.
std::vector<double> slice_means(const std::vector<Sample>& samples, std::size_t count) {
    const double start = samples.front().time;
    const double width = (samples.back().time - start) / static_cast<double>(count);
    std::vector<double> means(count);
    std::size_t slice = 0;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const Sample& left = samples[i - 1];
        const Sample& right = samples[i];
        for (double from = left.time; from < right.time;) {
            const double border = start + static_cast<double>(slice + 1) * width;
            const bool crosses = border < right.time && slice + 1 < count;
            const double to = crosses ? std::max(border, from) : right.time;
            const double share = ((from + to) / 2 - left.time) / (right.time - left.time);
            means[slice] += (left.value + (right.value - left.value) * share) * (to - from) / width;
            from = to;
            if (crosses) ++slice;
        }
    }
    return means;
}

double slice_middle(std::size_t slice, std::size_t count) {
    return (static_cast<double>(slice) + 0.5) / static_cast<double>(count);
}

/// first + slope * (1 - exp(-rate * u)) / rate, as u runs from 0 to 1. It is a line at rate 0.
struct Approach {
    double rate = 0;
    double first = 0;
    double slope = 0;
    double squares = 0;  // of what is left over

    double shape(double u) const { return -std::expm1(-rate * u) / rate; }
    double at(double u) const { return first + slope * shape(u); }
    double mean_shape(std::size_t slice, std::size_t count) const {
        const double half = rate / 2 / static_cast<double>(count);
        return (1 - std::exp(-rate * slice_middle(slice, count)) * std::sinh(half) / half) / rate;
    }
};

Approach approach_at_rate(const std::vector<double>& means, double rate) {
    Approach fit{std::abs(rate) < 1e-4 ? 1e-4 : rate};
    const auto count = static_cast<double>(means.size());
    std::vector<double> shapes(means.size());
    double mean_shape = 0;
    double mean_value = 0;
    for (std::size_t i = 0; i < means.size(); ++i) {
        shapes[i] = fit.mean_shape(i, means.size());
        mean_shape += shapes[i] / count;
        mean_value += means[i] / count;
    }
    double spread = 0;
    for (std::size_t i = 0; i < means.size(); ++i) {
        spread += (shapes[i] - mean_shape) * (shapes[i] - mean_shape);
        fit.slope += (shapes[i] - mean_shape) * (means[i] - mean_value);
    }
    fit.slope /= spread;
    fit.first = mean_value - fit.slope * mean_shape;
    for (std::size_t i = 0; i < means.size(); ++i) {
        fit.squares += std::pow(means[i] - fit.first - fit.slope * shapes[i], 2);
    }
    return fit;
}

/// Tries rates from -10 to about 100 on a coarse scale, and then narrows down on the best.
Approach best_approach(const std::vector<double>& means) {
    double place = 0;  // the rate is its sinh
    Approach best = approach_at_rate(means, 0);
    const auto consider = [&](double candidate) {
        const Approach fit = approach_at_rate(means, std::sinh(candidate));
        if (!(fit.squares < best.squares)) return;
        best = fit;
        place = candidate;
    };
    for (int step = -6; step <= 10; ++step) consider(step / 2.0);
    for (int halvings = 2; halvings < 18; ++halvings) {
        const double centre = place;
        consider(centre - std::ldexp(1, -halvings));
        consider(centre + std::ldexp(1, -halvings));
    }
    return best;
}

/// The bow is that of the nearest parabola, whose error follows from the scatter alone.
void measure_bow(const std::vector<double>& means, const Approach& approach, double change,
                 CurveFit& fit) {
    const auto count = static_cast<double>(means.size());
    double weight = 0;
    double sum = 0;
    for (std::size_t i = 0; i < means.size(); ++i) {
        const double u = slice_middle(i, means.size());
        const double arch = 4 * u * (1 - u) - (2 + 1 / (count * count)) / 3;
        weight += arch * arch;
        sum += arch * means[i];
    }
    fit.bow = sum / weight / change;
    fit.bow_error = std::sqrt(approach.squares / (count - 3) / weight) / std::abs(change);
}

}  // namespace

bool CurveFit::may_level_off() const {
    return bow + standard_errors * bow_error > least_bow;
}

CurveFit fit_exponential(const Signal& signal, Interval stretch) {
    CurveFit fit{{}, 0, stretch.to};
    const double length = stretch.to - stretch.from;
    if (!(length > 0)) return fit;
    const std::vector<Sample> samples = signal.within(stretch);
    // With a few samples to a slice, the slices' errors are independent.
    const std::size_t count = std::clamp<std::size_t>(samples.size() / 3, 6, 32);
    const std::vector<double> means = slice_means(samples, count);
    const Approach approach = best_approach(means);
    const double change = approach.at(1) - approach.first;
    if (!(std::abs(change) > 1e-9 * std::abs(approach.first))) return fit;
    fit.curve = {stretch.from, approach.first, approach.first + approach.slope / approach.rate,
                 length / approach.rate};
    measure_bow(means, approach, change, fit);

    const auto weigh = [&](double time, double distance, double explained) {
        const double misfit = (std::abs(distance) - explained) / std::abs(change);
        if (!(misfit > fit.misfit)) return;
        fit.misfit = misfit;
        fit.worst_time = time;
    };
    // Single samples show a spike, and the slices a wrong shape that noise would hide.
    const Accuracy& accuracy = signal.accuracy;
    for (const auto [time, value] : samples) {
        weigh(time, value - approach.at((time - stretch.from) / length),
              5 * accuracy.noise + accuracy.step);
    }
    const double slice_noise = accuracy.noise * std::sqrt(static_cast<double>(count) /
                                                          static_cast<double>(samples.size()));
    for (std::size_t i = 0; i < count; ++i) {
        weigh(stretch.from + length * slice_middle(i, count),
              means[i] - approach.first - approach.slope * approach.mean_shape(i, count),
              standard_errors * slice_noise + accuracy.step / 2);
    }
    return fit;
}

bool levels_off(const std::vector<CurveFit>& fits) {
    double bow = 0;
    double variance = 0;
    for (const CurveFit& fit : fits) {
        bow += fit.bow;
        variance += fit.bow_error * fit.bow_error;
    }
    return bow > least_bow * static_cast<double>(fits.size()) &&
           bow > standard_errors * std::sqrt(variance);
}

}  // namespace mitab
