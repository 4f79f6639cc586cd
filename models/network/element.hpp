#pragma once

// What the network is made of. Between two switchings each element is linear.
//
//     branch      from --- ohms --- volts --- to      a resistor, a source or a conducting diode
//     capacitor   `store` farads, with `shunt_siemens` across it
//     core        each port is a winding of `ohms` and `weight` turns. The core has `store`
//                 henries, or none for an ideal transformer, and loses through `shunt_siemens`.
//     gauge       draws nothing, and reads the sum of its ports' voltages times their weights

#include <array>
#include <cstdint>
#include <cstring>
#include <limits>
#include <string_view>
#include <vector>

namespace mitab::network {

using Index = std::uint32_t;
using Key = std::uint64_t;

inline constexpr double never = std::numeric_limits<double>::infinity();

/// Stirs a value into a key: SplitMix64's finisher.
constexpr Key mix(Key key, Key value) {
    Key x = key * 0x9e3779b97f4a7c15U + value + 0x632be59bd9b4e019U;
    x = (x ^ (x >> 30U)) * 0xbf58476d1ce4e5b9U;
    x = (x ^ (x >> 27U)) * 0x94d049bb133111ebU;
    return x ^ (x >> 31U);
}
inline Key mix_real(Key key, double value) {
    Key bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    return mix(key, bits);
}

enum class Kind : std::uint8_t { core, gauge, capacitor, branch, diode };

struct Port {
    Index from;
    Index to;
    double ohms = 0;
    double weight = 1;
    bool open = false;
    bool cut = false;            // open for good
    std::array<Key, 2> marks{};  // tell its two ends from all others
};

/// The values that an element's reading may take without its observer being told.
struct Band {
    double low = -never;
    double high = never;

    bool operator==(const Band& other) const { return low == other.low && high == other.high; }
};

constexpr Band within(double size) {
    return {-size, size};
}
/// Further from zero than `size`, on one side.
constexpr Band beyond(double size, bool positive) {
    return positive ? Band{size, never} : Band{-never, -size};
}

/// A band in single precision, widened by its element's tolerance.
struct Limits {
    float low = 0;
    float high = 0;

    Limits() = default;
    Limits(Band band, double margin)
        : low(static_cast<float>(band.low - margin)),
          high(static_cast<float>(band.high + margin)) {}
};

struct Element;
struct Bundle;
class Piece;

class Observer {
public:
    /// The reading has left its band. The observer must give it a new one.
    virtual void crossed(Element& element, bool above) = 0;
    /// The element is in a short circuit of ideal sources. True if it has opened, as a fuse does.
    virtual bool give_way(Element& /*element*/) { return false; }

protected:
    ~Observer() = default;
};

/// One place in a piece's equations: an element, or a bundle of equal ones in parallel.
struct Unit {
    double state = 0;  // amperes in a core or volts on a capacitor, when its piece began
    Limits limits;
    Band band;
    Piece* piece = nullptr;  // the last to claim it
    Index slot = 0;
    Element* element = nullptr;  // or the first of the bundle
    Bundle* bundle = nullptr;    // that it is, or that its element is now in
};

/// An element's reading is a core's magnetizing current, a gauge's sum, a capacitor's voltage, a
/// blocking diode's voltage, and otherwise the current from `from` to `to`.
struct Element {
    Unit unit;
    Kind kind = Kind::branch;
    bool conducts = true;  // a diode's choice
    bool motion = false;   // a crossing to come keeps the circuit from counting as at rest
    bool wire = false;     // passes a feed on, as a fuse does
    bool anchor = false;   // an ideal battery that only fixes a net's voltage
    bool loose = false;    // no port of it is in a loop
    Index id = 0;
    Index visit = 0;  // these two are the survey's
    Index rank = 0;
    Key key = 0;   // of which element it is, and how it stands
    Key type = 0;  // equal for elements with equal values

    std::vector<Port> ports;
    double volts = 0;  // the peak, if `omega` is not 0
    double omega = 0;
    double phase = 0;
    double store = 0;
    double shunt_siemens = 0;

    std::string_view name;
    Observer* observer = nullptr;
    double tolerance = 1e-9;  // of a crossing
    double slack = 0;         // how late the observer may be told, if it will switch nothing
    double heat_tau = 0;      // if not 0, `heat` follows the reading's square with this lag
    double heat = 0;          // when its piece began
    double heat_tolerance = 0;
    double deviation = 0;  // from its bundle's state, when that formed
    Index leaf = 0;        // in its bundle's tree of bands

    bool has_state() const { return store > 0; }
    bool is_source() const { return kind == Kind::branch && (volts != 0 || omega != 0); }
};

}  // namespace mitab::network
