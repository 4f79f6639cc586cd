// From cells to exact whole numbers.

#include <fmt/core.h>

#include "common/strings.hpp"
#include "solver/readers/decimal.hpp"
#include "solver/readers/draft.hpp"

namespace mitab::readers {
namespace {

/// Numbers that share one scale: the costs, or the quantities.
class Scale {
public:
    Scale(char mark, std::optional<int> rounding, std::string advice)
        : mark_(mark), rounding_(rounding), advice_(std::move(advice)) {}

    Decimal read(const Cell& cell) const {
        auto number = parse_decimal(cell.text, mark_);
        if (!number) refuse(cell, in_quotes(cell.text) + " has the wrong decimal mark");
        if (rounding_) number->round_to(*rounding_);
        return *number;
    }

    /// Widens the scale to hold the cell.
    void admit(const Cell& cell) {
        const Decimal number = read(cell);
        if (!currency_.empty() && !number.currency.empty() && number.currency != currency_) {
            refuse(cell, fmt::format("{} is in another currency than the numbers before it",
                                     in_quotes(cell.text)));
        }
        if (!number.currency.empty()) currency_ = number.currency;
        if (number.places() > max_digits) {
            refuse(cell, fmt::format("{} has more than {} decimal places; {}", in_quotes(cell.text),
                                     max_digits, advice_));
        }
        places_ = std::max(places_, number.places());
    }

    std::int64_t whole(const Cell& cell) const {
        Decimal number = read(cell);
        if (const auto value = number.scaled(places_)) return *value;
        const std::string fault =
            fmt::format("{} has more than {} digits", in_quotes(cell.text), max_digits);
        number.round_to(0);
        if (!number.scaled(0)) {
            refuse(cell, fault +
                             " before the point, which --decimals cannot shorten; use a larger "
                             "unit, or inf for a forbidden cell");
        }
        refuse(cell, fmt::format("{} when written to the {} decimal places that this problem "
                                 "needs; {}",
                                 fault, places_, advice_));
    }

    int places() const { return places_; }

private:
    char mark_;
    std::optional<int> rounding_;
    std::string advice_;
    std::string_view currency_;
    int places_ = 0;
};

void finish_costs(const Draft& draft, Scale scale, Problem& problem) {
    for (const Cells& row : draft.costs) {
        for (const Cell& cell : row) {
            if (cell.is(Kind::number)) scale.admit(cell);
        }
    }
    problem.cost_decimals = scale.places();
    for (const Cells& row : draft.costs) {
        auto& costs = problem.costs.emplace_back(row.size());
        for (std::size_t j = 0; j < row.size(); ++j) {
            if (row[j].is(Kind::number)) costs[j] = scale.whole(row[j]);
        }
    }
}

void finish_quantities(const Draft& draft, Scale scale, Problem& problem) {
    for (const Cell& cell : draft.supplies) scale.admit(cell);
    for (const Cell& cell : draft.demands) scale.admit(cell);
    problem.quantity_decimals = scale.places();
    const auto fill = [&](const Cells& cells, std::string_view what, auto& quantities) {
        std::int64_t sum = 0;  // `check_size` lets too few through to overflow
        for (const Cell& cell : cells) {
            quantities.push_back(scale.whole(cell));
            if (quantities.back() < 0) {
                refuse(cell, fmt::format("the {} {} is negative", what, in_quotes(cell.text)));
            }
            sum += quantities.back();
        }
        return sum;
    };
    const std::int64_t supply = fill(draft.supplies, "supply", problem.supplies);
    const std::int64_t demand = fill(draft.demands, "demand", problem.demands);
    if (!draft.total.is(Kind::number)) return;
    // The total may be the only number large enough to have its thousands grouped.
    const auto agrees = [&](char mark) {
        const auto total = parse_decimal(draft.total.text, mark);
        if (!total || total->places() > scale.places()) return false;
        const auto stated = total->scaled(scale.places());
        return stated == 0 || stated == supply || stated == demand;
    };
    if (!agrees('.') && !agrees(',')) {
        refuse(draft.total, in_quotes(draft.total.text) +
                                " is neither the total supply nor the total demand; correct it, "
                                "or leave the cell empty");
    }
}

void check_numbers(const Cells& cells, std::string_view advice) {
    for (const Cell& cell : cells) {
        if (cell.is(Kind::number)) continue;
        if (cell.text == "...")
            refuse(cell, "'...' stands for numbers left out; print the whole table");
        refuse(cell, fmt::format("{}; write {}",
                                 cell.text.empty() ? "the cell is empty"
                                                   : in_quotes(cell.text) + " is not a number",
                                 advice));
    }
}

}  // namespace

Problem finish(Draft& draft) {
    Cells costs = draft.all_costs();
    const auto forbidden = [](const Cell& cell) { return cell.is(Kind::forbidden); };
    costs.erase(std::remove_if(costs.begin(), costs.end(), forbidden), costs.end());
    check_numbers(costs, "its cost, or inf if the pair is forbidden");
    check_numbers(draft.supplies, "the supply");
    check_numbers(draft.demands, "the demand");
    const char mark = decimal_mark(draft);

    Problem problem = draft.problem;
    problem.reading.decimal_mark = mark;
    finish_costs(draft,
                 Scale(mark, draft.options.decimals, "--decimals N rounds the costs to N places"),
                 problem);
    if (!draft.supplies.empty()) {
        problem.kind = ProblemKind::transportation;
        finish_quantities(
            draft, Scale(mark, {}, "round it in the file, since --decimals rounds only costs"),
            problem);
    }
    return problem;
}

}  // namespace mitab::readers
