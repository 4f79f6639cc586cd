#pragma once

#include <functional>
#include <string>

#include "solver/procedures/solve.hpp"

namespace mitab {

/// Tells a solution in plain text: each step's sentences, and then the board as they left it.
class Explanation {
public:
    using Writer = std::function<void(const std::string& text)>;

    Explanation(const Face& face, Writer write);

    void hear(const Narration& narration);
    /// Draws the board as the last step left it.
    void finish();

private:
    void draw();

    const Face& face_;
    Writer write_;
    std::string step_;
    std::string drawing_;
    BoardCell corner_{0, 0};
};

}  // namespace mitab
