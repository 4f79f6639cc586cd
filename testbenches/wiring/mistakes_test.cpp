// What the reader says of a wiring that is wrong, doubtful or too large.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "mitab/netlist.hpp"
#include "mitab/wiring.hpp"
#include "testbenches/support/shell.hpp"

namespace mitab::bench {
namespace {

using testing::HasSubstr;
using Cases = std::vector<std::pair<std::string, std::string>>;

/// The refusal, or else the warnings.
std::string remarks_on(const std::string& text) {
    try {
        std::string all;
        const Wiring wiring = Wiring::parse(text, "w");
        for (const WiringRemark& each : wiring.warnings())
            all += "warning: " + each.message() + "\n";
        return all;
    } catch (const WiringError& error) {
        return std::string("error: ") + error.what();
    }
}

void expect_remarks(const Cases& cases) {
    for (const auto& [text, message] : cases) {
        EXPECT_THAT(remarks_on(text), HasSubstr(message)) << text.substr(0, 200);
    }
}

std::string repeated(const std::string& text, int times) {
    std::string all;
    for (int i = 0; i < times; ++i) all += fmt::format(fmt::runtime(text), i);
    return all;
}

TEST(Mistakes, EachGetsTheFileTheLineAndTheNearestName) {
    expect_remarks({
        {"\nrealy k a b", "error: w: line 2: unknown kind of line 'realy'; did you mean 'relay'?"},
        {"relay k a b ohm=5", "error: w: line 1: 'relay' has no key 'ohm'; did you mean 'ohms'?"},
        {"relay start a b\nmake strat.x a b",
         "error: w: line 2: 'strat.x' has no owner: no part is named 'strat'; did you mean "
         "'start'?"},
        {"make x a b", "line 1: 'x' has no owner: name it OWNER.LABEL"},
        {"button k\nrelay K a b", "error: w: line 2: the name 'k' is used twice: line 1 has it"},
        {"use divider\nbutton key", "of divider has it already; to change it, add a 'remove'"},
        {"use mitabb",
         "error: w: line 1: no built-in wiring is named 'mitabb'; did you mean 'mitab'?"},
        {"use divider\nremove w.lok",
         "line 2: there is no part or contact 'w.lok' to remove; did "
         "you mean 'w.lock'?"},
        {"use divider\nremove z\nmake z.new bus lit", "line 3: 'z.new' has no owner: 'z' has been"},
        {"relay k a b ohms=relay.ohm", "line 1: no parameter is named 'relay.ohm'; did you mean"},
        {"relay k a b\nprobe x kk_a", "line 2: no part or net has the probe 'kk_a'"},
        {"button a.b\nbutton a_b", "line 2: 'a.b' and 'a_b' would both have the probe 'a_b'"},
        {"# only a comment", "error: w: has no parts"},
    });
}

TEST(Mistakes, ALineOfTheWrongFormIsRefused) {
    expect_remarks({
        {"relay k a", "expected 'relay NAME A B', but B is missing"},
        {"resistor r a b 100", "'100' is left over; write a value as key=value"},
        {"resistor r a b", "needs a value for ohms"},
        {"resistor r a b ohms=", "has no value after its ="},
        {"resistor r a b ohms=1 ohms=2", "ohms is given twice"},
        {"resistor r a+ b ohms=1", "'a+' cannot be a name"},
        {"button s \"open", "a \" is never closed"},
        {"button s [guessed]", "expected stated, inferred or assumed"},
        {"for i in 1..2\nbutton s{i}", "line 1: this 'for' has no 'end'"},
        {"button s\nend", "line 2: this 'end' closes no"},
        {"for i in 2..1\nend", "runs backwards"},
        {"button s{i}", "no 'for' round this line counts with 'i'"},
        {"resistor r a b ohms=1\nmake r.x a b", "line 2: its owner is of the kind 'resistor'"},
        {"button s\nwinding s.x a b", "no core to wind on"},
        {"toggle t\ncontact t.x a b at=up",
         "no position 'up'; the positions of this toggle are off, on"},
        {"toggle t positions=x,y,z\nmake t.x a b", "write 'contact' with at=POSITION"},
    });
}

TEST(Mistakes, AValueIsNeverGuessedAt) {
    for (const char* value :
         {"4,7", "4k7", "1meg", "500uF", "1 000", "1.2.3", "5 ohm", "0x10", "1e"}) {
        expect_remarks({{std::string("resistor r a b ohms=") + value, "cannot read the value"}});
    }
    expect_remarks({
        {"resistor r a b ohms=0", "ohms must be from 1e-09 to 1e+15, but is 0"},
        {"resistor r a b ohms=1/0", "no finite value"},
        {"resistor r a b ohms=sqrt(-1)", "no finite value"},
        {"relay k a b pull_in_amps=1 drop_out_amps=2", "must be less than pull_in_amps"},
        {"stepper u a b steps=2.5", "must be a whole number"},
        {"parameter spread 1\nbutton s", "there is already a parameter 'spread'"},
    });
}

TEST(Mistakes, ASettingThatSpoilsAValueNamesItsLine) {
    const Wiring wiring = Wiring::parse("parameter x 5\nresistor r a b ohms=x", "w");
    Parameters settings = wiring.parameters();
    settings.set("x", -1);
    EXPECT_THAT([&] { wiring.netlist(settings); },
                testing::ThrowsMessage<WiringError>(HasSubstr("w: line 2: ohms must be")));
}

TEST(Mistakes, TheFaceNeedsItsParts) {
    expect_remarks({
        {"use mitab\nremove drum.3.7",
         "error: w: line 2: MITAB's face needs the teleregister 'drum.3.7'"},
        {"use mitab\nremove lamp.reset\nresistor lamp.reset bus_24 ground ohms=1k",
         "line 3: MITAB's face needs 'lamp.reset' to be a lamp"},
        {"face mitab\ndial dail",
         "line 1: MITAB's face needs the dial 'dial', and the wiring lacks "
         "it; the nearest that it has is 'dail'"},
    });
}

TEST(Mistakes, AWiringCannotUseItself) {
    const Shell shell;
    shell.write("a.wiring", "button s\nuse a");
    shell.write("b.wiring", "use c");
    shell.write("c.wiring", "\n\nuse ./b.wiring");
    EXPECT_THAT(shell.run("mitab parts --wiring a.wiring").err,
                HasSubstr("a.wiring: line 2: a wiring cannot use itself"));
    const Outcome round = shell.run("mitab parts --wiring b.wiring");
    EXPECT_EQ(round.status, 2);
    EXPECT_THAT(round.err, HasSubstr("c.wiring: line 3: a wiring cannot use itself, and b.wiring"));
}

TEST(Warnings, DoubtfulWiringIsPointedOut) {
    const std::string fed = "battery b bus ground volts=3\n";
    expect_remarks({
        {fed + "relay k buss ground",
         "warning: w: line 2: the net 'buss' is a loose end: only k is "
         "joined to it; did you mean 'bus'?"},
        {"use divider\nremove odd", "warning: w: line 2: the net 'lit' is a loose end"},
        {fed + "relay k bus bus", "warning: w: line 2: both ends of k are on the net 'bus'"},
        {fed + "lamp p bus ground ohms=9", "warning: w: line 2: p needs 4.8 V to glow"},
        {fed + "relay k bus k_a\nrelay j k_a ground",
         "warning: w: line 2: the name 'k_a' hides the probe of the current in k"},
        {fed + "lamp bus_v bus ground ohms=9 volts=3", "hides the probe of the voltage on bus"},
        {"for i in 1..30\nrelay k{i} n{i} ground\nend", "w: 10 more warnings are not shown"},
    });
    EXPECT_EQ(remarks_on(fed + "relay k bus spare\nnet spare\nwinding k.slug bus bus"), "");
}

// Written out, most of these would outlast the test's time or the machine's memory.
TEST(Limits, AreRefusedBeforeTheWorkIsDone) {
    expect_remarks({
        {"for i in 1..1000000000\nend", "longer than a list's limit of 500000"},
        {repeated("for i{} in 1..1000\n", 5) + repeated("end\n", 5),
         "past the limit of 500000 lines"},
        {repeated("for i{} in 1\n", 40), "line 33: is nested past the limit of 32"},
        {"resistor r a b ohms=" + std::string(900, '(') + "1", "nested too deeply"},
        {"button " + std::string(101, 'x'), "a name's limit of 100 characters"},
        {"button s " + std::string(1 << 20, 'x'), "a line's limit of 2000 bytes"},
        {"for i in 1..5000\nparameter p{i} 1\nend", "past the limit of 1000 parameters"},
        {"toggle t positions=1..31", "from 2 to 30 positions"},
    });
    EXPECT_THAT([] { Wiring::parse(std::string((16 << 20) + 1, '#'), "w"); },
                testing::ThrowsMessage<InputError>(HasSubstr("w: is too large")));
}

TEST(Limits, AreWellAboveRealUse) {
    const Wiring chain = Wiring::parse(
        "for i in 1..20000\nrelay k{i} n{i} ground\nmake k{i}.x bus n{i+1}\nend", "w");
    EXPECT_EQ(chain.netlist().contacts().size(), 20000);
}

}  // namespace
}  // namespace mitab::bench
