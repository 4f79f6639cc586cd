#include "panel/server/inbox.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/interrupt.hpp"

namespace mitab::panel {

Reply Inbox::ask(Request request) {
    const auto letter = std::make_shared<Letter>(Letter{std::move(request)});
    std::unique_lock lock(mutex_);
    letters_.push_back(letter);
    knocked_ = true;
    arrived_.notify_one();
    answered_.wait(lock, [&] { return closed_ || letter->reply; });
    return std::move(letter->reply).value_or(reply_to(Refusal("the panel is closing")));
}

std::shared_ptr<Inbox::Reader> Inbox::subscribe(const std::string& tab, std::size_t most) {
    const std::lock_guard lock(mutex_);
    readers_.remove_if([](const std::weak_ptr<Reader>& reader) { return reader.expired(); });
    if (readers_.size() >= most) {
        throw Refusal(fmt::format("{} pages are open already; close one", most));
    }
    auto reader = std::make_shared<Reader>(Reader{tab});
    readers_.push_back(reader);
    knocked_ = true;
    arrived_.notify_one();
    return reader;
}

std::optional<std::string> Inbox::next_frame(const std::shared_ptr<Reader>& reader) {
    std::unique_lock lock(mutex_);
    answered_.wait_for(lock, std::chrono::seconds(1), [&] { return closed_ || reader->frame; });
    if (closed_) return std::nullopt;
    knocked_ = true;  // there may be more news by now
    arrived_.notify_one();
    return std::exchange(reader->frame, std::nullopt).value_or("");
}

void Inbox::serve(Panel& panel) {
    for (;;) {
        throw_if_interrupted();
        hand_over(panel);
        const std::chrono::milliseconds pause = panel.work();
        std::unique_lock lock(mutex_);
        deal_news(panel);
        arrived_.wait_for(lock, pause, [&] { return knocked_; });
    }
}

void Inbox::hand_over(Panel& panel) {
    const std::lock_guard lock(mutex_);
    knocked_ = false;
    for (const std::shared_ptr<Letter>& letter : letters_) {
        panel.ask(std::move(letter->request), [this, letter](Reply reply) {
            const std::lock_guard later(mutex_);
            letter->reply = std::move(reply);
            answered_.notify_all();
        });
    }
    letters_.clear();
}

void Inbox::deal_news(Panel& panel) {
    for (const std::weak_ptr<Reader>& each : readers_) {
        const std::shared_ptr<Reader> reader = each.lock();
        if (!reader || reader->frame) continue;
        std::string frame = panel.news(reader->tab, reader->seen);
        if (frame.empty()) continue;
        reader->frame = std::move(frame);
        answered_.notify_all();
    }
}

void Inbox::close() {
    const std::lock_guard lock(mutex_);
    closed_ = true;
    answered_.notify_all();
}

}  // namespace mitab::panel
