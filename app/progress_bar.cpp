#include "app/progress_bar.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>
#include <string>

namespace mitab {

ProgressBar::~ProgressBar() {
    if (shown_) std::fputs("\r\033[K", stderr);
}

void ProgressBar::show(std::size_t done, std::size_t total) {
    const Clock::time_point now = Clock::now();
    if (now - drawn_ < std::chrono::milliseconds(100) || isatty(STDERR_FILENO) == 0) return;
    drawn_ = now;
    shown_ = true;
    const double left = std::chrono::duration<double>(now - start_).count() *
                        static_cast<double>(total - done) / static_cast<double>(done);
    const std::string bar = fmt::format("\r[{:<30}] {}/{}, {:.0f} s left\033[K",
                                        std::string(30 * done / total, '#'), done, total, left);
    std::fputs(bar.c_str(), stderr);
}

}  // namespace mitab
