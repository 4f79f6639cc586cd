#pragma once

// The limit of any SystemC model of the machine: the kernel's own time for as many events.

namespace mitab::bench {

struct BareKernel {
    long events;               // timed instants in one subtraction
    double simulated_seconds;  // of that subtraction
    double seconds;            // that the kernel takes over as many, with no physics
};

BareKernel time_bare_kernel();

}  // namespace mitab::bench
