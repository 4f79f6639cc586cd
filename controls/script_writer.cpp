#include <fmt/core.h>

#include "common/strings.hpp"
#include "controls/script.hpp"
#include "controls/words.hpp"

namespace mitab {
namespace {

struct LineWriter {
    std::string operator()(const ThrowSwitch& a) const {
        return fmt::format("{}{} {}", a.which == PanelSwitch::power ? "" : "switch ",
                           words::of(words::panel_switches, a.which),
                           words::of(words::of(words::panel_positions, a.which), a.thrown));
    }
    std::string operator()(const SetCell& a) const {
        return fmt::format("cell {} {} {}", a.row, a.column, words::of(words::cell_modes, a.mode));
    }
    std::string operator()(const SetLight& a) const {
        return fmt::format("light {} {} {}", a.row, a.column, words::of(words::lights, a.light));
    }
    std::string operator()(const TurnBar& a) const {
        return fmt::format("bar {} {} {}", words::of(words::lines, a.line), a.number,
                           words::of(words::bars, a.side));
    }
    std::string operator()(const SetErasers& a) const {
        return fmt::format("erasers {} {} {}", a.row, a.column, a.count);
    }
    std::string operator()(const Dial& a) const { return fmt::format("dial {}", a.digit); }
    std::string operator()(const Press& a) const { return button("press", a.button, a.number); }
    std::string operator()(const Release& a) const { return button("release", a.button, a.number); }
    std::string operator()(const Tap& a) const { return button("tap", a.button, a.number); }
    std::string operator()(const TurnKnob& a) const {
        return fmt::format("knob {} {}", a.name, a.value);
    }
    std::string operator()(const ReplaceFuse& a) const {
        return fmt::format("replace fuse {}", words::of(words::fuses, a.fuse));
    }
    std::string operator()(const Wait& a) const { return "wait " + exact_time(a.span); }
    std::string operator()(const WaitReady& /*unused*/) const { return "wait ready"; }
    std::string operator()(const PressButton& a) const { return "press " + a.name; }
    std::string operator()(const ReleaseButton& a) const { return "release " + a.name; }
    std::string operator()(const TapButton& a) const { return "tap " + a.name; }
    std::string operator()(const ThrowToggle& a) const {
        return fmt::format("switch {} {}", a.name, a.position);
    }
    std::string operator()(const TurnDial& a) const {
        return fmt::format("dial {} {}", a.name, a.digit);
    }
    std::string operator()(const RenewFuse& a) const { return "replace fuse " + a.name; }

    static std::string button(std::string_view verb, Button which, int number) {
        return fmt::format("{} {} {}", verb, words::of(words::buttons, which), number);
    }
};

}  // namespace

std::string script_line(const Action& action) {
    return std::visit(LineWriter{}, action);
}

}  // namespace mitab
