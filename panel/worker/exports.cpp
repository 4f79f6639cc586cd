// The panel as C functions, for worker.js. A text that one returns lasts until the next call.

#include <cstddef>
#include <cstdint>
#include <deque>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>

#include "panel/station/panel.hpp"

namespace mitab::panel {
namespace {

struct Worker {
    Panel panel{Setup{}, 1.0};
    std::deque<std::string> replies;
    std::uint64_t seen = 0;
    std::string returned;

    const char* give(std::string text) {
        returned = std::move(text);
        return returned.c_str();
    }
};

Worker& worker() {
    static Worker only;
    return only;
}

}  // namespace

/// Queues a request. `query` is a JSON object of strings; the body is any bytes.
extern "C" void mitab_ask(int id, const char* method, const char* path, const char* query,
                          const char* body, std::size_t size) {
    Request request{method, path,
                    nlohmann::json::parse(query).get<std::map<std::string, std::string>>(),
                    std::string(body, size)};
    worker().panel.ask(std::move(request), [id](const Reply& reply) {
        worker().replies.push_back(std::to_string(id) + ' ' + std::to_string(reply.status) + ' ' +
                                   reply.text);
    });
}

/// Runs the machine for a moment, and says for how many milliseconds it may then be left.
extern "C" int mitab_work() {
    return static_cast<int>(worker().panel.work().count());
}

/// The next "ID STATUS TEXT", or an empty text.
extern "C" const char* mitab_reply() {
    std::deque<std::string>& replies = worker().replies;
    if (replies.empty()) return "";
    const char* text = worker().give(std::move(replies.front()));
    replies.pop_front();
    return text;
}

/// The frame of what has changed since the last call, or an empty text.
extern "C" const char* mitab_news(const char* tab) {
    return worker().give(worker().panel.news(tab, worker().seen));
}

}  // namespace mitab::panel
