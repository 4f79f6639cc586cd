#include <gmock/gmock.h>

#include <algorithm>
#include <set>

#include "mitab/errors.hpp"
#include "mitab/wiring.hpp"
#include "study/schematic/captions.hpp"
#include "study/schematic/schematic.hpp"
#include "testbenches/schematic/circuits.hpp"

namespace mitab::bench {
namespace {

using testing::HasSubstr;
using testing::Not;

std::set<std::string> names_drawn(const schematic::Survey& survey, const schematic::Choice& cells) {
    const std::vector<bool> drawn = survey.drawn(cells);
    std::set<std::string> names;
    for (schematic::ElementId id = 0; id < drawn.size(); ++id) {
        if (drawn[id]) names.insert(name_of(survey.elements[id], survey.netlist));
    }
    return names;
}

std::size_t occurrences(const std::string& text, const std::string& piece) {
    std::size_t count = 0;
    for (auto at = text.find(piece); at != std::string::npos; at = text.find(piece, at + 1))
        ++count;
    return count;
}

TEST(Repeats, ACellBringsItsOwnRowAndColumn) {
    const Netlist netlist = Wiring().netlist();
    const schematic::Survey survey(netlist);
    ASSERT_EQ(survey.repeats.kinds.size(), 2U);
    ASSERT_EQ(survey.repeats.kinds[0].size(), 400U);
    const std::set<std::string> names = names_drawn(survey, {6 * 20 + 2});
    EXPECT_THAT(names,
                testing::IsSupersetOf({"drum.7.3", "cell.7.3.arith", "row_relay_7", "row_relay_7.3",
                                       "column_relay_3", "column_relay_3.7",
                                       "button.sub_row.7.start", "ry44", "ry45", "fuse.48v"}));
    for (const char* other : {"drum.1.1", "drum.7.4", "row_relay_3", "row_relay_7.4"}) {
        EXPECT_EQ(names.count(other), 0U) << other;
    }
    EXPECT_THROW(survey.drawn({400}), InputError);
}

TEST(Repeats, AnyCircuitsCellsAreDrawnOnceAndAnOddOneIsKept) {
    Breadboard board;
    board.battery("bus", "ground");
    for (int i = 1; i <= 30; ++i) {
        const std::string n = std::to_string(i);
        board.relay("trunk" + n, "bus", "sleeve" + n);
        board.make("trunk" + n, "hold", "sleeve" + n, "ground");
    }
    board.resistor("shunt", "bus", "sleeve17");
    EXPECT_THAT(names_drawn(schematic::Survey(board.netlist), {}),
                testing::ElementsAre("battery_bus", "shunt", "trunk1", "trunk1.hold"));
    const std::string svg = schematic_svg(board.netlist, "");
    EXPECT_THAT(svg, HasSubstr("trunk1 (1 of 30)"));
    EXPECT_THAT(svg, HasSubstr(">trunk17<"));  // where the shunt's arrow leads
}

TEST(Repeats, StagesThatDriveOneAnotherAreAllDrawn) {
    const Netlist netlist = chain_of_relays(2000);
    EXPECT_EQ(occurrences(schematic_svg(netlist, ""), "class=\"symbol"), 4001U);
}

TEST(Drawing, ALargeTangleIsDrawnWhole) {
    const Netlist netlist = tangle(1, 2000);
    const schematic::Survey survey(netlist);
    EXPECT_EQ(lay_out(survey).symbols.size(), survey.elements.size());
}

TEST(Drawing, ACoilListsItsContactsAndAnArrowNamesItsSheet) {
    Breadboard board;
    board.netlist.begin_circuit("line_finder");
    board.battery("bus", "ground");
    board.relay("k", "bus", "start", "start relay");
    board.netlist.begin_circuit("subscriber");
    board.make("k", "lock", "start", "ground");
    const std::string svg = schematic_svg(board.netlist, "");
    for (const char* words : {">start relay<", ">lock<", ">B2<", ">lock · B1<", ">Subscriber B2<",
                              ">Line finder B1<"}) {
        EXPECT_THAT(svg, HasSubstr(words));
    }
}

TEST(Drawing, AGuessLooksDifferentFromAFact) {
    const auto drawn_as = [](Evidence evidence) {
        Breadboard board;
        board.relay("k", "a", "b").origin.evidence = Evidence::stated;
        board.make("k", "x", "a", "b").origin.evidence = evidence;
        return schematic_svg(board.netlist, "");
    };
    // The legend has one of each.
    EXPECT_EQ(occurrences(drawn_as(Evidence::stated), "patch assumed"), 1U);
    EXPECT_EQ(occurrences(drawn_as(Evidence::assumed), "patch assumed"), 2U);
    EXPECT_EQ(occurrences(drawn_as(Evidence::inferred), "patch inferred"), 2U);
    EXPECT_EQ(occurrences(drawn_as(Evidence::unmarked), "patch unmarked"), 2U);
    EXPECT_THAT(schematic_svg(chain_of_relays(2), ""), Not(HasSubstr("patch")));
}

TEST(Drawing, NamesStayText) {
    Breadboard board;
    board.netlist.begin_circuit("<i>");
    board.relay("<b>&", "<a>", "ground", "\"<script>\"");
    board.make("<b>&", "<u>", "<a>", "ground");
    const std::string svg = schematic_svg(board.netlist, "<h1>");
    for (const char* tag : {"<i>", "<b>", "<a>", "<script>", "<u>", "<h1>"}) {
        EXPECT_THAT(svg, Not(HasSubstr(tag)));
    }
    EXPECT_THAT(svg, HasSubstr(">&lt;b&gt;&amp;<"));
}

TEST(Drawing, AnEmptyCircuitHasOnlyItsLegend) {
    EXPECT_EQ(occurrences(schematic_svg(Netlist(), "nothing"), "class=\"symbol"), 0U);
}

TEST(Drawing, ValuesHaveThreeFiguresAndAPrefix) {
    EXPECT_EQ(schematic::quantity(4700, "Ω"), "4.7 kΩ");
    EXPECT_EQ(schematic::quantity(999.7, "Ω"), "1 kΩ");
    EXPECT_EQ(schematic::quantity(0.0288, "A"), "28.8 mA");
    EXPECT_EQ(schematic::quantity(0.7, "V"), "0.7 V");
    EXPECT_EQ(schematic::quantity(-48, "V"), "-48 V");
    EXPECT_EQ(schematic::quantity(500e-6, "F"), "500 µF");
}

}  // namespace
}  // namespace mitab::bench
