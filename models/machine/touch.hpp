#pragma once

// Which part of a circuit each action works, and how.

#include <optional>

#include "mitab/action.hpp"
#include "mitab/netlist.hpp"

namespace mitab {

struct Touch {
    enum class Kind { throw_switch, wind_dial, replace_fuse };
    Kind kind;
    PartId part;
    int value;  // a switch's position or a dial's holes; 1 for a fuse
};

/// Nothing for a wait, a knob, a bar or erasers. A tap gives its press. Throws InputError if the
/// circuit has no such control or position, and suggests the nearest.
std::optional<Touch> touch_of(const Action& action, const Netlist& netlist);

/// Whether the button goes back to position 0 after hand_time.
inline bool is_tap(const Action& action) {
    return std::holds_alternative<Tap>(action) || std::holds_alternative<TapButton>(action);
}

/// Whether it is a push button, and not a toggle.
bool is_button(const spec::Switch& control);

}  // namespace mitab
