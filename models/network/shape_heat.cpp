// An element's heat follows the square of its reading with a lag. That too has a closed form: a
// part that the reading forces, which is quadratic in z, and an excess that dies away.

#include <algorithm>
#include <cmath>
#include <complex>

#include "models/network/shape.hpp"

namespace mitab::network {
namespace {

using Complex = std::complex<double>;

}  // namespace

void Shape::add_heatings(const Blueprint& blueprint) {
    for (const Index slot : channels) {
        const Element& element = *blueprint.slots[slot].element;
        if (element.heat_tau == 0) continue;
        const double* weights = readings[channel_of[slot]];
        double swing = std::abs(weights[size + 1]);
        for (std::size_t i = 0; i < size; ++i) swing += std::abs(weights[i]);
        if (swing <= 1e-12 * std::abs(weights[size])) {
            heatings.push_back({slot, 1 / element.heat_tau, weights[size] * weights[size]});
            continue;
        }
        const std::size_t place = varying_heatings % Heaters::most;
        const std::size_t room = Spectrum::room_for(size);
        heatings.insert(heatings.begin() + varying_heatings++, {slot, 1 / element.heat_tau, never});
        if (place == 0) heaters.emplace_back().forms.resize(Heaters::most * room);
        heaters.back().cooling[place] = 1 / element.heat_tau;
        heaters.back().tolerance[place] = spectrum.ramps ? 0 : element.heat_tolerance;
        std::copy_n(weights, size + 1, &heaters.back().forms[place * room]);
    }
}

Table Shape::heat_form(const Heating& heating) const {
    const double* weights = readings[channel_of[heating.slot]];
    const double tau = 1 / heating.cooling;
    // The product of two modes is a mode too, and the lag passes it with this gain.
    const auto gain = [&](Complex rate) {
        const Complex lag = 1.0 + tau * rate;
        return std::norm(lag) < 1e-12 ? 1e6 : std::conj(lag) / std::norm(lag);
    };
    const auto rings = [&](std::size_t i) { return i < ringing; };
    const auto weight = [&](std::size_t i) {
        return Complex(weights[i], rings(i) ? -weights[i + 1] : 0);
    };
    const auto rate = [&](std::size_t i) { return i < size ? Complex(rates[i], omegas[i]) : 0; };
    Table form(size + 1, size + 1);
    for (std::size_t j = 0; j <= size; j += rings(j) ? 2 : 1) {
        for (std::size_t k = 0; k <= size; k += rings(k) ? 2 : 1) {
            const Complex sum = 0.5 * weight(j) * weight(k) * gain(rate(j) + rate(k));
            const Complex beat = !rings(k) ? sum
                                           : 0.5 * weight(j) * std::conj(weight(k)) *
                                                 gain(rate(j) + std::conj(rate(k)));
            form[j][k] = sum.real() + beat.real();
            if (rings(k)) form[j][k + 1] = beat.imag() - sum.imag();
            if (rings(j)) form[j + 1][k] = -beat.imag() - sum.imag();
            if (rings(j) && rings(k)) form[j + 1][k + 1] = beat.real() - sum.real();
        }
    }
    return form;
}

double Shape::heat_gained(const Heating& heating, const double* first, const double* last,
                          double kept) const {
    if (heating.steady_square != never) return heating.steady_square * (1 - kept);
    if (heating.form.empty()) heating.form = Multiplier(heat_form(heating));
    const double heat = heating.form.difference_of_squares(last, first, std::sqrt(kept));
    if (!spectrum.ramps) return heat;
    return heat + ramp_heat(heating, last) - kept * ramp_heat(heating, first);
}

/// What is forced by a ramp's own square, and by its product with the rest.
double Shape::ramp_heat(const Heating& heating, const double* modes) const {
    const double* row = readings[channel_of[heating.slot]];
    const double slope = row[size + 1];
    const double time = modes[size + 1];
    const double tau = 1 / heating.cooling;
    double heat = slope * slope * (time * time - 2 * tau * (time - tau));
    heat += 2 * slope * row[size] * (time - tau);
    for (std::size_t i = 0; i < size; i += i < ringing ? 2 : 1) {
        const Complex term = i >= ringing
                                 ? row[i] * modes[i]
                                 : Complex(row[i], -row[i + 1]) * Complex(modes[i], modes[i + 1]);
        Complex lag(1 + tau * rates[i], tau * omegas[i]);
        if (std::abs(lag) < 1e-4) lag = 1e-4;
        heat += 2 * slope * (term * (time - tau / lag) / lag).real();
    }
    return heat;
}

}  // namespace mitab::network
