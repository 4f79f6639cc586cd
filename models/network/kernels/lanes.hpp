#pragma once

// Arithmetic on several numbers at once.

#include "models/network/kernels/interface.hpp"

// These are always inlined, so no call depends on how a processor passes its vectors.
#pragma GCC diagnostic ignored "-Wpsabi"
#define MITAB_INLINE [[gnu::always_inline]] inline
// Unless a loop over some sums is unrolled early, GCC keeps them in memory.
#define MITAB_UNROLLED _Pragma("GCC unroll 8")

namespace mitab::network {
namespace {

constexpr std::size_t lanes = MITAB_LANES;

using Four [[gnu::vector_size(4 * sizeof(double))]] = double;
using Lanes [[gnu::vector_size(lanes * sizeof(double))]] = double;
using Floats [[gnu::vector_size(lanes * sizeof(double))]] = float;
constexpr std::size_t float_lanes = 2 * lanes;

// These take any address.
template <class Vector>
struct [[gnu::packed, gnu::may_alias]] Unaligned {
    Vector numbers;
};
template <class Vector>
MITAB_INLINE Vector load(const void* numbers) {
    return static_cast<const Unaligned<Vector>*>(numbers)->numbers;
}
template <class Vector>
MITAB_INLINE void store(void* numbers, const Vector& x) {
    static_cast<Unaligned<Vector>*>(numbers)->numbers = x;
}
MITAB_INLINE Lanes lanes_at(const double* numbers) {
    return load<Lanes>(numbers);
}
MITAB_INLINE Floats lanes_at(const float* numbers) {
    return load<Floats>(numbers);
}

/// Whole numbers of the same size.
template <class Vector>
using Bits = decltype(Vector{} < Vector{});
template <class Vector>
constexpr std::size_t count_of = sizeof(Vector) / sizeof(Vector{}[0]);

template <class Vector>
MITAB_INLINE Bits<Vector> bits_of(const Vector& x) {
    return reinterpret_cast<Bits<Vector>>(x);
}
template <class Vector>
MITAB_INLINE Vector only(const Bits<Vector>& chosen, const Vector& x) {
    return chosen ? x : Vector{};
}
template <class Vector>
MITAB_INLINE Vector magnitude(const Vector& x) {
    return reinterpret_cast<Vector>(bits_of(x) & ~bits_of(-Vector{}));
}
template <class Vector>
MITAB_INLINE Vector lesser(const Vector& a, const Vector& b) {
    return a < b ? a : b;
}
template <class Vector>
MITAB_INLINE Vector greater(const Vector& a, const Vector& b) {
    return a > b ? a : b;
}

/// Lane i of the result is lane `First` + `Step` * (i & `Keep` ^ `Flip`) of `a` and then `b`.
template <int First, int Step, int Keep, int Flip, class Vector, int... I>
MITAB_INLINE auto shuffled(const Vector& a, const Vector& b,
                           std::integer_sequence<int, I...> /*lanes*/) {
    return __builtin_shufflevector(a, b, (First + Step * ((I & Keep) ^ Flip))...);
}
template <std::size_t Count>
constexpr std::make_integer_sequence<int, Count> lane_numbers{};

/// Each lane changes places with its neighbour.
template <class Vector>
MITAB_INLINE Vector swapped(const Vector& x) {
    return shuffled<0, 1, -1, 1>(x, x, lane_numbers<count_of<Vector>>);
}
/// The first or the second of each two lanes, in both.
template <int Which>
MITAB_INLINE Lanes doubled(const Lanes& x) {
    return shuffled<Which, 1, -2, 0>(x, x, lane_numbers<lanes>);
}
/// The first or the second of each two lanes, of `a` and then of `b`.
template <int Which, class Vector>
MITAB_INLINE Vector every_other(const Vector& a, const Vector& b) {
    return shuffled<Which, 2, -1, 0>(a, b, lane_numbers<count_of<Vector>>);
}
template <int Which, class Vector>
MITAB_INLINE auto half(const Vector& x) {
    return shuffled<Which * count_of<Vector> / 2, 1, -1, 0>(x, x,
                                                            lane_numbers<count_of<Vector> / 2>);
}
/// The two numbers in turn.
MITAB_INLINE Lanes in_turn(double first, double second) {
    Lanes x;
    for (std::size_t i = 0; i < lanes; ++i) x[i] = i % 2 == 0 ? first : second;
    return x;
}

template <class Vector>
MITAB_INLINE Vector root(const Vector& x) {
    Vector roots;
    for (std::size_t i = 0; i < count_of<Vector>; ++i) roots[i] = std::sqrt(x[i]);
    return roots;
}
template <class Vector>
MITAB_INLINE auto total(const Vector& x) {
    if constexpr (count_of<Vector> == 2) {
        return x[0] + x[1];
    } else {
        return total(half<0>(x) + half<1>(x));
    }
}
template <class Vector>
MITAB_INLINE double greatest(const Vector& x) {
    if constexpr (count_of<Vector> == 2) {
        return x[0] > x[1] ? x[0] : x[1];
    } else {
        return greatest(greater(half<0>(x), half<1>(x)));
    }
}
/// The total of each, in its own lane.
template <class Vector>
MITAB_INLINE Four totals(const Vector& a, const Vector& b, const Vector& c, const Vector& d) {
    const Vector ab = every_other<0>(a, b) + every_other<1>(a, b);
    const Vector cd = every_other<0>(c, d) + every_other<1>(c, d);
    if constexpr (count_of<Vector> == 2) {
        return Four{ab[0], ab[1], cd[0], cd[1]};
    } else {
        const Vector all = every_other<0>(ab, cd) + every_other<1>(ab, cd);
        if constexpr (count_of<Vector> == 4) {
            return all;
        } else {
            return half<0>(every_other<0>(all, all)) + half<0>(every_other<1>(all, all));
        }
    }
}

/// Added to a number, this rounds it to a whole one, which then stands in the sum's last bits.
constexpr double rounder = 0x1.8p52;

/// The last bits of a rounded sum, moved up. They are shifted unsigned, since the rest overflow.
template <int Places, class Vector>
MITAB_INLINE Bits<Vector> last_bits(const Vector& rounded) {
    using Words [[gnu::vector_size(sizeof(Vector))]] = std::uint64_t;
    return reinterpret_cast<Bits<Vector>>(reinterpret_cast<Words>(rounded) << Places);
}

// The two polynomials interpolate at Chebyshev's points from -1/2 to 1/2.

/// exp(rate * age), within 3e-14. It stops at 1e-60, before it is slow to work with.
template <class Vector>
MITAB_INLINE Vector decay(const Vector& rate, double age) {
    const Vector doublings = rate * (age * 1.4426950408889634);
    const Vector x = doublings > -200 ? doublings : Vector{} - 200;
    const Vector rounded = x + rounder;
    const Vector r = x - (rounded - rounder);
    const Vector r2 = r * r;
    const Vector r4 = r2 * r2;
    const Vector low =
        (1 + r * 0.6931471805599453) + r2 * (0.2402265069581299 + r * 0.055504108664760424);
    const Vector middle = (0.009618129159402558 + r * 0.0013333558179043112) +
                          r2 * (0.00015403455852453838 + r * 1.525268684626772e-05);
    const Vector high = 1.3255224878668817e-06 + r * 1.0203121063391729e-07;
    const Vector sum = low + r4 * (middle + r4 * high);
    return reinterpret_cast<Vector>(bits_of(sum) + last_bits<52>(rounded));
}

/// sin(pi x), within 1e-15.
MITAB_INLINE Lanes sine_of_half_turns(const Lanes& x) {
    const Lanes rounded = x + rounder;
    const Lanes r = x - (rounded - rounder);
    const Lanes r2 = r * r;
    const Lanes r4 = r2 * r2;
    const Lanes low = (3.1415926535897927 - r2 * 5.1677127800497855) +
                      r4 * (2.5501640398618677 - r2 * 0.599264528825224);
    const Lanes high = (0.08214587881631043 - r2 * 0.0073703643265304155) +
                       r4 * (0.0004659870158043378 - r2 * 2.113362735205297e-05);
    const auto side = reinterpret_cast<Lanes>(bits_of(r) ^ last_bits<63>(rounded));
    return side * (low + r4 * r4 * high);
}

}  // namespace
}  // namespace mitab::network
