#pragma once

// The sizes of things in the drawing, in pixels.

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "study/schematic/ladder.hpp"
#include "traces/drawing/canvas.hpp"

namespace mitab::schematic {

inline constexpr double column_width = 112;
inline constexpr double quarter_width = column_width / quarters;
inline constexpr double row_height = 73;
inline constexpr double sheet_margin = overhang * quarter_width + 46;
inline constexpr double drawing_width = sheet_columns * column_width + 2 * sheet_margin;
inline constexpr double heading_height = 46;

/// From a symbol's centre to each of its pins.
inline constexpr double symbol_reach = 22;

inline constexpr double name_size = 12;
inline constexpr double caption_size = 10.5;
inline constexpr double line_height = 11.3;

inline double width_of(std::string_view text, double size) {
    return 0.93 * text_width(text, size);
}

/// The rows that so many lines under a symbol take, besides its own.
inline int rows_for(std::size_t lines) {
    constexpr int in_own_row = 2;
    constexpr int in_a_row = 6;
    return (std::max(static_cast<int>(lines), in_own_row) - in_own_row + in_a_row - 1) / in_a_row;
}

}  // namespace mitab::schematic
