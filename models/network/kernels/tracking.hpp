#pragma once

// The kernels of track.hpp.

#include "models/network/kernels/waves.hpp"

namespace mitab::network {
namespace {

inline void aim(Track& track, const double* row, const double* modes, double tolerance) {
    const Spectrum& spectrum = *track.spectrum;
    const std::size_t ringing = spectrum.ringing;
    const std::size_t changing = spectrum.changing;
    double* const terms = track.terms.data();
    Lanes swing{};
    for (std::size_t i = 0; i < changing; i += lanes) {
        const Lanes term = terms_of(spectrum, row, modes, i);
        swing += magnitude(term);
        store(terms + i, only(magnitude(term) > tolerance / 64, term));
    }
    join_twins(spectrum, terms, 0);
    double* const moduli = terms + padded(changing, widest);
    for (std::size_t i = 0; i < ringing; i += lanes) {
        store(moduli + i, modulus(Entries(spectrum, i)[Spectrum::turn], lanes_at(terms + i)));
    }
    const double level = spectrum.level_of(row, modes);
    track.level = level;
    track.slope = row[spectrum.size + 1];
    track.tolerance = tolerance + 1e-11 * (std::abs(level) + total(swing));
}

MITAB_INLINE Outlook outlook(const Track& track, double age) {
    const Spectrum& spectrum = *track.spectrum;
    const double* const terms = track.terms.data();
    const double* const moduli = terms + padded(spectrum.changing, widest);
    // A plain term only shrinks, so half of its size plus itself bounds it from above. A ringing
    // one has its modulus counted in both of its entries instead.
    Lanes sizes{}, plain{}, rung{}, speeds{}, bend_sizes{}, plain_bends{}, rung_bends{}, twists{};
    std::size_t i = 0;
    for (; i < spectrum.ringing; i += lanes) {
        const Entries entries(spectrum, i);
        const Lanes rate = entries[Spectrum::rate];
        const Lanes turn = entries[Spectrum::turn];
        const Lanes quickness = entries[Spectrum::speed];
        Lanes term = lanes_at(terms + i);
        Lanes size = lanes_at(moduli + i);
        if (age != 0) {
            const Lanes left = decay(rate, age);
            term = turned(turn, term, age) * left;
            size *= left;
        }
        const Lanes speed = rate * term + turn * swapped(term);
        const Lanes bend = (rate * rate - turn * turn) * term + 2 * rate * turn * swapped(term);
        const Lanes bend_size = size * (quickness * quickness);
        sizes += size;
        plain += only(turn == 0, term);
        rung += only(turn < 0, term);
        speeds += only(turn <= 0, speed);
        bend_sizes += bend_size;
        plain_bends += only(turn == 0, bend);
        rung_bends += only(turn < 0, bend);
        twists += only(turn <= 0, quickness) * bend_size;
    }
    for (; i < spectrum.changing; i += lanes) {
        const Lanes rate = Entries(spectrum, i)[Spectrum::rate];
        Lanes term = lanes_at(terms + i);
        if (age != 0) term *= decay(rate, age);
        const Lanes bend = term * (rate * rate);
        sizes += magnitude(term);
        plain += term;
        speeds += rate * term;
        bend_sizes += magnitude(bend);
        plain_bends += bend;
        twists -= magnitude(bend) * rate;
    }
    bend_sizes *= 1 + 1e-14;  // lest rounding lose a slow term beside a fast one
    const Four exact = totals(plain + rung, speeds, plain_bends + rung_bends, twists);
    const Four most =
        totals(sizes + plain, sizes - plain, bend_sizes + plain_bends, bend_sizes - plain_bends) *
        0.5;
    const double base = track.level + track.slope * age;
    Outlook now{base + exact[0], track.slope + exact[1], exact[2], exact[3],
                base + most[0],  base - most[1],         most[2],  most[3]};
    if (track.extra != 0) {
        const double extra = track.extra * std::exp(std::max(faded, track.extra_rate * age));
        const double bend = extra * track.extra_rate * track.extra_rate;
        now.value += extra;
        now.speed += extra * track.extra_rate;
        now.bend += bend;
        now.twist += std::abs(bend * track.extra_rate);
        now.highest += std::max(extra, 0.0);
        now.lowest += std::min(extra, 0.0);
        now.bend_up += std::max(bend, 0.0);
        now.bend_down -= std::min(bend, 0.0);
    }
    return now;
}

/// A reading's way towards one edge of its band.
struct Approach {
    double gap;
    double speed;
    double bend;
    double most_bend;
    double clearance;  // when the terms have given all that they can
    double slope;      // of the ramp
};

/// The least time in which the gap can close.
MITAB_INLINE double time_to_close(const Approach& way, double twist) {
    const auto [gap, speed, bend, most_bend, clearance, slope] = way;
    if (clearance > 0 && (slope <= 0 || clearance == never)) return never;
    double time = clearance > 0 ? clearance / slope : 0;
    if (speed > 0 && speed * speed + bend * gap > 0) {
        // Over a span a little past Newton's, the twist can change the bend only so much.
        const double span = gap * (1.6 / speed);
        const double most = std::min(most_bend, bend + twist * (1.0 / 3) * span);
        const double square = speed * speed + 2 * most * gap;
        return std::max(time,
                        square > 0 ? std::min(span, 2 * gap / (speed + std::sqrt(square))) : span);
    }
    // It is bending away, and stays clear while half of that bend lasts.
    if (bend < 0) time = std::max(time, -1.5 * bend / twist);
    const double reach = std::sqrt(speed * speed + 2 * most_bend * gap);
    if (speed > 0) return std::max(time, 2 * gap / (speed + reach));
    return most_bend > 0 ? std::max(time, (reach - speed) / most_bend) : never;
}

// A step is the shortest in which the reading could get two tolerances outside, so the steps close
// on a crossing from before it, and faster than Newton's do.
MITAB_INLINE Exit step(const Track& track, const Outlook& now, double age, Band band) {
    const double high = band.high + 2 * track.tolerance;
    const double low = band.low - 2 * track.tolerance;
    const double above = high - now.value;
    const double below = now.value - low;
    if (above < track.tolerance) return {age, Side::above};
    if (below < track.tolerance) return {age, Side::below};
    const double up = time_to_close(
        {above, now.speed, now.bend, now.bend_up, high - now.highest, track.slope}, now.twist);
    const double down = time_to_close(
        {below, -now.speed, -now.bend, now.bend_down, now.lowest - low, -track.slope}, now.twist);
    const bool rising = up < down;
    const double time = rising ? up : down;
    if (time == never) return {never, Side::none};
    const double least_bend =
        std::max(rising ? -now.bend_down : -now.bend_up,
                 (rising ? now.bend : -now.bend) - now.twist * (1.0 / 3) * time);
    const double least_gain = ((rising ? now.speed : -now.speed) + least_bend * 0.5 * time) * time;
    const double next = age + std::max(time, age * 0x1p-52);
    if ((rising ? above : below) - least_gain >= track.tolerance) return {next, Side::none};
    return {next, rising ? Side::above : Side::below};
}

inline Exit follow(Track& track, Band band, double from, double to, int& steps) {
    for (;;) {
        const Outlook now = outlook(track, from);
        const Exit exit = step(track, now, from, band);
        if (--steps <= 0 || exit.side != Side::none || !(exit.age <= to)) {
            track.last = now;
            track.seen = from;
            return exit;
        }
        from = exit.age;
    }
}

inline Exit glance(const Track& track, Band band, double from) {
    if (track.seen > from) return {from, Side::none};
    const Exit exit = step(track, track.last, track.seen, band);
    return exit.age > from ? exit : Exit{from, Side::none};
}

}  // namespace
}  // namespace mitab::network
