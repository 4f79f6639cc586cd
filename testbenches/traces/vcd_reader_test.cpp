#include <gmock/gmock.h>

#include <cmath>

#include "mitab/errors.hpp"
#include "testbenches/support/shell.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

const std::string small_header =
    "$timescale 1 ms $end\n$scope module top $end\n$var wire 1 ! a $end\n"
    "$var reg 4 # bus [3:0] $end\n$var real 64 % v $end\n$upscope $end\n$enddefinitions $end\n";

std::string vcd_error(const std::string& text) {
    try {
        parse_vcd(text, "t.vcd");
    } catch (const InputError& error) {
        return error.what();
    }
    return "no error";
}

Waveform tool_dump(const std::string& tool) {
    return parse_vcd(bench::project_file("testbenches/traces/dumps/" + tool + ".vcd"), tool);
}

TEST(VcdReader, ReadsTheSameCircuitFromThreeSimulators) {
    for (const std::string tool : {"icarus", "verilator", "systemc"}) {
        SCOPED_TRACE(tool);
        const Waveform dump = tool_dump(tool);
        EXPECT_DOUBLE_EQ(dump.span.to, 1.2);
        const std::vector<Pulse> output = pulses(dump["pulse"]);
        ASSERT_EQ(output.size(), 2U);
        EXPECT_DOUBLE_EQ(output[0].rise, 0.137);
        EXPECT_DOUBLE_EQ(output[1].fall, 0.667);
        EXPECT_EQ(dump["drum_1_1"].at(0), 0);
        EXPECT_EQ(dump["drum_1_1"].at(1), 2);
        EXPECT_EQ(dump["supply_48_v"].at(0.137), 44.25);
        EXPECT_EQ(dump["supply_48_v"].probe.unit, "V");
        // Only Icarus declares it as a signed integer.
        EXPECT_EQ(dump["countdown"].at(1), tool == "icarus" ? -1 : 4294967295.0);
    }
}

TEST(VcdReader, ReadsUnknownsOpenLinesAndAliases) {
    const Waveform dump = tool_dump("icarus");
    EXPECT_TRUE(std::isnan(dump["ry48"].at(0)));
    EXPECT_EQ(dump["floating"].at(0), 0);
    EXPECT_EQ(dump["floating"].at(0.1), 1);
    EXPECT_EQ(pulses(dump["start"]).size(), 2U);
    EXPECT_EQ(pulses(dump["start_add"]).size(), 2U);
}

TEST(VcdReader, ReadsSigrokWithItsStrayLines) {
    EXPECT_EQ(pulses(tool_dump("sigrok")["D6"]).size(), 6U);
    EXPECT_DOUBLE_EQ(pulses(tool_dump("sigrok")["D6"], 0.004).at(1).rise, 0.537);
    const Waveform mixed = tool_dump("sigrok-analog");
    EXPECT_DOUBLE_EQ(mixed.span.to, 100e-6);
    EXPECT_EQ(mixed["D1"].at(90e-6), 1);
}

TEST(VcdReader, ReadsEveryTimescale) {
    for (const auto& [scale, seconds] : {std::pair{"1s", 7.0},
                                         {"10 ms", 7e-2},
                                         {"100us", 7e-4},
                                         {"\n1\nNS\n", 7e-9},
                                         {"10ps", 7e-11},
                                         {"1 fs", 7e-15}}) {
        const std::string text = std::string("$timescale ") + scale +
                                 " $end $var wire 1 ! a $end $enddefinitions $end #0 0! #7";
        EXPECT_DOUBLE_EQ(parse_vcd(text, "t").span.to, seconds) << scale;
    }
}

TEST(VcdReader, ReadsTheStandardsOtherForms) {
    const Waveform dump = parse_vcd("\xef\xbb\xbf" + small_header +
                                        "#5\r\n$dumpvars B1 ! bx # R1e1 % $end\r\n#6 b10 #\r"
                                        "$comment 0! $end #7 $dumpoff x! bx # rNaN % $end\n"
                                        "#8 $dumpon 0! b1111 # r2 % $end #8 $dumpall 1! $end",
                                    "t");
    EXPECT_EQ(dump.span.from, 0.005);
    EXPECT_EQ(dump["a"].at(0.0065), 1);
    EXPECT_TRUE(std::isnan(dump["a"].at(0.007)));
    EXPECT_EQ(dump["a"].at(0.008), 1);
    EXPECT_TRUE(std::isnan(dump["bus"].at(0.005)));
    EXPECT_EQ(dump["bus"].at(0.006), 2);
    EXPECT_EQ(dump["v"].at(0.006), 10);
}

TEST(VcdReader, ReadsEachTypeAsItIsMeant) {
    const Waveform dump = parse_vcd(
        "$timescale 1s $end $var byte 8 a small $end $var longint 64 b long $end\n"
        "$var reg 8 c plain $end $var parameter 0 d gain $end $var event 1 e tick $end\n"
        "$var real 64 f v $end $enddefinitions $end\n#0 $dumpvars b11111101 a b" +
            std::string(63, '1') + "0 b b11111101 c r2.5 d 1e r1 f\n#1 1e #2 1e b1111101 a\n" +
            "#3 $dumpoff r0 f #4 $dumpon r2 f #5",
        "t");
    EXPECT_EQ(dump["small"].at(0), -3);
    EXPECT_EQ(dump["small"].at(2), 125);
    EXPECT_EQ(dump["long"].at(0), -2);
    EXPECT_EQ(dump["plain"].at(0), 253);
    EXPECT_EQ(dump["gain"].at(3.5), 2.5);
    EXPECT_EQ(pulses(dump["tick"]).size(), 2U);
    EXPECT_TRUE(std::isnan(dump["v"].at(3.5)));
    EXPECT_TRUE(std::isnan(dump["plain"].at(5)));
}

TEST(VcdReader, FindsSignalsByPathAndBit) {
    VcdReader reader(TraceText::of(
        "$timescale 1s $end $scope module t $end $var wire 4 ! up [0:3] $end\n"
        "$var wire 4 ! down[7:4] $end $scope module a $end $var wire 1 # x $end $upscope $end\n"
        "$scope module b $end $var wire 1 $ x $end $upscope $end $upscope $end\n"
        "$enddefinitions $end #0 b10 ! 1# 0$",
        "t"));
    EXPECT_THAT([&] { reader.request("x", "x"); },
                testing::ThrowsMessage<InputError>(testing::HasSubstr("'t.a.x' or 't.b.x'")));
    EXPECT_FALSE(reader.request("n", "own"));
    EXPECT_FALSE(reader.request("n", "down[3]"));
    std::vector<TraceRequest> requests;
    for (const char* source : {"A.X", "t.b.x", "up[2]", "up[3]", "down[5]", "down[7]"}) {
        if (const auto request = reader.request(source, source)) requests.push_back(*request);
    }
    std::vector<double> values;
    for (const Signal& signal : reader.read(requests).signals) values.push_back(signal.at(0));
    EXPECT_THAT(values, testing::ElementsAre(1, 0, 1, 0, 1, 0));
}

TEST(VcdReader, NamesTheLineAndTheCause) {
    std::string deep = "$timescale 1s $end ";
    for (int i = 0; i < 300; ++i) deep += "$scope module m $end ";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"", "t.vcd: is empty"},
        {"time,a\n0,1\n", "line 1: expected a VCD keyword"},
        {std::string("PK\3\4\0\0", 6), "line 1: this is binary data"},
        {"$date\r\ntoday\r\n", "line 2: the file is cut off inside '$date'"},
        {"$timescale 1 ms $end\n", "line 1: the file is cut off inside the header"},
        {"$timescale\n3 furlongs $end", "line 2: expected a timescale"},
        {"$var wire 1 ! a $end $enddefinitions $end", "no $timescale"},
        {"$var wire one ! a $end", "line 1: expected $var TYPE WIDTH CODE NAME"},
        {"$var wire 1 ! a\n$var wire 1 # b $end", "line 2: expected $var"},
        {"$upscope $end", "no $scope to close"},
        {deep, "limit of 256"},
        {small_header, "line 7: the file has no values"},
        {small_header + "#5\n1!\n#4\n", "line 10: time goes back from #5 to #4"},
        {small_header + "#50\n1!\n#6", "line 10: the file is cut off"},
        {small_header + "#99999999999999999999\n", "line 8: expected a whole number"},
        {small_header + "#0\n1?\n", "line 9: no $var declares the code '?'"},
        {small_header + "#0\n2!\n", "line 9: expected a time stamp or a value change"},
        {small_header + "#0\nb12 #\n", "line 9: expected a time stamp or a value change"},
        {small_header + "#0\nrx %\n", "line 9: expected a time stamp or a value change"},
        {small_header + "#0\nb10101 #\n", "line 9: the value '10101' is wider than 'bus'"},
        {small_header + "#0\nb101", "line 9: the file is cut off inside a value change"},
        {small_header + "$dumpvars\n1!\n", "line 9: the file is cut off inside $dumpvars"},
        {"$version mitab $end " + small_header + "#0\n1!", "line 9: the file is cut off"}};
    for (const auto& [text, message] : cases)
        EXPECT_THAT(vcd_error(text), testing::HasSubstr(message));
}

}  // namespace
}  // namespace mitab
