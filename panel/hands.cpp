#include "panel/hands.hpp"

#include <algorithm>

#include "controls/script.hpp"

namespace mitab::panel {
namespace {

constexpr std::chrono::seconds reload_grace{3};

}  // namespace

void Hands::perform(const Action& action) {
    if (const auto* tap = std::get_if<Tap>(&action)) {
        begin(Press{tap->button, tap->number});
        machine_.perform(Wait{hand_time});
        begin(Release{tap->button, tap->number});
        return;
    }
    if (!std::holds_alternative<Wait>(action) && !std::holds_alternative<WaitReady>(action)) {
        note(action);
    }
    machine_.perform(action);
}

void Hands::begin(const Action& action) {
    machine_.begin(action);
    note(action);
}

void Hands::note(const Action& action) {
    journal_.enter(face().now(), "begin " + script_line(action));
    if (const auto* press = std::get_if<Press>(&action)) {
        fingers_[{press->button, press->number}] = {};
    } else if (const auto* release = std::get_if<Release>(&action)) {
        fingers_.erase({release->button, release->number});
    }
}

void Hands::withdraw_operator() {
    for (auto& [button, finger] : fingers_) finger.lifting |= !finger.visitor;
    lift_fingers();
}

void Hands::touch(const Action& action, const std::string& tab) {
    if (const auto* tap = std::get_if<Tap>(&action)) {
        touch(Press{tap->button, tap->number}, tab);
        touch(Release{tap->button, tap->number}, tab);
    } else if (const auto* release = std::get_if<Release>(&action)) {
        const auto held = fingers_.find({release->button, release->number});
        if (held != fingers_.end() && held->second.visitor) held->second.lifting = true;
        lift_fingers();
    } else {
        begin(action);
        if (const auto* press = std::get_if<Press>(&action)) {
            fingers_[{press->button, press->number}] = {true, tab, face().now() + hand_time, false,
                                                        std::chrono::steady_clock::now()};
        }
    }
}

std::optional<Time> Hands::lift_fingers() {
    std::optional<Time> soonest;
    for (auto next = fingers_.begin(); next != fingers_.end();) {
        const auto& [button, finger] = *next++;
        if (!finger.lifting) continue;
        const Time left = finger.earliest_release - face().now();
        if (left <= Time{0}) {
            begin(Release{button.first, button.second});
        } else {
            soonest = std::min(left, soonest.value_or(left));
        }
    }
    return soonest;
}

void Hands::forget_absent(const std::function<bool(const std::string&)>& present) {
    const auto now = std::chrono::steady_clock::now();
    for (auto& [button, finger] : fingers_) {
        if (finger.tab.empty() || present(finger.tab)) finger.tab_seen = now;
        if (now - finger.tab_seen > reload_grace) finger.lifting = true;
    }
}

}  // namespace mitab::panel
