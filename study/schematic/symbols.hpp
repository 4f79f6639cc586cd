#pragma once

#include "study/schematic/ladder.hpp"
#include "traces/drawing/canvas.hpp"

namespace mitab {

/// Half the length of every symbol, in pixels.
inline constexpr double symbol_reach = 18;

/// Draws an element lying along a rung, with its name above and its value or function below.
void draw_symbol(Canvas& canvas, Point centre, const Element& element, const Netlist& netlist);

}  // namespace mitab
