#pragma once

// Which rows a picture of a trace has, in what order, and under what labels.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mitab/probes.hpp"

namespace mitab {

struct LayoutRow {
    std::string probe;
    std::string label;
    bool numbered = false;                  // its pulses are counted off
    std::string firing_point = {};          // a probe drawn across this one
    std::optional<std::string> scope = {};  // which tells apart probes of one name
};

struct RowGroup {
    std::string name;
    std::vector<LayoutRow> rows;
};

struct Layout {
    std::string title;
    std::vector<RowGroup> groups;
    /// Written over the first row's pulses, one each.
    std::vector<std::string> captions = {};
};

/// The rows of the report's figure for a scenario, and after them a group of our own.
Layout figure_layout(std::string_view scenario);

/// All of `probes`: those of the report's figures first, then the rest by scope. In a circuit that
/// is no `mitab`, the figures' names mean nothing special.
Layout trace_layout(const std::vector<Probe>& probes, bool mitab = true);

}  // namespace mitab
