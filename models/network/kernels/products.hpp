#pragma once

// The kernels of table.hpp.

#include "models/network/kernels/lanes.hpp"

namespace mitab::network {
namespace {

template <std::size_t Height>
MITAB_INLINE void multiply_strip(const double* cells, std::size_t columns, const double* vector,
                                 double* product) {
    // Odd and even columns are summed apart, so that neither waits for the other.
    struct Sums {
        Lanes even, odd;
    };
    std::array<Sums, Height> sums{};
    for (const double* last = vector + columns - 1; vector < last;
         vector += 2, cells += 2 * Height * lanes) {
        MITAB_UNROLLED
        for (std::size_t b = 0; b < Height; ++b) {
            sums[b].even += lanes_at(cells + b * lanes) * vector[0];
            sums[b].odd += lanes_at(cells + (Height + b) * lanes) * vector[1];
        }
    }
    const double rest = columns % 2 == 1 ? *vector : 0;
    MITAB_UNROLLED
    for (std::size_t b = 0; b < Height; ++b) {
        if (columns % 2 == 1) sums[b].even += lanes_at(cells + b * lanes) * rest;
        store(product + b * lanes, sums[b].even + sums[b].odd);
    }
}

inline void multiply(const Multiplier& matrix, const double* vector, double* product) {
    constexpr std::size_t strip = Multiplier::strip;
    static_assert(strip == 6);
    const double* cells = matrix.cells.data();
    const std::size_t columns = matrix.columns;
    for (std::size_t left = matrix.height; left > 0; left -= strip) {
        switch (left) {
            case 1: return multiply_strip<1>(cells, columns, vector, product);
            case 2: return multiply_strip<2>(cells, columns, vector, product);
            case 3: return multiply_strip<3>(cells, columns, vector, product);
            case 4: return multiply_strip<4>(cells, columns, vector, product);
            case 5: return multiply_strip<5>(cells, columns, vector, product);
            default: multiply_strip<strip>(cells, columns, vector, product);
        }
        cells += strip * lanes * columns;
        product += strip * lanes;
    }
}

inline double difference_of_squares(const Multiplier& form, const double* last, const double* first,
                                    double share) {
    Spectrum::Room difference;
    Spectrum::Room product;
    const std::size_t count = form.height * lanes;
    for (std::size_t i = 0; i == 0 || i < count; i += lanes) {
        store(&difference[i], lanes_at(last + i) - lanes_at(first + i) * share);
    }
    multiply(form, difference.data(), product.data());
    Lanes sum{};
    for (std::size_t i = 0; i < count; i += lanes) {
        sum += lanes_at(&product[i]) * (lanes_at(last + i) + lanes_at(first + i) * share);
    }
    return total(sum);
}

inline double dot(const double* row, const double* modes, std::size_t count, double& swing) {
    Lanes sum{};
    Lanes sizes{};
    for (std::size_t i = 0; i < count; i += lanes) {
        const Lanes term = lanes_at(row + i) * lanes_at(modes + i);
        sum += term;
        sizes += magnitude(term);
    }
    swing += total(sizes);
    return total(sum);
}

}  // namespace
}  // namespace mitab::network
