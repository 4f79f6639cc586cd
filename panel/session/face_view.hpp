#pragma once

// What a viewer sees of the machine, as lists of numbers. web/face.js says how to read them.

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "mitab/machine.hpp"

namespace mitab::panel {

enum class Field {
    drums,
    erasers,
    cells,
    lights,
    lamps,
    bars,
    buttons,
    switches,
    pilots,
    fuses,
    dial,
};
inline constexpr std::array<std::string_view, 11> field_names{
    "drums",   "erasers",  "cells",  "lights", "lamps", "bars",
    "buttons", "switches", "pilots", "fuses",  "dial"};

struct FaceView {
    std::array<std::vector<std::int64_t>, field_names.size()> fields;

    std::vector<std::int64_t>& operator[](Field field) {
        return fields[static_cast<std::size_t>(field)];
    }
};

/// The probe that says how far the dial's wheel is from rest.
inline constexpr std::string_view dial_probe = "dial_position";

FaceView look_at(const Face& face, int dial_position);

}  // namespace mitab::panel
