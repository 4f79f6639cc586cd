#pragma once

#include <chrono>
#include <deque>
#include <functional>
#include <optional>
#include <string>

#include "panel/station/routes.hpp"

namespace mitab::panel {

/// The whole front panel, but for whatever carries its requests and its news: a server, or a web
/// worker. It opens no file, starts no thread, and never waits. Use it from one thread.
class Panel {
public:
    using Answer = std::function<void(Reply)>;
    using Handler = std::function<Response(Station&)>;

    /// `speed` is in times real time. Throws InputError or Malfunction.
    Panel(const Setup& setup, double speed) : station_(setup, speed) {}

    /// Takes a request, which a later call of `work` answers. Most are answered in order.
    void ask(Request request, Answer answer);
    /// The same, for what no route offers.
    void ask(Handler handler, Answer answer);
    /// Works for some 20 ms, or for as long as it takes to build a machine or try one claim, and
    /// says how soon to call again if nothing is asked.
    std::chrono::milliseconds work();
    /// A JSON object with what is new since `seen`, which starts at 0; empty if nothing is.
    /// Calling it also shows that the page in that tab is still there.
    std::string news(const std::string& tab, std::uint64_t& seen);

private:
    struct Call {
        Handler handler;
        Answer answer;
    };
    struct Pending {
        Rerun rerun;
        Answer answer;
    };

    void serve(const Call& call);
    void go_on(WallClock::time_point deadline);
    void conclude(const std::function<Reply(Rerun&)>& reply);
    void post_progress();

    Station station_;
    std::deque<Call> urgent_;
    std::deque<Call> waiting_;
    std::optional<Pending> pending_;
    WallClock::time_point due_;
};

}  // namespace mitab::panel
