#pragma once

// Plain matrices, so that only the files that factorize need Eigen.

#include <cstddef>
#include <new>
#include <vector>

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
};

inline void prefetch_bytes(const void* first, std::size_t count) {
    for (std::size_t i = 0; i < count; i += 64)
        __builtin_prefetch(static_cast<const char*>(first) + i, 0, 2);
}

/// A float below this is taken for 0, so that no product is one that a processor is slow with.
inline constexpr double least_float = 1e-18;

/// Stored for multiplying, `width` rows at a time. A product fills `padded(rows, width)` places.
template <class Number>
class Multiplier {
public:
    static constexpr std::size_t width = 32 / sizeof(Number);

    Multiplier() = default;
    explicit Multiplier(const Table& table);

    bool empty() const { return cells_.empty(); }
    std::size_t bytes() const { return cells_.size() * sizeof(Number); }
    void prefetch() const { prefetch_bytes(cells_.data(), bytes()); }
    void apply(const Number* vector, Number* product) const;
    /// The same for a vector that is only known to within `radii`.
    void apply(const Number* centres, const Number* radii, Number* product, Number* error) const;

private:
    /// Without this a load would often straddle two lines of the cache.
    struct Aligned {
        using value_type = Number;
        template <class>
        struct rebind {
            using other = Aligned;
        };
        static constexpr std::align_val_t line{32};
        static Number* allocate(std::size_t count) {
            return static_cast<Number*>(operator new(count * sizeof(Number), line));
        }
        static void deallocate(Number* cells, std::size_t /*count*/) {
            operator delete(cells, line);
        }
        bool operator==(const Aligned& /*other*/) const { return true; }
        bool operator!=(const Aligned& /*other*/) const { return false; }
    };

    std::size_t blocks_ = 0;
    std::size_t columns_ = 0;
    std::vector<Number, Aligned> cells_;
};

}  // namespace mitab::network
