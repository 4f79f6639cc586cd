#include "models/machine/lasting_machine.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>

namespace mitab {
namespace {

// The parts and their equations fill 10 to 20 MB, which is slow to fault in by small pages. So the
// heap is stretched beforehand and offered huge pages. A system that declines is only slower.
void prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
    constexpr int room = 24 << 20;
    mallopt(M_MMAP_THRESHOLD, 2 * room);
    mallopt(M_TRIM_THRESHOLD, 2 * room);
    constexpr std::uintptr_t huge_page = 2 << 20;
    // A first block, which is never touched, takes up what lies before a huge page's boundary.
    [[maybe_unused]] static void* volatile filler = nullptr;
    auto* const block = static_cast<char*>(std::malloc(room));
    if (block == nullptr) return;
    const std::size_t lead = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
    madvise(block + lead, room - huge_page, MADV_HUGEPAGE);
    filler = std::realloc(block, lead);
#endif
}

}  // namespace

Machine& lasting_machine(const MachineOptions& options) {
    prepare_heap();
    // SystemC takes as long to dismantle 2,000 modules as to build them, so that is left to the
    // exit.
    static auto* const machine = new Machine(options);
    return *machine;
}

}  // namespace mitab
