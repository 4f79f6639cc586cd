#pragma once

// ngspice needs a path to ground from every node, and a way to charge every capacitor. A leak
// everywhere would charge the capacitors that nothing else does, so the deck keeps track of which
// nodes are joined and adds only the leaks that it must.

#include <array>
#include <map>
#include <string>
#include <vector>

namespace mitab {

class Pieces {
public:
    enum class Way {
        resistance,
        capacitance,
        transformer,  // a winding, whose voltage the circuit may leave open
        closed,       // a contact that conducts at the start
        open,
    };

    Pieces();
    void join(const std::string& a, const std::string& b, Way way);

    struct Leak {
        std::string node;
        bool at_start;  // or else its piece starts out joined to one with a path
    };
    /// One node of each piece that can be cut off from ground: the first that was joined.
    std::vector<Leak> leaks() const;
    /// Whether a steady current can pass between these nodes at the start.
    bool conduct(const std::string& a, const std::string& b) const;
    bool has(const std::string& node) const { return numbers_.count(node) != 0; }
    /// Whether the node always has a definite voltage.
    bool anchored(const std::string& node) const;

private:
    /// The nodes are grouped four times over, by what counts as joining them.
    enum Grouping { lasting, starting, conducting, anchoring };

    std::size_t number(const std::string& node);
    std::size_t leader(Grouping grouping, std::size_t node) const;

    std::vector<std::string> nodes_;
    std::map<std::string, std::size_t> numbers_;
    mutable std::array<std::vector<std::size_t>, 4> parents_;
};

}  // namespace mitab
