#include "models/network/wave.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::network {

void Wave::clear() {
    level = slope = 0;
    parts_.clear();
    used_ = 0;
}

void Wave::add(const Spectrum& spectrum, const double* row, const double* modes, double factor) {
    level += factor * spectrum.level_of(row, modes);
    slope += factor * row[spectrum.size + 1];
    if (spectrum.changing == 0) return;
    for (const Part& part : parts_) {
        if (part.spectrum != &spectrum) continue;
        return kernels->add_terms(spectrum, row, modes, factor, true, &terms_[part.first]);
    }
    Part& part = parts_.emplace_back();
    part.spectrum = &spectrum;
    part.first = used_;
    used_ += padded(spectrum.changing, widest);
    if (terms_.size() < used_) terms_.resize(used_);
    kernels->add_terms(spectrum, row, modes, factor, false, &terms_[part.first]);
}

void Wave::trim(double negligible, Extent& extent) {
    for (const Part& part : parts_) {
        kernels->trim(*part.spectrum, &terms_[part.first], negligible, extent);
    }
}

double Wave::swing() {
    Extent extent;
    trim(1e-15, extent);
    return extent.swing;
}

template <class Plain, class Ringing>
void Wave::each_term(const Plain& plain, const Ringing& ringing) const {
    for (const auto& [spectrum, first] : parts_) {
        const double* const terms = &terms_[first];
        for (std::size_t i = 0; i < spectrum->ringing; i += 2) {
            ringing(std::abs(terms[i]) + std::abs(terms[i + 1]));
        }
        for (std::size_t i = spectrum->ringing; i < spectrum->changing; ++i) {
            if (terms[i] != 0)
                plain(terms[i], spectrum->numbers[Spectrum::place_of(Spectrum::rate, i)]);
        }
    }
}

Wave::Term Wave::largest_plain_term() const {
    Term largest{0, 0};
    each_term(
        [&](double amplitude, double rate) {
            if (std::abs(amplitude) > std::abs(largest.amplitude)) largest = {amplitude, rate};
        },
        [](double /*size*/) {});
    return largest;
}

Band Wave::bounds(double span) const {
    Band band{level + std::min(0.0, slope * span), level + std::max(0.0, slope * span)};
    const auto widen = [&](double one, double other) {
        band.low += std::min(one, other);
        band.high += std::max(one, other);
    };
    each_term(
        [&](double amplitude, double rate) {
            widen(amplitude, rate * span < faded ? 0 : amplitude * std::exp(rate * span));
        },
        [&](double size) { widen(-size, size); });
    return band;
}

}  // namespace mitab::network
