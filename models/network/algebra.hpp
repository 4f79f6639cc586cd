#pragma once

// The factorizations, from Eigen. It is slow to compile, so algebra.cpp alone includes it.

#include <complex>
#include <optional>
#include <vector>

#include "models/network/table.hpp"

namespace mitab::network {

Table operator*(const Table& left, const Table& right);
Table transposed(const Table& table);
/// x such that square * x = right.
Table solve(const Table& square, const Table& right);
/// A basis, in columns, of what the table sends to zero. Its entries must be of modest size, as
/// incidences and turns are, unless the `nullity` is known.
Table kernel(const Table& table, std::optional<std::size_t> nullity = {});

struct Eigensystem {
    std::vector<std::complex<double>> values;  // a conjugate pair stands together
    Table vectors;                             // for a pair, the real and the imaginary part
};
/// Nothing if the iteration fails.
std::optional<Eigensystem> eigensystem(const Table& square);

}  // namespace mitab::network
