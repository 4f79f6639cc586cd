#pragma once

// The kernel of screen.hpp.

#include "models/network/kernels/lanes.hpp"

namespace mitab::network {
namespace {

MITAB_INLINE Floats narrowed(const Lanes& first, const Lanes& second) {
    using Half [[gnu::vector_size(lanes * sizeof(float))]] = float;
    const Floats all =
        shuffled<0, 1, -1, 0>(__builtin_convertvector(first, Half),
                              __builtin_convertvector(second, Half), lane_numbers<float_lanes>);
    return only(magnitude(all) > Screen::least, all);
}

/// Each entry of z stays within a radius of a centre.
struct Enclosure {
    alignas(64) std::array<float, Spectrum::most_modes + 2 * widest> centres, radii;
};

/// The radii allow for the rounding of a product.
MITAB_INLINE void enclose(const Screen& screen, const double* modes, float span, Enclosure& box) {
    const std::size_t columns = screen.columns;
    const float rounding = 2.4e-7F * static_cast<float>(columns + 8);
    const float* numbers = screen.numbers.data();
    for (std::size_t i = 0; i < columns; i += float_lanes, numbers += 3 * float_lanes) {
        const Floats z = narrowed(lanes_at(modes + i),
                                  i + lanes < columns ? lanes_at(modes + i + lanes) : Lanes{});
        // Pade's fraction bounds the share of a plain mode that dies away.
        const Floats turn = lesser(lanes_at(numbers) * span, Floats{} + 2);
        const Floats half_share = turn / (2 + turn);
        Floats centre = z - z * half_share;
        Floats radius = magnitude(z) * (half_share + rounding);
        if (i < screen.ringing) {
            // Over a short span it keeps near its tangent, and over a long one inside its circle.
            const Floats circle = root(z * z + swapped(z * z));
            const Floats omega = lanes_at(numbers + 2 * float_lanes);
            const Floats half_step =
                (lanes_at(numbers + float_lanes) * z + omega * swapped(z)) * (span / 2);
            const Floats strays = magnitude(half_step) + circle * (turn * turn * 0.5F);
            centre = omega == 0 ? centre : only(strays < circle, z + half_step);
            radius = omega == 0 ? radius : lesser(strays, circle) + 2 * rounding * circle;
        }
        store(&box.centres[i], centre);
        store(&box.radii[i], radius + Screen::least);
    }
    if (!screen.ramps) return;
    const float middle = static_cast<float>(modes[columns - 1]) + span / 2;
    box.centres[columns - 1] = middle;
    box.radii[columns - 1] = span / 2 + 2 * middle * rounding;
}

/// A bit for each reading of the strip that might pass its limits.
template <std::size_t Height>
MITAB_INLINE std::uint32_t doubt_strip(const float* cells, std::size_t columns,
                                       const Enclosure& box, const float* limits) {
    // With few sums, odd and even columns are taken apart, so that neither waits for the other.
    constexpr std::size_t ways = Height <= 2 ? 2 : 1;
    struct Sums {
        Floats middle, error;
    };
    std::array<Sums, ways * Height> sums{};
    for (std::size_t j = 0; j < columns; j += 2) {
        for (std::size_t k = 0; k < 2 * Height; ++k, cells += float_lanes) {
            Sums& sum = sums[k % sums.size()];
            sum.middle += lanes_at(cells) * box.centres[j + k / Height];
            sum.error += magnitude(lanes_at(cells)) * box.radii[j + k / Height];
        }
    }
    using Words [[gnu::vector_size(sizeof(Floats))]] = std::uint32_t;
    Words weights;
    for (std::size_t i = 0; i < float_lanes; ++i) weights[i] = 1U << i;
    Words bits{};
    for (std::size_t b = 0; b < Height; ++b, limits += 2 * float_lanes) {
        Sums sum = sums[b];
        if (ways == 2) {
            sum.middle += sums[ways * Height - Height + b].middle;
            sum.error += sums[ways * Height - Height + b].error;
        }
        const Floats first = lanes_at(limits);
        const Floats second = lanes_at(limits + float_lanes);
        const Words bit = weights << (b * float_lanes);
        const Words upper = sum.middle + sum.error <= every_other<1>(first, second) ? Words{} : bit;
        bits |= sum.middle - sum.error >= every_other<0>(first, second) ? upper : bit;
    }
    return total(bits);
}

inline std::size_t doubt(const Screen& screen, const double* modes, double span,
                         const Limits* limits, Index* doubtful) {
    constexpr std::size_t strip = Screen::strip_for(lanes);
    constexpr std::size_t tallest = strip / float_lanes;
    Enclosure box;
    enclose(screen, modes, static_cast<float>(span), box);
    const std::size_t columns = padded(screen.columns, 2);
    std::size_t count = 0;
    for (std::size_t first = 0; first < screen.room; first += strip) {
        const float* cells = screen.cells.data() + first * columns;
        const float* pairs = &limits[first].low;
        const std::size_t height = (screen.room - first) / float_lanes;
        std::uint32_t bits = 0;
        if (height >= tallest) {
            bits = doubt_strip<tallest>(cells, columns, box, pairs);
        } else if (height == 1) {
            bits = doubt_strip<1>(cells, columns, box, pairs);
        } else if constexpr (tallest == 4) {
            bits = height == 2 ? doubt_strip<2>(cells, columns, box, pairs)
                               : doubt_strip<3>(cells, columns, box, pairs);
        }
        for (; bits != 0; bits &= bits - 1) doubtful[count++] = first + __builtin_ctz(bits);
    }
    return count;
}

}  // namespace
}  // namespace mitab::network
