#include "controls/script.hpp"

#include <gmock/gmock.h>

#include "mitab/errors.hpp"

namespace mitab::bench {
namespace {

std::string script_refusal(const std::string& text) {
    try {
        parse_script(text, "s");
    } catch (const InputError& error) {
        return error.what();
    }
    return "accepted";
}

std::string rewritten(const std::string& text) {
    return script_line(std::get<Action>(parse_script(text, "s").lines.at(0).step));
}

}  // namespace

TEST(Script, EveryActionIsWrittenAsItWasRead) {
    for (const char* line : {"power on",
                             "power off",
                             "switch problem transportation",
                             "switch clear clear",
                             "switch setup battery",
                             "switch add dial",
                             "switch add battery",
                             "switch columns add",
                             "cell 1 20 setup",
                             "light 20 1 green",
                             "bar column 3 silver",
                             "erasers 2 3 123456789012345",
                             "dial 0",
                             "press sub-row 1",
                             "release add-row 2",
                             "tap column 20",
                             "knob speed 0.123456789",
                             "replace fuse 48v",
                             "wait 1001us",
                             "wait 250ms",
                             "wait ready",
                             "press key",
                             "release key.2",
                             "tap s",
                             "switch mode left",
                             "dial phone 3",
                             "knob trim 1",
                             "replace fuse f1"}) {
        EXPECT_EQ(rewritten(line), line);
    }
}

TEST(Script, CaseSpacingAndCommentsDoNotMatter) {
    EXPECT_EQ(rewritten("\n# title\n\t TAP  Sub-Row\t3 # comment\n"), "tap sub-row 3");
    EXPECT_EQ(rewritten("wait 1.5 MIN"), "wait 90s");
    EXPECT_EQ(rewritten("knob knob.speed .5"), "knob speed 0.5");
}

TEST(Script, SetUpLinesAreKeptApart) {
    const Script script = parse_script("cold\nset seed 7\nfault ry44:stuck@2s\nbegin dial 3", "s");
    EXPECT_TRUE(script.setup.cold);
    EXPECT_EQ(script.setup.settings.at(0).value, 7);
    EXPECT_EQ(std::get<Fault>(script.lines.at(0).step).at, std::chrono::seconds(2));
    EXPECT_EQ(std::get<Dial>(std::get<Begin>(script.lines.at(1).step).action).digit, 3);
}

TEST(Script, ItMayNameOrCarryAWiringAndExpectAnyProbe) {
    EXPECT_EQ(parse_script("wiring My Files/a.wiring # ours", "s").setup.wiring_name,
              "My Files/a.wiring");
    const Script script = parse_script("wiring\n| button S # kept\n|\nexpect a_v 1 to 2.5", "s");
    EXPECT_EQ(script.setup.wiring_text, "button S # kept\n\n");
    EXPECT_EQ(std::get<ExpectProbe>(script.lines.at(0).step).high, 2.5);
}

TEST(Script, ABadLineIsRefusedWithItsNumberAndCause) {
    for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
             {"\n\ntapp sub-row 1", "s: line 3: unknown action 'tapp'; did you mean 'tap'?"},
             {"tap sub-row 21", "from 1 to 20, but found '21'"},
             {"tap sub-row", "but the line ends"},
             {"dial 10", "a digit from 0 to 9"},
             {"dial 1 2", "'2' is left over"},
             {"cell 1 1 on", "(setup, off, arith), but found 'on'"},
             {"knob speed 1.5", "from 0 to 1"},
             {"knob speed nan", "but found 'nan'"},
             {"wait 5", "with its unit"},
             {"wait -5s", "negative"},
             {"expect drum 1 1 11", "from 0 to 10"},
             {"begin wait 1s", "cannot be used with"},
             {"fault ry44", "PART:KIND"},
             {"expect a_v 2 to 1", "nothing lies from 2 to 1"},
             {"| button s", "must come straight after"},
             {"wiring a\nwiring b", "line 1 has already given the wiring"},
             {"dial 1\ncold", "must come before line 1"}}) {
        EXPECT_THAT(script_refusal(text), testing::HasSubstr(message)) << text;
    }
}

}  // namespace mitab::bench
