#include "models/network/spectrum.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::network {

Spectrum::Spectrum(const std::vector<double>& rates, const std::vector<double>& omegas, bool ramps)
    : numbers(room_for(rates.size()) * number_count), size(rates.size()), ramps(ramps) {
    while (changing < size && (rates[changing] != 0 || omegas[changing] != 0)) ++changing;
    for (Index i = changing; i-- > 0;) {
        const auto set = [&](Number number, double value) { numbers[place_of(number, i)] = value; };
        const double square = rates[i] * rates[i] + omegas[i] * omegas[i];
        const double omega = i % 2 == 0 ? -omegas[i] : omegas[i];
        set(rate, rates[i]);
        set(turn, omega);
        set(speed, std::sqrt(square));
        set(root_life, rates[i] < 0 ? std::sqrt(-0.5 / rates[i]) : 1e30);
        set(inverse_rate, rates[i] / square);
        set(inverse_turn, -omega / square);
        if (omega != 0) ringing = std::max(ringing, i + 1);
        const Index back = omega != 0 ? 2 : 1;
        if (i >= back && rates[i] == rates[i - back] && omegas[i] == omegas[i - back]) {
            twins.push_back({i, i - back});
        }
    }
}

}  // namespace mitab::network
