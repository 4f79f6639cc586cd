#pragma once

// SystemC lives on one thread. The server's threads leave their requests for it here.

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <future>
#include <mutex>
#include <stdexcept>

namespace mitab::panel {

/// The request is sound, but cannot be met just now.
struct Refusal : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Inbox {
public:
    /// Returns once the simulation's thread has done the work, and throws what it threw.
    void call(std::function<void()> work);

    /// For the simulation's thread: does the oldest request, if there is one.
    bool serve_one();
    void wait_for_request(std::chrono::steady_clock::time_point until);
    /// Refuses the waiting requests and all later ones.
    void close();

private:
    std::mutex mutex_;
    std::condition_variable arrived_;
    std::deque<std::packaged_task<void()>> requests_;
    bool closed_ = false;
};

}  // namespace mitab::panel
