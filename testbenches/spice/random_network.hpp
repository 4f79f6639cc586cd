#pragma once

#include <cstdint>
#include <string>

namespace mitab::bench {

/// A script that carries a wiring: a few nets, with awkward groups of parts thrown between them,
/// and hands and faults to work them. The same seed gives the same text everywhere.
std::string random_network(std::uint32_t seed);

}  // namespace mitab::bench
