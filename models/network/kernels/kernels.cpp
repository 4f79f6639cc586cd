// The kernels that any processor can run, and the choice among them all.

#include "models/network/kernels/interface.hpp"

#define MITAB_LANES 2
#include "models/network/kernels/all.hpp"

namespace mitab::network {
namespace {

constexpr Kernels plain = kernels_named("plain");

}  // namespace

std::vector<const Kernels*> usable_kernels() {
    std::vector<const Kernels*> usable{&plain};
#ifdef MITAB_WIDER_KERNELS
    __builtin_cpu_init();
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return usable;
    usable.push_back(&avx2_kernels);
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl")) {
        usable.push_back(&avx512_kernels);
    }
#endif
    return usable;
}

const Kernels* kernels = nullptr;

}  // namespace mitab::network
