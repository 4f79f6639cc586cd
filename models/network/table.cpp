#include "models/network/table.hpp"

#include <algorithm>

namespace mitab::network {

Table Table::resized(std::size_t height, std::size_t width) const {
    Table other(height, width);
    for (std::size_t i = 0; i < std::min(rows, height); ++i) {
        std::copy_n((*this)[i], std::min(columns, width), other[i]);
    }
    return other;
}

Multiplier::Multiplier(const Table& table)
    : cells(padded(table.rows, kernels->width) * table.columns),
      height(padded(table.rows, kernels->width) / kernels->width),
      columns(table.columns) {
    const std::size_t most = strip * kernels->width;
    for (std::size_t before = 0; before < table.rows; before += most) {
        const std::size_t count = std::min(most, height * kernels->width - before);
        for (std::size_t i = 0; i < std::min(most, table.rows - before); ++i) {
            double* first = cells.data() + before * columns + i;
            for (std::size_t j = 0; j < columns; ++j) first[j * count] = table[before + i][j];
        }
    }
}

}  // namespace mitab::network
