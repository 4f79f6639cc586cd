#pragma once

// The names of the parts on the face, for the wiring and for whoever works it.

#include <array>
#include <string>

#include "controls/words.hpp"
#include "mitab/action.hpp"

namespace mitab::names {

inline std::string cell(int row, int column, char separator = '.') {
    return separator + std::to_string(row) + separator + std::to_string(column);
}

inline std::string drum(int row, int column) {
    return "drum" + cell(row, column);
}

inline std::string cell_switch(int row, int column) {
    return "cell" + cell(row, column);
}

inline std::string light_switch(int row, int column) {
    return "light" + cell(row, column);
}

inline std::string button(Button which, int number) {
    constexpr std::array<const char*, 3> kinds{"button.sub_row.", "button.add_row.",
                                               "button.column."};
    return words::of(kinds, which) + std::to_string(number);
}

inline std::string panel_switch(PanelSwitch which) {
    return "switch." + std::string(words::of(words::panel_switches, which));
}

inline std::string fuse(Fuse which) {
    return "fuse." + std::string(words::of(words::fuses, which));
}

}  // namespace mitab::names
