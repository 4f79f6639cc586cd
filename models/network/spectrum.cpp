#include "models/network/spectrum.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "models/network/lanes.hpp"

namespace mitab::network {
namespace {

using Block = Spectrum::Block;
using Layout = Spectrum::Layout;
using Exit = Spectrum::Exit;

constexpr int most_steps = 400;

MITAB_INLINE const Lanes& four(const Block::Numbers& numbers) {
    return lanes_at(numbers.data(), 0);
}

MITAB_INLINE Lanes decayed(const Block& block, const Lanes& z, double age) {
    const Lanes exponent = four(block.rate) * age;
    return only(exponent > faded, z * exponential(greater(exponent, Lanes{} + faded)));
}

MITAB_INLINE Lanes turned(const Layout& layout, const Block& block, const Lanes& z, double age) {
    const Lanes angle = four(block.turn) * age;
    Lanes sine;
    Lanes cosine;
    if (layout.fastest_omega * age < widest_angle) {
        sine_and_cosine(angle, sine, cosine);
    } else {
        for (std::size_t i = 0; i < lanes; ++i) {
            sine[i] = std::sin(angle[i]);
            cosine[i] = std::cos(angle[i]);
        }
    }
    return z * cosine + swapped(z) * sine;
}

/// A ringing mode's modulus in both of its entries.
MITAB_INLINE Lanes modulus(const Block& block, const Lanes& z) {
    return root(z * z + only(four(block.turn) != 0, swapped(z * z)));
}

MITAB_WIDE void advance_blocks(const Layout& layout, const double* modes, double age,
                               double* later) {
    for (std::size_t b = 0; b < layout.count; ++b) {
        const Lanes z = lanes_at(modes, b);
        lanes_at(later, b) = decayed(layout.blocks[b], only(magnitude(z) > vanished, z), age);
    }
    for (std::size_t b = 0; b < layout.ringing; ++b) {
        lanes_at(later, b) = turned(layout, layout.blocks[b], lanes_at(later, b), age);
    }
}

MITAB_INLINE void store_floats(const Lanes& numbers, float* place) {
    using Floats [[gnu::vector_size(lanes * sizeof(float))]] = float;
    const Floats floats =
        __builtin_convertvector(only(magnitude(numbers) > least_float, numbers), Floats);
    std::memcpy(place, &floats, sizeof floats);
}

MITAB_WIDE void enclose_blocks(const Layout& layout, const double* modes, double span,
                               double rounding, float* centres, float* radii) {
    for (std::size_t b = 0; b < layout.count; ++b) {
        const Block& block = layout.blocks[b];
        const Lanes z = lanes_at(modes, b);
        const Lanes share = lesser(four(block.speed) * span, Lanes{} + 1);
        Lanes centre = z - z * share * 0.5;
        Lanes radius = magnitude(z) * (share * 0.5 + rounding);
        if (b < layout.ringing) {
            const auto real = four(block.turn) == 0;
            // Over a short span it keeps near its tangent, and over a long one inside its circle.
            const Lanes circle = modulus(block, z);
            const Lanes half_step =
                (four(block.rate) * z + four(block.turn) * swapped(z)) * (span / 2);
            const Lanes bend = circle * share * share * 0.5;
            const auto near = magnitude(half_step) + bend < circle && share < 1;
            centre = real ? centre : only(near, z + half_step);
            radius = real ? radius
                          : (near ? magnitude(half_step) + bend : circle) + 2 * rounding * circle;
        }
        store_floats(centre, centres + b * lanes);
        store_floats(radius, radii + b * lanes);
    }
}

MITAB_WIDE void average_blocks(const Layout& layout, const double* first, const double* last,
                               double span, double* means, double* departures) {
    const double per_second = 1 / span;
    const double per_root = std::sqrt(per_second);
    for (std::size_t b = 0; b < layout.count; ++b) {
        const Block& block = layout.blocks[b];
        const Lanes z = lanes_at(first, b);
        const Lanes change = (lanes_at(last, b) - z) * per_second;
        const Lanes turn = four(block.speed) * span;
        Lanes mean = change * four(block.inverse_rate);
        Lanes size = magnitude(z);
        if (b < layout.ringing) {
            mean += swapped(change) * four(block.inverse_turn);
            size = modulus(block, z);
        }
        lanes_at(means, b) = turn > 1e-5 ? mean : (z + lanes_at(last, b)) * 0.5;
        // No more than a ramp at its first speed would give, nor than its whole r.m.s. value.
        lanes_at(departures, b) =
            size * lesser(lesser(turn * 0.2887, four(block.root_life) * per_root), Lanes{} + 1);
    }
}

/// A reading as level + slope * age + the real parts of its terms.
struct Terms {
    Spectrum::Room<double> amplitudes;
    double level;
    double slope;
    double extra;
    double extra_rate;
};

/// A reading at one age, and what it can do from then on.
struct Outlook {
    double value, speed;
    double bend_up, bend_down;  // bounds on its second derivative
    double highest, lowest;
};

MITAB_INLINE Outlook outlook(const Layout& layout, const Terms& terms, double age) {
    Lanes value{}, speed{}, ups{}, downs{}, bend_up{}, bend_down{};
    for (std::size_t b = 0; b < layout.count; ++b) {
        const Block& block = layout.blocks[b];
        Lanes term = lanes_at(terms.amplitudes.data(), b);
        if (age != 0) term = decayed(block, term, age);
        Lanes up = greater(term, Lanes{});
        Lanes down = up - term;
        if (b < layout.ringing) {
            if (age != 0) term = turned(layout, block, term, age);
            const Lanes turn = four(block.turn);
            const Lanes swing = only(turn < 0, modulus(block, term));
            up = turn == 0 ? up : swing;
            down = turn == 0 ? down : swing;
            speed -= only(turn > 0, turn * term);
            term = only(turn <= 0, term);
        }
        const Lanes quickness = four(block.speed) * four(block.speed);
        value += term;
        speed += four(block.rate) * term;
        ups += up;
        downs += down;
        bend_up += up * quickness;
        bend_down += down * quickness;
    }
    const double base = terms.level + terms.slope * age;
    Outlook now{base + total(value), terms.slope + total(speed), total(bend_up),
                total(bend_down),    base + total(ups),          base - total(downs)};
    if (terms.extra != 0) {
        const double extra = terms.extra * std::exp(std::max(faded, terms.extra_rate * age));
        now.value += extra;
        now.speed += extra * terms.extra_rate;
        (extra > 0 ? now.highest : now.lowest) += extra;
        (extra > 0 ? now.bend_up : now.bend_down) +=
            std::abs(extra) * terms.extra_rate * terms.extra_rate;
    }
    return now;
}

/// The least time in which a gap can close: by the reading's speed and bend, or by its ramp once
/// the terms have given all that they can.
MITAB_INLINE double time_to_close(double gap, double speed, double bend, double clearance,
                                  double slope) {
    if (clearance > 0 && (slope <= 0 || clearance == never)) return never;
    const double reach = std::sqrt(speed * speed + 2 * bend * gap);
    double time = never;
    if (speed > 0) {
        time = 2 * gap / (speed + reach);
    } else if (bend > 0) {
        time = (reach - speed) / bend;
    }
    return clearance > 0 ? std::max(time, clearance / slope) : time;
}

MITAB_WIDE Exit search_blocks(const Layout& layout, const std::vector<Spectrum::Twin>& twins,
                              const Spectrum::Reading& reading, double level, Band band,
                              double tolerance, double from, double to) {
    Terms terms;
    terms.level = level;
    terms.slope = reading.row[layout.size + 1];
    terms.extra = reading.extra;
    terms.extra_rate = reading.extra_rate;
    Lanes swing{};
    for (std::size_t b = 0; b < layout.count; ++b) {
        const Block& block = layout.blocks[b];
        const Lanes row = lanes_at(reading.row, b);
        Lanes term = only(four(block.speed) != 0, row * lanes_at(reading.modes, b));
        if (b < layout.ringing) {
            const Lanes across = row * swapped(lanes_at(reading.modes, b));
            term = four(block.turn) > 0 ? swapped(across) - across
                                        : term + only(four(block.turn) < 0, swapped(term));
        }
        swing += magnitude(term);
        lanes_at(terms.amplitudes.data(), b) = only(magnitude(term) > tolerance / 64, term);
    }
    // Equal modes may cancel, which the bounds would not see.
    for (const auto [entry, earlier] : twins) {
        if (terms.amplitudes[entry] == 0) continue;
        terms.amplitudes[earlier] += terms.amplitudes[entry];
        terms.amplitudes[entry] = 0;
    }
    tolerance += 1e-11 * (std::abs(level) + total(swing));

    // Each step is the shortest in which the reading could get two tolerances outside, so the steps
    // close on a crossing from before it, as fast as Newton's do.
    const double high = band.high + 2 * tolerance;
    const double low = band.low - 2 * tolerance;
    double age = from;
    for (int steps = 0; steps < most_steps; ++steps) {
        const Outlook now = outlook(layout, terms, age);
        if (now.value > high - tolerance) return {Exit::Side::above, age};
        if (now.value < low + tolerance) return {Exit::Side::below, age};
        const double up = time_to_close(high - now.value, now.speed, now.bend_up,
                                        high - now.highest, terms.slope);
        const double down = time_to_close(now.value - low, -now.speed, now.bend_down,
                                          now.lowest - low, -terms.slope);
        const double step = std::min(up, down);
        if (age + step > to) return {Exit::Side::none, to};
        const bool rising = up < down;
        const double gap = rising ? high - now.value : now.value - low;
        const double least_gain = (rising ? now.speed : -now.speed) * step -
                                  (rising ? now.bend_down : now.bend_up) * step * step / 2;
        age += std::max(step, age * 0x1p-52);
        if (gap - least_gain < tolerance) {
            return {rising ? Exit::Side::above : Exit::Side::below, age};
        }
    }
    return {Exit::Side::none, age};
}

}  // namespace

Spectrum::Spectrum(const std::vector<double>& rates, const std::vector<double>& omegas)
    : size_(rates.size()) {
    while (changing_ < size_ && (rates[changing_] != 0 || omegas[changing_] != 0)) ++changing_;
    blocks_.resize(padded(changing_) / lanes, {});
    for (std::size_t i = changing_; i-- > 0;) {
        Block& block = blocks_[i / lanes];
        const std::size_t lane = i % lanes;
        const double square = rates[i] * rates[i] + omegas[i] * omegas[i];
        block.rate[lane] = rates[i];
        block.turn[lane] = i % 2 == 0 ? -omegas[i] : omegas[i];
        block.speed[lane] = std::sqrt(square);
        block.inverse_rate[lane] = rates[i] / square;
        block.inverse_turn[lane] = -block.turn[lane] / square;
        block.root_life[lane] = rates[i] < 0 ? std::sqrt(-0.5 / rates[i]) : 1e30;
        fastest_omega_ = std::max(fastest_omega_, omegas[i]);
        if (omegas[i] != 0) ringing_ = std::max(ringing_, i / lanes + 1);
        const std::size_t back = omegas[i] != 0 ? 2 : 1;
        if (i >= back && rates[i] == rates[i - back] && omegas[i] == omegas[i - back]) {
            twins_.push_back({static_cast<Index>(i), static_cast<Index>(i - back)});
        }
    }
}

void Spectrum::advance(const double* modes, double age, double* later) const {
    advance_blocks(layout(), modes, age, later);
    for (std::size_t i = changing_; i <= size_; ++i) later[i] = modes[i];
    later[size_ + 1] = age;
}

void Spectrum::enclose(const double* modes, double span, float* centres, float* radii) const {
    const double rounding = 2.4e-7 * static_cast<double>(size_ + 8);
    enclose_blocks(layout(), modes, span, rounding, centres, radii);
    for (std::size_t i = changing_; i <= size_; ++i) {
        const double value = std::abs(modes[i]) > 1e-12 ? modes[i] : 0;
        centres[i] = static_cast<float>(value);
        radii[i] = static_cast<float>(std::abs(value) * rounding + 1e-12);
    }
    const double middle = modes[size_ + 1] + span / 2;
    centres[size_ + 1] = static_cast<float>(middle);
    radii[size_ + 1] = static_cast<float>(span / 2 + 2 * middle * rounding);
}

void Spectrum::average(const double* first, const double* last, double span, double* means,
                       double* departures) const {
    average_blocks(layout(), first, last, span, means, departures);
    for (std::size_t i = changing_; i <= size_; ++i) {
        means[i] = first[i];
        departures[i] = 0;
    }
    means[size_ + 1] = first[size_ + 1] + span / 2;
    departures[size_ + 1] = span * 0.2887;
}

Spectrum::Exit Spectrum::first_exit(const Reading& reading, Band band, double tolerance,
                                    double from, double to) const {
    double level = reading.row[size_];
    for (std::size_t i = changing_; i < size_; ++i) level += reading.row[i] * reading.modes[i];
    return search_blocks(layout(), twins_, reading, level, band, tolerance, from, to);
}

}  // namespace mitab::network
