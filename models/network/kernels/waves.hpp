#pragma once

// The kernels of wave.hpp.

#include "models/network/kernels/modes.hpp"

namespace mitab::network {
namespace {

/// The terms of a linear form in z, from one entry on.
MITAB_INLINE Lanes terms_of(const Spectrum& spectrum, const double* row, const double* modes,
                            std::size_t first) {
    const Entries entries(spectrum, first);
    const Lanes weights = lanes_at(row + first);
    const Lanes z = lanes_at(modes + first);
    const Lanes term = only(entries[Spectrum::speed] != 0, weights * z);
    if (first >= spectrum.ringing) return term;
    const Lanes turn = entries[Spectrum::turn];
    const Lanes across = weights * swapped(z);
    return turn > 0 ? swapped(across) - across : term + only(turn < 0, swapped(term));
}

/// Equal modes may cancel, which no bound would see.
MITAB_INLINE void join_twins(const Spectrum& spectrum, double* terms, double negligible) {
    for (const auto [entry, earlier] : spectrum.twins) {
        if (std::abs(terms[entry]) <= negligible) continue;
        terms[earlier] += terms[entry];
        terms[entry] = 0;
    }
}

inline void add_terms(const Spectrum& spectrum, const double* row, const double* modes,
                      double factor, bool to_others, double* terms) {
    for (std::size_t i = 0; i < spectrum.changing; i += lanes) {
        const Lanes term = terms_of(spectrum, row, modes, i) * factor;
        store(terms + i, to_others ? lanes_at(terms + i) + term : term);
    }
}

/// Of a ringing term, in its first entry alone.
MITAB_INLINE Lanes sizes_of(const Lanes& turn, const Lanes& term) {
    return only(turn <= 0, magnitude(term) + only(turn < 0, swapped(magnitude(term))));
}

inline void trim(const Spectrum& spectrum, double* terms, double negligible, Extent& extent) {
    join_twins(spectrum, terms, negligible);
    Lanes first{}, swing{}, largest{};
    for (std::size_t i = 0; i < spectrum.changing; i += lanes) {
        const Lanes turn = Entries(spectrum, i)[Spectrum::turn];
        const Lanes term = only(magnitude(lanes_at(terms + i)) > negligible, lanes_at(terms + i));
        store(terms + i, term);
        first += only(turn <= 0, term);
        swing += magnitude(term);
        largest = greater(largest, only(turn == 0, magnitude(term)));
    }
    extent.first += total(first);
    extent.swing += total(swing);
    extent.largest = std::max(extent.largest, greatest(largest));
}

/// Of the terms of at least that size, the greatest rate of decay plus twice omega.
MITAB_INLINE double fastest(const Wave& wave, double least_size) {
    Lanes most{};
    for (const Wave::Part& part : wave.parts()) {
        for (std::size_t i = 0; i < part.spectrum->changing; i += lanes) {
            const Entries entries(*part.spectrum, i);
            const Lanes turn = entries[Spectrum::turn];
            most = greater(most, only(sizes_of(turn, lanes_at(wave.terms(part) + i)) >= least_size,
                                      -2 * turn - entries[Spectrum::rate]));
        }
    }
    return greatest(most);
}

/// After one step, after two, and so on to eight.
struct Samples {
    Four early, late;
};

MITAB_INLINE Samples sample(const Wave& wave, double step) {
    struct Sum {
        Lanes value;
    };
    std::array<Sum, 8> sums{};
    for (const Wave::Part& part : wave.parts()) {
        const Spectrum& spectrum = *part.spectrum;
        for (std::size_t i = 0; i < spectrum.changing; i += lanes) {
            const Entries entries(spectrum, i);
            Lanes left = decay(entries[Spectrum::rate], step);
            left = only(left > vanished, left);
            Lanes term = lanes_at(wave.terms(part) + i);
            if (i >= spectrum.ringing) {
                MITAB_UNROLLED
                for (Sum& sum : sums) sum.value += term *= left;
                continue;
            }
            // Each sample of a mode follows from the two before it.
            const Lanes turn = entries[Spectrum::turn];
            const Rotation rotation(turn, step);
            const Lanes cosine = rotation.cosine * left;
            Lanes next = only(turn <= 0, term * cosine + swapped(term) * (rotation.sine * left));
            term = only(turn <= 0, term);
            MITAB_UNROLLED
            for (Sum& sum : sums) {
                sum.value += next;
                const Lanes earlier = term * (left * left);
                term = next;
                next = 2 * cosine * term - earlier;
            }
        }
    }
    const Four ramp = wave.level + wave.slope * step * Four{1, 2, 3, 4};
    return {ramp + totals(sums[0].value, sums[1].value, sums[2].value, sums[3].value),
            ramp + 4 * wave.slope * step +
                totals(sums[4].value, sums[5].value, sums[6].value, sums[7].value)};
}

}  // namespace
}  // namespace mitab::network
