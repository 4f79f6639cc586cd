#pragma once

#include "study/schematic/layout.hpp"
#include "study/schematic/sketch.hpp"

namespace mitab::schematic {

/// Draws an element's outline round 0, 0, as it stands at rest.
void draw_outline(Sketch& sketch, const Element& element, const Netlist& netlist, bool reversed);
/// A make or a break contact, from -11 to 11.
void draw_blade(Sketch& sketch, bool closed);
/// The sign for ground, or an arrow or a dot, that a wire meets at 0, 0.
void draw_sign(Sketch& sketch, End end, Flag::Way way);

/// The patch behind a symbol that tells what it rests on. A stated one has none.
void draw_patch(Sketch& sketch, Evidence evidence, Point corner, double width, double height);

}  // namespace mitab::schematic
