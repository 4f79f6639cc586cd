#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mitab/machine.hpp"
#include "mitab/netlist.hpp"

namespace mitab::panel {

/// What the page shows of one wiring, besides MITAB's face.
class Catalogue {
public:
    explicit Catalogue(const Machine& machine);

    /// The controls, lamps and relays of a circuit that is no MITAB, or the controls and lamps
    /// that a wiring adds to a MITAB.
    const std::vector<PartId>& fittings() const { return fittings_; }
    const std::vector<std::string>& knobs() const { return knobs_; }
    /// The probe of the face's dial.
    std::optional<ProbeId> dial() const { return dial_; }

private:
    std::vector<PartId> fittings_;
    std::vector<std::string> knobs_;
    std::optional<ProbeId> dial_;
};

/// All that the page can choose from. web/link.js gives the type.
std::string catalogue_json(const Machine& machine, const Catalogue& catalogue, int machine_number);

}  // namespace mitab::panel
