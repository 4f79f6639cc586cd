#pragma once

// What an operator would notice, in the words of a fault-finding table.

#include <string>
#include <string_view>

#include "mitab/controls.hpp"
#include "traces/recording/waveform.hpp"
#include "traces/rules/scenarios.hpp"

namespace mitab {

inline constexpr std::string_view no_symptom = "None.";

/// Whether all of row 1 shows what the scenario should leave.
bool row_is_right(const Scenario& scenario, const Face& face);

/// What was amiss in a scenario that has just been played; empty if nothing. The waveform stands
/// for what the operator saw of the lights and a drum, and heard of the stepping switch. It may
/// press another button, to see whether the row was let go.
std::string symptoms_of(const Scenario& scenario, const Waveform& waveform, Controls& controls);

/// One line from the symptoms of a tapped subtraction, a held one, and two adds.
std::string symptom_line(const std::string& tapped, const std::string& held,
                         const std::string& adds);

}  // namespace mitab
