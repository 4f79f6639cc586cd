#pragma once

#include "study/schematic/layout.hpp"
#include "study/schematic/sketch.hpp"

namespace mitab::schematic {

/// Whether any line says what it rests on. If none does, none is drawn as a guess.
bool has_evidence(const Survey& survey);

/// Draws every sheet, with its words.
void paint(Sketch& sketch, const Survey& survey, const Layout& layout);

}  // namespace mitab::schematic
