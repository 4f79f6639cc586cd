#pragma once

// The kernels of spectrum.hpp.

#include "models/network/kernels/lanes.hpp"

namespace mitab::network {
namespace {

/// A vector of a spectrum's entries.
struct Entries {
    const double* rates;

    MITAB_INLINE Entries(const double* numbers, std::size_t first)
        : rates(numbers + first * Spectrum::number_count) {}
    MITAB_INLINE Entries(const Spectrum& spectrum, std::size_t first)
        : Entries(spectrum.numbers.data(), first) {}
    MITAB_INLINE Lanes operator[](Spectrum::Number number) const {
        return lanes_at(rates + number * lanes);
    }
};

/// Turns z to z * cosine + swapped(z) * sine.
struct Rotation {
    Lanes cosine, sine;

    MITAB_INLINE Rotation(const Lanes& turn, double age) {
        // The first of each two lanes finds the cosine, and the second the sine.
        const Lanes both = sine_of_half_turns(turn * (age * 0.3183098861837907) + in_turn(0.5, 0));
        cosine = turn == 0 ? Lanes{} + 1 : doubled<0>(both);
        sine = doubled<1>(both) * in_turn(-1, 1);
    }
};

MITAB_INLINE Lanes turned(const Lanes& turn, const Lanes& z, double age) {
    const Rotation rotation(turn, age);
    return z * rotation.cosine + swapped(z) * rotation.sine;
}

/// A ringing mode's modulus in both of its entries.
MITAB_INLINE Lanes modulus(const Lanes& turn, const Lanes& z) {
    return root(z * z + only(turn != 0, swapped(z * z)));
}

inline void advance(const Spectrum& spectrum, const double* modes, double age, double* later) {
    const std::size_t ringing = spectrum.ringing;
    const std::size_t changing = spectrum.changing;
    const std::size_t room = Spectrum::room_for(spectrum.size);
    const double* const numbers = spectrum.numbers.data();
    for (std::size_t i = 0; i < room; i += lanes) {
        const Entries entries(numbers, i);
        Lanes z = lanes_at(modes + i);
        z = only(magnitude(z) > vanished, z);
        if (i < ringing) z = turned(entries[Spectrum::turn], z, age);
        if (i < changing) z *= decay(entries[Spectrum::rate], age);
        store(later + i, z);
    }
    if (spectrum.ramps) later[spectrum.size + 1] = age;
}

// Between two quick switchings a reading hardly moves. Its mean, and a bound on its r.m.s.
// departure from that, then give the heat cheaply.
inline void warm(const Spectrum& spectrum, const Heaters& heaters, const double* first,
                 const double* last, double span, Warming& warming) {
    const double per_second = 1 / span;
    const double per_root = std::sqrt(span) * per_second;
    const double* forms = heaters.forms.data();
    struct Sums {
        Lanes mean, departure;
    };
    std::array<Sums, Heaters::most> sums{};
    for (std::size_t i = 0; i <= spectrum.size; i += lanes) {
        const Entries entries(spectrum, i);
        const Lanes z = lanes_at(first + i);
        const Lanes change = lanes_at(last + i) - z;
        const Lanes turn = entries[Spectrum::speed] * span;
        Lanes integral = change * entries[Spectrum::inverse_rate];
        Lanes amplitude = magnitude(z);
        if (i < spectrum.ringing) {
            integral += swapped(change) * entries[Spectrum::inverse_turn];
            amplitude = modulus(entries[Spectrum::turn], z);
        }
        const Lanes mean = turn > 1e-5 ? integral * per_second : z + change * 0.5;
        // No more than a ramp at its first speed would give, nor than its whole r.m.s. value.
        const Lanes departure = amplitude * lesser(lesser(turn * 0.2887, Lanes{} + 1),
                                                   entries[Spectrum::root_life] * per_root);
        MITAB_UNROLLED
        for (std::size_t k = 0; k < Heaters::most; ++k) {
            const Lanes form = lanes_at(forms + k * Spectrum::room_for(spectrum.size) + i);
            sums[k].mean += form * mean;
            sums[k].departure += magnitude(form) * departure;
        }
    }
    const Four mean = magnitude(totals(sums[0].mean, sums[1].mean, sums[2].mean, sums[3].mean));
    const Four error =
        totals(sums[0].departure, sums[1].departure, sums[2].departure, sums[3].departure);
    const Four cooling = load<Four>(heaters.cooling.data());
    const Four kept = decay(cooling, -span);
    const Four doubt = error * (error * 0.5 + (2 * mean + error) * (cooling * span));
    store(warming.kept.data(), kept);
    store(warming.gained.data(), doubt < load<Four>(heaters.tolerance.data())
                                     ? (mean * mean + error * error * 0.5) * (1 - kept)
                                     : Four{} + never);
}

}  // namespace
}  // namespace mitab::network
