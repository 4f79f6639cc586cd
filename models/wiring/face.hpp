#pragma once

// What MITAB's face needs of a wiring.

#include <cstddef>

#include "models/wiring/names.hpp"

namespace mitab {

/// Throws InputError unless the face is `present`.
void require_face(bool present);
/// From 0. Throws InputError for a row or column that is off the board.
std::size_t line_index(int number);

}  // namespace mitab
