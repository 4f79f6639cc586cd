#include "app/commands.hpp"
#include "app/listing.hpp"
#include "app/session.hpp"
#include "common/output_file.hpp"
#include "mitab/errors.hpp"
#include "mitab/netlist.hpp"
#include "study/schematic/schematic.hpp"

namespace mitab {
namespace {

class PartsCommand final : public Listing {
public:
    Usage usage() override {
        Usage usage{
            "parts",
            "List the parts, contacts and wires, with the faults that --fault can give each",
            listing_options(),
            {"mitab parts 'ry44*'", "mitab parts --svg circuit.svg"}};
        usage.options.push_back({"--svg", &svg_path_, "FILE", "Draw the circuit instead"});
        flags_.add_wiring_option(usage.options);
        return usage;
    }

    Exit run() override {
        if (svg_path_.empty()) return Listing::run();
        if (list_asked_for()) throw InputError("--svg draws the whole circuit, in place of a list");
        flags_.protect({}, {svg_path_});
        const Wiring wiring = flags_.wiring();
        const std::string& about = wiring.description();
        write_file(svg_path_,
                   schematic_svg(wiring.netlist(), about.empty() ? wiring.name() : about));
        return Exit::done;
    }

private:
    Table table() override {
        Table list{"parts",
                   {"name", "type", "circuit", "faults", "description", "evidence", "section"},
                   {}};
        for (const PartInfo& part : flags_.wiring().netlist().parts_list()) {
            list.rows.push_back({part.name, part.type, part.circuit,
                                 std::vector<std::string>(part.faults.begin(), part.faults.end()),
                                 part.description, std::string(part.evidence), part.section});
        }
        return list;
    }

    std::string svg_path_;
    MachineFlags flags_;
};

}  // namespace

std::unique_ptr<Command> parts_command() {
    return std::make_unique<PartsCommand>();
}

}  // namespace mitab
