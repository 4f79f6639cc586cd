#pragma once

// The live drawing. The page asks for it, so it costs nothing while nobody looks.
// web/circuit_sheet.js gives the types of the answers.

#include <list>
#include <string>
#include <unordered_map>

#include "mitab/machine.hpp"
#include "panel/station/exchange.hpp"
#include "study/schematic/layout.hpp"

namespace mitab::panel {

class Station;

Reply get_circuit(Station& station, const Request& request);
Reply get_circuit_state(Station& station, const Request& request);

/// What is kept of one wiring's drawing. It serves every run of that wiring.
class CircuitView {
public:
    CircuitView(const Machine& machine, int machine_number);
    CircuitView(const CircuitView&) = delete;
    CircuitView& operator=(const CircuitView&) = delete;

    int machine_number() const { return machine_number_; }
    const schematic::Survey& survey() const { return survey_; }
    /// Throws InputError for a cell that is not there, and Refusal for a circuit that is too large.
    const schematic::Layout& layout(const schematic::Choice& cells);
    /// The probe of a part, contact or net of this name, whose dots stand for underscores.
    std::optional<ProbeId> probe(std::string name) const;

private:
    int machine_number_;
    Netlist netlist_;
    schematic::Survey survey_;
    std::unordered_map<std::string, ProbeId> probes_;
    std::list<std::pair<schematic::Choice, schematic::Layout>> layouts_;  // the latest first
};

/// The drawing, and what can be said of each thing in it.
std::string circuit_json(CircuitView& view, const Machine& machine, const schematic::Choice& cells);
/// The voltages, currents and positions of this instant.
std::string circuit_state_json(CircuitView& view, const Machine& machine,
                               const schematic::Choice& cells);

}  // namespace mitab::panel
