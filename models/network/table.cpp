#include "models/network/table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <type_traits>

#include "models/network/lanes.hpp"

namespace mitab::network {
namespace {

// The rows are taken in strips of this many blocks, whose sums stay in registers.
constexpr std::size_t strip = 6;

/// With `radii`, it also gives the `error` of the product.
template <class Number>
struct Work {
    const Number* cells;
    std::size_t blocks;
    std::size_t columns;
    const Number* vector;
    Number* product;
    const Number* radii = nullptr;
    Number* error = nullptr;
};

template <std::size_t Blocks, bool Enclose, class Number>
MITAB_INLINE void multiply_strip(const Work<Number>& work, std::size_t first) {
    using Word = std::conditional_t<sizeof(Number) == 4, std::uint32_t, std::uint64_t>;
    using Numbers [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = Number;
    using Bits [[gnu::vector_size(32)]] = Word;
    struct Sums {
        Numbers product;
        Numbers error;
    };
    const auto* cell = reinterpret_cast<const Numbers*>(work.cells) + first * work.columns;
    std::array<Sums, Blocks> all{};
    for (std::size_t j = 0; j < work.columns; ++j) {
        for (Sums& sums : all) {
            const Numbers entries = *cell++;
            sums.product += entries * work.vector[j];
            if constexpr (Enclose) {
                const Bits sizes = reinterpret_cast<Bits>(entries) & (~Word{0} >> 1U);
                sums.error += reinterpret_cast<Numbers>(sizes) * work.radii[j];
            }
        }
    }
    Number* const product = work.product;
    Number* const error = work.error;
    for (std::size_t b = 0; b < Blocks; ++b) {
        reinterpret_cast<Numbers*>(product)[first + b] = all[b].product;
        if constexpr (Enclose) reinterpret_cast<Numbers*>(error)[first + b] = all[b].error;
    }
}

template <bool Enclose, class Number>
MITAB_INLINE void multiply_strips(const Work<Number>& work) {
    for (std::size_t first = 0; first < work.blocks; first += strip) {
        switch (work.blocks - first) {
            case 1: return multiply_strip<1, Enclose>(work, first);
            case 2: return multiply_strip<2, Enclose>(work, first);
            case 3: return multiply_strip<3, Enclose>(work, first);
            case 4: return multiply_strip<4, Enclose>(work, first);
            case 5: return multiply_strip<5, Enclose>(work, first);
            default: multiply_strip<strip, Enclose>(work, first);
        }
    }
}

MITAB_WIDE void multiply(const Work<double>& work) {
    work.radii != nullptr ? multiply_strips<true>(work) : multiply_strips<false>(work);
}

MITAB_WIDE void multiply(const Work<float>& work) {
    work.radii != nullptr ? multiply_strips<true>(work) : multiply_strips<false>(work);
}

}  // namespace

template <class Number>
Multiplier<Number>::Multiplier(const Table& table)
    : blocks_(padded(table.rows, width) / width),
      columns_(table.columns),
      cells_(blocks_ * columns_ * width) {
    for (std::size_t i = 0; i < table.rows; ++i) {
        const std::size_t before = i / width / strip * strip;
        const std::size_t height = std::min(strip, blocks_ - before) * width;
        Number* first = cells_.data() + before * width * columns_ + (i - before * width);
        for (std::size_t j = 0; j < columns_; ++j) {
            const bool slow =
                sizeof(Number) < sizeof(double) && std::abs(table[i][j]) < least_float;
            first[j * height] = slow ? 0 : static_cast<Number>(table[i][j]);
        }
    }
}

template <class Number>
void Multiplier<Number>::apply(const Number* vector, Number* product) const {
    multiply(Work<Number>{cells_.data(), blocks_, columns_, vector, product});
}

template <class Number>
void Multiplier<Number>::apply(const Number* centres, const Number* radii, Number* product,
                               Number* error) const {
    multiply(Work<Number>{cells_.data(), blocks_, columns_, centres, product, radii, error});
}

template class Multiplier<double>;
template class Multiplier<float>;

}  // namespace mitab::network
