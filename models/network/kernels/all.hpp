#pragma once

// The kernels, for vectors of MITAB_LANES doubles. Each file that includes this gets its own.

#include "models/network/kernels/fitting.hpp"
#include "models/network/kernels/modes.hpp"
#include "models/network/kernels/products.hpp"
#include "models/network/kernels/screening.hpp"
#include "models/network/kernels/tracking.hpp"
#include "models/network/kernels/waves.hpp"

namespace mitab::network {
namespace {

constexpr Kernels kernels_named(const char* name) {
    return {name, lanes,   multiply, difference_of_squares,
            dot,  advance, warm,     doubt,
            aim,  follow,  glance,   add_terms,
            trim, fit};
}

}  // namespace
}  // namespace mitab::network
