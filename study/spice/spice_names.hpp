#pragma once

#include <string>
#include <string_view>
#include <unordered_set>

#include "mitab/netlist.hpp"

namespace mitab {

/// A part's or a contact's name as its probes have it.
std::string probe_stem(std::string name);
std::string own_probe_of(const PartSpec& part);

/// Gives out names that ngspice can take, each once.
class SpiceNames {
public:
    SpiceNames();

    /// The wish itself if it will do. Otherwise it is lowered, gets underscores for whatever is no
    /// letter or digit, an `n` before a digit, and a number after a word that is taken.
    std::string fresh(std::string_view wish);

private:
    std::unordered_set<std::string> taken_;
};

}  // namespace mitab
