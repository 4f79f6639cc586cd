#include "models/wiring/repetition.hpp"

#include <fmt/core.h>

#include "common/strings.hpp"
#include "models/wiring/arithmetic.hpp"
#include "models/wiring/statement.hpp"

namespace mitab::wiring {

void Counters::open(const std::string& name) {
    check_name(name);
    if (name[0] < '_' || name == "pi")
        throw InputError(in_quotes(name) + " cannot name a counter: it would be read as a number");
    if (find(name) != nullptr)
        throw InputError("an outer 'for' already counts with " + in_quotes(name));
    counters_.push_back({name, {}});
}

const std::string* Counters::find(std::string_view name) const {
    for (const Counter& counter : counters_) {
        if (counter.name == name) return &counter.value;
    }
    return nullptr;
}

double Counters::number(const std::string& name) const {
    if (const std::string* value = find(name)) return evaluate(*value);
    std::vector<std::string_view> names;
    names.reserve(counters_.size());
    for (const Counter& counter : counters_) names.push_back(counter.name);
    throw InputError(fmt::format("no 'for' round this line counts with {}{}", in_quotes(name),
                                 suggestion(name, names)));
}

std::string Counters::fill(std::string_view text) const {
    std::string result;
    for (std::size_t open = text.find('{'); open != std::string_view::npos; open = text.find('{')) {
        const std::size_t close = text.find('}', open);
        if (close == std::string_view::npos)
            throw InputError("a { is never closed in " + in_quotes(text));
        const std::string_view inner = text.substr(open + 1, close - open - 1);
        result.append(text.substr(0, open));
        const std::string* value = find(inner);
        if (value == nullptr) value = find(lower(trim(inner)));
        if (value != nullptr) {
            result.append(*value);
        } else {
            // Adding 0 turns -0 into 0.
            result += fmt::format(
                "{}", evaluate(inner, [&](const std::string& name) { return number(name); }) + 0.0);
        }
        if (result.size() > max_line_bytes) {
            throw InputError(fmt::format("grows past a line's limit of {} bytes", max_line_bytes));
        }
        text.remove_prefix(close + 1);
    }
    return std::move(result.append(text));
}

}  // namespace mitab::wiring
