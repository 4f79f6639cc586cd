#pragma once

// How a piece's modes decay and ring. The kernels take several at once, so every array is padded.

#include <array>
#include <vector>

#include "models/network/table.hpp"

namespace mitab::network {

/// Past this exponent a mode is taken to have died.
inline constexpr double faded = -40;
/// Far below anything that matters, and far above the numbers that a processor is slow with.
inline constexpr double vanished = 1e-30;

/// A few readings that give heat.
struct Heaters {
    static constexpr std::size_t most = 4;
    std::array<double, most> cooling{};  // 1 over its time constant
    std::array<double, most> tolerance{};
    Aligned<double> forms;  // in z, each with the room that z takes. None ramps.
};

struct Warming {
    std::array<double, Heaters::most> kept;  // the share of its earlier heat
    std::array<double, Heaters::most>
        gained;  // `never`, if its mean does not give that closely enough
};

struct Spectrum {
    static constexpr std::size_t most_modes = 400;
    /// Room for z, or for u.
    struct alignas(64) Room : std::array<double, most_modes + 2 * widest> {};
    /// The places that z takes, with its padding.
    static constexpr std::size_t room_for(std::size_t modes) { return padded(modes + 2, widest); }

    Spectrum() = default;
    /// Of each entry of z, in the order that modes.hpp gives. The time in z is kept up only if
    /// something `ramps` with it.
    Spectrum(const std::vector<double>& rates, const std::vector<double>& omegas, bool ramps);

    /// z at that age, from z at age 0.
    void advance(const double* modes, double age, double* later) const {
        kernels->advance(*this, modes, age, later);
    }
    /// Of a linear form in z, all that neither decays nor rings.
    double level_of(const double* row, const double* modes) const {
        double level = row[size];
        for (std::size_t i = changing; i < size; ++i) level += row[i] * modes[i];
        return ramps ? level + row[size + 1] * modes[size + 1] : level;
    }
    /// Between two values of z.
    void warm(const Heaters& heaters, const double* first, const double* last, double span,
              Warming& warming) const {
        kernels->warm(*this, heaters, first, last, span, warming);
    }

    /// Each entry of z has these, which are 0 if it never changes.
    enum Number {
        rate,
        turn,          // omega, negative for the first entry of a ringing mode
        speed,         // the size of the two together
        root_life,     // of the time constant of its square
        inverse_rate,  // the same parts of 1 / (rate + i omega)
        inverse_turn,
        number_count
    };
    /// `numbers` has a vector of rates, then one of turns, and so on; and then the next entries'.
    static std::size_t place_of(Number number, std::size_t entry) {
        const std::size_t lane = entry & (kernels->width - 1);
        return (entry - lane) * number_count + number * kernels->width + lane;
    }
    /// An entry whose mode is that of an earlier one.
    struct Twin {
        Index entry;
        Index earlier;
    };

    Aligned<double> numbers;
    Index ringing = 0;  // entries, which come first
    Index changing = 0;
    Index size = 0;  // of z, without its 1 and its time
    bool ramps = false;
    std::vector<Twin> twins;
};

}  // namespace mitab::network
