// Reads the circuit back from the drawing's geometry alone, as an engineer would.

#include <gmock/gmock.h>

#include <algorithm>
#include <map>

#include <set>
#include <utility>

#include "mitab/wiring.hpp"
#include "study/schematic/layout.hpp"
#include "study/schematic/measures.hpp"
#include "testbenches/schematic/circuits.hpp"

namespace mitab::bench {
namespace {

using namespace schematic;

struct Stroke {
    Point a, b;
    std::size_t wire;

    bool holds(Point p) const {
        return std::min(a.x, b.x) <= p.x && p.x <= std::max(a.x, b.x) &&
               std::min(a.y, b.y) <= p.y && p.y <= std::max(a.y, b.y);
    }
    bool touches(const Stroke& other) const {
        return holds(other.a) || holds(other.b) || other.holds(a) || other.holds(b);
    }
    bool enters(Point centre, double reach_x, double reach_y) const {
        return std::max(a.x, b.x) > centre.x - reach_x && std::min(a.x, b.x) < centre.x + reach_x &&
               std::max(a.y, b.y) > centre.y - reach_y && std::min(a.y, b.y) < centre.y + reach_y;
    }
};

std::vector<Stroke> strokes_of(const Layout& layout) {
    std::vector<Stroke> strokes;
    for (std::size_t wire = 0; wire < layout.wires.size(); ++wire) {
        const std::vector<Point>& path = layout.wires[wire].path;
        for (std::size_t i = 1; i < path.size(); ++i)
            strokes.push_back({path[i - 1], path[i], wire});
    }
    return strokes;
}

int crossings_in(const Layout& layout) {
    const std::vector<Stroke> strokes = strokes_of(layout);
    int count = 0;
    for (const Stroke& level : strokes) {
        for (const Stroke& upright : strokes) {
            const Point meeting{upright.a.x, level.a.y};
            if (level.a.y == level.b.y && upright.a.x == upright.b.x && level.holds(meeting) &&
                upright.holds(meeting) && !level.touches(upright)) {
                ++count;
            }
        }
    }
    return count;
}

class Reader {
public:
    Reader(const Survey& survey, const Layout& layout)
        : survey_(survey), layout_(layout), strokes_(strokes_of(layout)), near_(strokes_.size()) {
        for (std::size_t i = 0; i < strokes_.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                if (!strokes_[i].touches(strokes_[j])) continue;
                near_[i].push_back(j);
                near_[j].push_back(i);
            }
        }
    }

    void check() const {
        for (std::size_t i = 0; i < strokes_.size(); ++i) {
            const Stroke& stroke = strokes_[i];
            ASSERT_TRUE(stroke.a.x == stroke.b.x || stroke.a.y == stroke.b.y) << "a slanting wire";
            ASSERT_TRUE(stroke.a.x > 0 && stroke.a.x < drawing_width) << "a wire off the sheet";
            for (const std::size_t j : near_[i])
                ASSERT_EQ(net_of(i), net_of(j)) << "two nets touch";
        }
        for (const Symbol& symbol : layout_.symbols) check_symbol(symbol);
        for (NetId net = 0; net < survey_.on_net.size(); ++net) check_net(net);
        for (const Flag& flag : layout_.flags) {
            if (flag.end == End::onward) {
                ASSERT_FALSE(flag.destinations.empty()) << "an arrow to nowhere";
            }
        }
    }

private:
    NetId net_of(std::size_t stroke) const { return layout_.wires[strokes_[stroke].wire].net; }

    Point pin(Terminal terminal) const {
        return pin_at(layout_.symbols[layout_.symbol_of[terminal.element]],
                      survey_.elements[terminal.element], terminal.pin);
    }

    void check_symbol(const Symbol& symbol) const {
        for (const Stroke& stroke : strokes_) {
            ASSERT_FALSE(stroke.enters(symbol.at, symbol_reach, symbol_reach))
                << "a wire through it";
        }
        const auto too_near = [&](const Symbol& other) {
            return std::abs(other.at.x - symbol.at.x) < column_width &&
                   std::abs(other.at.y - symbol.at.y) < row_height - 1;
        };
        ASSERT_EQ(std::count_if(layout_.symbols.begin(), layout_.symbols.end(), too_near), 1);
    }

    /// The strokes that can be reached from a point.
    std::set<std::size_t> from(Point start) const {
        std::vector<std::size_t> waiting;
        for (std::size_t i = 0; i < strokes_.size(); ++i) {
            if (strokes_[i].holds(start)) waiting.push_back(i);
        }
        std::set<std::size_t> reached;
        while (!waiting.empty()) {
            const std::size_t i = waiting.back();
            waiting.pop_back();
            if (reached.insert(i).second)
                waiting.insert(waiting.end(), near_[i].begin(), near_[i].end());
        }
        return reached;
    }

    /// From each pin, wires lead to all the others, or else to the net's name.
    void check_net(NetId net) const {
        for (const Terminal terminal : survey_.on_net[net]) {
            if (!layout_.drawn[terminal.element]) continue;
            const std::set<std::size_t> reached = from(pin(terminal));
            ASSERT_FALSE(reached.empty()) << "a pin with no wire";
            ASSERT_EQ(net_of(*reached.begin()), net);
            const auto meets = [&](Point point) {
                return std::any_of(reached.begin(), reached.end(),
                                   [&](std::size_t i) { return strokes_[i].holds(point); });
            };
            const bool named =
                std::any_of(layout_.flags.begin(), layout_.flags.end(),
                            [&](const Flag& f) { return f.net == net && meets(f.at); });
            if (named) continue;
            for (const Terminal other : survey_.on_net[net]) {
                ASSERT_TRUE(layout_.drawn[other.element] && meets(pin(other)))
                    << survey_.netlist.nets()[net].name << " is in pieces";
            }
        }
    }

    const Survey& survey_;
    const Layout& layout_;
    std::vector<Stroke> strokes_;
    std::vector<std::vector<std::size_t>> near_;
};

Layout checked(const Survey& survey, const Choice& choice = {}) {
    Layout layout = lay_out(survey, choice);
    EXPECT_EQ(layout.symbols.size(), std::count(layout.drawn.begin(), layout.drawn.end(), true));
    Reader(survey, layout).check();
    return layout;
}

TEST(Geometry, RandomCircuitsReadBackAsTheyWereWired) {
    for (unsigned seed = 1; seed <= 60 && !HasFailure(); ++seed) {
        SCOPED_TRACE(seed);
        const Netlist netlist = tangle(seed, 1 + static_cast<int>(seed % 20));
        const Survey survey(netlist);
        EXPECT_EQ(checked(survey).symbols.size(), survey.elements.size());
    }
}

TEST(Geometry, EveryBuiltInWiringReadsBack) {
    for (const BuiltInWiring& each : built_in_wirings()) {
        SCOPED_TRACE(each.name);
        const Netlist netlist = Wiring::built_in(each.name).netlist();
        checked(Survey(netlist));
    }
}

TEST(Geometry, AnyCellOfTheMachineReadsBack) {
    const Netlist netlist = Wiring().netlist();
    const Survey survey(netlist);
    for (const std::size_t cell : {20, 41, 120, 399}) checked(survey, {cell, cell});
}

TEST(Geometry, ABridgeOffGroundIsOneFigureOfWires) {
    Breadboard board;
    board.battery("plus", "minus");
    board.resistor("ra", "plus", "x");
    board.resistor("rb", "y", "plus");
    board.resistor("rc", "x", "minus");
    board.resistor("rd", "minus", "y");
    board.relay("detector", "x", "y");
    const Layout layout = checked(Survey(board.netlist));
    EXPECT_THAT(layout.flags, testing::IsEmpty());
    EXPECT_EQ(crossings_in(layout), 0);
}

TEST(Geometry, CoilsInSeriesStandInOneRowFromSupplyToGround) {
    Breadboard board;
    board.relay("third", "ground", "b");
    board.relay("first", "bus", "a");
    board.relay("second", "b", "a");
    board.battery("bus", "ground");
    const Survey survey(board.netlist);
    const Layout layout = checked(survey);
    const auto zone = [&](const char* name) {
        return layout.zone_of(survey.of_part[board.netlist.find_part(name)][0]);
    };
    EXPECT_THAT((std::vector{zone("battery_bus"), zone("first"), zone("second"), zone("third")}),
                testing::ElementsAre("A1", "B1", "C1", "D1"));
}

TEST(Geometry, ATubesGridIsWiredToItsCapacitor) {
    const Netlist netlist = Wiring().netlist();
    const Layout layout = lay_out(Survey(netlist));
    for (const Flag& flag : layout.flags) {
        EXPECT_THAT(netlist.nets()[flag.net].name, testing::Not(testing::EndsWith("_grid")));
    }
}

TEST(Geometry, TheMachinesBusesAreSupplyLinesBeyondTheirPlug) {
    const Netlist netlist = Wiring().netlist();
    std::set<std::string> supplies;
    for (const Flag& flag : lay_out(Survey(netlist)).flags) {
        if (flag.end == End::supply) supplies.insert(netlist.nets()[flag.net].name);
    }
    EXPECT_THAT(supplies, testing::IsSupersetOf({"bus_24", "bus_48", "supply_12"}));
}

TEST(Geometry, ASmallCircuitThatMustCrossItselfIsStillOneFigure) {
    const Netlist netlist = Wiring::built_in("divider").netlist();
    for (const Flag& flag : checked(Survey(netlist)).flags) EXPECT_EQ(flag.end, End::ground);
}

TEST(Geometry, ALongStringOfResistorsIsFoldedOntoTheSheet) {
    Breadboard board;
    board.battery("n0", "n300");
    for (int i = 0; i < 300; ++i) {
        board.resistor("r" + std::to_string(i), "n" + std::to_string(i),
                       "n" + std::to_string(i + 1));
    }
    const Layout layout = checked(Survey(board.netlist));
    EXPECT_EQ(layout.symbols.size(), 301U);
    EXPECT_LT(layout.sheets[0].rows, 75);
}

/// A wire's current is what its pins take. At every point, what comes must go.
TEST(Geometry, TheWiresCurrentsBalanceAtEveryJoint) {
    for (unsigned seed = 1; seed <= 40; ++seed) {
        const Netlist netlist = tangle(seed, 10);
        const Survey survey(netlist);
        const Layout layout = lay_out(survey);
        std::minstd_rand dice(seed);
        std::map<std::pair<ElementId, std::size_t>, int> taken;
        for (const std::vector<Terminal>& pins : survey.on_net) {
            int sum = 0;
            for (const Terminal& pin : pins) {
                const int amps =
                    &pin == &pins.back() ? -sum : static_cast<int>(dice() % 2001) - 1000;
                sum += taken[{pin.element, pin.pin}] = amps;
            }
        }
        std::map<std::pair<double, double>, std::vector<int>> meeting;
        for (const Wire& wire : layout.wires) {
            int amps = 0;
            for (const Terminal pin : wire.served) amps += taken[{pin.element, pin.pin}];
            for (const Point end : {wire.path.front(), wire.path.back()}) {
                meeting[{end.x, end.y}].push_back(amps);
            }
        }
        for (const auto& [point, currents] : meeting) {
            std::set<int> sums{0};
            for (const int amps : currents) {
                for (const int sum : std::exchange(sums, {})) sums.insert({sum + amps, sum - amps});
            }
            EXPECT_TRUE(currents.size() == 1 || sums.count(0) == 1) << "seed " << seed;
        }
    }
}

}  // namespace
}  // namespace mitab::bench
