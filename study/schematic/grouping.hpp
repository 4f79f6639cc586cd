#pragma once

#include <vector>

#include "study/schematic/ladder.hpp"
#include "study/schematic/survey.hpp"

namespace mitab::schematic {

/// The elements of one sheet as ladders, none of them wider than the sheet. What is too large or
/// too tangled for one ladder is cut, and its nets go on by arrows. `effort`, from 0 to 1, is how
/// hard each ladder is worked on.
std::vector<Ladder> make_ladders(const Survey& survey, const std::vector<bool>& drawn,
                                 const std::vector<ElementId>& sheet, double effort);

}  // namespace mitab::schematic
