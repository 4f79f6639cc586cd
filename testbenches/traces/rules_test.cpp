#include <gmock/gmock.h>

#include <cmath>

#include "mitab/errors.hpp"
#include "traces/rules/verdict.hpp"

namespace mitab {
namespace {

Signal made_signal(const std::string& name, ProbeKind kind, std::vector<Sample> samples) {
    return {{name, "", kind, "", "", true}, std::move(samples)};
}

/// a: 1-2 and 4-5.5, with bounce. b: 1.25-2.25 and 4.25-5.25. v: a charging curve. ramp: a line.
Waveform small_trace() {
    Signal curve = made_signal("v", ProbeKind::real, {});
    for (int i = 0; i <= 160; ++i)
        curve.samples.push_back({i / 20.0, 10 - 10 * std::exp(-i / 40.0)});
    return {
        {made_signal("a", ProbeKind::bit,
                     {{0, 0}, {1, 1}, {1.001, 0}, {1.002, 1}, {2, 0}, {4, 1}, {5.5, 0}}),
         made_signal("b", ProbeKind::bit, {{0, 0}, {1.25, 1}, {2.25, 0}, {4.25, 1}, {5.25, 0}}),
         made_signal("n", ProbeKind::integer, {{0, 0}, {2, 3}, {2.001, 1}, {5.5, 2}}),
         made_signal("off", ProbeKind::bit, {{0, 0}}), made_signal("on", ProbeKind::bit, {{0, 1}}),
         made_signal("x", ProbeKind::bit, {{0, std::nan("")}}),
         made_signal("ramp", ProbeKind::real, {{0, 0}, {8, 8}}), curve},
        {0, 8}};
}

Verdict verdict_on(const std::string& text, Gaps gaps = Gaps::fail) {
    return check_rules(parse_rules(text, "r"), {{"t", small_trace()}}, gaps).at(0);
}

const std::string rule_preamble =
    "bounce 5ms\nsignal high = v above 5\nsignal over = ramp above v less 1\nsignal odd = n is 1 "
    "3\n";

TEST(Rules, HoldWhereTheyShould) {
    for (const char* check : {"order a.rise b.rise a.fall b.fall a.rise[2]",
                              "ORDER A.Fall[-1]-300ms b.fall[-1] end",
                              "count a.rise 2",
                              "count on.rise 0",
                              "count n.change 2",
                              "count b.fall 1 from a.rise[2]",
                              "delay a.rise b.rise 250ms",
                              "delay b.rise a.rise -300ms..-0.2s",
                              "holds b high while a margin 250ms",
                              "holds a low from a.fall to a.rise[2]",
                              "holds n 1 at b.fall",
                              "holds v 3..7 from a.rise to a.fall",
                              "equal b a[1] within 0%",
                              "equal a within 1ms or 34%",
                              "wider a[2] b",
                              "wider a[2] b by 50%",
                              "exponential v from a.rise within 1%",
                              "each a.rise delay start b.rise 250ms",
                              "each a.rise[2] count b.fall 1 to a.fall",
                              "delay start high.rise 1.385s..1.388s",
                              "delay odd.rise n.change[2] 3.499s",
                              "holds over low from a.rise to a.fall[2]"}) {
        const Verdict verdict = verdict_on(rule_preamble + "rule r\n" + check);
        EXPECT_EQ(verdict.status, Verdict::Status::passed) << check << ": " << verdict.account();
    }
}

TEST(Rules, FailAtTheSignalAndTheMoment) {
    const std::vector<std::tuple<std::string, std::string, double>> cases{
        {"order b.rise a.rise", "a", 1},
        {"count a.rise 1", "a", 4},
        {"count a.rise 3..", "a", 8},
        {"delay a.rise b.rise ..249ms", "b", 1.25},
        {"holds b high while a", "b", 1},
        {"holds n 0..1", "n", 5.5},
        {"equal a within 30%", "a", 5.5},
        {"wider b a", "b", 2.25},
        {"wider a[2] b by 51%", "a", 5.5},
        {"exponential ramp within 50%", "ramp", 8},
        {"each a.rise order a.fall b.fall", "b", 5.25},
        // Nothing passes for want of something to look at.
        {"order a.rise off.rise", "off", 8},
        {"order a.rise a.rise[3]", "a", 8},
        {"each off.rise count a.rise 0", "off", 8},
        {"each a.rise[2..-2] count a.rise 1", "a", 1},
        {"holds a low while off", "off", 8},
        {"holds a high while b margin 1s", "b", 8},
        {"holds off low from a.fall to a.rise", "a", 1},
        {"holds off low to a.fall+1h", "off", 8},
        {"holds x low", "x", 0},
        {"equal a[1] within 1s", "a", 8},
        {"equal off within 1s", "off", 8}};
    for (const auto& [check, signal, time] : cases) {
        const Breach breach = verdict_on((rule_preamble + "rule r\n").append(check))
                                  .breach.value_or(Breach{"none", 0, ""});
        EXPECT_EQ(breach.signal, signal) << check;
        EXPECT_NEAR(breach.time, time, 1e-9) << check;
    }
}

TEST(Rules, CountBounceUnlessToldNotTo) {
    EXPECT_EQ(verdict_on("rule r\ncount a.rise 3").status, Verdict::Status::passed);
}

TEST(Rules, ApplyToTheWindowsOfTheirCase) {
    const std::string rule = "\nrule r (1.2) It says.\ndelay start a.fall 0..";
    const std::string opening = "bounce 5ms\ncase c from a.rise";
    EXPECT_EQ(verdict_on(opening + rule).account(), "start to a.fall: 1.000 s to 1.500 s");
    EXPECT_EQ(verdict_on(opening + " when order a.fall b.fall" + rule).account(),
              "start to a.fall: 1.000 s");
    EXPECT_EQ(verdict_on(opening + " unless order a.fall b.fall" + rule).account(),
              "start to a.fall: 1.500 s");
    const std::string absent = opening + " when count b.rise 5" + rule;
    EXPECT_EQ(verdict_on(absent).status, Verdict::Status::failed);
    EXPECT_EQ(verdict_on(absent, Gaps::excuse).status, Verdict::Status::not_checked);
    EXPECT_EQ(verdict_on("case c from off.rise" + rule, Gaps::excuse).status,
              Verdict::Status::failed);
}

TEST(RuleReader, NamesTheLineAndTheCause) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"# nothing\n", "r: line 1: the file ends without any rule"},
        {"count a.rise 1", "line 1: a check must follow"},
        {"rule a\nrule b\n", "line 2: the rule 'a' above has no check"},
        {"rule a\ncount a.rise 1\nrule A", "line 3: there is already a rule 'a'"},
        {"rule a (1.2 says", "lacks its ')'"},
        {"rule a\ncuont a.rise 1", "line 2: unknown statement 'cuont'; did you mean 'count'?"},
        {"rule a\ncount a 1", "expected a moment"},
        {"rule a\ncount a.rise[2] 1", "expected a kind of edge"},
        {"rule a\ncount a.rise 1.5", "expected a count"},
        {"rule a\ncount a.rise 3..1", "lower bound first"},
        {"rule a\ncount a.rise 1 often", "'often' is left over"},
        {"rule a\norder a.rise", "but the line ends"},
        {"rule a\norder a.rise[0] b.rise", "expected an index"},
        {"rule a\ndelay a.rise b.rise 1..2", "expected a time with its unit"},
        {"rule a\nequal a b", "expected 'within'"},
        {"rule a\nholds <a> low", "expected a signal's name"},
        {"signal a = a above 1", "'a' is already in use"},
        {"signal a = b above 1\nsignal b = a is 1", "line 2: the name 'b' is already in use"}};
    for (const auto& [text, message] : cases) {
        const auto read = [&text = text] { parse_rules(text, "r"); };
        EXPECT_THAT(read, testing::ThrowsMessage<InputError>(testing::HasSubstr(message)));
    }
}

TEST(Rules, ChoosesASpansUnitAfterRounding) {
    EXPECT_EQ(readable_span(2.3 - 1.3), "1.000 s");
    EXPECT_EQ(readable_span(0.9999), "999.9 ms");
}

}  // namespace
}  // namespace mitab
