#include "models/network/wave.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::network {
namespace {

constexpr int most_steps = 400;

Wave::Term term_after(Wave::Term term, double time) {
    if (time == 0) return term;
    const double exponent = term.rate * time;
    if (exponent < faded) return {0, 0, term.rate, term.omega};
    const double left = std::exp(exponent);
    if (term.omega == 0) return {term.cosine * left, 0, term.rate, 0};
    const double c = left * std::cos(term.omega * time);
    const double s = left * std::sin(term.omega * time);
    return {term.cosine * c - term.sine * s, term.cosine * s + term.sine * c, term.rate,
            term.omega};
}

double amplitude(const Wave::Term& term) {
    return term.omega == 0 ? std::abs(term.cosine)
                           : std::sqrt(term.cosine * term.cosine + term.sine * term.sine);
}

/// A wave at one time, and what it can do from then on.
struct Outlook {
    double value;
    double speed;
    double bend_up = 0;  // bounds on its second derivative
    double bend_down = 0;
    double highest;
    double lowest;

    Outlook(const Wave& wave, double time)
        : value(wave.level + wave.slope * time), speed(wave.slope), highest(value), lowest(value) {
        for (const Wave::Term& each : wave.terms) {
            const Wave::Term term = term_after(each, time);
            value += term.cosine;
            speed += term.rate * term.cosine - term.omega * term.sine;
            const double up = term.omega == 0 ? std::max(term.cosine, 0.0) : amplitude(term);
            const double down = term.omega == 0 ? up - term.cosine : up;
            const double quickness = term.rate * term.rate + term.omega * term.omega;
            bend_up += up * quickness;
            bend_down += down * quickness;
            highest += up;
            lowest -= down;
        }
    }
};

/// The least time in which a gap can close: by the wave's speed and bend, or by its ramp once the
/// terms have given all that they can.
double time_to_close(double gap, double speed, double bend, double clearance, double slope) {
    if (clearance > 0 && slope <= 0) return never;
    const double root = std::sqrt(speed * speed + 2 * bend * gap);
    double time = never;
    if (speed > 0) {
        time = 2 * gap / (speed + root);
    } else if (bend > 0) {
        time = (root - speed) / bend;
    }
    return clearance > 0 ? std::max(time, clearance / slope) : time;
}

}  // namespace

void Wave::clear() {
    level = slope = 0;
    terms.clear();
}

void Wave::add(const Term& term) {
    if (term.rate == 0 && term.omega == 0) {
        level += term.cosine;
    } else if (!terms.empty() && terms.back().rate == term.rate &&
               terms.back().omega == term.omega) {
        terms.back().cosine += term.cosine;
        terms.back().sine += term.sine;
    } else {
        terms.push_back(term);
    }
}

void Wave::add(const Wave& other, double factor) {
    level += factor * other.level;
    slope += factor * other.slope;
    const auto own = static_cast<std::ptrdiff_t>(terms.size());
    for (const Term& term : other.terms) {
        const auto same = std::find_if(terms.begin(), terms.begin() + own, [&](const Term& each) {
            return each.rate == term.rate && each.omega == term.omega;
        });
        if (same == terms.begin() + own) {
            terms.push_back({factor * term.cosine, factor * term.sine, term.rate, term.omega});
        } else {
            same->cosine += factor * term.cosine;
            same->sine += factor * term.sine;
        }
    }
}

void Wave::shift(double time) {
    level += slope * time;
    for (Term& term : terms) term = term_after(term, time);
}

double Wave::at(double time) const {
    double value = level + slope * time;
    for (const Term& term : terms) value += term_after(term, time).cosine;
    return value;
}

double Wave::swing() const {
    double sum = 0;
    for (const Term& term : terms) sum += amplitude(term);
    return sum;
}

Band Wave::bounds(double from, double to) const {
    Band band{level + std::min(slope * from, slope * to),
              level + std::max(slope * from, slope * to)};
    for (const Term& each : terms) {
        const Term first = term_after(each, from);
        const double one = each.omega == 0 ? first.cosine : amplitude(first);
        const double other = each.omega == 0 ? term_after(each, to).cosine : -one;
        band.low += std::min(one, other);
        band.high += std::max(one, other);
    }
    return band;
}

Wave::Exit Wave::first_exit(Band band, double tolerance, double from, double to) const {
    // Each step is the shortest in which the wave could get two tolerances outside, so the steps
    // close on a crossing from before it, as fast as Newton's do.
    const double high = band.high + 2 * tolerance;
    const double low = band.low - 2 * tolerance;
    double time = from;
    for (int steps = 0; steps < most_steps; ++steps) {
        const Outlook now(*this, time);
        if (now.value > high - tolerance) return {Exit::Side::above, time};
        if (now.value < low + tolerance) return {Exit::Side::below, time};
        const double up = high == never ? never
                                        : time_to_close(high - now.value, now.speed, now.bend_up,
                                                        high - now.highest, slope);
        const double down = low == -never ? never
                                          : time_to_close(now.value - low, -now.speed,
                                                          now.bend_down, now.lowest - low, -slope);
        const double step = std::min(up, down);
        if (time + step > to) return {Exit::Side::none, to};
        const bool rising = up < down;
        const double gap = rising ? high - now.value : now.value - low;
        const double least_gain = (rising ? now.speed : -now.speed) * step -
                                  (rising ? now.bend_down : now.bend_up) * step * step / 2;
        time = std::max(time + step, std::nextafter(time, never));
        if (gap - least_gain < tolerance) {
            return {rising ? Exit::Side::above : Exit::Side::below, time};
        }
    }
    return {Exit::Side::none, time};
}

}  // namespace mitab::network
