#pragma once

#include <map>
#include <vector>

#include "study/schematic/ladder.hpp"
#include "study/schematic/survey.hpp"

namespace mitab::schematic {

/// The nets of a sheet that are drawn as a sign or a name at each pin, and not as wires.
using Signs = std::map<NetId, End>;

/// Joins these elements into rungs, with an arrow for each net that goes on beyond them.
/// With `apart`, every pin has an arrow of its own.
std::vector<Rung> make_rungs(const Survey& survey, const std::vector<bool>& drawn,
                             const std::vector<ElementId>& group, const Signs& signs, bool apart);

}  // namespace mitab::schematic
