#pragma once

// Times whole processes from outside.

#include <string>
#include <vector>

namespace mitab::bench {

using Words = std::vector<std::string>;

struct Cost {
    double seconds;  // of processor time, with that of its children
    double megabytes;
};

/// Throws Malfunction if the command fails.
Cost run_once(const Words& command);
/// The quickest run of each command, since other load only ever adds time. They take turns, so that
/// a change of load falls on all alike.
std::vector<Cost> quickest(const std::vector<Words>& commands, std::size_t runs);

}  // namespace mitab::bench
