#pragma once

// What a probe can be clipped to. An unwatched one costs a store.

#include <algorithm>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "mitab/probes.hpp"
#include "models/network/sum.hpp"

namespace mitab::parts {

struct Audience;

/// A bit or an integer.
class Level {
public:
    int value() const { return value_; }
    void set(int value) {
        if (std::exchange(value_, value) != value && audience != nullptr) report();
    }

    Audience* audience = nullptr;

private:
    void report() const;

    int value_ = 0;
};

/// A real, as it stands: a quantity of the network, or a curve that a part keeps.
struct Reading {
    network::Sum sum;
    const Curve* curve = nullptr;
};

/// Where a probe is clipped on. It has one of the three.
struct Clip {
    Level* level = nullptr;
    std::function<void(Reading&)> real = {};
    network::Index net = 0;  // for whether it is active
};

/// A circuit's probes. Of two with one name, the first counts.
struct ProbeList {
    std::vector<Probe> probes;
    std::vector<Clip> clips;

    void add(Probe probe, Level& level) { add(std::move(probe), Clip{&level}); }
    void add(Probe probe, std::function<void(Reading&)> real) {
        add(std::move(probe), Clip{nullptr, std::move(real)});
    }
    void add(Probe probe, Clip clip) {
        std::replace(probe.name.begin(), probe.name.end(), '.', '_');
        probes.push_back(std::move(probe));
        clips.push_back(std::move(clip));
    }
};

}  // namespace mitab::parts
