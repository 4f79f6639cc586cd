#pragma once

// What a hand can do to the machine: one type for each line of the script language.
// Rows and columns count from 1.

#include <cstdint>
#include <string>
#include <type_traits>
#include <variant>

#include "mitab/time.hpp"

namespace mitab {

inline constexpr int board_size = 20;
inline constexpr int drum_positions = 11;  // 0 is the yellow blank and 10 the black one

/// The switches of the control panel (2.1), each with its normal position and its thrown one.
enum class PanelSwitch {
    power,    // on, off
    problem,  // assignment, transportation
    clear,    // operate, clear
    setup,    // dial, battery
    add,      // battery, dial
    columns,  // subtract, add
};
enum class CellMode { setup, off, arith };
enum class Light { white, off, green };
enum class Line { row, column };
enum class Bar { black, silver, red };
enum class Button { sub_row, add_row, column };
enum class Fuse { main, dc24, dc48, lamps };

struct ThrowSwitch {
    PanelSwitch which;
    bool thrown;  // false is the normal position
};
struct SetCell {
    int row;
    int column;
    CellMode mode;
};
struct SetLight {
    int row;
    int column;
    Light light;
};
struct TurnBar {
    Line line;
    int number;
    Bar side;
};
/// Each eraser on a cell's switch stands for eleven (IV-B). Takes no time.
struct SetErasers {
    int row;
    int column;
    std::int64_t count;
};
struct Dial {
    int digit;

    /// How far the dial is wound: 0 is the tenth hole.
    int holes() const { return digit == 0 ? 10 : digit; }
};
struct Press {
    Button button;
    int number;
};
struct Release {
    Button button;
    int number;
};
struct Tap {
    Button button;
    int number;
};
struct TurnKnob {
    std::string name;  // such as speed, whose parameter is knob.speed
    double value;      // 0 to 1
};
struct ReplaceFuse {
    Fuse fuse;
};
struct Wait {
    Time span;
};
struct WaitReady {};

// These work a control by the name that its wiring gives it, in any circuit. The `button.`,
// `switch.` or `fuse.` that starts a name may be left off.
struct PressButton {
    std::string name;
};
struct ReleaseButton {
    std::string name;
};
struct TapButton {
    std::string name;
};
struct ThrowToggle {
    std::string name;
    std::string position;
};
struct TurnDial {
    std::string name;
    int digit;
};
struct RenewFuse {
    std::string name;
};

using Action = std::variant<ThrowSwitch, SetCell, SetLight, TurnBar, SetErasers, Dial, Press,
                            Release, Tap, TurnKnob, ReplaceFuse, Wait, WaitReady, PressButton,
                            ReleaseButton, TapButton, ThrowToggle, TurnDial, RenewFuse>;

/// How long a tap lasts, and the pause after a switch is thrown or a bar is turned.
inline constexpr Time hand_time = std::chrono::milliseconds(100);
template <class Work>
inline constexpr bool takes_hand_time =
    std::is_same_v<Work, ThrowSwitch> || std::is_same_v<Work, SetCell> ||
    std::is_same_v<Work, SetLight> || std::is_same_v<Work, TurnBar> ||
    std::is_same_v<Work, ThrowToggle>;
/// How long WaitReady waits before it gives up.
inline constexpr Time ready_timeout = std::chrono::seconds(60);

}  // namespace mitab
