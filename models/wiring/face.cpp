#include "models/wiring/face.hpp"

#include <fmt/core.h>

#include "mitab/errors.hpp"

namespace mitab {

void require_face(bool present) {
    if (!present) {
        throw InputError("this needs MITAB's board, and the wiring has no 'use mitab' line");
    }
}

std::size_t line_index(int number) {
    if (number < 1 || number > board_size) {
        throw InputError(fmt::format("the board has no row or column {}", number));
    }
    return static_cast<std::size_t>(number - 1);
}

}  // namespace mitab
