#include "study/spice/deck.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/embedded.hpp"
#include "common/strings.hpp"
#include "common/text_table.hpp"
#include "study/spice/elements.hpp"
#include "study/spice/selection.hpp"

namespace mitab {

const EmbeddedFiles& spice_library();

namespace {

constexpr const char* deck_preamble = R"(*
* Written by "mitab spice" from the same wiring and parameters as the SystemC model.
* Run it with "ngspice -b FILE"; add "-r FILE.raw" to keep the waveforms.
* The pwl sources are the hands. Every relay, tube and drum time is ngspice's own. A hand that
* waits for the machine to be ready acts at the time that the SystemC model gave.
* Cells that the script cannot reach are left out.

)";

// The step limit keeps ngspice from stepping over a rebound.
constexpr const char* analysis_lines = R"(
* ==== Analysis

.options method=gear rshunt=1e9 noinit nomod
.tran 1m {:.6f} 0 100u uic
)";

std::vector<Deck::Saved> nodes_to_save(const Netlist& netlist, const ElementWriter& writer) {
    const auto& nodes = writer.probe_nodes();
    std::vector<Deck::Saved> saved{{"output", "output"}, {"setup_bus", "setup_bus"}};
    const auto save = [&](const std::string& probe) {
        const auto entry = nodes.find(probe);
        if (entry != nodes.end()) saved.push_back({probe, entry->second});
        return entry != nodes.end();
    };
    // Each relay of the sub-chassis is timed at its first contact.
    std::set<std::string> timed;
    for (const ContactSpec& contact : netlist.contacts()) {
        const PartSpec& owner = netlist.parts()[netlist.find_part(contact.owner)];
        const bool sub_chassis = owner.circuit != "matrix" && owner.circuit != "control_panel";
        if (sub_chassis && owner.magnet() != nullptr && timed.insert(owner.name).second) {
            save("contact_" + spice_name(contact.name()));
        }
    }
    for (const char* probe :
         {"delay_grid_v", "limiter_grid_v", "supply_24_v", "supply_48_v", "step_position"}) {
        save(probe);
    }
    bool coil_saved = false;
    for (const PartSpec& part : netlist.parts()) {
        const std::string name = spice_name(part.name);
        if (!std::holds_alternative<spec::Teleregister>(part.kind) || !save(name)) continue;
        coil_saved = coil_saved || save("coil" + name.substr(name.find('_')) + "_a");
    }
    return saved;
}

std::string measurements(const std::vector<Deck::Saved>& saved, double end) {
    std::string text;
    for (const auto& [probe, node] : saved) text += fmt::format(".save v({})\n", node);
    for (const auto& [probe, node] : saved) {
        if (starts_with(probe, "drum_") || probe == "step_position") {
            text +=
                fmt::format(".meas tran final_{} find v({}) at={:.6f}\n", probe, node, end - 1e-6);
        } else if (starts_with(probe, "supply_")) {
            text += fmt::format(".meas tran lowest_{} min v({})\n", probe, node);
        } else if (!starts_with(probe, "contact_")) {
            text += fmt::format(".meas tran peak_{} max v({})\n", probe, node);
        }
    }
    return text;
}

}  // namespace

Deck make_deck(const Netlist& netlist, const HandLog& log, const std::string& title) {
    const Selection selection = select_parts(netlist, log);
    Deck deck;
    deck.text = "MITAB: " + printable(title) + "\n" + deck_preamble;
    deck.text += spice_library().front().bytes;

    ElementWriter writer(netlist, log, deck.text);
    std::vector<std::string_view> circuits;
    for (const PartSpec& part : netlist.parts()) {
        if (std::count(circuits.begin(), circuits.end(), part.circuit) == 0) {
            circuits.push_back(part.circuit);
        }
    }
    for (const std::string_view circuit : circuits) {
        deck.text += fmt::format("\n* ==== {}: parts\n\n", circuit);
        for (PartId id = 0; id < netlist.parts().size(); ++id) {
            const PartSpec& part = netlist.parts()[id];
            if (selection.parts[id] && part.circuit == circuit) writer.part(part);
        }
        deck.text += fmt::format("\n* ==== {}: contacts\n\n", circuit);
        for (std::size_t i = 0; i < netlist.contacts().size(); ++i) {
            const ContactSpec& contact = netlist.contacts()[i];
            if (!selection.contacts[i] || contact.circuit != circuit) continue;
            writer.contact(contact, selection.moves[netlist.find_part(contact.owner)]);
        }
    }
    writer.wire_faults(
        std::get<spec::Supply>(netlist.parts()[netlist.find_part("supply")].kind).short_ohms);

    const double end = std::max(log.duration, 1e-3);
    deck.saved = nodes_to_save(netlist, writer);
    deck.text += fmt::format(analysis_lines, end) + measurements(deck.saved, end) + ".end\n";
    return deck;
}

}  // namespace mitab
