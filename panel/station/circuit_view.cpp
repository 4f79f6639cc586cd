#include "panel/station/circuit_view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "panel/station/station.hpp"

namespace mitab::panel {
namespace {

/// Tabs may show different cells.
constexpr std::size_t layouts_kept = 6;
constexpr std::ptrdiff_t most_live_symbols = 10000;

CircuitView& view_of(Station& station) {
    std::shared_ptr<CircuitView>& view = station.circuit_view();
    if (!view || view->machine_number() != station.machine_number()) {
        view = std::make_shared<CircuitView>(station.machine(), station.machine_number());
    }
    return *view;
}

schematic::Choice cells_asked_for(const CircuitView& view, const Request& request) {
    schematic::Choice cells;
    const std::string list = request.parameter("cells").value_or("");
    // A page that has yet to hear of a new machine asks for the old one's cells.
    const std::string machine = std::to_string(view.machine_number());
    if (!list.empty() && request.parameter("machine").value_or(machine) == machine) {
        for (const std::string_view word : split(list, ',')) {
            const std::optional<double> number = parse_number(word);
            if (!number || *number < 0 || *number > 1e9 || *number != std::floor(*number)) {
                throw InputError("cells must be whole numbers, not " + in_quotes(word));
            }
            cells.push_back(static_cast<std::size_t>(*number));
        }
    }
    cells.resize(std::max(cells.size(), view.survey().repeats.kinds.size()));
    return cells;
}

/// Changes the cells, if need be, so that a part, a contact or a wire is drawn.
void bring_in(const schematic::Survey& survey, const std::string& name, schematic::Choice& cells) {
    const Netlist& netlist = survey.netlist;
    const std::string wire = starts_with(name, "wire.") ? name.substr(5) : name;
    const std::optional<PartId> part = netlist.part_named(name);
    std::vector<bool> wanted(survey.elements.size());
    bool known = false;
    const std::vector<bool> drawn = survey.drawn(cells);
    for (schematic::ElementId id = 0; id < wanted.size(); ++id) {
        const schematic::Element& element = survey.elements[id];
        const auto is_wire = [&](NetId net) { return netlist.nets()[net].name == wire; };
        wanted[id] = part ? element.part == *part
                          : name_of(element, netlist) == name ||
                                std::any_of(element.pins.begin(), element.pins.end(), is_wire);
        if (wanted[id] && drawn[id]) return;
        known = known || wanted[id];
    }
    if (!known) throw InputError("nothing in the drawing is named " + in_quotes(name));
    for (std::size_t kind = 0; kind < cells.size(); ++kind) {
        const std::vector<schematic::Cell>& all = survey.repeats.kinds[kind];
        const auto found = std::find_if(all.begin(), all.end(), [&](const schematic::Cell& cell) {
            return std::any_of(cell.begin(), cell.end(),
                               [&](std::size_t id) { return wanted[id]; });
        });
        if (found != all.end()) cells[kind] = found - all.begin();
    }
}

}  // namespace

CircuitView::CircuitView(const Machine& machine, int machine_number)
    : machine_number_(machine_number), netlist_(machine.netlist()), survey_(netlist_) {
    for (ProbeId id = 0; id < machine.probes().size(); ++id) {
        probes_.emplace(machine.probes()[id].name, id);
    }
}

const schematic::Layout& CircuitView::layout(const schematic::Choice& cells) {
    const auto kept = std::find_if(layouts_.begin(), layouts_.end(),
                                   [&](const auto& entry) { return entry.first == cells; });
    if (kept != layouts_.end()) {
        layouts_.splice(layouts_.begin(), layouts_, kept);
        return kept->second;
    }
    const std::vector<bool> drawn = survey_.drawn(cells);
    if (std::count(drawn.begin(), drawn.end(), true) > most_live_symbols) {
        throw Refusal(fmt::format(
            "The live drawing takes up to {} symbols. 'mitab parts --svg' draws larger circuits.",
            most_live_symbols));
    }
    layouts_.emplace_front(cells, schematic::lay_out(survey_, cells));
    if (layouts_.size() > layouts_kept) layouts_.pop_back();
    return layouts_.front().second;
}

std::optional<ProbeId> CircuitView::probe(std::string name) const {
    std::replace(name.begin(), name.end(), '.', '_');
    const auto found = probes_.find(name);
    return found == probes_.end() ? std::nullopt : std::optional(found->second);
}

Reply get_circuit(Station& station, const Request& request) {
    CircuitView& view = view_of(station);
    schematic::Choice cells = cells_asked_for(view, request);
    if (const auto name = request.parameter("show")) bring_in(view.survey(), lower(*name), cells);
    return json_reply(circuit_json(view, station.machine(), cells));
}

Reply get_circuit_state(Station& station, const Request& request) {
    CircuitView& view = view_of(station);
    return json_reply(circuit_state_json(view, station.machine(), cells_asked_for(view, request)));
}

}  // namespace mitab::panel
