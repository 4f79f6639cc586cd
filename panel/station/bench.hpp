#pragma once

// The routes of the wiring bench. None opens a file, whatever it is sent.

#include "panel/station/exchange.hpp"
#include "panel/station/station.hpp"

namespace mitab::panel {

/// The text of the wiring in force, or of a built-in one.
Reply get_wiring(Station& station, const Request& request);
/// Builds a new machine from the body, or else from the built-in wiring that is named.
Reply post_wiring(Station& station, const Request& request);
/// The wiring in the body, with each that it uses written out. It builds nothing.
Reply post_whole_wiring(Station& station, const Request& request);
/// Starts to check the figures and claims, with the knobs and faults as they stand; or stops.
Reply post_check(Station& station, const Request& request);

}  // namespace mitab::panel
