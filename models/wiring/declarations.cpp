// A wiring's own parameters, and the defaults that it changes.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "common/strings.hpp"
#include "models/wiring/arithmetic.hpp"
#include "models/wiring/assembly.hpp"

namespace mitab::wiring {
namespace {

Basis basis_of(const Statement& statement) {
    if (statement.sourced) return Basis::sourced;
    if (statement.evidence == Evidence::stated) return Basis::stated;
    return statement.evidence == Evidence::inferred ? Basis::derived : Basis::assumed;
}

double bound(const Statement& statement, std::string_view key, double usual) {
    const std::string* text = statement.value(key);
    return text != nullptr ? evaluate(*text) : usual;
}

class Declarer {
public:
    explicit Declarer(Plan& plan) : plan_(plan) {}

    void declare(const Item& item) {
        const Statement& statement = *item.statement;
        if (item.name[0] < '_' || item.name == "pi") {
            throw InputError(in_quotes(item.name) +
                             " cannot name a parameter: it would be read as a number");
        }
        if (has(item.name)) {
            throw InputError(
                fmt::format("there is already a parameter {}; 'set' changes its default",
                            in_quotes(item.name)));
        }
        Parameter parameter = fresh(item.name);
        const bool knob = starts_with(item.name, "knob.");
        if (!knob) {
            const double value = evaluate(statement.words[1]);
            const std::string* unit = statement.value("unit");
            parameter.unit = unit != nullptr ? std::string_view(*unit) : "";
            parameter.plausible = {value, value};
            parameter.possible = {bound(statement, "least", -1e15), bound(statement, "most", 1e15)};
        }
        parameter.whole = yes_or_no(statement, "whole").value_or(false);
        write(parameter, statement);
    }

    void declare_knob(const Item& rheostat) {
        const std::string name = "knob." + knob_of(rheostat);
        if (has(name)) return;
        Parameter knob = fresh(plan_.texts.emplace_back(name));
        knob.source = plan_.texts.emplace_back("turns " + rheostat.name);
        parameters.declare(knob);
    }

    void set(const Item& item) {
        const auto [earlier, first] =
            set_.try_emplace({item.sheet, item.name}, item.statement->line);
        if (!first)
            throw InputError(fmt::format("line {} has already set {}", earlier->second, item.name));
        write(parameters.find(item.name), *item.statement);
    }

    Parameters parameters;

private:
    bool has(std::string_view name) const {
        const auto& all = parameters.all();
        return std::any_of(all.begin(), all.end(),
                           [&](const Parameter& each) { return each.name == name; });
    }

    /// A knob, until more is said.
    Parameter fresh(std::string_view name) {
        if (++added_ > max_parameters)
            throw InputError(fmt::format("is past the limit of {} parameters", max_parameters));
        return {name, 0.5, "turn", {0, 1}, {0, 1}, Basis::assumed, {}};
    }

    void write(Parameter parameter, const Statement& statement) {
        const double value = evaluate(statement.words[1]);
        const Range usual{std::min(parameter.plausible.min, value),
                          std::max(parameter.plausible.max, value)};
        const Range range{bound(statement, "min", usual.min), bound(statement, "max", usual.max)};
        Values::within(parameter.name, parameter.possible, value);
        Values::within("min", {parameter.possible.min, value}, range.min);
        Values::within("max", {value, parameter.possible.max}, range.max);
        if (parameter.whole && value != std::trunc(value)) {
            throw InputError(
                fmt::format("{} must be a whole number, but is {}", parameter.name, value));
        }
        parameter.value = value;
        parameter.plausible = range;
        parameter.basis = basis_of(statement);
        const bool both = !statement.section.empty() && !statement.description.empty();
        std::string source = statement.section + (both ? "; " : "") + statement.description;
        if (source.empty()) source = fmt::format("line {} of {}", statement.line, statement.file);
        parameter.source = plan_.texts.emplace_back(std::move(source));
        parameters.declare(parameter);
    }

    Plan& plan_;
    std::size_t added_ = 0;
    std::map<std::pair<int, std::string>, int> set_;
};

}  // namespace

std::string knob_of(const Item& rheostat) {
    const std::string* written = rheostat.statement->value("knob");
    std::string knob = written != nullptr ? lower(*written) : rheostat.name;
    check_name(knob);
    return starts_with(knob, "knob.") ? knob.substr(knob.find('.') + 1) : knob;
}

Parameters declare_parameters(Plan& plan) {
    Declarer declarer(plan);
    const auto each = [&](Verb verb, void (Declarer::*work)(const Item&)) {
        for (const Item& item : plan.items) {
            if (item.verb() != verb || item.removed_by != nullptr) continue;
            item.statement->blamed_for([&] { (declarer.*work)(item); });
        }
    };
    each(Verb::parameter, &Declarer::declare);
    each(Verb::rheostat, &Declarer::declare_knob);
    each(Verb::set, &Declarer::set);
    return std::move(declarer.parameters);
}

}  // namespace mitab::wiring
