#pragma once

#include <cstddef>
#include <string>

#include "traces/drawing/layout.hpp"
#include "traces/recording/waveform.hpp"

namespace mitab {

/// A diagram has at most this many rows, and says how many it left out.
inline constexpr std::size_t most_diagram_rows = 64;

/// A timing diagram of the waveform's whole span, in the manner of the report's.
std::string diagram_svg(const Waveform& waveform, const Layout& layout);

}  // namespace mitab
