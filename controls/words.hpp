#pragma once

// The words for the controls and their positions, in the order of their enumerations.

#include <array>
#include <cstddef>
#include <string_view>

namespace mitab::words {

template <std::size_t N>
using List = std::array<std::string_view, N>;

/// What a name in a wiring is made of, once it is in lower case.
inline constexpr std::string_view name_characters = "abcdefghijklmnopqrstuvwxyz0123456789_.";

inline constexpr List<6> panel_switches{"power", "problem", "clear", "setup", "add", "columns"};
/// Each panel switch's normal position, then its thrown one.
inline constexpr std::array<List<2>, 6> panel_positions{{{"on", "off"},
                                                         {"assignment", "transportation"},
                                                         {"operate", "clear"},
                                                         {"dial", "battery"},
                                                         {"battery", "dial"},
                                                         {"subtract", "add"}}};
inline constexpr List<3> cell_modes{"setup", "off", "arith"};
inline constexpr List<3> lights{"white", "off", "green"};
inline constexpr List<2> lines{"row", "column"};
inline constexpr List<3> bars{"black", "silver", "red"};
inline constexpr List<3> buttons{"sub-row", "add-row", "column"};
inline constexpr List<4> fuses{"main", "24v", "48v", "12v"};
inline constexpr List<4> knobs{"speed", "pulse_length", "delay_sensitivity", "limiter_sensitivity"};
inline constexpr List<11> pilots{"assignment", "transportation",  "operate", "clear", "setup_dial",
                                 "add_dial",   "sub_in_progress", "reset",   "ac12",  "dc24",
                                 "dc48"};

template <class Item, std::size_t N, class Enum>
constexpr const Item& of(const std::array<Item, N>& list, Enum value) {
    return list.at(static_cast<std::size_t>(value));
}

}  // namespace mitab::words
