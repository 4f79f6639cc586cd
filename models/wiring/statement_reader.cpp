// From text to statements: the words of each line, and the nesting of the lines.

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>

#include "common/strings.hpp"
#include "models/wiring/statement.hpp"

namespace mitab::wiring {
namespace {

struct Token {
    enum class Type { word, equals, quoted, note };
    Type type;
    std::string_view text;
};

/// Takes a word processor's spaces and quotation marks for plain ones.
class Lexer {
public:
    explicit Lexer(std::string_view line) : line_(line), rest_(line) {}

    std::vector<Token> tokens() {
        std::vector<Token> list;
        while (!rest_.empty() && rest_[0] != '#') {
            if (const std::size_t space = space_length()) {
                rest_.remove_prefix(space);
                continue;
            }
            list.push_back(next());
            if (line_.size() - rest_.size() > max_line_bytes) {
                throw InputError(
                    fmt::format("is longer than a line's limit of {} bytes", max_line_bytes));
            }
        }
        return list;
    }

private:
    std::size_t length_of(std::initializer_list<std::string_view> marks) const {
        for (const std::string_view mark : marks) {
            if (rest_[0] == mark[0] && starts_with(rest_, mark)) return mark.size();
        }
        return 0;
    }
    std::size_t space_length() const { return length_of({" ", "\t", "\r", "\f", "\v", "\u00a0"}); }
    std::size_t quote_length() const { return length_of({"\"", "\u201c", "\u201d"}); }

    template <class Ends>
    std::string_view until(const Ends& ends) {
        const std::string_view start = rest_;
        while (!rest_.empty() && !ends()) rest_.remove_prefix(1);
        return start.substr(0, start.size() - rest_.size());
    }

    Token next() {
        if (const std::size_t mark = quote_length()) {
            rest_.remove_prefix(mark);
            const std::string_view text = until([&] { return quote_length() > 0; });
            if (rest_.empty()) throw InputError("a \" is never closed");
            rest_.remove_prefix(quote_length());
            return {Token::Type::quoted, trim(text)};
        }
        if (rest_[0] == '[') {
            const std::string_view text = until([&] { return rest_[0] == ']'; });
            if (rest_.empty()) throw InputError("a [ is never closed");
            rest_.remove_prefix(1);
            return {Token::Type::note, trim(text.substr(1))};
        }
        if (rest_[0] == '=') {
            rest_.remove_prefix(1);
            return {Token::Type::equals, "="};
        }
        bool braced = false;
        return {Token::Type::word, until([&] {
                    const char c = rest_[0];
                    if (c == '{' || c == '}') braced = c == '{';
                    return c == '#' || c == '=' || c == '[' || quote_length() > 0 ||
                           (!braced && space_length() > 0);
                })};
    }

    std::string_view line_;
    std::string_view rest_;
};

/// Text that listings will print, with no control characters.
std::string printable(std::string_view text) {
    std::string result(text);
    const auto control = [](char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7f; };
    std::replace_if(result.begin(), result.end(), control, ' ');
    return result;
}

void read_note(std::string_view note, Statement& statement) {
    if (statement.evidence != Evidence::unmarked) throw InputError("has two notes in brackets");
    const std::string word = lower(note.substr(0, note.find_first_of(" \t:,")));
    const bool of_value = statement.verb == Verb::parameter || statement.verb == Verb::set;
    statement.sourced = of_value && word == "sourced";
    if (word == "stated" || statement.sourced) {
        statement.evidence = Evidence::stated;
    } else if (word == "inferred" || (of_value && word == "derived")) {
        statement.evidence = Evidence::inferred;
    } else if (word == "assumed") {
        statement.evidence = Evidence::assumed;
    } else {
        throw InputError(fmt::format(
            "expected {} after [, but found {}",
            of_value ? "stated, derived, sourced or assumed" : "stated, inferred or assumed",
            in_quotes(word)));
    }
    statement.section = printable(trim(note.substr(std::min(word.size() + 1, note.size()))));
}

void add_word(std::string_view word, Statement& statement) {
    const Form& form = form_of(statement.verb);
    std::vector<std::string>& words = statement.words;
    const std::size_t count = form.rest ? split_words(form.words).size() : 0;
    if (form.rest && words.size() == count) {
        words.back().append(" ").append(word);
    } else {
        words.push_back(words.size() + 1 == count ? std::string(word) : lower(word));
    }
}

void read_line(const std::vector<Token>& tokens, Statement& statement) {
    using Type = Token::Type;
    if (tokens[0].type != Type::word)
        throw InputError("a line must start with its kind, such as relay");
    statement.verb = verb_named(lower(tokens[0].text));
    const auto is = [&](std::size_t i, Type type) {
        return i < tokens.size() && tokens[i].type == type;
    };
    for (std::size_t i = 1; i < tokens.size(); ++i) {
        const std::string_view text = tokens[i].text;
        if (is(i, Type::note)) {
            read_note(text, statement);
        } else if (is(i, Type::quoted) && statement.verb == Verb::use && statement.words.empty()) {
            statement.words.emplace_back(text);
        } else if (is(i, Type::quoted)) {
            if (!statement.description.empty()) throw InputError("has two descriptions");
            statement.description = printable(text);
        } else if (is(i, Type::equals)) {
            throw InputError("a = has no key before it");
        } else if (is(i + 1, Type::equals)) {
            // A value may hold spaces, and so runs on to the next key.
            std::string value;
            for (++i; is(i + 1, Type::word) && !is(i + 2, Type::equals); ++i) {
                value.append(value.empty() ? "" : " ").append(tokens[i + 1].text);
            }
            if (value.empty()) throw InputError(in_quotes(text) + " has no value after its =");
            statement.values.push_back({lower(text), std::move(value)});
        } else {
            add_word(text, statement);
        }
    }
    check_form(statement);
}

}  // namespace

std::vector<Statement> read_statements(std::string_view text, std::string_view file) {
    std::vector<Statement> open(1);  // the file, and then each block that awaits its `end`
    std::size_t count = 0;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        Statement statement;
        statement.file = file;
        statement.line = number;
        const std::vector<Token> tokens =
            statement.blamed_for([&] { return Lexer(line).tokens(); });
        if (tokens.empty()) continue;
        if (++count > max_lines)
            statement.fail(fmt::format("is past the limit of {} lines", max_lines));
        statement.blamed_for([&] { read_line(tokens, statement); });

        const Verb verb = statement.verb;
        if ((verb == Verb::use || verb == Verb::sheet) && open.back().verb == Verb::for_) {
            statement.fail(fmt::format("'{}' cannot be repeated by 'for'", form_of(verb).name));
        }
        if (verb == Verb::for_ || verb == Verb::sheet) {
            if (open.size() > max_depth)
                statement.fail(fmt::format("is nested past the limit of {}", max_depth));
            open.push_back(std::move(statement));
        } else if (verb != Verb::end) {
            open.back().body.push_back(std::move(statement));
        } else if (open.size() == 1) {
            statement.fail("this 'end' closes no 'for' or 'sheet'");
        } else {
            open[open.size() - 2].body.push_back(std::move(open.back()));
            open.pop_back();
        }
    }
    if (open.size() > 1)
        open.back().fail(fmt::format("this '{}' has no 'end'", form_of(open.back().verb).name));
    return std::move(open[0].body);
}

}  // namespace mitab::wiring
