#pragma once

// Plain matrices, so that only the files that factorize need Eigen.

#include <cstddef>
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

/// Stored for multiplying, four rows at a time. A product fills `padded(rows)` places.
class Multiplier {
public:
    static constexpr std::size_t lanes = 4;
    static constexpr std::size_t padded(std::size_t rows) {
        return (rows + lanes - 1) / lanes * lanes;
    }

    Multiplier() = default;
    explicit Multiplier(const Table& table);

    std::size_t bytes() const { return cells_.size() * sizeof(double); }
    void apply(const double* vector, double* product) const;
    /// The same for a vector that is only known to within `radii`.
    void apply(const double* centres, const double* radii, double* product, double* error) const;
    /// vector' * matrix * vector. The vector must be padded.
    double quadratic(const double* vector) const;

private:
    std::size_t blocks_ = 0;
    std::size_t columns_ = 0;
    std::vector<double> cells_;
};

}  // namespace mitab::network
