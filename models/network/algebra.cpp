#include "models/network/algebra.hpp"

// Vector units would add in an order that depends on the processor and on alignment.
#define EIGEN_DONT_VECTORIZE
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <cmath>

namespace mitab::network {
namespace {

using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::MatrixXd matrix_of(const Table& table) {
    return Eigen::Map<const ByRows>(table.cells.data(), table.rows, table.columns);
}

Table table_of(const Eigen::MatrixXd& matrix) {
    Table table(matrix.rows(), matrix.cols());
    Eigen::Map<ByRows>(table.cells.data(), matrix.rows(), matrix.cols()) = matrix;
    return table;
}

}  // namespace

Table nearest_kernel(const Table& table, std::size_t nullity) {
    if (nullity == table.columns) {
        return table_of(Eigen::MatrixXd::Identity(table.columns, table.columns));
    }
    Eigen::FullPivLU<Eigen::MatrixXd> factors(matrix_of(table));
    const double largest = factors.maxPivot();
    const auto last = static_cast<Eigen::Index>(table.columns - nullity - 1);
    const double least = 0.999 * factors.matrixLU().diagonal().head(last + 1).cwiseAbs().minCoeff();
    factors.setThreshold(largest > least ? least / largest : 1.0);
    if (factors.dimensionOfKernel() == 0) return {table.columns, 0};
    return table_of(factors.kernel());
}

std::optional<Eigensystem> eigensystem(const Table& square) {
    const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix_of(square));
    if (solver.info() != Eigen::Success) return {};
    const auto& values = solver.eigenvalues();
    return Eigensystem{{values.data(), values.data() + values.size()},
                       table_of(solver.pseudoEigenvectors())};
}

}  // namespace mitab::network
