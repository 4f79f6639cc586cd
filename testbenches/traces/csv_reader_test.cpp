#include <gmock/gmock.h>

#include <cmath>

#include "mitab/errors.hpp"
#include "testbenches/support/shell.hpp"
#include "traces/csv/reader.hpp"
#include "traces/rules/foreign.hpp"

namespace mitab {
namespace {

using testing::HasSubstr;

/// The signal that --map would give for `source`.
Waveform mapped_table(const std::string& text, const std::string& source,
                      std::optional<double> rate = {}) {
    CsvReader reader(TraceText::of(text, "t.csv"), rate);
    return read_for_rules(reader, {parse_rules("rule r\ncount s.rise 1", "r")}, {{"s", source}});
}

void expect_one_pulse(const Waveform& waveform, double rise) {
    EXPECT_EQ(waveform["s"].probe.kind, ProbeKind::bit);
    const std::vector<Pulse> found = pulses(waveform["s"]);
    ASSERT_EQ(found.size(), 1U);
    EXPECT_NEAR(found[0].rise, rise, 1e-9);
    EXPECT_NEAR(found[0].width(), 0.010, 1e-9);
    EXPECT_NEAR(waveform.span.from, rise - 0.010, 1e-9);
}

// sigrok-cli wrote its two files. The rest are our own, in each maker's layout.
TEST(CsvReader, ReadsOnePulseAsEachInstrumentExportsIt) {
    const std::vector<std::tuple<std::string, std::string, double>> exports{
        {"saleae-2", "pulse", 0.01},
        {"saleae-2-analog", "grid@12V", 0.01},
        {"saleae-2-dates", "pulse", 86399.995},
        {"saleae-1-mixed", "Channel 0-Analog@12", 0.01},
        {"saleae-1-mixed", "Channel 1-Digital", 0.01},
        {"saleae-1-hex", "Data[Hex][2]", 0.01},
        {"sigrok", "pulse", 0.01},
        {"sigrok-times", "pulse", 0.04 / 3},
        {"dsview", "1", 0.01},
        {"rigol-sequence", "CH1>12V", 0},
        {"rigol-sequence", "D3", 0},
        {"rigol-seconds", "ch2@12V", 0},
        {"rigol-pairs", "CH2@12V", 0},
        {"rigol-increment", "CH1V@12V", 0},
        {"siglent", "CH2@12000mV", 0},
        {"siglent-one-channel", "C3@12V", 0},
        {"siglent-unnamed", "Volt@12V", 0},
        {"tektronix-beside", "CH2@12V", 0},
        {"tektronix", "!CH2<12V", 0},
        {"keysight", "2@12V", 0},
        {"keysight", "D2", 0},
        {"lecroy", "Ampl@12V", 0},
        {"rohde-schwarz", "C1@12V", 0},
        {"picoscope-german", "Kanal A@12V", 0},
        {"waveforms", "Channel 1@12V", 0},
        {"waveforms", "Channel 1 (V)@12V", 0},
        {"numpy", "pulse", 0.01},
        {"pandas", "pulse", 0.01}};
    for (const auto& [name, source, rise] : exports) {
        SCOPED_TRACE(name);
        const std::string text = bench::project_file("testbenches/traces/exports/" + name + ".csv");
        expect_one_pulse(mapped_table(text, source), rise);
        EXPECT_THAT(CsvReader(TraceText::of(text, name), {}).notes(),
                    testing::SizeIs(name == "lecroy" ? 1 : 0));
    }
}

TEST(CsvReader, TakesARateFromTheFileOrTheUser) {
    expect_one_pulse(mapped_table("s\n0\n1\n0\n", "s", 100), 0.01);
    expect_one_pulse(mapped_table("a,s\n1,0\n1,1\n1,0\n", "s", 100), 0.01);
    expect_one_pulse(mapped_table("1,0\n1,1\n1,0\n", "column 2", 100), 0.01);
    expect_one_pulse(mapped_table("Sample,s\n0,0\n10,1\n20,0\n", "s", 1000), 0.01);
    expect_one_pulse(mapped_table("Time,s\n0,0\n10,1\n20,0\n", "s", 1000), 0.01);
    expect_one_pulse(mapped_table("Sample Rate (kHz),0.1\ns\n0\n1\n0\n", "s"), 0.01);
    expect_one_pulse(mapped_table("# rate = 100 Hz\n0\n1\n0\n", "column 1"), 0.01);
    expect_one_pulse(mapped_table("Sample Rate,5\ns\n0\n1\n0\n", "s", 100), 0.01);
    expect_one_pulse(mapped_table("Sample Rate,1e9\nSample Interval,10 ms\ns\n0\n1\n0\n", "s"),
                     0.01);
}

TEST(CsvReader, ReadsATableAsSpreadsheetsSaveIt) {
    std::string wide = "\xff\xfe";
    for (const char letter : std::string("Time [ms]\ts\r\n0\t0\r\n10\t1\r\n20\t0\r\n")) {
        wide += {letter, '\0'};
    }
    for (const std::string& text :
         {wide,
          std::string(
              "\xef\xbb\xbf\"Time [s]\",\"s\"\r\"0\",\"0\"\r\"0,01\",\"1\"\r\"0,02\",\"0\""),
          std::string("sep=;\nMy bench;;\n;;\nTIME (S); S ;\n0;0;\n\n0,01;1;\n0,02;0;\n;;\n\x1a"),
          std::string("Time (ms)  s\n  0   0\n 10   1\n# released\n 20   0\n"),
          std::string("s,Time [ms]\n0,0\n1,10\n0,20\n")}) {
        SCOPED_TRACE(text);
        expect_one_pulse(mapped_table(text, "s"), 0.01);
    }
}

TEST(CsvReader, LeavesUnknownWhatWasNotRecorded) {
    const Waveform table =
        CsvReader(TraceText::of("Time [s],d,v (V)\n0,0,1\n1,X,9.9e37\n2,,\n3,1,\n3,,2\n4,,\n", "t"),
                  {})
            .read_all();
    for (const Signal& signal : table.signals) {
        const auto gap = signal.gaps().at(1);
        EXPECT_EQ(std::pair(gap.from, gap.to), std::pair(1.0, 3.0));
    }
    EXPECT_EQ(table["v"].at(3), 2);
    EXPECT_EQ(table.span.to, 3);
}

TEST(CsvReader, JoinsEvenSamplesAndHoldsAListOfChanges) {
    EXPECT_NEAR(mapped_table("t [s],s\n0,0.5\n1,1.5\n2,0.5\n", "s")["s"].at(0.5), 1, 1e-9);
    EXPECT_NEAR(mapped_table("t [s],s\n0,0.5\n9,1.5\n10,0.5\n", "s")["s"].at(8), 0.5, 1e-9);
}

TEST(CsvReader, NamesTheLineAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"\n\n", "t.csv: is empty"},
        {"Dear Sir,\nthank you.\n", "no row of samples in its first 2 lines"},
        {"a,s\n0,1\n", "has no column of times, and states no sample rate"},
        {"0,1\n1,0\n", "has no column of times"},
        {"X,s,Start,Increment\nSequence,Volt,0,\n0,1\n", "states no sample rate that can be read"},
        {"Sample rate: 1,000 Hz\ns\n0\n", "states no sample rate that can be read"},
        {"Time [days],s\n0,1\n", "'Time [days]' has no known unit of time"},
        {"Time [s]\n0\n1\n", "has times, but no column of values"},
        {"Time [s],s\n0,\n1,\n", "has times, but no values"},
        {"Time [s],s\n0,one\n", "line 2: expected a number in column 2, but found 'one'"},
        {"Time [s],s\r\n0,0\r\n\r\n1,#VALUE!\r\n", "line 4: expected a number in column 2"},
        {"Time [s],s\n0,0\n#VALUE!,1\n", "line 3: expected a time in column 1"},
        {"Time [s],s\n0,0\n,1\n", "line 3: expected a time in column 1"},
        {"Time [s],s\n0,0\nTotal,1\n", "line 3: expected a time in column 1, but found 'Total'"},
        {"Time [s],s\n0,0\n2,1\n1,0\n", "line 4: time goes back from 2 s to 1 s"},
        {"Time [s],s,b\n0,0,0\n1,1", "line 3: has 2 cells, but the table has 3 columns"},
        {"Time [s],s\n0,00,1\n", "line 2: has 3 cells, but the table has 2 columns"},
        {"Time [s];s\n0.5;0\n1,000;1\n", "line 3: '1,000' has a comma where earlier numbers"},
        {"Time [s],s,s\n0,0,1\n", "'s' could be 'column 2' or 'column 3'"},
        {"Time [s],CH1,CH2\n0,0,1\n",
         "has no signal 's', which --map gives for s; it has 'CH1', 'CH2'"}};
    for (const auto& [text, message] : cases) {
        const auto read = [&text = text] { mapped_table(text, "s"); };
        EXPECT_THAT(read, testing::ThrowsMessage<InputError>(HasSubstr(message))) << text;
    }
}

}  // namespace
}  // namespace mitab
