// An element's heat follows the square of its reading with a lag. That too has a closed form: a
// part that the reading forces, which is quadratic in z, and an excess that dies away.

#include <cmath>
#include <complex>

#include "models/network/shape.hpp"

namespace mitab::network {
namespace {

using Complex = std::complex<double>;

}  // namespace

void Shape::add_heatings(const Blueprint& blueprint) {
    Table rows(0, size + 2);
    for (const Index slot : channels) {
        const double tau = blueprint.slots[slot].element->heat_tau;
        if (tau == 0) continue;
        const double* weights = readings[channel_of[slot]];
        double swing = std::abs(weights[size + 1]);
        for (std::size_t i = 0; i < size; ++i) swing += std::abs(weights[i]);
        heatings.push_back({slot, tau, swing <= 1e-12 * std::abs(weights[size])});
        if (heatings.back().steady) continue;
        rows.cells.insert(rows.cells.end(), weights, weights + rows.columns);
        ++rows.rows;
    }
    heat_readings = Multiplier<double>(rows);
}

Table Shape::heat_form(const Heating& heating) const {
    const double* weights = readings[channel_of[heating.slot]];
    const double tau = heating.tau;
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

double Shape::forced_heat(const Heating& heating, const double* modes) const {
    const double* row = readings[channel_of[heating.slot]];
    if (heating.steady) return row[size] * row[size];
    if (heating.form.empty()) heating.form = Multiplier<double>(heat_form(heating));
    Spectrum::Room<double> product;
    heating.form.apply(modes, product.data());
    double heat = 0;
    for (std::size_t i = 0; i <= size; ++i) heat += product[i] * modes[i];
    const double slope = row[size + 1];
    if (slope == 0) return heat;

    // A ramp's own square, and its product with the rest.
    const double time = modes[size + 1];
    const double tau = heating.tau;
    heat += slope * slope * (time * time - 2 * tau * (time - tau));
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
