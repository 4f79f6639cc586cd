#include "models/network/kernels/interface.hpp"

#ifdef MITAB_WIDER_KERNELS
#pragma GCC push_options
#pragma GCC target("avx2,fma,avx512f,avx512dq,avx512vl")
#define MITAB_LANES 8
#include "models/network/kernels/all.hpp"
#pragma GCC pop_options

namespace mitab::network {

const Kernels avx512_kernels = kernels_named("avx512");

}  // namespace mitab::network
#endif
