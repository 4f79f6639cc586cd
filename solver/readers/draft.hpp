#pragma once

#include <optional>
#include <string>
#include <vector>

#include "solver/problem/problem.hpp"
#include "solver/readers/grid.hpp"

namespace mitab::readers {

/// A problem whose cells have their roles but are still text. Every layout gives one.
struct Draft {
    std::vector<Cells> costs;  // rectangular and not empty
    Cells supplies;            // empty for an assignment problem
    Cells demands;
    std::optional<Cell> total;  // where the supply column meets the demand row
    std::vector<std::string> row_names;
    std::vector<std::string> column_names;
    char separator = ' ';  // a hint of the decimal mark

    /// Every cost and quantity.
    Cells values() const;
};

/// The decimal mark that the cells use, '.' or ','. Refuses numbers that could be read in two ways.
char decimal_mark(const Draft& draft);

/// Reads the numbers exactly and scales them to whole ones.
Problem finish(const Draft& draft, std::optional<int> decimals);

}  // namespace mitab::readers
