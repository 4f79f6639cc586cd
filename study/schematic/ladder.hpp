#pragma once

// Elements that wires join, on a grid: each runs along a row, from the supply on the left towards
// ground on the right, and each net that joins rows is an upright line between two columns.

#include <map>
#include <optional>
#include <vector>

#include "study/schematic/elements.hpp"

namespace mitab::schematic {

/// Places across a sheet are counted in quarters of a column.
inline constexpr int quarters = 4;
inline constexpr int sheet_columns = 11;
/// The quarters by which words may stand out to either side of the columns.
inline constexpr int overhang = 2;

/// How a lead ends.
enum class End {
    wire,    // at its net's upright
    ground,  // at the sign for ground
    supply,  // at the name of a supply line
    onward,  // at an arrow that says where the net goes on
    loop,    // at its element's other pin, as a slug's does
};

struct Lead {
    enum class Side { left, right, tap };  // a tap leaves a tube's top or bottom

    NetId net;
    Side side;
    End end;
    std::optional<Terminal> terminal;  // a rung that is only an arrow has none
    int row = 0;                       // from its rung's
    int reach = 0;                     // the quarters that the words at its end take
};

/// Elements in series, or one element with more than two pins, or only an arrow.
struct Rung {
    struct Step {
        ElementId element;
        bool reversed;
        int rows_of_words;  // below its own
    };

    std::vector<Step> steps;
    std::vector<Lead> leads;
    int length = 0;  // in columns
    int column = 0;
    int row = 0;
};

/// A stretch of one row, in quarters, with both ends included.
struct Span {
    int row;
    int first;
    int last;
};

struct Ladder {
    std::vector<Rung> rungs;
    std::map<NetId, int> uprights;  // the column at whose left edge each stands

    /// The edge of a column at which a lead ends.
    int end_column(const Rung& rung, const Lead& lead) const;
};

/// Puts each rung and upright as far left as it can go, and then draws in what would trail.
void place_columns(Ladder& ladder);
/// Gives each upright a column to itself. That is wider, but no two can run into each other.
void stagger_columns(Ladder& ladder);

/// What is wrong with an arrangement.
struct Blemishes {
    int crossings = 0;
    int clashes = 0;  // an upright runs into another, or through words
};

/// Orders the rungs for few crossings and short wires, with at most this many trials.
Blemishes place_rows(Ladder& ladder, int trials);

/// What the ladder covers in each of its rows, from the top.
std::vector<Span> outline(const Ladder& ladder);

/// The least and the most quarters, in whole columns, by which an outline can be moved to the right
/// and lie on the sheet.
std::pair<int, int> shifts_that_fit(const std::vector<Span>& spans);

}  // namespace mitab::schematic
