#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"
#include "traces/rules/rules.hpp"
#include "traces/rules/statement.hpp"

namespace mitab {
namespace {

constexpr std::size_t most_rule_bytes = 1U << 20U;
constexpr std::size_t most_derived_signals = 100;

class RuleFileReader {
public:
    void read(std::string_view line) {
        Statement words(line);
        if (words.done()) return;
        if (words.accept("rule")) return begin_rule(line);
        if (words.accept("figure")) {
            set_.figure = words.word("the figure's name");
        } else if (words.accept("bounce")) {
            set_.bounce = words.time();
        } else if (words.accept("optional")) {
            do set_.optional.insert(words.signal());
            while (!words.done());
        } else if (words.accept("sags")) {
            const std::string signal = words.signal();
            set_.sags[signal] = words.share();
        } else if (words.accept("signal")) {
            derive(words);
        } else if (words.accept("case")) {
            begin_case(words);
        } else {
            add_check(words);
        }
        words.expect_end();
    }

    RuleSet finish() {
        end_rule();
        if (set_.rules.empty()) throw InputError("the file ends without any rule");
        return std::move(set_);
    }

private:
    /// Adds the signals that a statement named, or those that they are derived from.
    void note_signals(const Statement& words, std::set<std::string>& signals) {
        for (const std::string& name : words.signals()) {
            used_.insert(name);
            const auto derived = sources_.find(name);
            if (derived == sources_.end()) {
                signals.insert(name);
            } else {
                signals.insert(derived->second.begin(), derived->second.end());
            }
        }
    }

    // signal NAME = SOURCE is VALUE... | above LEVEL | above SIGNAL [less AMOUNT]
    void derive(Statement& words) {
        if (set_.derived.size() == most_derived_signals) {
            throw InputError(fmt::format("passes the limit of {} signals", most_derived_signals));
        }
        DerivedSignal signal;
        signal.name = Statement(words.word("the new signal's name")).signal();
        words.expect("=");
        signal.source = words.signal();
        if (words.accept("is")) {
            do signal.values.push_back(words.number());
            while (!words.done());
        } else {
            words.expect("above");
            if (parse_number(Statement(words).word("a level or a signal"))) {
                signal.offset = words.number();
            } else {
                signal.threshold = words.signal();
                if (words.accept("less")) signal.offset = -words.number();
            }
        }
        std::set<std::string> sources;
        note_signals(words, sources);
        if (!used_.insert(signal.name).second) {
            throw InputError("the name " + in_quotes(signal.name) + " is already in use");
        }
        sources_[signal.name] = sources;
        set_.derived.push_back(signal);
    }

    // case NAME [from EDGE] [when|unless CHECK]
    void begin_case(Statement& words) {
        end_rule();
        RuleCase added;
        added.name = words.word("the case's name");
        if (words.accept("from")) added.opening = words.edge();
        added.wanted = !words.accept("unless");
        if (!added.wanted || words.accept("when")) added.condition = words.check();
        note_signals(words, added.signals);
        set_.cases.push_back(added);
    }

    // rule ID (SOURCE) WHAT IT SAYS
    void begin_rule(std::string_view line) {
        end_rule();
        const auto words = split_words(line);
        if (words.size() < 2 || words[1][0] == '(') throw InputError("the rule has no name");
        Rule rule;
        rule.id = lower(words[1]);
        if (!ids_.insert(rule.id).second) {
            throw InputError("there is already a rule " + in_quotes(rule.id));
        }
        std::string_view rest = trim(line.substr(words[1].data() + words[1].size() - line.data()));
        if (starts_with(rest, "(")) {
            const std::size_t close = rest.find(')');
            if (close == std::string_view::npos)
                throw InputError("the rule's source lacks its ')'");
            rule.source = trim(rest.substr(1, close - 1));
            rest = trim(rest.substr(close + 1));
        }
        rule.says = rest;
        if (!set_.cases.empty()) {
            rule.in_case = set_.cases.size() - 1;
            rule.signals = set_.cases.back().signals;
        }
        set_.rules.push_back(rule);
        in_rule_ = true;
    }

    void add_check(Statement& words) {
        const Check check = words.check();
        if (!in_rule_) throw InputError("a check must follow a line such as 'rule my-rule'");
        set_.rules.back().checks.push_back(check);
        note_signals(words, set_.rules.back().signals);
    }

    void end_rule() {
        if (in_rule_ && set_.rules.back().checks.empty()) {
            throw InputError("the rule " + in_quotes(set_.rules.back().id) + " above has no check");
        }
        in_rule_ = false;
    }

    RuleSet set_;
    std::map<std::string, std::set<std::string>> sources_;  // of each derived signal
    std::set<std::string> used_;
    std::set<std::string> ids_;
    bool in_rule_ = false;
};

}  // namespace

std::set<std::string> RuleSet::signals() const {
    std::set<std::string> all;
    for (const Rule& rule : rules) all.insert(rule.signals.begin(), rule.signals.end());
    return all;
}

RuleSet parse_rules(std::string_view text, const std::string& name) {
    RuleFileReader reader;
    std::size_t number = 0;
    try {
        if (!text.empty() && text.back() == '\n') text.remove_suffix(1);
        for (const std::string_view line : split(text, '\n')) {
            ++number;
            reader.read(line.substr(0, line.find('#')));
        }
        return reader.finish();
    } catch (const InputError& error) {
        throw InputError(fmt::format("{}: line {}: {}", name, number, error.what()));
    }
}

RuleSet read_rules(const std::string& path) {
    return parse_rules(read_text(path, most_rule_bytes), display_name(path));
}

}  // namespace mitab
