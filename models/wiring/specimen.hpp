#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "models/wiring/values.hpp"

namespace mitab::wiring {

/// The small ways in which one part differs from the catalogue. They follow from the seed and the
/// part's name, so a change elsewhere in the wiring leaves them as they were.
class Specimens {
public:
    explicit Specimens(ParameterIndex& parameters) : parameters_(parameters) {}

    void spread(std::string_view part, spec::Magnet& magnet);
    spec::Bounce bounce(std::string_view part);

private:
    /// From -1 to 1.
    double deviation(std::string_view part, std::uint64_t trait);

    ParameterIndex& parameters_;
    std::optional<std::uint64_t> seed_;
};

}  // namespace mitab::wiring
