#pragma once

// How a piece's modes decay and ring, and what follows for any sum of them. This is the inner loop
// of a run, so it takes four modes at once. Every array is padded to suit.

#include <array>
#include <vector>

#include "models/network/element.hpp"
#include "models/network/table.hpp"

namespace mitab::network {

/// Past this exponent a mode is taken to have died.
inline constexpr double faded = -40;
/// Far below anything that matters, and far above the numbers that a processor is slow with.
inline constexpr double vanished = 1e-30;

class Spectrum {
public:
    static constexpr std::size_t most_modes = 400;
    /// Room for z, or for u.
    template <class Number>
    using Room = std::array<Number, most_modes + 8>;

    Spectrum() = default;
    /// Of each entry of z, in the order that modes.hpp gives.
    Spectrum(const std::vector<double>& rates, const std::vector<double>& omegas);
    std::size_t bytes() const { return blocks_.size() * sizeof(Block); }
    void prefetch() const { prefetch_bytes(blocks_.data(), bytes()); }

    /// z at that age, from z at age 0.
    void advance(const double* modes, double age, double* later) const;
    /// For `span` from now, each entry of z stays within a radius of a centre. The radii allow for
    /// the rounding of a product in single precision.
    void enclose(const double* modes, double span, float* centres, float* radii) const;
    /// Each entry's mean between two ages, and a bound on its r.m.s. departure from that.
    void average(const double* first, const double* last, double span, double* means,
                 double* departures) const;

    /// A linear form in z, and one more decaying term.
    struct Reading {
        const double* row;
        const double* modes;  // at age 0
        double extra = 0;
        double extra_rate = 0;
    };
    struct Exit {
        enum class Side { none, below, above };
        Side side;
        double age;  // with `none`, how far it is known to stay inside
    };
    /// Where the reading first leaves the band. Misses no excursion beyond `tolerance`, however
    /// brief. A search that is making slow headway stops short of `to`.
    Exit first_exit(const Reading& reading, Band band, double tolerance, double from,
                    double to) const;

    /// Four entries of z. An entry that never changes has zeros.
    struct Block {
        using Numbers = std::array<double, 4>;
        Numbers rate;
        Numbers turn;          // omega, negative for the first entry of a ringing mode
        Numbers speed;         // the size of the two together
        Numbers inverse_rate;  // the same parts of 1 / (rate + i omega)
        Numbers inverse_turn;
        Numbers root_life;  // of the time constant of its square
    };
    /// An entry whose mode is that of an earlier one.
    struct Twin {
        Index entry;
        Index earlier;
    };
    struct Layout {
        const Block* blocks;
        std::size_t count;
        std::size_t ringing;  // the blocks with a ringing mode come first
        std::size_t size;
        double fastest_omega;
    };

private:
    Layout layout() const {
        return {blocks_.data(), blocks_.size(), ringing_, size_, fastest_omega_};
    }

    std::vector<Block> blocks_;
    std::vector<Twin> twins_;
    std::size_t ringing_ = 0;
    std::size_t changing_ = 0;
    std::size_t size_ = 0;
    double fastest_omega_ = 0;
};

}  // namespace mitab::network
