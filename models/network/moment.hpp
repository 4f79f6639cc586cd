#pragma once

#include "mitab/time.hpp"

namespace mitab::network {

/// A time, to less than the kernel's step: `early` seconds before `tick`.
struct Moment {
    Time tick{0};
    double early = 0;

    double since(const Moment& start) const {
        return static_cast<double>((tick - start.tick).count()) * 1e-6 + (start.early - early);
    }
};

}  // namespace mitab::network
