#include "solver/procedures/minimums.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab::solver {
namespace {

bool all_digits(std::string_view text) {
    return text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// A name comes before a number, since sources may be named by numbers.
int find_source(const Problem& problem, std::string_view source) {
    const auto& names = problem.row_names;
    const auto is_named = [&](const std::string& name) { return lower(name) == lower(source); };
    const auto matches = std::count_if(names.begin(), names.end(), is_named);
    if (matches > 1) throw InputError("several sources have that name; give the row's number");
    if (matches == 1) return std::find_if(names.begin(), names.end(), is_named) - names.begin();

    for (int row = 0; row < problem.rows(); ++row) {
        if (source == std::to_string(row + 1)) return row;
    }
    throw InputError(fmt::format("{} has no source {}{} (its sources count from 1 to {})",
                                 problem.source, in_quotes(source),
                                 suggestion(source, {names.begin(), names.end()}), problem.rows()));
}

void add_decimal_place(Quantities& quantities) {
    for (auto* side : {&quantities.supplies, &quantities.demands, &quantities.minimums}) {
        for (Amount& amount : *side) {
            amount *= 10;
            if (std::to_string(amount).size() > max_digits) {
                throw InputError(fmt::format(
                    "with so many decimals a quantity would have more than {} digits", max_digits));
            }
        }
    }
    ++quantities.decimals;
}

/// Reads K exactly, and makes the scale finer if K needs that.
Amount scaled_minimum(std::string_view text, Quantities& quantities) {
    const std::size_t point = std::min(text.find('.'), text.size());
    const std::string whole(text.substr(0, point));
    std::string fraction(text.substr(std::min(point + 1, text.size())));
    if ((whole + fraction).empty() || !all_digits(whole + fraction)) {
        throw InputError("expected a quantity such as 40 or 2.5 after the =");
    }
    fraction.erase(fraction.find_last_not_of('0') + 1);
    if (fraction.size() > max_digits) throw InputError("the quantity has too many decimals");
    while (quantities.decimals < static_cast<int>(fraction.size())) add_decimal_place(quantities);
    fraction.resize(quantities.decimals, '0');

    std::string digits = whole + fraction;
    digits.erase(0, digits.find_first_not_of('0'));
    if (digits.size() > max_digits) {
        throw InputError(fmt::format("the quantity has more than {} digits", max_digits));
    }
    return digits.empty() ? 0 : std::stoll(digits);
}

}  // namespace

Quantities with_minimums(const Problem& problem, const std::vector<std::string>& minimums) {
    if (problem.kind == ProblemKind::assignment) {
        if (!minimums.empty()) {
            throw InputError(
                fmt::format("--minimum needs a transportation problem, but {} has no "
                            "supplies and demands",
                            problem.source));
        }
        return {std::vector<Amount>(problem.rows(), 1), std::vector<Amount>(problem.columns(), 1),
                std::vector<Amount>(problem.rows(), 0)};
    }
    if (minimums.size() > max_minimums) {
        throw InputError(fmt::format("--minimum is given {} times, and the limit is {}",
                                     minimums.size(), max_minimums));
    }

    Quantities quantities{problem.supplies, problem.demands, std::vector<Amount>(problem.rows(), 0),
                          problem.quantity_decimals};
    std::set<int> seen;
    for (const std::string_view text : minimums) {
        try {
            const std::size_t equals = text.rfind('=');
            if (equals == std::string_view::npos) throw InputError("expected SOURCE=K, as in 2=40");
            const int row = find_source(problem, trim(text.substr(0, equals)));
            if (!seen.insert(row).second) throw InputError("that source already has a minimum");
            const Amount least = scaled_minimum(trim(text.substr(equals + 1)), quantities);
            if (least > quantities.supplies[row]) {
                throw InputError("the source's whole supply is only " +
                                 decimal_text(quantities.supplies[row], quantities.decimals));
            }
            quantities.minimums[row] = least;
        } catch (const InputError& error) {
            throw InputError(fmt::format("--minimum {}: {}", in_quotes(text), error.what()));
        }
    }
    return quantities;
}

}  // namespace mitab::solver
