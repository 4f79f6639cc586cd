// What does not change in the live drawing.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "panel/station/circuit_view.hpp"
#include "panel/station/json.hpp"
#include "study/schematic/captions.hpp"
#include "study/schematic/measures.hpp"
#include "study/schematic/schematic.hpp"

namespace mitab::panel {
namespace {

using schematic::Element;
using schematic::ElementId;
using schematic::Shape;

/// Of a part's lines that are not drawn.
constexpr std::size_t most_unseen_lines = 40;

class CircuitFacts {
public:
    CircuitFacts(CircuitView& view, const Machine& machine, const schematic::Choice& cells)
        : view_(view),
          machine_(machine),
          survey_(view.survey()),
          netlist_(survey_.netlist),
          layout_(view.layout(cells)) {
        for (PartInfo& part : netlist_.parts_list()) listed_.emplace(part.name, std::move(part));
    }

    Json all() const {
        Json json{{"machine", view_.machine_number()}, {"svg", sheets_svg(survey_, layout_)},
                  {"legend", legend_svg(survey_)},     {"width", schematic::drawing_width},
                  {"parts", Json::object()},           {"nets", Json::object()}};
        for (const char* list : {"sheets", "symbols", "wires", "marks", "flags"}) {
            json[list] = Json::array();
        }
        for (const schematic::Sheet& sheet : layout_.sheets) {
            json["sheets"].push_back({{"title", sheet.title},
                                      {"top", sheet.top},
                                      {"bottom", sheet.bottom()},
                                      {"right", sheet.right}});
        }
        for (const schematic::Symbol& symbol : layout_.symbols) {
            const Element& element = survey_.elements[symbol.element];
            json["symbols"].push_back({{"name", name_of(element, netlist_)},
                                       {"part", element.part},
                                       {"contact", element.shape == Shape::contact},
                                       {"nets", element.pins},
                                       {"at", {symbol.at.x, symbol.at.y}}});
            Json& part = json["parts"][std::to_string(element.part)];
            if (part.is_null()) part = part_object(element.part);
        }
        for (const schematic::Wire& wire : layout_.wires) {
            json["wires"].push_back(wire.net);
            Json& net = json["nets"][std::to_string(wire.net)];
            if (net.is_null()) net = net_object(wire.net);
        }
        for (const schematic::NetMark& mark : layout_.marks) json["marks"].push_back(mark.net);
        for (const schematic::Flag& flag : layout_.flags) {
            Json targets = Json::array();
            for (const auto& [words, at] : flag.destinations) {
                targets.push_back(at ? Json{at->x, at->y} : Json());
            }
            json["flags"].push_back({{"net", flag.net}, {"targets", targets}});
        }
        return json;
    }

private:
    /// Those of these names that are probes.
    Json probes(const std::vector<std::string>& names) const {
        Json found = Json::array();
        for (const std::string& name : names) {
            if (const auto id = view_.probe(name)) found.push_back(machine_.probes()[*id].name);
        }
        return found;
    }

    Json faults(const std::string& name) const {
        const auto entry = listed_.find(name);
        return entry == listed_.end() ? Json::array() : Json(entry->second.faults);
    }

    static Json origin_object(const Origin& origin) {
        return {{"evidence", name_of(origin.evidence)},
                {"section", origin.section},
                {"file", origin.file},
                {"line", origin.line}};
    }

    Json line_object(ElementId id) const {
        const Element& element = survey_.elements[id];
        const std::string name = name_of(element, netlist_);
        Json line = origin_object(element.origin);
        line["name"] = name;
        line["what"] = element.shape == Shape::contact  ? action_of(element, netlist_)
                       : element.shape == Shape::coil   ? "coil"
                       : element.shape == Shape::heater ? "heater"
                                                        : "";
        for (const NetId net : element.pins) line["nets"].push_back(netlist_.nets()[net].name);
        if (layout_.drawn[id]) {
            line["symbol"] = layout_.symbol_of[id];
            line["zone"] = layout_.zone_of(id);
        }
        if (element.shape == Shape::contact) {
            line["role"] = netlist_.contacts()[element.index].description;
            line["probes"] = probes({"contact_" + name});
            line["faults"] = faults(name);
        }
        return line;
    }

    /// The script lines that work a part by hand, each with its label.
    static Json controls_of(const PartSpec& part) {
        Json controls = Json::array();
        const auto add = [&](std::string_view label, const char* verb, std::string_view value) {
            controls.push_back(
                {{"label", label}, {"line", fmt::format("{} {} {}", verb, part.name, value)}});
        };
        if (schematic::is_button(part)) {
            add("Press", "press", "");
            add("Release", "release", "");
        } else if (const auto* toggle = std::get_if<spec::Switch>(&part.kind)) {
            for (const std::string_view position : toggle->positions)
                add(position, "switch", position);
        } else if (std::holds_alternative<spec::Dial>(part.kind)) {
            for (const char& digit : std::string_view("1234567890"))
                add({&digit, 1}, "dial", {&digit, 1});
        } else if (std::holds_alternative<spec::Fuse>(part.kind)) {
            add("Replace it", "replace fuse", "");
        }
        return controls;
    }

    Json part_object(PartId id) const {
        const PartSpec& part = netlist_.parts()[id];
        Json json = origin_object(part.origin);
        json["name"] = part.name;
        json["type"] = schematic::is_button(part) ? "button" : listed_.at(part.name).type;
        json["role"] = part.description;
        json["values"] = schematic::values_of(part);
        json["probes"] = probes({part.probe.empty() ? part.name : part.probe, part.name + "_a"});
        json["faults"] = faults(part.name);
        json["controls"] = controls_of(part);
        std::vector<ElementId> lines = survey_.of_part[id];
        std::stable_partition(lines.begin(), lines.end(),
                              [&](ElementId line) { return !survey_.elements[line].is_contact(); });
        const auto unseen = std::stable_partition(
            lines.begin(), lines.end(), [&](ElementId line) { return layout_.drawn[line]; });
        const std::size_t count =
            std::min(lines.size(), unseen - lines.begin() + most_unseen_lines);
        for (std::size_t i = 0; i < count; ++i) json["lines"].push_back(line_object(lines[i]));
        json["more_lines"] = lines.size() - count;
        return json;
    }

    Json net_object(NetId id) const {
        const NetSpec& net = netlist_.nets()[id];
        return {{"name", net.name},
                {"role", net.description},
                {"pins", survey_.on_net[id].size()},
                {"probes", probes({net.name + "_v"})},
                {"faults", faults("wire." + net.name)}};
    }

    const CircuitView& view_;
    const Machine& machine_;
    const schematic::Survey& survey_;
    const Netlist& netlist_;
    const schematic::Layout& layout_;
    std::map<std::string, PartInfo> listed_;
};

}  // namespace

std::string circuit_json(CircuitView& view, const Machine& machine,
                         const schematic::Choice& cells) {
    Json json = CircuitFacts(view, machine, cells).all();
    json["cells"] = cells;
    return json_text(json);
}

}  // namespace mitab::panel
