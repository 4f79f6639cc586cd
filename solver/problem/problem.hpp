#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "solver/problem/reading.hpp"

namespace mitab {

enum class ProblemKind { assignment, transportation };

/// A problem as its owner states it, before any reduction. Numbers are exact: a cost of 3.20 is
/// held as 32 with `cost_decimals` 1.
struct Problem {
    std::string source;  // the file or example, for messages
    ProblemKind kind = ProblemKind::assignment;
    /// Rectangular and not empty. A forbidden cell has no value.
    std::vector<std::vector<std::optional<std::int64_t>>> costs;
    int cost_decimals = 0;
    /// For a transportation problem: one for each row and each column, none negative.
    std::vector<std::int64_t> supplies;
    std::vector<std::int64_t> demands;
    int quantity_decimals = 0;
    /// Empty if the file has no names.
    std::vector<std::string> row_names;
    std::vector<std::string> column_names;
    FileReading reading;

    int rows() const { return static_cast<int>(costs.size()); }
    int columns() const { return static_cast<int>(costs.front().size()); }
};

/// The most digits that a cost or a quantity may have once it is scaled to a whole number.
inline constexpr int max_digits = 16;

}  // namespace mitab
