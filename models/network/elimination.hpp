#pragma once

// Products and Gaussian elimination that skip zeros. A circuit's tables are small and mostly zero,
// which makes these many times quicker than Eigen's dense routines.

#include "models/network/table.hpp"

namespace mitab::network {

Table operator*(const Table& left, const Table& right);
Table transposed(const Table& table);
/// x such that square * x = right.
Table solve(Table square, Table right);
/// A basis, in columns, of what the table sends to zero. Its entries must be of modest size, as
/// incidences and turns are.
Table kernel(Table table);

}  // namespace mitab::network
