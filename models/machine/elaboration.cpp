#include "models/machine/elaboration.hpp"

#include <algorithm>
#include <functional>
#include <string>

#include "mitab/errors.hpp"
#include "models/parts/dial.hpp"
#include "models/parts/fuse.hpp"
#include "models/parts/lamp.hpp"
#include "models/parts/rc_network.hpp"
#include "models/parts/relay.hpp"
#include "models/parts/stepping_switch.hpp"
#include "models/parts/supply.hpp"
#include "models/parts/switch.hpp"
#include "models/parts/teleregister.hpp"
#include "models/parts/thyratron.hpp"

namespace mitab {
namespace {

/// The module for each kind of part.
struct PartMaker {
    const parts::Socket& socket;

    template <class Module, class Spec>
    std::unique_ptr<parts::Part> make(const Spec& spec) const {
        std::string name = socket.spec.name;
        std::replace(name.begin(), name.end(), '.', '_');  // a dot parts SystemC's hierarchy
        return std::make_unique<Module>(name.c_str(), socket, spec);
    }

    auto operator()(const spec::Relay& s) const { return make<parts::Relay>(s); }
    auto operator()(const spec::SteppingSwitch& s) const { return make<parts::SteppingSwitch>(s); }
    auto operator()(const spec::Teleregister& s) const { return make<parts::Teleregister>(s); }
    auto operator()(const spec::Switch& s) const { return make<parts::Switch>(s); }
    auto operator()(const spec::Dial& s) const { return make<parts::Dial>(s); }
    auto operator()(const spec::Thyratron& s) const { return make<parts::Thyratron>(s); }
    auto operator()(const spec::Resistor& s) const { return make<parts::Resistor>(s); }
    auto operator()(const spec::Capacitor& s) const { return make<parts::Capacitor>(s); }
    auto operator()(const spec::Lamp& s) const { return make<parts::Lamp>(s); }
    auto operator()(const spec::Fuse& s) const { return make<parts::Fuse>(s); }
    auto operator()(const spec::Supply& s) const { return make<parts::Supply>(s); }
    template <class Spec>
    std::unique_ptr<parts::Part> operator()(const Spec& /*spec*/) const {
        throw InputError(socket.spec.name + " is of a kind that this engine cannot simulate");
    }
};

/// A level of the hierarchy, holding whatever `fill` builds.
struct Subassembly final : sc_core::sc_module {
    Subassembly(const sc_core::sc_module_name& name, const std::function<void()>& fill)
        : sc_module(name) {
        fill();
    }
};

}  // namespace

Elaboration::Elaboration(const Netlist& netlist)
    : network(netlist.nets().size()), parts(netlist.parts().size()) {
    const std::vector<PartSpec>& specs = netlist.parts();
    std::vector<std::vector<parts::Spring>> springs(specs.size());
    for (const ContactSpec& contact : netlist.contacts()) {
        contacts.push_back(&network.add_contact(contact.ends));
        springs[netlist.find_part(contact.owner)].push_back({contacts.back(), contact.closed});
    }
    for (PartId first = 0; first < specs.size(); ++first) {
        if (parts[first]) continue;
        const std::string_view circuit = specs[first].circuit;
        circuits.push_back(std::make_unique<Subassembly>(std::string(circuit).c_str(), [&] {
            for (PartId id = first; id < specs.size(); ++id) {
                if (specs[id].circuit != circuit) continue;
                const parts::Socket socket{network, specs[id], std::move(springs[id])};
                parts[id] = std::visit(PartMaker{socket}, specs[id].kind);
            }
        }));
    }
    for (const auto& part : parts) part->connect(parts);
    network.start();
}

}  // namespace mitab
