#include "models/network/elimination.hpp"

#include <algorithm>
#include <cmath>

namespace mitab::network {
namespace {

void add_row(double* __restrict sum, const double* __restrict row, double factor,
             std::size_t count) {
    for (std::size_t j = 0; j < count; ++j) sum[j] += factor * row[j];
}

std::size_t pivot_row(const Table& table, std::size_t first, std::size_t column) {
    std::size_t best = first;
    double largest = 0;
    for (std::size_t i = first; i < table.rows; ++i) {
        if (std::abs(table[i][column]) <= largest) continue;
        largest = std::abs(table[i][column]);
        best = i;
    }
    return best;
}

void swap_rows(Table& table, std::size_t a, std::size_t b) {
    if (a != b) std::swap_ranges(table[a], table[a] + table.columns, table[b]);
}

/// Clears a column under its pivot, and does the same to the rows of `right`.
void eliminate(Table& table, std::size_t row, std::size_t column, Table& right) {
    std::size_t end = table.columns;
    while (end > column + 1 && table[row][end - 1] == 0) --end;
    for (std::size_t i = row + 1; i < table.rows; ++i) {
        if (table[i][column] == 0) continue;
        const double factor = -table[i][column] / table[row][column];
        add_row(table[i] + column + 1, table[row] + column + 1, factor, end - column - 1);
        add_row(right[i], right[row], factor, right.columns);
    }
}

/// Completes an unknown from the later ones, by its row of a triangle.
void substitute(const double* row, std::size_t unknown, Table& values) {
    for (std::size_t k = unknown + 1; k < values.rows; ++k) {
        if (row[k] != 0) add_row(values[unknown], values[k], -row[k], values.columns);
    }
    const double pivot = row[unknown];
    for (std::size_t j = 0; j < values.columns; ++j) values[unknown][j] /= pivot;
}

}  // namespace

Table operator*(const Table& left, const Table& right) {
    Table product(left.rows, right.columns);
    for (std::size_t i = 0; i < left.rows && right.columns > 0; ++i) {
        for (std::size_t k = 0; k < left.columns; ++k) {
            if (left[i][k] != 0) add_row(product[i], right[k], left[i][k], right.columns);
        }
    }
    return product;
}

Table transposed(const Table& table) {
    Table turned(table.columns, table.rows);
    for (std::size_t i = 0; i < table.rows; ++i) {
        for (std::size_t j = 0; j < table.columns; ++j) turned[j][i] = table[i][j];
    }
    return turned;
}

Table solve(Table square, Table right) {
    for (std::size_t k = 0; k < square.rows; ++k) {
        const std::size_t pivot = pivot_row(square, k, k);
        swap_rows(square, k, pivot);
        swap_rows(right, k, pivot);
        eliminate(square, k, k, right);
    }
    for (std::size_t k = square.rows; k-- > 0;) substitute(square[k], k, right);
    return right;
}

Table kernel(Table table) {
    constexpr double least_pivot = 1e-10;
    std::vector<std::size_t> bound;
    std::vector<std::size_t> free;
    Table nothing(table.rows, 0);
    for (std::size_t column = 0; column < table.columns; ++column) {
        const std::size_t row = bound.size();
        const std::size_t pivot = pivot_row(table, row, column);
        if (row == table.rows || std::abs(table[pivot][column]) <= least_pivot) {
            free.push_back(column);
            continue;
        }
        swap_rows(table, row, pivot);
        eliminate(table, row, column, nothing);
        bound.push_back(column);
    }
    Table basis(table.columns, free.size());
    if (free.empty()) return basis;
    for (std::size_t j = 0; j < free.size(); ++j) basis[free[j]][j] = 1;
    for (std::size_t row = bound.size(); row-- > 0;) substitute(table[row], bound[row], basis);
    return basis;
}

}  // namespace mitab::network
