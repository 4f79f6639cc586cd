#include "study/spice/deck.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "common/embedded.hpp"
#include "common/text_table.hpp"
#include "study/spice/elements.hpp"
#include "study/spice/scales.hpp"

namespace mitab {

const EmbeddedFiles& spice_library();

namespace {

constexpr const char* deck_preamble = R"(MITAB: {}
*
* Written by "mitab spice" from the same wiring and parameters as the SystemC model.
* Run it with "ngspice -b FILE"; add "-r FILE.raw" to keep the waveforms.
* The pwl sources are the hands and the faults. Every relay, tube and drum time is ngspice's own. A
* hand that waits for the machine to be ready acts at the time that the SystemC model gave.
* Of a large circuit, the parts that the script cannot reach are left out.

* When the script begins, and "running" rises. Until then no mechanism moves.
.param begins={:g}
* Nothing is quite ideal: a closed contact, the leak from a floating piece, and the time in which
* a capacitor or an inductor takes a jump.
.param closed_ohms={:g} leak_ohms={:g} stray_seconds=50n usual_volts={:g}

)";

// The trapezoidal rule would ring after each switching.
constexpr const char* analysis_lines = R"(
* ==== Analysis

.options method=gear reltol=1e-4 vntol=1e-4 abstol=1e-8 trtol={:g} chgtol=1 itl1=500
+ pivrel=1e-30 pivtol=1e-30 noinit nomod
.tran {:.3g} {:.7f} 0 {:.3g}
)";

void write_circuits(Sheet& sheet, const Selection& selection, PartWriter& part_writer) {
    const Netlist& netlist = sheet.netlist;
    std::string_view circuit;
    const auto heading = [&](std::string_view next, const char* what) {
        if (std::exchange(circuit, next) == next) return;
        sheet.text += fmt::format("\n* ==== {}: {}\n\n", printable(next), what);
    };
    std::map<PartId, Linkage> linkages;
    for (PartId id = 0; id < netlist.parts().size(); ++id) {
        if (!selection.parts[id]) continue;
        heading(netlist.parts()[id].circuit, "parts");
        linkages[id] = part_writer.write(id);
    }
    circuit = {};
    ContactWriter contact_writer(sheet, linkages);
    for (std::size_t i = 0; i < netlist.contacts().size(); ++i) {
        if (!selection.contacts[i]) continue;
        heading(netlist.contacts()[i].circuit, "contacts");
        contact_writer.write(netlist.contacts()[i]);
    }
}

void write_shorts(Sheet& sheet) {
    for (NetId id = 0; id < sheet.netlist.nets().size(); ++id) {
        const double time = sheet.wire_fault_time(id, "grounded");
        if (std::isinf(time)) continue;
        sheet.comment("A short to ground");
        sheet.resistor_from(time, sheet.net(id) + "_short", {sheet.net(id), "0"},
                            sheet.netlist.short_ohms);
    }
}

void write_leaks(Sheet& sheet) {
    sheet.text += "\n* ==== Leaks. One that could charge a capacitor waits for the script.\n\n";
    sheet.text += "Vrunning running 0 " + steps(0, {{0, 1}}, sheet.start) + "\n";
    sheet.text += ".model leak sw(vt=0.5 ron={leak_ohms} roff=1e18)\n";
    for (const auto& [node, at_start] : sheet.pieces.leaks()) {
        if (at_start) {
            sheet.element('R', node + "_leak", "{} 0 {{leak_ohms}}", node);
        } else {
            sheet.element('S', node + "_leak", "{} 0 running 0 leak", node);
        }
    }
}

/// The nets that no row of contacts can join to ground.
std::vector<bool> never_grounded(const Sheet& sheet) {
    Pieces wires;
    for (const ContactSpec& contact : sheet.netlist.contacts()) {
        wires.join(sheet.net(contact.ends.from), sheet.net(contact.ends.to),
                   Pieces::Way::resistance);
    }
    std::vector<bool> result(sheet.netlist.nets().size());
    for (NetId id = 0; id < result.size(); ++id) result[id] = !wires.anchored(sheet.net(id));
    return result;
}

/// A floating net has no voltage to compare. A described one that is fed is a pulse line.
void save_nets(Sheet& sheet) {
    const std::vector<bool> fed = never_grounded(sheet);
    for (NetId id = ground_net + 1; id < fed.size(); ++id) {
        const NetSpec& net = sheet.netlist.nets()[id];
        const std::string& node = sheet.net(id);
        const std::string stem = probe_stem(net.name);
        if (sheet.pieces.anchored(node)) sheet.save({stem + "_v", node});
        if (fed[id] && !net.description.empty() && sheet.pieces.has(node)) {
            sheet.save({stem, node, ProbeKind::real, 0, stem + "_v"});
        }
    }
}

/// An alias takes the place of any other probe of its name.
std::vector<Deck::Saved> with_aliases(const Sheet& sheet) {
    std::vector<Deck::Saved> result = sheet.saved;
    for (const ProbeAlias& alias : sheet.netlist.aliases()) {
        const auto is_replaced = [&](const Deck::Saved& each) { return each.probe == alias.name; };
        result.erase(std::remove_if(result.begin(), result.end(), is_replaced), result.end());
        if (const Deck::Saved* same = sheet.find_saved(alias.probe)) {
            result.push_back(*same);
            result.back().probe = alias.name;
        }
    }
    return result;
}

std::string measurements(const Deck& deck, double end) {
    std::string text = ".save v(running)\n";
    for (const Deck::Saved& each : deck.saved) text += fmt::format(".save v({})\n", each.node);
    SpiceNames names;
    for (const Deck::Saved& each : deck.saved) {
        const auto measure = [&](const char* what, const char* how, const char* when, double time) {
            text += fmt::format(".meas tran {} {} v({}) {}={:.6f}\n",
                                names.fresh(what + each.probe), how, each.node, when, time);
        };
        if (each.kind == ProbeKind::bit) continue;
        measure("final_", "find", "at", end - 1e-6);
        if (each.kind == ProbeKind::integer) continue;
        measure("peak_", "max", "from", deck.start);
        measure("lowest_", "min", "from", deck.start);
    }
    return text;
}

}  // namespace

Deck make_deck(const Netlist& netlist, const HandLog& log, const std::string& title,
               const DeckOptions& options) {
    const Selection selection = select_parts(netlist, log);
    const Scales scales = scales_of(netlist, selection, log);
    Deck deck;
    deck.period = scales.period;
    // A fast source starts with 200 cycles, in whole milliseconds.
    deck.start = options.run_in * std::min(1.0, std::ceil(200 * deck.period * 1e3) / 1e3);

    Sheet sheet(netlist, log, scales.strays, deck.start);
    // A circuit that does not touch ground is measured from its battery's negative end.
    for (const PartSpec& part : netlist.parts()) {
        if (const auto* battery = std::get_if<spec::Battery>(&part.kind)) {
            sheet.pieces.join("0", sheet.net(battery->ends.to), Pieces::Way::open);
        }
    }
    PartWriter part_writer(sheet, deck.period);
    write_circuits(sheet, selection, part_writer);
    write_shorts(sheet);
    write_leaks(sheet);
    part_writer.share_charges();
    save_nets(sheet);
    deck.saved = with_aliases(sheet);

    const double end = deck.start + std::max(log.duration, 1e-3);
    const double step = options.fine ? scales.step / 10 : scales.step;
    deck.text = fmt::format(deck_preamble, printable(title), deck.start, scales.strays.closed_ohms,
                            scales.strays.leak_ohms, scales.volts);
    deck.text.append(spice_library().front().bytes).append("\n").append(sheet.text);
    deck.text += fmt::format(analysis_lines, options.fine ? 1e-3 : 0.01, step, end, step);
    deck.text += measurements(deck, end) + ".end\n";
    return deck;
}

}  // namespace mitab
