#include "models/network/kernels/interface.hpp"

#ifdef MITAB_WIDER_KERNELS
#pragma GCC push_options
#pragma GCC target("avx2,fma")
#define MITAB_LANES 4
#include "models/network/kernels/all.hpp"
#pragma GCC pop_options

namespace mitab::network {

const Kernels avx2_kernels = kernels_named("avx2");

}  // namespace mitab::network
#endif
