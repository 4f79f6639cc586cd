#include <gmock/gmock.h>

#include <set>

#include "mitab/errors.hpp"
#include "mitab/machine.hpp"
#include "models/machine/parameter_file.hpp"

namespace mitab::bench {
namespace {

std::string refusal_of(const std::string& text) {
    try {
        Parameters parameters;
        parse_parameters(text, "p.toml", parameters);
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

}  // namespace

TEST(Parameters, EachDefaultIsPlausibleAndEachPlausibleValuePossible) {
    const Parameters parameters;
    std::set<std::string_view> names;
    for (const Parameter& p : parameters.all()) {
        EXPECT_TRUE(p.plausible.holds(p.value)) << p.name;
        EXPECT_TRUE(p.possible.holds(p.plausible.min) && p.possible.holds(p.plausible.max))
            << p.name;
        EXPECT_FALSE(p.unit.empty() || p.source.empty()) << p.name;
        EXPECT_TRUE(names.insert(p.name).second) << p.name;
    }
}

TEST(Parameters, AFileMayUseTablesDottedKeysAndAnyCase) {
    Parameters parameters;
    parse_parameters("MAINS.Volts = 110\n\"drum.ohms\" = 180.5\n[Knob]\nspeed = 0.25 # slow\n", "p",
                     parameters);
    EXPECT_EQ(parameters["mains.volts"], 110);
    EXPECT_EQ(parameters["drum.ohms"], 180.5);
    EXPECT_EQ(parameters["knob.speed"], 0.25);
}

TEST(Parameters, ABadFileIsRefusedWithItsLineAndCause) {
    using testing::HasSubstr;
    EXPECT_THAT(
        refusal_of("\nknob.sped = 1"),
        HasSubstr("p.toml: line 2: no parameter is named 'knob.sped'; did you mean 'knob.speed'"));
    EXPECT_THAT(refusal_of("drum.ohms = -5"),
                HasSubstr("line 1: drum.ohms = -5 makes no physical"));
    EXPECT_THAT(refusal_of("drum.ohms = nan"), HasSubstr("makes no physical sense"));
    EXPECT_THAT(refusal_of("relay.drop_out = 1.5"), HasSubstr("makes no physical sense"));
    EXPECT_THAT(refusal_of("contact.rebounds = 1.5"), HasSubstr("a whole number"));
    EXPECT_THAT(refusal_of("drum.ohms = '200'"), HasSubstr("needs a number"));
    EXPECT_THAT(refusal_of("seed = 1\nSEED = 2"), HasSubstr("given twice"));
    EXPECT_THAT(refusal_of("\n\nknob.speed = 0,5"), HasSubstr("p.toml: line 3, column"));
    std::string deep;
    for (int i = 0; i < 100000; ++i) deep += "a.";
    EXPECT_THAT(refusal_of(deep + "a = 1"), HasSubstr("nested too deeply"));
}

TEST(Probes, NamesAreUniqueAndThoseOfTheInterfaceAreStandard) {
    const Machine machine;
    std::set<std::string> names;
    for (const Probe& probe : machine.probes()) {
        EXPECT_TRUE(names.insert(probe.name).second) << probe.name;
    }
    for (const char* name : {"ry41",
                             "ry43a",
                             "ry43b",
                             "ry44",
                             "ry45",
                             "ry46",
                             "ry47",
                             "ry48",
                             "ry49",
                             "ry50",
                             "delayed_add",
                             "row_relay_1",
                             "column_relay_20",
                             "start_subtract",
                             "start_add",
                             "start_lock",
                             "operating_ground",
                             "reset_ground",
                             "row_column_lock",
                             "output",
                             "setup_bus",
                             "clear_ground",
                             "sub_in_progress",
                             "reset_pilot",
                             "step_position",
                             "drum_20_20",
                             "delay_grid_v",
                             "limiter_grid_v",
                             "supply_24_v",
                             "supply_48_v",
                             "supply_48_a"}) {
        EXPECT_TRUE(machine.probes()[machine.find_probe(name)].standard) << name;
    }
    EXPECT_FALSE(machine.probes()[machine.find_probe("coil_1_20_a")].standard);
}

}  // namespace mitab::bench
