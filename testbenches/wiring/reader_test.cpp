// From text to netlist, as a user of the library reads a wiring.

#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "mitab/machine.hpp"
#include "mitab/netlist.hpp"
#include "mitab/wiring.hpp"
#include "testbenches/support/shell.hpp"

namespace mitab::bench {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class Reader : public testing::Test, protected Shell {
protected:
    Reader() { settings.set("spread", 0); }

    void parse(const std::string& text) { netlist = Wiring::parse(text, "w").netlist(settings); }
    const PartSpec& part(const std::string& name) const {
        return netlist.parts().at(netlist.find_part(name));
    }
    template <class Spec>
    const Spec& a(const std::string& name) const {
        return std::get<Spec>(part(name).kind);
    }
    std::string nets(spec::Ends ends) const {
        return netlist.nets().at(ends.from).name + " " + netlist.nets().at(ends.to).name;
    }
    /// Null if there is none.
    const ContactSpec* contact(const std::string& name) const {
        for (const ContactSpec& each : netlist.contacts()) {
            if (each.name() == name) return &each;
        }
        return nullptr;
    }
    double ohms_of(const std::string& value) {
        parse("resistor r a b ohms=" + value);
        return a<spec::Resistor>("r").ohms;
    }

    Parameters settings;
    Netlist netlist;
};

TEST_F(Reader, TheCoreKindsHaveTheirValuesAndDefaults) {
    parse(R"(battery b bus ground volts=24
        resistor r bus a ohms=100
        lamp p a ground ohms=600
        capacitor c a bus farads=500u
        inductor l a bus henries=2
        diode d a bus)");
    EXPECT_EQ(nets(a<spec::Battery>("b").ends), "bus ground");
    EXPECT_EQ(a<spec::Battery>("b").volts, 24);
    EXPECT_EQ(a<spec::Battery>("b").ohms, 0);
    EXPECT_EQ(a<spec::Resistor>("r").ohms, 100);
    EXPECT_EQ(a<spec::Lamp>("p").ohms, 600);
    EXPECT_EQ(a<spec::Capacitor>("c").farads, 500e-6);
    EXPECT_EQ(a<spec::Inductor>("l").henries, 2);
    EXPECT_EQ(a<spec::Inductor>("l").ohms, 0);
    EXPECT_EQ(nets(a<spec::Diode>("d").ends), "a bus");
    EXPECT_EQ(a<spec::Diode>("d").drop, 0.7);
    EXPECT_EQ(a<spec::Diode>("d").ohms, 1);
}

TEST_F(Reader, ARelayHasItsWrittenValuesOrThoseOfTheParameters) {
    settings.set("relay.ohms", 400);
    parse(R"(relay usual a b
        relay own a b ohms=1 henries=2 eddy_ohms=3 pull_in_amps=5 drop_out_amps=4 operate_travel=6m release_travel=7m
        winding own.second c d ohms=8 turns=0.5
        winding own.slug a a ohms=9)");
    const spec::Magnet& usual = *part("usual").magnet();
    EXPECT_EQ(usual.ohms, 400);
    EXPECT_DOUBLE_EQ(usual.henries, 400 * settings["relay.time_constant"]);
    EXPECT_DOUBLE_EQ(usual.eddy_ohms, 400 * settings["relay.eddy_ratio"]);
    EXPECT_DOUBLE_EQ(usual.pull_in, settings["relay.pull_in"] * 24 / 400);
    EXPECT_DOUBLE_EQ(usual.drop_out, settings["relay.drop_out"] * usual.pull_in);
    EXPECT_EQ(usual.operate_travel, settings["relay.operate_travel"]);
    const spec::Magnet& own = *part("own").magnet();
    EXPECT_THAT((std::vector{own.ohms, own.henries, own.eddy_ohms, own.drop_out, own.pull_in,
                             own.operate_travel, own.release_travel}),
                ElementsAre(1, 2, 3, 4, 5, 0.006, 0.007));
    ASSERT_EQ(own.further.size(), 2);
    EXPECT_EQ(nets(own.further[0].ends), "c d");
    EXPECT_EQ(own.further[0].turns, 0.5);
    EXPECT_EQ(own.further[1].ohms, 9);
    EXPECT_EQ(own.further[1].turns, 1);
}

TEST_F(Reader, SpreadChangesEachArmatureInItsOwnWay) {
    settings.set("spread", 0.1);
    parse("relay j a b pull_in_amps=1\nrelay k a b pull_in_amps=1");
    EXPECT_NE(part("j").magnet()->pull_in, part("k").magnet()->pull_in);
    EXPECT_NEAR(part("j").magnet()->pull_in, 1, 0.1);
}

TEST_F(Reader, AValueIsANumberAParameterOrArithmetic) {
    for (const auto& [text, value] :
         std::vector<std::pair<std::string, double>>{{"4700p", 4.7e-9},
                                                     {"47n", 47e-9},
                                                     {"4.7u", 4.7e-6},
                                                     {"4.7\u00b5", 4.7e-6},
                                                     {"2m", 2e-3},
                                                     {"2M", 2e6},
                                                     {"4.7k", 4700},
                                                     {"4.7K", 4700},
                                                     {".5", 0.5},
                                                     {"1E3", 1000},
                                                     {"Relay.Ohms", settings["relay.ohms"]},
                                                     {" 1 + 2 * 3", 7},
                                                     {"(1+2)*3", 9},
                                                     {"8/4/2", 1},
                                                     {"9-3-2", 4},
                                                     {"10+-2^2", 6},
                                                     {"2^3^2", 512},
                                                     {"sqrt(16)*pi/pi", 4}}) {
        EXPECT_DOUBLE_EQ(ohms_of(text), value) << text;
    }
}

TEST_F(Reader, OrderCaseSpacingAndCommentsDoNotMatter) {
    parse("\n  MAKE\tK.X  Bus Lit# a contact first\n#relay j a b\nRelay k ON Ground OHMS = 250\n");
    EXPECT_EQ(netlist.parts().size(), 1);
    EXPECT_EQ(part("k").magnet()->ohms, 250);
    EXPECT_EQ(part("k").magnet()->windings.at(0).to, ground_net);
    EXPECT_EQ(nets(contact("k.x")->ends), "bus lit");
}

TEST_F(Reader, ContactsCloseInTheirOwnersPositions) {
    parse(R"(relay k a b
        button s
        toggle t normal=on
        stepper u a b steps=5
        make k.m a b
        break k.b a b
        contact k.early a b at=moving,up
        make s.m a b
        break s.b a b
        make t.m a b
        contact u.level a b at=1..2, 5)");
    EXPECT_EQ(contact("k.m")->closed, spec::Relay::up);
    EXPECT_EQ(contact("k.b")->closed, spec::Relay::down);
    EXPECT_EQ(contact("k.early")->closed, spec::Relay::moving | spec::Relay::up);
    EXPECT_EQ(contact("s.m")->closed, position(1));
    EXPECT_EQ(contact("s.b")->closed, position(0));
    EXPECT_EQ(contact("t.m")->closed, position(0));
    EXPECT_EQ(contact("u.level")->closed, position(1) | position(2) | position(5));
}

TEST_F(Reader, ALineKeepsItsDescriptionEvidenceAndPlace) {
    parse("\nrelay k a b  [Inferred Figure 15B] \u201cRelay #1 [spare]\u201d  # a comment");
    EXPECT_EQ(part("k").description, "Relay #1 [spare]");
    EXPECT_EQ(part("k").origin.evidence, Evidence::inferred);
    EXPECT_EQ(part("k").origin.section, "Figure 15B");
    EXPECT_EQ(part("k").origin.line, 2);
}

TEST_F(Reader, RepetitionNestsAndCounts) {
    parse(R"(for i in 1..3
            for j in {i+1}..3
                resistor r.{i}.{j} n{i} n{j} ohms={10*i+j}
            end
        end
        for side in left, right
            button {side}
        end)");
    EXPECT_EQ(netlist.parts().size(), 5);
    EXPECT_EQ(nets(a<spec::Resistor>("r.2.3").ends), "n2 n3");
    EXPECT_EQ(a<spec::Resistor>("r.1.3").ohms, 13);
    EXPECT_TRUE(netlist.part_named("right"));
}

TEST_F(Reader, AWiringHasParametersAndDefaultsOfItsOwn) {
    const Wiring wiring = Wiring::parse(
        "parameter load 1k min=500 max=2k least=1\nset relay.ohms 300\n"
        "resistor r a b ohms=load\nrelay k a b",
        "w");
    Parameters own = wiring.parameters();
    EXPECT_EQ(own.find("load").plausible.max, 2000);
    EXPECT_THROW(own.set("load", 0.5), InputError);
    own.set("load", 700);
    netlist = wiring.netlist(own);
    EXPECT_EQ(a<spec::Resistor>("r").ohms, 700);
    EXPECT_EQ(part("k").magnet()->ohms, 300);
    // A setting wins over the wiring's default, even if it is the model's own.
    own.set("relay.ohms", Parameters()["relay.ohms"]);
    netlist = wiring.netlist(own);
    EXPECT_EQ(part("k").magnet()->ohms, Parameters()["relay.ohms"]);
}

TEST_F(Reader, RemovingAPartTakesItsContactsUnlessItIsWrittenAgain) {
    parse("remove z\nremove w\nrelay w w_coil hold ohms=123\nremove key.shunt\nuse divider");
    EXPECT_FALSE(netlist.part_named("z"));
    EXPECT_EQ(contact("z.own"), nullptr);
    EXPECT_EQ(contact("key.shunt"), nullptr);
    EXPECT_EQ(part("w").magnet()->ohms, 123);
    EXPECT_NE(contact("w.lock"), nullptr);
}

TEST_F(Reader, UseFindsAFileBesideItsUserAndBringsItInOnce) {
    run("mkdir 'a folder'");
    write("a folder/top.wiring", "use Supply\nuse \"my load.txt\"");
    write("a folder/Supply.wiring", "battery b bus ground volts=24");
    write("a folder/my load.txt", "use Supply.wiring\nresistor r bus ground ohms=5");
    const Wiring wiring = Wiring::load(path("a folder/top.wiring"));
    EXPECT_EQ(wiring.files().size(), 3);
    EXPECT_THAT(wiring.warnings(), IsEmpty());
    parse(wiring.whole_text());
    EXPECT_EQ(netlist.parts().size(), 2);
    EXPECT_EQ(part("b").circuit, "supply");
    EXPECT_THROW(Wiring::parse("use " + path("a folder/top.wiring"), "w"), WiringError);
}

TEST_F(Reader, EncodingsAndLineEndsDoNotMatter) {
    write("plain", "# Relais f\u00fcr\nrelay k a b \"f\u00fcr\"\ncapacitor c a b farads=5\u00b5\n");
    for (const std::string save :
         {"sed 's/$/\\r/'", "tr '\\n' '\\r'", "head -c -1", "sed '1s/^/\\xef\\xbb\\xbf/'",
          "iconv -f utf-8 -t utf-16", "iconv -f utf-8 -t utf-16be", "iconv -f utf-8 -t cp1252",
          "sed '2,$s/ /\\xc2\\xa0/g'"}) {
        ASSERT_EQ(run(save + " <plain >saved").status, 0);
        const Wiring wiring = Wiring::load(path("saved"));
        netlist = wiring.netlist();
        EXPECT_EQ(wiring.description(), "Relais f\u00fcr") << save;
        EXPECT_EQ(part("k").description, "f\u00fcr") << save;
        EXPECT_EQ(a<spec::Capacitor>("c").farads, 5e-6) << save;
    }
}

TEST_F(Reader, EveryLineOfAMitabGivesItsEvidenceAndSection) {
    for (const BuiltInWiring& each : built_in_wirings()) {
        SCOPED_TRACE(each.name);
        EXPECT_FALSE(each.description.empty());
        if (each.category == "circuit") continue;
        // As a used wiring, `mitab` gets the inspection that it is spared at every run.
        const Wiring wiring = Wiring::parse("use " + std::string(each.name), "w");
        for (const WiringRemark& warning : wiring.warnings()) ADD_FAILURE() << warning.message();
        EXPECT_EQ(wiring.is_mitab(), each.category != "example");
        if (!wiring.is_mitab()) continue;
        // A rival may add what no section speaks of.
        const auto marked = [&](const auto& line) {
            return line.origin.evidence != Evidence::unmarked &&
                   (!line.origin.section.empty() || each.category == "rival");
        };
        netlist = wiring.netlist();
        for (const PartSpec& line : netlist.parts()) EXPECT_TRUE(marked(line)) << line.name;
        for (const ContactSpec& line : netlist.contacts()) EXPECT_TRUE(marked(line)) << line.name();
    }
}

TEST_F(Reader, AMachineIsBuiltFromAFile) {
    MachineOptions options;
    options.wiring = Wiring::load(MITAB_SOURCE_DIR "/testbenches/wiring/version-1/core.wiring");
    Machine machine(options);
    machine.perform(TapButton{"s"});
    EXPECT_NEAR(machine.read(machine.find_probe("a_v")), 24 * (1 - std::exp(-2)), 0.1);
    EXPECT_EQ(machine.read(machine.find_probe("done")), 1);
    EXPECT_THROW(machine.face().drum(1, 1), InputError);
}

}  // namespace
}  // namespace mitab::bench
