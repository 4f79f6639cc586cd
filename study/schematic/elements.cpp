#include "study/schematic/elements.hpp"

#include <algorithm>
#include <map>

namespace mitab::schematic {
namespace {

/// The shape of a part's own terminals. A part that has only contacts has none to draw.
struct ShapeOf {
    Shape operator()(const spec::Relay& /*part*/) const { return Shape::coil; }
    Shape operator()(const spec::SteppingSwitch& /*part*/) const { return Shape::coil; }
    Shape operator()(const spec::Teleregister& /*part*/) const { return Shape::coil; }
    Shape operator()(const spec::Switch& /*part*/) const { return Shape::contact; }
    Shape operator()(const spec::Dial& /*part*/) const { return Shape::contact; }
    Shape operator()(const spec::Fuse& /*part*/) const { return Shape::fuse; }
    Shape operator()(const spec::Thyratron& /*part*/) const { return Shape::tube; }
    Shape operator()(const spec::Resistor& /*part*/) const { return Shape::resistor; }
    Shape operator()(const spec::Capacitor& /*part*/) const { return Shape::capacitor; }
    Shape operator()(const spec::Lamp& /*part*/) const { return Shape::lamp; }
    Shape operator()(const spec::Supply& /*part*/) const { return Shape::supply; }
    Shape operator()(const spec::Battery& /*part*/) const { return Shape::battery; }
    Shape operator()(const spec::Alternator& /*part*/) const { return Shape::alternator; }
    Shape operator()(const spec::Inductor& /*part*/) const { return Shape::inductor; }
    Shape operator()(const spec::Diode& /*part*/) const { return Shape::diode; }
    Shape operator()(const spec::Rectifier& /*part*/) const { return Shape::rectifier; }
    Shape operator()(const spec::Transformer& /*part*/) const { return Shape::transformer; }
};

void add_bodies(std::vector<Element>& elements, const Netlist& netlist, PartId id) {
    const PartSpec& part = netlist.parts()[id];
    Element whole{std::visit(ShapeOf{}, part.kind), id, terminals(part), part.circuit, part.origin};
    const auto add = [&](Shape shape, std::size_t first, std::size_t count) -> Element& {
        Element& piece = elements.emplace_back(Element{shape, id, {}, part.circuit, part.origin});
        piece.pins.assign(whole.pins.begin() + first, whole.pins.begin() + first + count);
        piece.index = first;
        return piece;
    };
    if (whole.shape == Shape::coil) {
        for (std::size_t first = 0; first < whole.pins.size(); first += 2) {
            Element& coil = add(Shape::coil, first, 2);
            const spec::Winding* winding = further_winding(coil, netlist);
            if (winding != nullptr) coil.origin = winding->origin;
        }
    } else if (whole.shape == Shape::tube) {
        add(Shape::tube, 0, 4);
        if (whole.pins[4] != whole.pins[5]) add(Shape::heater, 4, 2);
    } else if (whole.shape == Shape::supply) {
        whole.pins.insert(whole.pins.end(), {supply_48_net, supply_24_net, supply_12_net});
        elements.push_back(whole);
    } else if (!whole.is_contact()) {
        elements.push_back(whole);
    }
}

/// By custom a heater is drawn with its supply, and not with its tube.
void move_heaters(std::vector<Element>& elements, std::size_t net_count) {
    std::vector<const Element*> first_on(net_count);
    for (const Element& element : elements) {
        if (element.shape == Shape::heater) continue;
        for (const NetId net : element.pins) {
            if (first_on[net] == nullptr) first_on[net] = &element;
        }
    }
    for (Element& element : elements) {
        if (element.shape != Shape::heater) continue;
        const Element* feeder = first_on[element.pins[element.pins[0] == ground_net ? 1 : 0]];
        if (feeder != nullptr) element.circuit = feeder->circuit;
    }
}

}  // namespace

std::vector<Element> elements_of(const Netlist& netlist) {
    std::vector<Element> elements;
    elements.reserve(netlist.parts().size() + netlist.contacts().size());
    for (PartId id = 0; id < netlist.parts().size(); ++id) add_bodies(elements, netlist, id);
    for (std::size_t i = 0; i < netlist.contacts().size(); ++i) {
        const ContactSpec& contact = netlist.contacts()[i];
        const PartId owner = netlist.find_part(contact.owner);
        const PartSpec& part = netlist.parts()[owner];
        const bool fuse = std::holds_alternative<spec::Fuse>(part.kind);
        elements.push_back({fuse ? Shape::fuse : Shape::contact,
                            owner,
                            {contact.ends.from, contact.ends.to},
                            contact.circuit,
                            fuse ? part.origin : contact.origin,
                            i});
    }

    std::map<std::string_view, std::size_t> files;
    for (const PartSpec& part : netlist.parts()) files.emplace(part.origin.file, files.size());
    for (const Element& element : elements) files.emplace(element.origin.file, files.size());
    std::stable_sort(elements.begin(), elements.end(), [&](const Element& a, const Element& b) {
        return a.origin.file == b.origin.file ? a.origin.line < b.origin.line
                                              : files[a.origin.file] < files[b.origin.file];
    });
    move_heaters(elements, netlist.nets().size());
    return elements;
}

const spec::Winding* further_winding(const Element& coil, const Netlist& netlist) {
    if (coil.shape != Shape::coil) return nullptr;
    const spec::Magnet& magnet = *netlist.parts()[coil.part].magnet();
    const std::size_t number = coil.index / 2;
    return number < magnet.windings.size() ? nullptr
                                           : &magnet.further[number - magnet.windings.size()];
}

std::string name_of(const Element& element, const Netlist& netlist) {
    if (element.shape == Shape::contact) return netlist.contacts()[element.index].name();
    const std::string& name = netlist.parts()[element.part].name;
    const spec::Winding* winding = further_winding(element, netlist);
    return winding == nullptr ? name : name + "." + winding->label;
}

}  // namespace mitab::schematic
