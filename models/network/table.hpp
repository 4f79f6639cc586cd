#pragma once

// Plain matrices, so that only the files that factorize need Eigen.

#include <cstddef>
#include <new>
#include <vector>

#include "models/network/kernels/kernels.hpp"

namespace mitab::network {

/// Stored by rows.
struct Table {
    std::size_t rows = 0;
    std::size_t columns = 0;
    std::vector<double> cells;

    Table() = default;
    Table(std::size_t height, std::size_t width)
        : rows(height), columns(width), cells(height * width) {}
    double* operator[](std::size_t row) { return cells.data() + row * columns; }
    const double* operator[](std::size_t row) const { return cells.data() + row * columns; }

    /// With its top left corner, and zeros elsewhere.
    Table resized(std::size_t height, std::size_t width) const;
};

/// Without this a wide load would often straddle two lines of the cache.
template <class Item>
struct OnCacheLines {
    using value_type = Item;
    static constexpr std::align_val_t line{64};

    OnCacheLines() = default;
    template <class Other>
    explicit OnCacheLines(const OnCacheLines<Other>& /*other*/) {}
    static Item* allocate(std::size_t count) {
        return static_cast<Item*>(operator new(count * sizeof(Item), line));
    }
    static void deallocate(Item* items, std::size_t /*count*/) { operator delete(items, line); }
    bool operator==(const OnCacheLines& /*other*/) const { return true; }
    bool operator!=(const OnCacheLines& /*other*/) const { return false; }
};
template <class Item>
using Aligned = std::vector<Item, OnCacheLines<Item>>;

template <class Items>
std::size_t bytes_of(const Items& items) {
    return items.size() * sizeof(items[0]);
}

/// A table, stored for multiplying.
struct Multiplier {
    /// The rows are taken in strips of this many vectors, whose sums stay in registers.
    static constexpr std::size_t strip = 6;

    Multiplier() = default;
    explicit Multiplier(const Table& table);

    bool empty() const { return cells.empty(); }
    std::size_t bytes() const { return bytes_of(cells); }
    /// The places that a product fills.
    std::size_t room() const { return height * kernels->width; }
    void apply(const double* vector, double* product) const {
        kernels->multiply(*this, vector, product);
    }
    /// For a symmetric table: its quadratic form in `last`, less that in `first` times `share`.
    double difference_of_squares(const double* last, const double* first, double share) const {
        return kernels->difference_of_squares(*this, last, first, share);
    }

    Aligned<double> cells;  // each strip by columns
    Index height = 0;       // in vectors
    Index columns = 0;
};

}  // namespace mitab::network
