#include "panel/session/gestures.hpp"

#include <stdexcept>

#include "models/machine/touch.hpp"

namespace mitab::panel {

std::optional<Action> press_of(const Action& tap) {
    if (const auto* face = std::get_if<Tap>(&tap)) return Press{face->button, face->number};
    if (const auto* named = std::get_if<TapButton>(&tap)) return PressButton{named->name};
    return std::nullopt;
}

std::optional<Action> release_of(const Action& press) {
    if (const auto* face = std::get_if<Press>(&press)) return Release{face->button, face->number};
    if (const auto* named = std::get_if<PressButton>(&press)) return ReleaseButton{named->name};
    return std::nullopt;
}

bool is_release(const Action& action) {
    return std::holds_alternative<Release>(action) || std::holds_alternative<ReleaseButton>(action);
}

bool is_dialling(const Action& action) {
    return std::holds_alternative<Dial>(action) || std::holds_alternative<TurnDial>(action);
}

PartId part_worked_by(const Action& action, const Netlist& netlist) {
    const std::optional<Touch> touch = touch_of(action, netlist);
    if (!touch) throw std::logic_error("the action works no part");
    return touch->part;
}

}  // namespace mitab::panel
