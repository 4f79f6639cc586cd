#include "traces/drawing/layout.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace mitab {
namespace {

const std::vector<LayoutRow>& labelled_rows() {
    static const std::vector<LayoutRow> rows{
        {"start_subtract", "Start ten-pulser"},
        {"ry43a", "Start relay RY43A"},
        {"ry43b", "Start relay RY43B"},
        {"ry44", "Stop relay RY44"},
        {"start_lock", "Start relay lock"},
        {"operating_ground", "Operating ground"},
        {"ry45", "Plate relay RY45", true},
        {"ry46", "Motor magnet RY46", true},
        {"ry47", "Pulse relay RY47", true},
        {"start_add", "Start add"},
        {"ry48", "Add relay RY48"},
        {"delayed_add", "Delayed add relay"},
        {"ry49", "Limiter input RY49", true},
        {"ry50", "Limiter relay RY50"},
        {"output", "Output", true},
        {"sub_in_progress", "Subtract in progress"},
        {"reset_ground", "Reset ground"},
        {"reset_pilot", "Reset pilot"},
        {"row_column_lock", "Row and column lock"},
        {"step_position", "Step position"},
        {"delay_grid_v", "Delay grid", false, "delay_firing_v"},
        {"limiter_grid_v", "Limiter capacitor", false, "limiter_firing_v"},
    };
    return rows;
}

RowGroup group_of(const std::string& name, const std::vector<std::string>& probes) {
    RowGroup group{name, {}};
    for (const std::string& probe : probes) {
        LayoutRow row{probe, probe == "row_relay_1" ? "Row relay" : "Drum 1, 1"};
        for (const LayoutRow& known : labelled_rows()) {
            if (known.probe == probe) row = known;
        }
        group.rows.push_back(row);
    }
    return group;
}

std::string_view last_part(std::string_view scope) {
    return scope.substr(scope.rfind('.') + 1);
}

}  // namespace

Layout figure_layout(std::string_view scenario) {
    const std::string ours = "Not in the report's figure";
    if (scenario == "figure-16") {
        return {"Figure 16. Wave shapes of the pulse limiter",
                {group_of("Figure 16", {"ry49", "limiter_grid_v", "ry50", "output"})}};
    }
    if (scenario == "figure-17") {
        Layout layout{"Figure 17. Time sequence of the add circuit",
                      {group_of("Figure 17", {"start_add", "row_relay_1", "ry48", "delayed_add",
                                              "ry49", "ry50", "output"}),
                       group_of(ours, {"row_column_lock", "limiter_grid_v", "drum_1_1"})},
                      {"Short start", "Long start"}};
        for (LayoutRow& row : layout.groups[0].rows) row.numbered = false;
        return layout;
    }
    return {std::string("Figure 13. Time sequence of the ten-pulser, button ") +
                (scenario == "figure-13" ? "held" : "tapped"),
            {group_of("Figure 13",
                      {"start_subtract", "ry43a", "ry43b", "ry44", "start_lock", "operating_ground",
                       "ry45", "ry46", "ry47", "ry49", "ry50", "output", "sub_in_progress",
                       "reset_ground", "reset_pilot", "row_column_lock"}),
             group_of(ours, {"step_position", "delay_grid_v", "drum_1_1"})}};
}

Layout trace_layout(const std::vector<Probe>& probes, bool mitab) {
    Layout layout{"Time sequence", {{"Sub-chassis", {}}}};
    std::map<std::string_view, const Probe*> first_named;
    std::map<std::string_view, std::set<std::string_view>> scopes_ending;
    for (const Probe& probe : probes) {
        first_named.emplace(probe.name, &probe);
        scopes_ending[last_part(probe.scope)].insert(probe.scope);
    }
    std::set<const Probe*> placed;
    for (const LayoutRow& row : labelled_rows()) {
        if (!mitab || first_named[row.probe] == nullptr) continue;
        placed.insert({first_named[row.probe], first_named[row.firing_point]});
        layout.groups[0].rows.push_back(row);
    }
    std::map<std::string_view, std::size_t> group_of_scope;
    // The matrix has hundreds of probes, so it comes last.
    for (const bool in_matrix : {false, true}) {
        for (const Probe& probe : probes) {
            const std::string_view ending = last_part(probe.scope);
            if ((ending == "matrix") != in_matrix || placed.count(&probe) > 0) continue;
            const auto [group, added] = group_of_scope.emplace(probe.scope, layout.groups.size());
            const std::string_view name =
                scopes_ending[ending].size() > 1 ? std::string_view(probe.scope) : ending;
            if (added) layout.groups.push_back({std::string(name.empty() ? "Signals" : name), {}});
            layout.groups[group->second].rows.push_back(
                {probe.name, probe.name, false, {}, probe.scope});
        }
    }
    if (layout.groups[0].rows.empty()) layout.groups.erase(layout.groups.begin());
    return layout;
}

}  // namespace mitab
