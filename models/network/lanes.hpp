#pragma once

// Arithmetic on four numbers at once. Each lane does the same operations in the same order on any
// processor, so wider registers change no result.

#include <cmath>
#include <cstddef>
#include <cstdint>

#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define MITAB_WIDE [[gnu::target_clones("avx2", "default")]]
#else
#define MITAB_WIDE
#endif
// These are always inlined, so no call depends on how a processor passes its vectors.
#pragma GCC diagnostic ignored "-Wpsabi"
#define MITAB_INLINE [[gnu::always_inline]] inline

namespace mitab::network {

inline constexpr std::size_t lanes = 4;
constexpr std::size_t padded(std::size_t count, std::size_t width = lanes) {
    return (count + width - 1) / width * width;
}

using Lanes [[gnu::vector_size(lanes * sizeof(double)), gnu::aligned(8), gnu::may_alias]] = double;
using LaneBits [[gnu::vector_size(lanes * sizeof(double))]] = std::uint64_t;

MITAB_INLINE const Lanes& lanes_at(const double* numbers, std::size_t block) {
    return *reinterpret_cast<const Lanes*>(numbers + block * lanes);
}
MITAB_INLINE Lanes& lanes_at(double* numbers, std::size_t block) {
    return *reinterpret_cast<Lanes*>(numbers + block * lanes);
}
template <class Bits>
MITAB_INLINE Lanes only(const Bits& chosen, const Lanes& x) {
    return reinterpret_cast<Lanes>(reinterpret_cast<LaneBits>(x) &
                                   reinterpret_cast<LaneBits>(chosen));
}
MITAB_INLINE Lanes magnitude(const Lanes& x) {
    return only(LaneBits{} + INT64_MAX, x);
}
MITAB_INLINE Lanes lesser(const Lanes& a, const Lanes& b) {
    return a < b ? a : b;
}
MITAB_INLINE Lanes greater(const Lanes& a, const Lanes& b) {
    return a > b ? a : b;
}
/// Each lane changes places with its neighbour.
MITAB_INLINE Lanes swapped(const Lanes& x) {
    return Lanes{x[1], x[0], x[3], x[2]};
}
MITAB_INLINE Lanes root(const Lanes& x) {
    return Lanes{std::sqrt(x[0]), std::sqrt(x[1]), std::sqrt(x[2]), std::sqrt(x[3])};
}
MITAB_INLINE double total(const Lanes& x) {
    return (x[0] + x[2]) + (x[1] + x[3]);
}

/// Added to a number, this rounds it to a whole one, which then stands in the sum's last bits.
inline constexpr double rounder = 0x1.8p52;

/// exp(x), for x from -700 to 0, by Taylor's series round the nearest power of two.
MITAB_INLINE Lanes exponential(const Lanes& x) {
    const Lanes rounded = x * 0x1.71547652b82fep0 + rounder;
    const Lanes halvings = rounded - rounder;
    const Lanes r = (x - halvings * 0x1.62e42feep-1) - halvings * 0x1.a39ef35793c76p-33;
    const Lanes r2 = r * r;
    const Lanes r4 = r2 * r2;
    const Lanes first = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    const Lanes second = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
    const Lanes third = (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600);
    const Lanes sum = 1 + (r + r2 * (first + r4 * (second + r4 * third)));
    return reinterpret_cast<Lanes>(reinterpret_cast<LaneBits>(sum) +
                                   (reinterpret_cast<LaneBits>(rounded) << 52U));
}

/// The largest angle that `sine_and_cosine` reduces exactly.
inline constexpr double widest_angle = 1e6;

MITAB_INLINE void sine_and_cosine(const Lanes& angle, Lanes& sine, Lanes& cosine) {
    const Lanes rounded = angle * 0x1.45f306dc9c883p-1 + rounder;
    const Lanes quarters = rounded - rounder;
    const Lanes r = (angle - quarters * 0x1.921fb544p0) - quarters * 0x1.0b4611a626331p-34;
    const Lanes r2 = r * r;
    const Lanes r4 = r2 * r2;
    const Lanes odd =
        (-1.0 / 6 + r2 * (1.0 / 120)) +
        r4 * ((-1.0 / 5040 + r2 * (1.0 / 362880)) +
              r4 * ((-1.0 / 39916800 + r2 * (1.0 / 6227020800)) + r4 * (-1.0 / 1307674368000)));
    const Lanes even = (-1.0 / 2 + r2 * (1.0 / 24)) +
                       r4 * ((-1.0 / 720 + r2 * (1.0 / 40320)) +
                             r4 * ((-1.0 / 3628800 + r2 * (1.0 / 479001600)) +
                                   r4 * (-1.0 / 87178291200 + r2 * (1.0 / 20922789888000))));
    const Lanes s = r + r * r2 * odd;
    const Lanes c = 1 + r2 * even;
    const auto quarter = reinterpret_cast<LaneBits>(rounded);
    const auto across = (quarter & 1) == 0;
    sine = across ? s : c;
    cosine = across ? c : s;
    sine = (quarter & 2) == 0 ? sine : -sine;
    cosine = ((quarter + 1) & 2) == 0 ? cosine : -cosine;
}

}  // namespace mitab::network
