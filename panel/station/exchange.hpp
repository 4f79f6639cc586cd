#pragma once

// Requests and their answers, whatever carries them.

#include <exception>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <variant>

#include "panel/session/run.hpp"

namespace mitab::panel {

struct Request {
    std::string method;
    std::string path;
    std::map<std::string, std::string> query;
    std::string body;

    std::optional<std::string> parameter(const std::string& name) const;
    /// Throws InputError unless it is true, false or absent.
    std::optional<bool> truth(const std::string& name) const;
};

struct Reply {
    int status = 204;  // HTTP's
    std::string type = {};
    std::string text = {};
};

Reply json_reply(std::string json);
Reply plain_reply(std::string text);

/// An error with a status of its own.
struct Rejection : std::runtime_error {
    Rejection(int code, const std::string& cause) : std::runtime_error(cause), status(code) {}

    int status;
};

Rejection too_large(std::size_t most_bytes);
Reply reply_to(const std::exception& error);

/// An answer that needs a session to be played on a new machine first. The one on show stands
/// still meanwhile, and is none the worse if this fails or is called off.
struct Rerun {
    std::string purpose;  // for the page: "Stepping back"
    /// Gives the answer. It may own listeners, so it is declared before the run and outlives it.
    std::function<Reply(std::unique_ptr<Run>)> finish;
    std::unique_ptr<Run> run;
    Limit limit;
};

using Response = std::variant<Reply, Rerun>;

}  // namespace mitab::panel
