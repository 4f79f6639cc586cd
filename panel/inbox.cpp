#include "panel/inbox.hpp"

#include <utility>

namespace mitab::panel {

void Inbox::call(std::function<void()> work) {
    std::future<void> outcome;
    {
        std::packaged_task<void()> request(std::move(work));
        outcome = request.get_future();
        const std::lock_guard lock(mutex_);
        if (!closed_) requests_.push_back(std::move(request));
        arrived_.notify_one();
    }
    try {
        outcome.get();
    } catch (const std::future_error&) {
        throw Refusal("the panel is closing");
    }
}

bool Inbox::serve_one() {
    std::unique_lock lock(mutex_);
    if (requests_.empty()) return false;
    std::packaged_task<void()> request = std::move(requests_.front());
    requests_.pop_front();
    lock.unlock();
    request();
    return true;
}

void Inbox::wait_for_request(std::chrono::steady_clock::time_point until) {
    std::unique_lock lock(mutex_);
    arrived_.wait_until(lock, until, [&] { return !requests_.empty(); });
}

void Inbox::close() {
    const std::lock_guard lock(mutex_);
    closed_ = true;
    requests_.clear();
}

}  // namespace mitab::panel
