#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <limits>

#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "controls/script.hpp"
#include "controls/words.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

void require_first(const Script& script, std::string_view verb) {
    if (script.lines.empty()) return;
    throw InputError(fmt::format("'{}' builds the machine, so it must come before line {}", verb,
                                 script.lines.front().number));
}

/// Takes the words of one line in turn. Its errors give the cause; the caller adds the place.
class LineReader {
public:
    explicit LineReader(std::vector<std::string_view> words) : words_(std::move(words)) {}

    void add_to(Script& script, int number) {
        if (accept("cold")) {
            require_first(script, "cold");
            script.setup.cold = true;
        } else if (accept("set")) {
            require_first(script, "set");
            script.setup.settings.push_back(
                {number, std::string(word("a parameter")), real("a number")});
        } else {
            script.lines.push_back({number, statement()});
        }
        if (next_ < words_.size()) {
            throw InputError(
                fmt::format("{} is left over; write one action a line, and start a "
                            "comment with #",
                            in_quotes(words_[next_])));
        }
    }

private:
    decltype(ScriptLine::step) statement() {
        if (accept("expect")) {
            if (left() == 2 || (left() == 4 && words_[next_ + 2] == "to")) return expect_probe();
            if (left() > 0 && words_[next_] != "drum") {
                throw InputError(
                    "expected 'drum R C VALUE', 'PROBE VALUE' or 'PROBE LOW to HIGH' after "
                    "'expect'");
            }
            choice<int>("what to expect", words::List<1>{"drum"});
            return ExpectDrum{row(), column(), whole("a drum's value", 0, drum_positions - 1)};
        }
        if (accept("fault")) return parse_fault(word("PART:KIND"));
        if (!accept("begin")) return action();
        const Action begun = action();
        if (std::holds_alternative<Tap>(begun) || std::holds_alternative<TapButton>(begun) ||
            std::holds_alternative<Wait>(begun) || std::holds_alternative<WaitReady>(begun)) {
            throw InputError("'begin' cannot be used with tap or wait");
        }
        return Begin{begun};
    }

    ExpectProbe expect_probe() {
        std::string probe = name("a probe");
        const double low = real("a number");
        const double high = accept("to") ? real("a number") : low;
        if (high < low) throw InputError(fmt::format("nothing lies from {} to {}", low, high));
        return {std::move(probe), low, high};
    }

    Action action() {
        if (accept("power")) return panel_switch(PanelSwitch::power);
        if (accept("switch")) return toggle();
        if (accept("cell")) {
            return SetCell{row(), column(), choice<CellMode>("a position", words::cell_modes)};
        }
        if (accept("light")) {
            return SetLight{row(), column(), choice<Light>("a light", words::lights)};
        }
        if (accept("bar")) {
            return TurnBar{choice<Line>("a line", words::lines), line_number(),
                           choice<Bar>("a side", words::bars)};
        }
        if (accept("erasers")) {
            using Limits = std::numeric_limits<std::int64_t>;
            return SetErasers{row(), column(), whole("a count", Limits::min(), Limits::max())};
        }
        if (accept("dial")) {
            if (left() == 2 && !parse_number(words_[next_]))
                return TurnDial{name("a dial"), digit()};
            return Dial{digit()};
        }
        if (accept("press")) return finger<Press, PressButton>();
        if (accept("release")) return finger<Release, ReleaseButton>();
        if (accept("tap")) return finger<Tap, TapButton>();
        if (accept("knob")) return knob();
        if (accept("replace")) {
            choice<int>("what to replace", words::List<1>{"fuse"});
            if (!next_is_in(words::fuses)) return RenewFuse{name("a fuse")};
            return ReplaceFuse{choice<Fuse>("a fuse", words::fuses)};
        }
        if (accept("wait")) return wait();
        const std::string_view verb = word("an action");
        throw InputError(fmt::format(
            "unknown action {}{}", in_quotes(verb),
            suggestion(verb, {"power", "switch", "cell", "light", "bar", "erasers", "dial", "press",
                              "release", "tap", "knob", "replace", "wait", "expect", "begin",
                              "fault", "set", "cold", "wiring"})));
    }

    template <class OnTheBoard, class Named>
    Action finger() {
        if (left() == 1 && words_[next_].find('-') == std::string_view::npos) {
            return Named{name("a button")};
        }
        return OnTheBoard{button(), line_number()};
    }

    Action toggle() {
        if (left() == 1 && next_is_in(words::panel_switches)) {
            return panel_switch(choice<PanelSwitch>("a switch", words::panel_switches));
        }
        const ThrowToggle named{name("a switch"), name("a position")};
        for (std::size_t i = 0; i < words::panel_switches.size(); ++i) {
            const auto& [normal, thrown] = words::panel_positions.at(i);
            if (named.name == words::panel_switches.at(i) &&
                (named.position == normal || named.position == thrown)) {
                return ThrowSwitch{static_cast<PanelSwitch>(i), named.position == thrown};
            }
        }
        return named;
    }

    Action panel_switch(PanelSwitch which) {
        return ThrowSwitch{which,
                           choice<bool>("a position", words::of(words::panel_positions, which))};
    }

    Action knob() {
        constexpr std::string_view prefix = "knob.";
        if (next_ < words_.size() && starts_with(words_[next_], prefix)) {
            words_[next_].remove_prefix(prefix.size());
        }
        const std::string which = name("a knob");
        const double value = real("a setting from 0 to 1");
        if (value < 0 || value > 1) {
            throw InputError(fmt::format("expected a setting from 0 to 1, but found {}", value));
        }
        return TurnKnob{which, value};
    }

    double real(std::string_view what) {
        const std::string_view text = word(what);
        if (const auto value = parse_number(text)) return *value;
        throw InputError(fmt::format("expected {}, but found {}", what, in_quotes(text)));
    }

    Action wait() {
        if (accept("ready")) return WaitReady{};
        std::string span(word("'ready' or a time such as 250ms"));
        if (parse_number(span) && next_ < words_.size()) span += word("a unit");
        return Wait{parse_time(span)};
    }

    int digit() { return whole("a digit", 0, 9); }
    int row() { return whole("a row", 1, board_size); }
    int column() { return whole("a column", 1, board_size); }
    int line_number() { return whole("a row or column", 1, board_size); }
    Button button() { return choice<Button>("a button", words::buttons); }

    std::size_t left() const { return words_.size() - next_; }

    template <std::size_t N>
    bool next_is_in(const words::List<N>& list) const {
        return left() > 0 && std::find(list.begin(), list.end(), words_[next_]) != list.end();
    }

    /// Whether the wiring has such a name is for whoever knows the wiring to say.
    std::string name(std::string_view what) {
        const std::string_view text = word(what);
        if (text.empty() ||
            text.find_first_not_of(words::name_characters) != std::string_view::npos) {
            throw InputError(fmt::format("expected {}, but found {}", what, in_quotes(text)));
        }
        return std::string(text);
    }

    bool accept(std::string_view expected) {
        if (next_ == words_.size() || words_[next_] != expected) return false;
        ++next_;
        return true;
    }

    std::string_view word(std::string_view what) {
        if (next_ == words_.size()) {
            throw InputError(fmt::format("expected {}, but the line ends", what));
        }
        return words_[next_++];
    }

    template <class Result, std::size_t N>
    Result choice(std::string_view what, const words::List<N>& list) {
        for (std::size_t i = 0; i < N; ++i) {
            if (accept(list[i])) return static_cast<Result>(i);
        }
        const std::string wanted = fmt::format("{} ({})", what, fmt::join(list, ", "));
        throw InputError(fmt::format("expected {}, but found {}", wanted, in_quotes(word(wanted))));
    }

    template <class Integer>
    Integer whole(std::string_view what, Integer min, Integer max) {
        const std::string_view text = word(what);
        Integer value{};
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (error != std::errc() || end != text.data() + text.size() || value < min ||
            value > max) {
            throw InputError(fmt::format("expected {} from {} to {}, but found {}", what, min, max,
                                         in_quotes(text)));
        }
        return value;
    }

    std::vector<std::string_view> words_;
    std::size_t next_ = 0;
};

/// A file's name keeps its letter case and its spaces.
void name_wiring(Script& script, std::string_view name, int number) {
    require_first(script, "wiring");
    if (script.setup.wiring_line != 0) {
        throw InputError(
            fmt::format("line {} has already given the wiring", script.setup.wiring_line));
    }
    if (name.size() > 2 && name.front() == '"' && name.back() == '"')
        name = name.substr(1, name.size() - 2);
    script.setup.wiring_line = number;
    script.setup.wiring_name = name;
}

}  // namespace

Script parse_script(std::string_view text, const std::string& name) {
    Script script{name, {}};
    int number = 0;
    int carried = 0;  // lines of wiring
    for (const std::string_view whole_line : split(text, '\n')) {
        ++number;
        const std::string_view written = trim(whole_line.substr(0, whole_line.find('#')));
        const std::string line = lower(written);
        std::vector<std::string_view> line_words = split_words(line);
        if (line_words.empty()) continue;
        try {
            Script::Setup& setup = script.setup;
            if (line.front() == '|') {
                if (setup.wiring_line == 0 || !setup.wiring_name.empty() ||
                    number != setup.wiring_line + ++carried) {
                    throw InputError(
                        "lines that start with | must come straight after a line that says only "
                        "'wiring'");
                }
                std::string_view rest = whole_line.substr(whole_line.find('|') + 1);
                if (starts_with(rest, " ")) rest.remove_prefix(1);
                setup.wiring_text.append(rest).push_back('\n');
            } else if (line_words.front() == "wiring") {
                name_wiring(script, trim(written.substr(line_words.front().size())), number);
            } else {
                LineReader(std::move(line_words)).add_to(script, number);
            }
        } catch (const InputError& error) {
            throw InputError(fmt::format("{}: line {}: {}", name, number, error.what()));
        }
    }
    return script;
}

Script read_script(const std::string& path) {
    Script script = parse_script(read_text(path, max_script_bytes), display_name(path));
    script.folder = std::filesystem::path(path).parent_path().string();
    return script;
}

}  // namespace mitab
