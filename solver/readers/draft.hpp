#pragma once

// The one rule: every number is a cost, a quantity or a name, or stands in a comment or in a title
// of words. A layout gives the cells their roles in a Draft, and asks `choose` wherever two roles
// fit. Then `account_for` goes through the lines that are left, and `finish` reads the numbers.

#include <set>

#include "solver/readers/grid.hpp"
#include "solver/readers/problem_reader.hpp"

namespace mitab::readers {

/// How far a file bears a reading out. "Rather" earns a warning, and "open" a refusal.
enum class Lean { no, rather_no, open, rather_yes, yes };

/// A problem whose cells are still text. They point into the file's text.
struct Draft {
    ReadOptions options;
    Problem problem;           // so far, only its names and its reading
    std::vector<Cells> costs;  // rectangular and not empty
    Cells supplies;            // empty for an assignment problem
    Cells demands;
    Cell total;            // where the supplies meet the demands
    char separator = ' ';  // a hint of the decimal mark
    std::set<int> used;    // lines

    /// Whether the layout was asked for, or none was.
    bool may_be(std::string_view layout) const {
        return options.layout.empty() || options.layout == layout;
    }
    /// `yes` and `no` each name a reading of the `subject`, with the flag that chooses it.
    bool choose(Lean lean, const Cell& cell, const std::string& subject, const std::string& yes,
                const std::string& no);
    void warn(const Cell& cell, const std::string& doubt);
    /// Puts where the cells stand in the reading.
    void note(const std::string& role, const Cells& cells);
    void transpose();
    Cells all_costs() const;
};

// Each layout fills the draft. Those that return false leave it alone.
bool read_dimacs(std::string_view text, Draft& draft);
bool read_or_library(std::string_view text, Draft& draft);
bool read_nested_list(std::string_view text, Draft& draft);
bool read_pairs(const Grid& grid, Draft& draft);
/// A matrix, a tableau or a list of pairs.
void read_table(Grid grid, Draft& draft);
/// Whichever of those the text is.
void read_costs(std::string_view text, Draft& draft);
/// Blanks labelled supplies and demands out of `rest`, a copy of the text, and reads that as costs.
bool read_blocks(std::string_view text, std::string& rest, Draft& draft);

/// The cell of a pair that a sparse layout leaves out.
inline constexpr Cell absent_pair{"inf", 0, 0, 0, false, Kind::forbidden};

/// Cuts a table at the separator that its `sep=` line names, or else at the one that gives the most
/// rows of numbers. Comments and empty rows are left out.
Grid split_table(std::string_view text, Draft& draft);

/// Lists each line that no layout used as a comment, a title or the size, or else refuses it.
void account_for(std::string_view text, Draft& draft);
/// The decimal mark that the cells use, '.' or ','.
char decimal_mark(Draft& draft);
/// Reads the numbers exactly and scales them to whole ones.
Problem finish(Draft& draft);

}  // namespace mitab::readers
