#pragma once

// SystemC's start-up, for programs of this project that otherwise need none of its headers.

namespace mitab {

/// Calls `sc_main` as SystemC's own `main` does, but without the banner.
int enter_kernel(int argc, char** argv);

/// Sets a resolution of 1 us, keeps SystemC's reports off standard output, and turns its warnings
/// into exceptions. Call it first in `sc_main`.
void configure_kernel();

}  // namespace mitab
