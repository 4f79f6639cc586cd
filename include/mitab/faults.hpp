#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mitab/time.hpp"

namespace mitab {

struct Fault {
    std::string part;
    std::string kind;
    Time at{0};  // a time that has passed means at once
};

/// Reads PART:KIND[@TIME]. Throws InputError if it has another form.
Fault parse_fault(std::string_view text);

/// A part, and the ways in which it can fail.
struct PartInfo {
    std::string name;
    std::string type;     // relay, contact, wire and so on
    std::string circuit;  // such as ten_pulser or matrix
    std::string description;
    std::vector<std::string_view> faults;
    std::string_view evidence = {};  // stated, inferred or assumed; empty if its line does not say
    std::string section = {};        // of the report
};

}  // namespace mitab
