// Circuits that are no MITAB. Where a closed form is known, ngspice is held to it as well.

#include <fmt/core.h>

#include <cmath>

#include "common/strings.hpp"
#include "testbenches/spice/spice_bench.hpp"

namespace mitab::bench {
namespace {

/// A script that carries this wiring, with exactly its written values.
std::string with_wiring(std::string_view wiring, std::string_view actions) {
    std::string script = "wiring\n";
    for (const std::string_view line : split(wiring, ';')) script += fmt::format("| {}\n", line);
    return script + "set spread 0\nset contact.rebounds 0\n" + std::string(actions);
}

TEST_F(Spice, TwoStagesOfRAndCNeedNoGround) {
    const auto values = agreed(with_wiring(
        "battery b plus minus volts=24; button s; make s.a plus in; resistor r1 in a ohms=10k;"
        "capacitor c1 a minus farads=10u; resistor r2 a out ohms=10k;"
        "capacitor c2 out minus farads=10u",
        "press s\nwait 80ms"));  // and 20 ms past the end
    EXPECT_NEAR(values.at("c2 peak"), 5.12, 0.005);
    EXPECT_NEAR(values.at("c2 lowest"), 0, 1e-3);
}

TEST_F(Spice, TheDeckFindsItsOwnStart) {
    const auto values = agreed(with_wiring(
        "battery b bus ground volts=24; button s; capacitor c1 bus a farads=1u;"
        "capacitor c2 a ground farads=3u; capacitor idle bus loose farads=1u;"
        "make s.a loose ground; inductor l1 bus m henries=1 ; inductor l2 bus m henries=3;"
        "resistor r m ground ohms=600",
        "wait 10ms"));
    EXPECT_NEAR(values.at("c2 peak"), 6, 0.006);
    EXPECT_NEAR(values.at("idle peak"), 0, 0.006);
    EXPECT_NEAR(values.at("l1_a peak"), 0.03, 3e-5);
}

TEST_F(Spice, AnAlternatingCircuitIsRunInUntilItSettles) {
    // Its time constant is about 0.6 s, so the usual second leaves it well short.
    const auto values = agreed(with_wiring(
        "alternator g a ground volts=10 hertz=10; battery b bus a volts=20; diode d bus m drop=0;"
        "resistor r m out ohms=50k; capacitor c out ground farads=10u;"
        "resistor load out ground ohms=200k",
        "wait 80ms"));
    EXPECT_GT(values.at("c lowest"), 17);
}

TEST_F(Spice, AFastSourceIsRunInForAFewHundredCycles) {
    const auto values =
        agreed(with_wiring("alternator g a ground volts=10 hertz=2k; resistor r a out ohms=100;"
                           "inductor l out ground henries=10m",
                           "wait 1ms"));
    EXPECT_NEAR(values.at("r_a peak"), 10 * std::sqrt(2) / std::hypot(100, 125.66), 2e-4);
}

TEST_F(Spice, NamesThatMeanSomethingToSpiceAreSafe) {
    const std::vector<std::string_view> names = split_words(
        "0 gnd time temper ac dc value my_value table poly 1k 00 1e3 a.b a_c on params pi running "
        "contact source k_stroke k_emf sin limit e all vol _ n0 begins agauss tc m");
    std::string wiring = "battery 1 top ground volts=36; button off; make off.on top start";
    std::string last = "start";
    for (const std::string_view name : names) {
        wiring += fmt::format("; resistor r.{1}.{2} {0} {1} ohms=10", last, name, wiring.size());
        wiring += fmt::format("; diode d{1} ground {0}", name, wiring.size());
        last = name;
    }
    wiring += fmt::format("; relay k {} ground ohms=20 henries=0.1 pull_in_amps=0.05", last);
    const auto values = agreed(with_wiring(wiring, "press off\nwait 10ms"));
    EXPECT_GE(values.at("gnd_v peak"), 33.9);  // two of 36 equal steps down
    EXPECT_NEAR(values.at("coil_k_a peak"), 0.1, 1e-4);
}

TEST_F(Spice, EveryFaultStrikesInBothRuns) {
    const std::string script = with_wiring(
        "battery b bus ground volts=24 ohms=5; fuse f bus a amps=5; inductor l a c henries=0.1;"
        "diode d c e; relay k e ground; winding k.slug e e ohms=900; make k.x bus g;"
        "lamp p g ground ohms=600; break k.y bus h; resistor r h i ohms=10k;"
        "capacitor cap i ground farads=1u; transformer t bus ground j ground ratio=2 ohms=5;"
        "rectifier bridge j ground plus minus; resistor load plus minus ohms=900",
        "wait 60ms");
    const auto sound = agreed(script);
    for (const char* fault :
         {"b:dead", "f:blown", "l:open", "d:open", "k:open-coil", "k.x:open", "k.y:welded",
          "p:open", "t:open", "bridge:open", "load:open", "wire.e:cut", "wire.e:grounded"}) {
        SCOPED_TRACE(fault);
        double change = 0;
        for (const auto& [name, value] : agreed(script, fmt::format("--fault {}@5ms", fault))) {
            const auto before = sound.find(name);
            if (name.find("lowest") == std::string::npos || before == sound.end()) continue;
            change = std::max(change, std::abs(value - before->second));
        }
        EXPECT_GT(change, 1e-3);
    }
}

TEST_F(Spice, ADeckThatDiffersFromTheModelFails) {
    // An ngspice that is handed a resistor of 5% more.
    write("ngspice",
          "#!/bin/sh\nsed -i '/^Rr /s/1000$/1050/' $5\nPATH=${PATH#*:} exec ngspice $*\n");
    const Outcome outcome =
        run("chmod +x ngspice; PATH=.:$PATH mitab spice - --compare",
            with_wiring("battery b bus ground volts=24; button s; make s.a bus in;"
                        "resistor r in a ohms=1k; capacitor c a ground farads=20u",
                        "press s\nwait 300ms"));
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_THAT(outcome.out, testing::ContainsRegex("FAIL +c +curve"));
}

TEST_F(Spice, ASettingForRawFilesInTextDoesNoHarm) {
    const Outcome outcome =
        run("SPICE_ASCIIRAWFILE=1 mitab spice - --compare",
            with_wiring("battery b a ground volts=1; resistor r a ground ohms=1", "wait 1ms"));
    EXPECT_EQ(outcome.status, 0) << outcome.err;
}

}  // namespace
}  // namespace mitab::bench
