#pragma once

#include <string>
#include <vector>

#include "traces/drawing/layout.hpp"

namespace mitab {

/// GTKWave's save file for a trace of `ticks` time units: its rows in groups, reals drawn as
/// curves, and the whole run in view. `probes` give each row's scope in full, such as
/// mitab.matrix. It names no folder, so that the pair can be moved.
std::string gtkwave_save_file(const std::string& vcd_path, const std::vector<Probe>& probes,
                              const Layout& layout, double ticks, double first_tick = 0);

/// Where the save file for a trace goes.
std::string save_file_path(const std::string& vcd_path);

}  // namespace mitab
