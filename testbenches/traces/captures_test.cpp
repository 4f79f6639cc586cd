// verify --vcd and view on what other tools write, and on what version 1 wrote.

#include <gmock/gmock.h>

#include "testbenches/support/shell.hpp"

namespace mitab {
namespace {

using testing::HasSubstr;

/// A folder with a copy of the samples, and a GTKWave that prints what it is given.
class Captures : public testing::Test {
protected:
    Captures() {
        shell.write("gtkwave",
                    "#!/bin/sh\nvcd2fst \"$1\" seen.fst >&2 && fst2vcd seen.fst && cat \"$2\"\n");
        shell.run("chmod +x gtkwave; cp '" MITAB_SOURCE_DIR
                  "'/testbenches/traces/{quirks,exports,version-1}/* .");
    }

    void expect(int status, const std::string& arguments, const std::string& text) const {
        const bench::Outcome outcome = shell.run("PATH=.:$PATH mitab " + arguments);
        EXPECT_EQ(outcome.status, status) << arguments << "\n" << outcome.out << outcome.err;
        EXPECT_THAT(outcome.out + outcome.err, HasSubstr(text)) << arguments;
    }

    bench::Shell shell;
};

TEST_F(Captures, OfOtherSimulatorsAreReadAsTheyMean) {
    expect(0, "verify --vcd open-dumpvars.vcd --rules one.rules", "1 of 1 rules hold");
    expect(1, "verify --vcd dumpoff-gap.vcd --rules one.rules", "s is unknown for 875.0 ms");
    expect(0, "verify --vcd types.vcd --rules types.rules", "offset: -2");
    expect(0, "verify --vcd types.vcd --rules one.rules --map 's=bus[5]'", "1 of 1 rules hold");
    expect(0, "verify --vcd types.vcd --rules one.rules --map 's=bus[7:4]'", "1 of 1 rules hold");
    expect(2, "verify --vcd types.vcd --rules one.rules --map s=bus",
           "'bench.bus[7:4]' or 'bench.bus[3:0]'");
    expect(0, "verify --vcd late-start.vcd --rules rest.rules", "s low for: 100.0 ms");
    expect(0, "verify --vcd meta.vcd --rules one.rules", "1 of 1 rules hold");
    expect(2, "verify --vcd no-timescale.vcd --rules one.rules", "'$timescale 1 us $end'");
}

TEST_F(Captures, InCsvAreChecked) {
    expect(0, "verify --vcd logic.csv --rules one.rules --map 's=Channel 0'", "1 of 1 rules hold");
    expect(0, "verify --vcd - --rules one.rules --map 's=Channel 0' <logic.csv", "1 of 1 rules");
    expect(1, "verify --vcd logic.csv --rules one.rules --map 's=!Channel 0'", "takes -10.0 ms");
    // Its two samples hold a rise and no fall.
    shell.write("rise.rules", "rule rise\ncount s.rise 1\ndelay start s.rise 1ms\n");
    expect(0, "verify --vcd scope.csv --rules rise.rules --map s=CH1@12V", "1 of 1 rules hold");
    expect(0, "verify --vcd scope.csv --rules rise.rules --map s=CH1", "counts as high from 0.5");
    expect(1, "verify --vcd scope.csv --rules rise.rules --map s=CH1@30V", "never crosses");
    expect(2, "verify --vcd scope.csv --rules rise.rules --map 's=!CH1'", "without a threshold");
    expect(2, "verify --vcd scope.csv --rules rise.rules --map s=CH1@high", "such as 12V");
    shell.write("bare.csv", "s\n0\n1\n0\n");
    expect(0, "verify --vcd bare.csv --rules one.rules --rate 0.1kHz", "1 of 1 rules hold");
    expect(2, "verify --vcd bare.csv --rules one.rules --rate fast", "--rate: expected a rate");
    expect(2, "verify --vcd logic.csv --rules one.rules --rate 100", "has times of its own");
    expect(2, "verify 17 --rate 100", "it needs --vcd");
    expect(0, "verify --vcd siglent.csv --rules one.rules --map s=CH2@12 --svg a.svg --from=-5ms",
           "");
    EXPECT_THAT(shell.read("a.svg"), testing::ContainsRegex(">(-|−)4<"));
}

TEST_F(Captures, MayComeInSeveralFiles) {
    shell.write("two.rules", "rule two\ndelay a.rise b.rise 0\ndelay a.fall b.fall 0\n");
    const std::string verify = "verify --rules two.rules --vcd ";
    expect(0, verify + "saleae-2.csv --vcd saleae-2-analog.csv --map a=pulse --map b=grid@12V",
           "1 of 1");
    const std::string twins = verify + "siglent.csv --vcd tektronix.csv --map a=siglent.CH2@12V ";
    expect(0, twins + "--map b=tektronix.CH2@12V", "1 of 1");
    expect(2, twins + "--map b=CH2@12V", "could be 'siglent.CH2' or 'tektronix.CH2'");
    expect(2, twins + "--map b=tektronix.CH2@12V --svg tektronix.csv", "also an input");
    expect(2, verify + "saleae-2-dates.csv --vcd keysight.csv --map a=pulse --map b=D2",
           "no time in common");
    expect(0, "view saleae-2.csv saleae-2-analog.csv", "\nsaleae-2-analog.grid\n");
}

TEST_F(Captures, OfFigure16HoldWithAStatedFiringPoint) {
    expect(0, "verify 16 --vcd scope-8bit.vcd", "6 of 6 rules hold");
    expect(0, "verify 16 --vcd scope-8bit.vcd --map limiter_firing_v=28V", "9 of 9 rules hold");
    for (const std::string folder : {".", "'" MITAB_SOURCE_DIR "/traces'"}) {
        const std::string trace = " --vcd " + folder + "/figure-16.vcd --map ";
        expect(0, "verify 16" + trace + "limiter_firing_v=28V", "9 of 9 rules hold");
        expect(1, "verify 16" + trace + "limiter_firing_v=45V", "FAIL  long-fires");
        expect(0, "verify 13" + trace + "delay_firing_v=28V", "pass  grid-fires");
    }
}

TEST_F(Captures, ReachGtkwaveInAFormThatItReads) {
    expect(0, "view meta.vcd", "#10\n1!\n#20\n0!");
    expect(0, "view - <meta.vcd", "\nbench.s\n");
    expect(0, "view no-timescale.vcd", "\nbench.s\n");
    expect(0, "view late-twins.vcd",
           "[timestart] 60000000\n[size] 1280 800\n[pos] -1 -1\n*-16.6836 ");
    expect(0, "view late-twins.vcd", "\ntop.a.coil\n");
    expect(0, "view late-twins.vcd", "\ntop.b.coil\n");
    shell.run("sed 's/! coil/! my own coil/' late-twins.vcd >spaced.vcd");
    expect(0, "view spaced.vcd", "\ntop.a.my_own_coil\n");
    expect(0, "view logic.csv", "\ncapture.Channel_0\n");
    expect(0, "view rigol-sequence.csv", "$timezero\n\t-10000\n");
    expect(0, "view rigol-sequence.csv", "r23.9");
    shell.write("gtkwave", "#!/bin/sh\nexit 1\n");
    expect(2, "view logic.csv", "gtkwave failed to show logic.csv");
}

TEST_F(Captures, AndRulesOfVersion1StillOpen) {
    expect(0, "verify --vcd figure-16.vcd --rules figure-13.rules", "27 of 27 rules hold");
    expect(0, "verify --vcd figure-16.vcd --rules figure-16.rules", "9 of 9 rules hold");
    expect(0, "verify --vcd figure-17.vcd --rules figure-17.rules", "13 of 13 rules hold");
    expect(0, "verify --vcd figure-17.vcd", "pass  same-length");
    expect(0, "view figure-17.vcd", shell.read("figure-17.gtkw"));
}

}  // namespace
}  // namespace mitab
