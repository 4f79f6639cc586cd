#pragma once

// SystemC's start-up, for programs of this project that otherwise need none of its headers.

namespace sc_core {
class sc_simcontext;
}

namespace mitab {

/// Calls `sc_main` as SystemC's own `main` does, but without the banner.
int enter_kernel(int argc, char** argv);

/// Sets a resolution of 1 us, keeps SystemC's reports off standard output, and turns its warnings
/// into exceptions. Call it first in `sc_main`.
void configure_kernel();

/// A simulation of its own, configured and at time 0, so that a process can build one machine after
/// another. Declare it before the machine, and outside any SystemC process. The kernel that was
/// last made or entered is in force: only its machine may be used or destroyed, and the others
/// stand still. This leans on Accellera's kernel; the standard knows only one simulation in a
/// process.
class Kernel {
public:
    Kernel();
    ~Kernel();
    Kernel(const Kernel&) = delete;
    Kernel& operator=(const Kernel&) = delete;

    void enter();

private:
    sc_core::sc_simcontext* context_;
};

}  // namespace mitab
