#include "study/schematic/survey.hpp"

#include "mitab/errors.hpp"

namespace mitab::schematic {

Survey::Survey(const Netlist& circuit)
    : netlist(circuit),
      elements(elements_of(circuit)),
      repeats(find_repeats(circuit, elements)),
      flow(find_flow(circuit, elements, repeats.copies)),
      on_net(circuit.nets().size()),
      of_part(circuit.parts().size()) {
    for (ElementId id = 0; id < elements.size(); ++id) {
        of_part[elements[id].part].push_back(id);
        for (std::size_t pin = 0; pin < elements[id].pins.size(); ++pin) {
            on_net[elements[id].pins[pin]].push_back({id, pin});
        }
    }
}

std::vector<bool> Survey::drawn(const Choice& choice) const {
    if (choice.size() > repeats.kinds.size()) throw InputError("the circuit has no such cell");
    std::vector<bool> shown(elements.size());
    for (ElementId id = 0; id < elements.size(); ++id) shown[id] = repeats.copies[id] == 1;
    for (std::size_t kind = 0; kind < repeats.kinds.size(); ++kind) {
        const std::size_t cell = kind < choice.size() ? choice[kind] : 0;
        if (cell >= repeats.kinds[kind].size()) throw InputError("the circuit has no such cell");
        for (const ElementId id : repeats.kinds[kind][cell]) shown[id] = true;
    }
    return shown;
}

}  // namespace mitab::schematic
