#include "models/wiring/specimen.hpp"

#include <cmath>

namespace mitab::wiring {

void Specimens::spread(std::string_view part, spec::Magnet& magnet) {
    const double width = parameters_["spread"];
    const double stiffness = 1 + width * deviation(part, 1);
    magnet.pull_in *= stiffness;
    magnet.drop_out *= stiffness;
    magnet.operate_travel *= 1 + width * deviation(part, 2);
    magnet.release_travel *= 1 + width * deviation(part, 3);
}

spec::Bounce Specimens::bounce(std::string_view part) {
    // Each rebound takes half as long as the one before.
    const int rebounds = static_cast<int>(parameters_["contact.rebounds"]);
    const double total = parameters_["contact.bounce_time"] *
                         (1 + parameters_["contact.bounce_spread"] * deviation(part, 4));
    const double open_share = parameters_["contact.bounce_open_share"];
    spec::Bounce edges;
    double end = 0;
    for (int k = 1; k <= rebounds && total > 0; ++k) {
        const double length = std::ldexp(total, -k) / (1 - std::ldexp(1, -rebounds));
        end += length;
        edges.insert(edges.end(), {end - open_share * length, end});
    }
    return edges;
}

double Specimens::deviation(std::string_view part, std::uint64_t trait) {
    if (!seed_) seed_ = static_cast<std::uint64_t>(parameters_["seed"]);
    // FNV-1a and SplitMix64's finisher: unlike <random>'s distributions, the same everywhere.
    std::uint64_t x = 0xcbf29ce484222325U + (*seed_ * 8 + trait) * 0x9e3779b97f4a7c15U;
    for (const char c : part) x = (x ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return std::ldexp(static_cast<double>((x ^ (x >> 31U)) >> 11U), -52) - 1;
}

}  // namespace mitab::wiring
