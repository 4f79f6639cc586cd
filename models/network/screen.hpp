#pragma once

// A quick first look at all of a piece's readings together, in single precision. It clears most of
// them, and never one that could leave its band.

#include "models/network/spectrum.hpp"

namespace mitab::network {

struct Screen {
    /// The readings are taken this many at a time, whose sums stay in registers.
    static constexpr std::size_t strip_for(std::size_t width) { return width < 4 ? 16 : 32; }
    /// A number below this is taken for 0, so that no product is one that a processor is slow with.
    static constexpr float least = 1e-18F;

    Screen() = default;
    /// Each row of `readings` is a linear form in z.
    Screen(const Table& readings, const Spectrum& spectrum);
    std::size_t bytes() const { return bytes_of(numbers) + bytes_of(cells); }

    /// Lists the readings that might pass their limits within `span` of z, and gives their count.
    /// Both arrays need `room` places.
    std::size_t doubt(const double* modes, double span, const Limits* limits,
                      Index* doubtful) const {
        return kernels->doubt(*this, modes, span, limits, doubtful);
    }

    Aligned<float>
        numbers;           // a vector of the modes' speeds, then of rates, then of turns; and so on
    Aligned<float> cells;  // each strip by columns, of which there is an even count
    Index room = 0;        // the readings, with their padding
    Index columns = 0;
    Index ringing = 0;
    bool ramps = false;
};

}  // namespace mitab::network
