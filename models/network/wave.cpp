#include "models/network/wave.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

namespace mitab::network {
namespace {

Wave::Term term_after(Wave::Term term, double time) {
    if (time == 0) return term;
    const double exponent = term.rate * time;
    if (exponent < faded) return {0, 0, term.rate, term.omega};
    // A switching is reported less than a microsecond after it, and a short series will do for
    // that.
    if (const double angle = term.omega * time; angle - exponent < 2e-3) {
        const std::complex<double> x(exponent, angle);
        const auto later = std::complex<double>(term.cosine, term.sine) *
                           (1.0 + x * (1.0 + x * (0.5 + x * (1.0 / 6))));
        return {later.real(), later.imag(), term.rate, term.omega};
    }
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

}  // namespace

void Wave::clear() {
    level = slope = 0;
    terms.clear();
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
    if (time == 0) return;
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

}  // namespace mitab::network
