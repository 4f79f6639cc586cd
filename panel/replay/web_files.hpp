#pragma once

#include <optional>

#include "common/embedded.hpp"

namespace mitab {

/// The files of panel/web/.
const EmbeddedFiles& web_files();

inline std::optional<std::string_view> find_web_file(std::string_view name) {
    for (const EmbeddedFile& file : web_files()) {
        if (file.name == name) return file.bytes;
    }
    return std::nullopt;
}

}  // namespace mitab
