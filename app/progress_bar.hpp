#pragma once

#include <chrono>
#include <cstddef>

namespace mitab {

/// Drawn on standard error, if that is a terminal.
class ProgressBar {
public:
    ProgressBar() = default;
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    ~ProgressBar();

    /// `done` is from 1 to `total`.
    void show(std::size_t done, std::size_t total);

private:
    using Clock = std::chrono::steady_clock;

    Clock::time_point start_ = Clock::now();
    Clock::time_point drawn_;
    bool shown_ = false;
};

}  // namespace mitab
