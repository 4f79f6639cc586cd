#include "models/network/table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "models/network/lanes.hpp"

namespace mitab::network {
namespace {

// The rows are taken in strips of this many blocks, whose sums stay in registers.
constexpr std::size_t strip = 7;

template <std::size_t Blocks, class Number>
MITAB_INLINE void multiply_strip(const Number* cells, std::size_t columns, const Number* vector,
                                 Number* product) {
    struct Block {
        using Type [[gnu::vector_size(32), gnu::may_alias]] = Number;
        Type numbers;
    };
    const auto* cell = reinterpret_cast<const typename Block::Type*>(cells);
    std::array<Block, Blocks> sums{};
#pragma GCC unroll 2
    for (std::size_t j = 0; j < columns; ++j) {
        for (Block& sum : sums) sum.numbers += *cell++ * vector[j];
    }
    for (const Block& sum : sums) {
        const typename Block::Type numbers = sum.numbers;
        std::memcpy(product, &numbers, sizeof numbers);
        product += Multiplier<Number>::width;
    }
}

template <class Number>
MITAB_INLINE void multiply_strips(const Number* cells, std::size_t blocks, std::size_t columns,
                                  const Number* vector, Number* product) {
    for (; blocks > strip; blocks -= strip) {
        multiply_strip<strip>(cells, columns, vector, product);
        cells += strip * Multiplier<Number>::width * columns;
        product += strip * Multiplier<Number>::width;
    }
    switch (blocks) {
        case 1: return multiply_strip<1>(cells, columns, vector, product);
        case 2: return multiply_strip<2>(cells, columns, vector, product);
        case 3: return multiply_strip<3>(cells, columns, vector, product);
        case 4: return multiply_strip<4>(cells, columns, vector, product);
        case 5: return multiply_strip<5>(cells, columns, vector, product);
        case 6: return multiply_strip<6>(cells, columns, vector, product);
        case strip: return multiply_strip<strip>(cells, columns, vector, product);
        default: return;
    }
}

MITAB_WIDE void multiply(const double* cells, std::size_t blocks, std::size_t columns,
                         const double* vector, double* product) {
    multiply_strips(cells, blocks, columns, vector, product);
}

MITAB_WIDE void multiply(const float* cells, std::size_t blocks, std::size_t columns,
                         const float* vector, float* product) {
    multiply_strips(cells, blocks, columns, vector, product);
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
    multiply(cells_.data(), blocks_, columns_, vector, product);
}

template class Multiplier<double>;
template class Multiplier<float>;

}  // namespace mitab::network
