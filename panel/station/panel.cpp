#include "panel/station/panel.hpp"

#include <algorithm>
#include <utility>

#include "panel/station/json.hpp"

namespace mitab::panel {
namespace {

constexpr std::chrono::milliseconds work_slice{20};

template <class Item>
Item take_first(std::deque<Item>& queue) {
    Item first = std::move(queue.front());
    queue.pop_front();
    return first;
}

}  // namespace

void Panel::ask(Request request, Answer answer) {
    const bool cancelling = request.path == cancel_path;
    std::deque<Call>& queue = cancelling || request.path == state_path ? urgent_ : waiting_;
    const auto handler = [this, cancelling, request = std::move(request)](Station& station) {
        const Route& route = route_of(request);
        if (request.body.size() > route.most_bytes) throw too_large(route.most_bytes);
        if (cancelling && pending_) conclude([](Rerun&) -> Reply { throw Refusal("Called off."); });
        return route.answer(station, request);
    };
    queue.push_back({handler, std::move(answer)});
}

void Panel::ask(Handler handler, Answer answer) {
    waiting_.push_back({std::move(handler), std::move(answer)});
}

std::chrono::milliseconds Panel::work() {
    if (!urgent_.empty() || !waiting_.empty() || WallClock::now() >= due_) {
        // Time catches up before a request is served, so that it is done at the right moment.
        if (!pending_) station_.run_on(WallClock::now() + work_slice);
        while (!pending_ && !waiting_.empty()) serve(take_first(waiting_));
        if (pending_) go_on(WallClock::now() + work_slice);
        while (!urgent_.empty()) serve(take_first(urgent_));
        std::optional<Check>& check = station_.check();
        const bool checking = !pending_ && check && check->running();
        if (checking) check->go_on();
        station_.publish();
        post_progress();
        const bool eager = checking || pending_ || !waiting_.empty();
        due_ = eager ? WallClock::now() : station_.next_tick();
    }
    return std::max(std::chrono::milliseconds{0},
                    std::chrono::ceil<std::chrono::milliseconds>(due_ - WallClock::now()));
}

std::string Panel::news(const std::string& tab, std::uint64_t& seen) {
    station_.hear_from(tab);
    return station_.bulletin().frame(seen);
}

void Panel::serve(const Call& call) {
    Response response;
    try {
        response = call.handler(station_);
    } catch (const std::exception& error) {
        response = reply_to(error);
    }
    if (auto* rerun = std::get_if<Rerun>(&response)) {
        pending_.emplace(Pending{std::move(*rerun), call.answer});
    } else {
        call.answer(std::move(std::get<Reply>(response)));
    }
}

void Panel::go_on(WallClock::time_point deadline) {
    if (!pending_) return;
    Rerun& rerun = pending_->rerun;
    rerun.limit.deadline = deadline;
    try {
        if (!rerun.run->advance(rerun.limit)) return;
    } catch (const std::exception& error) {
        conclude([&](Rerun&) { return reply_to(error); });
        return;
    }
    conclude([](Rerun& done) { return done.finish(std::move(done.run)); });
}

void Panel::conclude(const std::function<Reply(Rerun&)>& reply) {
    std::optional<Pending> ended = std::exchange(pending_, std::nullopt);
    if (!ended) return;
    serve({[&](Station&) { return reply(ended->rerun); }, ended->answer});
}

void Panel::post_progress() {
    Json busy;
    if (pending_) {
        const Rerun& rerun = pending_->rerun;
        const Time end = rerun.limit.moment.time;
        busy = {{"purpose", rerun.purpose},
                {"time_s", seconds(rerun.run->now().time)},
                {"end_s", end == Time::max() ? Json() : Json(seconds(end))}};
    }
    station_.bulletin().post("busy", json_text(busy));
}

}  // namespace mitab::panel
