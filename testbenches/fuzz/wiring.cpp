#include "mitab/wiring.hpp"

#include "mitab/netlist.hpp"
#include "testbenches/fuzz/target.hpp"

void mitab::fuzz::try_input(std::string_view bytes) {
    try {
        const Wiring wiring = Wiring::parse(bytes, "input");
        const Netlist netlist = wiring.netlist();
        require(!netlist.parts_list().empty(), "a wiring has parts");
        for (const ContactSpec& contact : netlist.contacts()) {
            require(netlist.part_named(contact.owner).has_value(), "a contact has an owner");
        }
        for (const WiringRemark& warning : wiring.warnings()) {
            require(!warning.file.empty(), "a warning names a file");
        }
    } catch (const WiringError& error) {
        // The line at fault may be in a built-in wiring that the input uses.
        require(!error.remark.file.empty() && !error.remark.cause.empty(),
                "an error names a file and a cause");
    }
}
