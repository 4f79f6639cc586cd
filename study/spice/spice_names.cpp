#include "study/spice/spice_names.hpp"

#include <algorithm>

#include "common/strings.hpp"

namespace mitab {
namespace {

// Words that ngspice reads in a sense of its own, and those that parts.lib defines.
constexpr std::string_view spice_words =
    "gnd time temper hertz frequency pi e v i ac dc sin sine pulse pwl exp sffm am trnoise "
    "trrandom distof1 distof2 external portnum z0 r td poly table value vol cur laplace freq on "
    "off params all allv alli ally alle nosub gauss agauss unif aunif limit and or not eq ne gt lt "
    "ge le running contact leak closed_ohms leak_ohms stray_seconds usual_volts watch capacitor "
    "inductor diode transformer core winding armature ratchet stopwatch mean_square heater "
    "thyratron fuse source begins guard meter";

}  // namespace

std::string probe_stem(std::string name) {
    std::replace(name.begin(), name.end(), '.', '_');
    return name;
}

std::string own_probe_of(const PartSpec& part) {
    return probe_stem(part.probe.empty() ? part.name : part.probe);
}

SpiceNames::SpiceNames() {
    for (const std::string_view word : split_words(spice_words)) taken_.emplace(word);
}

std::string SpiceNames::fresh(std::string_view wish) {
    constexpr std::size_t longest = 100;
    const auto is_letter = [](char c) { return c >= 'a' && c <= 'z'; };
    std::string stem = lower(wish.substr(0, longest));
    std::replace_if(
        stem.begin(), stem.end(), [&](char c) { return !is_letter(c) && (c < '0' || c > '9'); },
        '_');
    if (stem.empty() || !is_letter(stem.front())) stem.insert(0, "n");
    std::string name = stem;
    for (int number = 2; !taken_.insert(name).second; ++number) {
        name.assign(stem).append("_").append(std::to_string(number));
    }
    return name;
}

}  // namespace mitab
