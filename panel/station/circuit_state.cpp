// What changes in the live drawing.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "panel/station/circuit_view.hpp"
#include "study/schematic/captions.hpp"

namespace mitab::panel {
namespace {

using schematic::Element;
using schematic::Shape;

/// A contact that carries this much makes its cell worth showing.
constexpr double busy_amps = 1e-4;

/// Rounded, so that a machine at rest gives one answer again and again.
std::string figure(double value, double least) {
    return std::isfinite(value) && std::abs(value) >= least ? fmt::format("{:.4g}", value) : "0";
}

class CircuitReading {
public:
    CircuitReading(const CircuitView& view, const Machine& machine)
        : view_(view),
          machine_(machine),
          survey_(view.survey()),
          contact_amps_(machine.contact_currents()) {}

    /// The current into an element at one of its pins.
    double amps(schematic::Terminal terminal) {
        const Element& element = survey_.elements[terminal.element];
        if (element.is_contact())
            return (terminal.pin == 0 ? 1 : -1) * contact_amps_[element.index];
        const auto [entry, added] = part_amps_.try_emplace(element.part);
        if (added) entry->second = machine_.terminal_currents(element.part);
        const std::size_t place = element.index + terminal.pin;
        return place < entry->second.size() ? entry->second[place] : 0;
    }

    std::string symbol(schematic::ElementId id) {
        const Element& element = survey_.elements[id];
        const double current = amps({id, element.is_converter() ? 2U : 0U});
        const auto [on, word] = condition(element, current);
        return fmt::format("[{},{},\"{}\"]", on ? 1 : 0, figure(current, 1e-7), word);
    }

    /// The cell in which most contacts carry current; of equals, the one most like the present one.
    std::size_t busiest(const std::vector<schematic::Cell>& cells, std::size_t present) const {
        const std::set<std::size_t> shown(cells[present].begin(), cells[present].end());
        const auto merit = [&](const schematic::Cell& cell) {
            std::pair<int, std::size_t> sums{0, 0};
            for (const schematic::ElementId id : cell) {
                const Element& element = survey_.elements[id];
                if (element.is_contact() && std::abs(contact_amps_[element.index]) >= busy_amps) {
                    ++sums.first;
                }
                sums.second += shown.count(id);
            }
            return sums;
        };
        std::size_t best = present;
        auto most = merit(cells[present]);
        for (std::size_t i = 0; i < cells.size(); ++i) {
            const auto found = merit(cells[i]);
            if (found <= most) continue;
            most = found;
            best = i;
        }
        return best;
    }

private:
    /// Whether it is closed, up, lit, firing or blown, and a word to write beside it.
    std::pair<bool, std::string> condition(const Element& element, double current) const {
        const PartSpec& part = survey_.netlist.parts()[element.part];
        const int state = machine_.state(element.part);
        switch (element.shape) {
            case Shape::contact: {
                const auto probe = view_.probe("contact_" + name_of(element, survey_.netlist));
                return {probe ? machine_.read(*probe) != 0 : current != 0, ""};
            }
            case Shape::coil:
                if (std::holds_alternative<spec::Relay>(part.kind)) {
                    return {state != 0, state != 0 ? "up" : ""};
                }
                return {std::abs(current) >= part.magnet()->drop_out, fmt::format("at {}", state)};
            case Shape::capacitor: {
                const double volts =
                    machine_.volts(element.pins[0]) - machine_.volts(element.pins[1]);
                return {false, fmt::format("{:.1f} V", std::abs(volts))};
            }
            case Shape::tube: return {state != 0, state != 0 ? "firing" : ""};
            case Shape::fuse: return {state != 0, state != 0 ? "blown" : ""};
            case Shape::lamp: return {state != 0, ""};
            default: return {false, ""};
        }
    }

    const CircuitView& view_;
    const Machine& machine_;
    const schematic::Survey& survey_;
    std::vector<double> contact_amps_;
    std::map<PartId, std::vector<double>> part_amps_;
};

}  // namespace

std::string circuit_state_json(CircuitView& view, const Machine& machine,
                               const schematic::Choice& cells) {
    const schematic::Layout& layout = view.layout(cells);
    CircuitReading reading(view, machine);
    std::vector<std::string> symbols;
    symbols.reserve(layout.symbols.size());
    for (const schematic::Symbol& each : layout.symbols) {
        symbols.push_back(reading.symbol(each.element));
    }
    std::vector<std::string> wires;
    std::vector<std::string> volts;
    std::set<NetId> nets;
    wires.reserve(layout.wires.size());
    for (const schematic::Wire& wire : layout.wires) {
        double amps = 0;
        for (const schematic::Terminal terminal : wire.served) amps += reading.amps(terminal);
        wires.push_back(figure(std::abs(amps), 1e-7));
        if (!nets.insert(wire.net).second) continue;
        volts.push_back(fmt::format("\"{}\":{}", wire.net, figure(machine.volts(wire.net), 1e-4)));
    }
    schematic::Choice busiest = cells;
    for (std::size_t kind = 0; kind < cells.size(); ++kind) {
        busiest[kind] = reading.busiest(view.survey().repeats.kinds[kind], cells[kind]);
    }
    return fmt::format(
        R"({{"machine":{},"time_s":{},"busiest":[{}],"symbols":[{}],"wires":[{}],"volts":{{{}}}}})",
        view.machine_number(), seconds(machine.face().now()), fmt::join(busiest, ","),
        fmt::join(symbols, ","), fmt::join(wires, ","), fmt::join(volts, ","));
}

}  // namespace mitab::panel
