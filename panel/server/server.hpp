#pragma once

#include <memory>
#include <optional>
#include <thread>

#include "panel/server/inbox.hpp"

namespace httplib {
class Server;
}

namespace mitab::panel {

inline constexpr int default_port = 1958;

/// Listens on the loopback address, from threads of its own, for as long as it lives.
class Server {
public:
    /// Port 0 is any that is free; no port is the default one or, failing that, any. Throws
    /// InputError if it cannot listen.
    explicit Server(std::optional<int> port);
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;
    ~Server();

    int port() const { return port_; }
    /// Runs the panel on this thread, and has it answer the requests. Throws Interrupted.
    [[noreturn]] void serve(Panel& panel) { inbox_.serve(panel); }

private:
    void bind(std::optional<int> port);

    Inbox inbox_;
    std::unique_ptr<httplib::Server> http_;
    int port_ = 0;
    std::thread listener_;
};

}  // namespace mitab::panel
