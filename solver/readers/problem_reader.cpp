#include "solver/readers/problem_reader.hpp"

#include <fmt/core.h>

#include "common/strings.hpp"
#include "common/text_file.hpp"
#include "mitab/errors.hpp"
#include "solver/readers/decimal.hpp"
#include "solver/readers/draft.hpp"

namespace mitab {
namespace readers {
namespace {

constexpr std::size_t max_problem_bytes = 32U << 20U;

/// Makes a web page's spaces and a terminal's box lines plain. A space that groups thousands stays
/// a no-break space, unless the line has nothing else to part its cells.
void append_plain(std::string_view line, std::string& result) {
    const bool parted = holds(trim(line), " \t;,|");
    while (!line.empty()) {
        const unsigned char lead = line[0];
        const std::string_view sign = line.substr(0, lead == 0xc2 ? 2 : lead >= 0xe0 ? 3 : 1);
        line.remove_prefix(sign.size());
        if (sign.size() == 1) {
            result += sign.front();
        } else if (listed(" \u00a0 \u2002 \u2003 \u2007 \u2009 \u202f \u3000 ", sign)) {
            const bool groups = parted && !result.empty() && is_digit(result.back()) &&
                                std::min(line.find_first_not_of("0123456789"), line.size()) == 3;
            result += groups ? "\u00a0" : " ";
        } else if (sign >= "\u2500" && sign <= "\u257f") {
            result += listed(" │ ┃ ║ ", sign) ? '|' : '-';
        } else if (!listed(" \u200b \u2060 \ufeff ", sign)) {
            result += sign;
        }
    }
}

std::string plain_text(std::string_view text) {
    std::string result;
    for (int number = 1; !text.empty(); ++number) {
        const std::string_view line = take_line(text);
        if (starts_with(trim(line), "\\begin{") ||
            (holds(line, "&") && line.find("\\\\") < line.size())) {
            refuse(number, "this is LaTeX; keep the rows alone, with a comma for each &");
        }
        const std::string_view bare = trim(line);
        if ((starts_with(bare, "1.0e") && bare.back() == '*') || starts_with(bare, "Columns 1 ")) {
            refuse(number, "MATLAB has scaled or folded the matrix; print it with mat2str");
        }
        append_plain(line, result);
        result += '\n';
    }
    result.erase(result.find_last_not_of('\n') + 1);
    return result;
}

Problem read_whole(std::string_view text, const ReadOptions& options) {
    Draft blank;
    blank.options = options;
    std::string rest(text);
    std::optional<std::string> fault;  // of the blocks
    try {
        Draft draft = blank;
        if (draft.may_be("blocks") && read_blocks(text, rest, draft)) {
            account_for(rest, draft);
            return finish(draft);
        }
    } catch (const InputError& error) {
        fault = error.what();
    }
    // What looked like blocks may yet be a tableau, but nothing else.
    try {
        Draft draft = blank;
        read_costs(text, draft);
        if (!draft.may_be(draft.problem.reading.layout) &&
            (draft.supplies.empty() || options.layout == "blocks")) {
            throw InputError("it is not in the layout " + options.layout);
        }
        account_for(text, draft);
        if (!fault || !draft.supplies.empty()) return finish(draft);
    } catch (const InputError&) {
        if (!fault) throw;
    }
    throw InputError(fault.value_or(""));
}

}  // namespace

void read_costs(std::string_view text, Draft& draft) {
    if (read_dimacs(text, draft) || read_nested_list(text, draft)) return;
    if (draft.may_be("or-library") && read_or_library(text, draft)) return;
    read_table(split_table(text, draft), draft);
}

}  // namespace readers

void set_read_option(ReadOptions& options, std::string_view name, std::string_view value) {
    const std::string word = lower(value);
    const auto expect = [&](bool good, std::string_view wanted) {
        if (good) return;
        throw InputError(
            fmt::format("--{}: expected {}, but found {}", name, wanted, in_quotes(value)));
    };
    const auto number = word == "none" ? 0 : readers::parse_count(word);
    if (name == "layout") {
        expect(readers::listed(" matrix tableau 1958 blocks pairs or-library dimacs ", word),
               "matrix, tableau, 1958, blocks, pairs, or-library or dimacs");
        options.layout = word;
    } else if (name == "header") {
        expect(number.has_value(), "a line's number or none");
        options.header = number;
    } else if (name == "names") {
        expect(number && number <= 2, "1, 2 or none");
        options.names = number;
    } else {
        expect(name == "thousands" && readers::listed(" comma point space none ", word),
               "comma, point, space or none");
        options.thousands = word;
    }
}

Problem parse_problem(std::string_view utf8_text, const std::string& name,
                      const ReadOptions& options) {
    if (options.decimals && (*options.decimals < 0 || *options.decimals > max_digits)) {
        throw InputError(fmt::format("--decimals: expected 0 to {}, but found {}", max_digits,
                                     *options.decimals));
    }
    // Pasted text has not been through read_text, and may have any line ends.
    const std::string text = decode_text(utf8_text, name);
    try {
        Problem problem = readers::read_whole(readers::plain_text(text), options);
        problem.source = name;
        return problem;
    } catch (const InputError& error) {
        throw InputError(name + ": " + error.what());
    }
}

Problem read_problem(const std::string& path, const ReadOptions& options) {
    return parse_problem(read_text(path, readers::max_problem_bytes), display_name(path), options);
}

}  // namespace mitab
