#pragma once

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <initializer_list>
#include <sstream>
#include <string>
#include <utility>

#include "mitab/errors.hpp"
#include "solver/readers/problem_reader.hpp"

namespace mitab::bench {

/// A problem on one line, as "1 2 / 3 inf e-1 supply 4 5 demand 6 3 rows A|B columns C|D".
inline std::string summary(const Problem& problem) {
    std::string text;
    for (const auto& row : problem.costs) {
        if (!text.empty()) text += " /";
        for (const auto& cost : row) text += cost ? fmt::format(" {}", *cost) : " inf";
    }
    if (problem.cost_decimals > 0) text += fmt::format(" e-{}", problem.cost_decimals);
    if (problem.kind == ProblemKind::transportation) {
        text += fmt::format(" supply {} demand {}", fmt::join(problem.supplies, " "),
                            fmt::join(problem.demands, " "));
        if (problem.quantity_decimals > 0) text += fmt::format(" e-{}", problem.quantity_decimals);
    }
    if (!problem.row_names.empty()) {
        text += fmt::format(" rows {}", fmt::join(problem.row_names, "|"));
    }
    if (!problem.column_names.empty()) {
        text += fmt::format(" columns {}", fmt::join(problem.column_names, "|"));
    }
    return text.substr(1);
}

/// The options that flags such as "--header 1 --names 1" set. A later flag overrides an earlier.
inline ReadOptions flags(const std::string& text) {
    ReadOptions options;
    std::istringstream words(text);
    for (std::string name, value; words >> name >> value;)
        set_read_option(options, name.substr(2), value);
    return options;
}

/// The text's summary, or the message that refuses it.
inline std::string reading(std::string_view text, const ReadOptions& options = {}) {
    try {
        return summary(parse_problem(text, "f", options));
    } catch (const InputError& error) {
        return error.what();
    }
}

inline void expect_reading(std::string_view expected, std::initializer_list<const char*> texts) {
    for (const char* text : texts) EXPECT_EQ(reading(text), expected) << text;
}

/// Each pair is a text and the start of its message, after the file's name.
inline void expect_refusals(std::initializer_list<std::pair<const char*, const char*>> cases) {
    for (const auto& [text, message] : cases) {
        EXPECT_THAT(reading(text), testing::StartsWith(std::string("f: ") + message)) << text;
    }
}

}  // namespace mitab::bench
