#pragma once

#include <string>
#include <vector>

namespace mitab {

/// How a problem's file was read, so that its owner can check it.
struct FileReading {
    struct Part {
        std::string role;  // such as "row names" or "title"
        int first_line = 0;
        int last_line = 0;
        int column = 0;  // 0 unless it runs down one column
    };

    std::string layout;  // empty if there was no file
    std::vector<Part> parts;
    std::vector<Part> skipped;
    char decimal_mark = '.';
    /// Each tells of another reading that fits, and how to choose.
    std::vector<std::string> warnings;
};

}  // namespace mitab
