#pragma once

// SystemC lives on one thread. The server's threads leave their requests for it here.

#include <condition_variable>
#include <list>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "panel/station/panel.hpp"

namespace mitab::panel {

class Inbox {
public:
    /// One page's place in the news.
    struct Reader {
        std::string tab;
        std::uint64_t seen = 0;
        std::optional<std::string> frame = {};  // nothing while it waits for one
    };

    // For the server's threads.

    /// Waits for the panel's answer.
    Reply ask(Request request);
    /// Throws Refusal if there are `most` readers already.
    std::shared_ptr<Reader> subscribe(const std::string& tab, std::size_t most);
    /// Waits a second at most, and then gives an empty frame. Nothing once the inbox is closed.
    std::optional<std::string> next_frame(const std::shared_ptr<Reader>& reader);

    // For the simulation's thread.

    /// Throws Interrupted.
    [[noreturn]] void serve(Panel& panel);
    /// Refuses the waiting requests and all later ones.
    void close();

private:
    struct Letter {
        Request request;
        std::optional<Reply> reply = {};
    };

    void hand_over(Panel& panel);
    void deal_news(Panel& panel);

    std::mutex mutex_;
    std::condition_variable arrived_;
    std::condition_variable answered_;
    std::vector<std::shared_ptr<Letter>> letters_;
    std::list<std::weak_ptr<Reader>> readers_;
    bool knocked_ = false;
    bool closed_ = false;
};

}  // namespace mitab::panel
