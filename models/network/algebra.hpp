#pragma once

// The dense factorizations, from Eigen. It is slow to compile, so algebra.cpp alone includes it.

#include <complex>
#include <optional>
#include <vector>

#include "models/network/table.hpp"

namespace mitab::network {

/// A basis, in columns, of the `nullity` directions that a square table sends nearest to zero.
Table nearest_kernel(const Table& table, std::size_t nullity);

struct Eigensystem {
    std::vector<std::complex<double>> values;  // a conjugate pair stands together
    Table vectors;                             // for a pair, the real and the imaginary part
};
/// Nothing if the iteration fails.
std::optional<Eigensystem> eigensystem(const Table& square);

}  // namespace mitab::network
