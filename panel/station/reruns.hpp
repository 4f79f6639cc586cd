#pragma once

// What is done by playing a session again from its start.

#include <optional>
#include <string>
#include <vector>

#include "panel/session/session_file.hpp"
#include "panel/station/exchange.hpp"
#include "panel/station/station.hpp"

namespace mitab::panel {

/// Pauses at an earlier moment. What came after it is played again as time goes on, until someone
/// does otherwise. Throws Refusal if there is no such moment.
Rerun step_back(Station& station, const std::optional<Moment>& moment);
/// Goes back to just before the last thing done by hand, and forgets it.
Rerun undo(Station& station);
/// Gives the oscilloscope these channels, each with its past.
Rerun connect_scope(Station& station, const std::vector<std::string>& probes,
                    std::optional<bool> hold);
/// Answers with a VCD of the standard probes.
Rerun trace_session(Station& station);

Rerun open_session(Station& station, const SavedSession& saved, const std::string& name);
/// If the script stops at an `expect` or a malfunction, it opens there, and the answer has a
/// `notice` that says so.
Rerun open_script(Station& station, const Setup& setup, const Script& script);

}  // namespace mitab::panel
