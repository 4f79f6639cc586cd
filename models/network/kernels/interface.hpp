#pragma once

// All that the kernels include. It must be read before a wider target is chosen, or a function that
// the whole program shares might be built for a processor that not everyone has.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <utility>

#include "models/network/curve_fit.hpp"
#include "models/network/screen.hpp"
#include "models/network/track.hpp"

#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__)
#define MITAB_WIDER_KERNELS
namespace mitab::network {
extern const Kernels avx2_kernels;
extern const Kernels avx512_kernels;
}  // namespace mitab::network
#endif
