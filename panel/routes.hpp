#pragma once

// What each address does, apart from HTTP's own business. docs/panel.md lists them.

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "panel/station.hpp"

namespace mitab::panel {

struct Request {
    std::map<std::string, std::string> query;
    std::string body;
};

struct Reply {
    using Writer = std::function<bool(std::string_view)>;

    std::string type;  // empty for a reply with no content
    /// Gives the content to the writer, and is false if it could not give all.
    std::function<bool(const Writer&)> send;
    std::size_t size = 0;  // 0 for an endless stream, whose `send` is called again and again
};

Reply text_reply(std::string type, std::string text);

struct Route {
    std::string_view method;
    std::string_view path;
    std::vector<std::string_view> parameters;
    /// Runs on one of the server's threads. Throws InputError or Refusal.
    Reply (*answer)(Station&, const Request&);
};

const std::vector<Route>& api_routes();

/// How many pages may follow the machine at once. Each takes one of the server's threads.
inline constexpr std::size_t most_streams = 16;

}  // namespace mitab::panel
