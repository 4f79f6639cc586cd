#include "study/sweep/report.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/strings.hpp"
#include "study/sweep/deciding.hpp"
#include "study/sweep/summary.hpp"
#include "study/sweep/symptoms.hpp"

namespace mitab {
namespace {

constexpr std::size_t symptom_columns = 38;
constexpr std::size_t fault_columns = 59;

std::vector<std::string> wrapped_lines(std::string_view text, std::size_t columns) {
    std::vector<std::string> lines;
    for (const std::string_view word : split_words(text)) {
        if (lines.empty() || lines.back().size() + 1 + word.size() > columns) {
            lines.emplace_back(word);
        } else {
            lines.back().append(" ").append(word);
        }
    }
    return lines;
}

/// A row of the fault-finding table, with a rule below it.
std::string fault_row(std::string_view symptom, std::vector<std::string> faults) {
    std::sort(faults.begin(), faults.end());
    auto left = wrapped_lines(symptom, symptom_columns);
    auto right = wrapped_lines(fmt::to_string(fmt::join(faults, ", ")), fault_columns);
    left.resize(std::max(left.size(), right.size()));
    right.resize(left.size());
    std::string text;
    for (std::size_t i = 0; i < left.size(); ++i) {
        text += fmt::format("{:{}} |{}{}\n", left[i], symptom_columns, right[i].empty() ? "" : " ",
                            right[i]);
    }
    return text + fmt::format("{0:-<{1}}-+-{0:-<{2}}\n", "", symptom_columns, fault_columns);
}

std::string fault_finding_table(const SweepPlan& plan, const SweepResults& results) {
    std::map<std::string, std::vector<std::string>> seen;
    std::vector<std::string> unseen;
    std::size_t caught = 0;
    std::size_t missed = 0;
    for (const auto& [point, result] : results) {
        const bool passed = result.ending == Ending::pass;
        if (result.ending != Ending::error) ++(passed ? missed : caught);
        (result.symptom == no_symptom ? unseen : seen[result.symptom])
            .push_back(plan.fault_name(point) + (passed ? "*" : ""));
    }
    std::string text = fault_row("Symptom", {"Faults"});
    for (const auto& [symptom, faults] : seen) text += fault_row(symptom, faults);
    if (!unseen.empty()) text += fault_row(no_symptom, unseen);
    return text +
           fmt::format(
               "\nOf {} faults, {} show no symptom. The timing rules catch {} and miss the {} "
               "marked *.\n",
               results.size(), unseen.size(), caught, missed);
}

std::string tally(const SweepResults& results) {
    std::map<Ending, std::size_t> counts{{Ending::pass, 0}};
    for (const auto& [point, result] : results) ++counts[result.ending];
    std::string text = fmt::format("{} of {} points pass", counts[Ending::pass], results.size());
    for (const auto& [ending, count] : counts) {
        if (ending != Ending::pass) text += fmt::format("; {}: {}", name_of(ending), count);
    }
    return text + ".\n";
}

std::string random_summary(const SweepPlan& plan, const SweepResults& results) {
    std::map<std::size_t, double> unworkable;
    std::map<std::size_t, double> times;
    std::map<std::size_t, double> failures;  // over the whole grid
    for (const auto& [point, result] : results) {
        const std::size_t first = plan.first_point_of(point);
        if (point == first) unworkable[point] = result.adjustment.working ? 0 : 1;
        if (!result.adjustment.working || unworkable.count(first) == 0) continue;
        failures[first] += result.ending == Ending::pass ? 0 : 1;
        if (plan.axes.empty() && result.ending == Ending::pass) times[point] = result.seconds;
    }
    std::string text =
        markdown_table(plan.by_rule() ? rule_table(plan, results) : share_table(plan, results));
    text += "\n";
    if (plan.base.wiring.is_mitab())
        text += fmt::format("The technician got {} of {} machines working{}.\n", failures.size(),
                            unworkable.size(),
                            plan.by_rule() ? "" : ", and the table counts only those");
    const Deciders deciders(plan, results);
    const auto explain = [&](std::string_view what, const std::map<std::size_t, double>& measures) {
        const std::vector<std::string> causes = deciders.of(measures);
        if (!causes.empty()) text += fmt::format("{}: {}.\n", what, fmt::join(causes, ", "));
    };
    explain("What keeps a machine from working", unworkable);
    explain("What makes a working machine fail", failures);
    explain("What makes it slow", times);
    return text;
}

}  // namespace

std::string sweep_text(const SweepPlan& plan, const SweepResults& results) {
    std::string text;
    if (plan.random_machines > 0) {
        text = random_summary(plan, results);
    } else if (!plan.script && !plan.faults.empty()) {
        text = fault_finding_table(plan, results);
    } else {
        text = markdown_table(point_table(plan, results, true)) + "\n" + tally(results);
    }
    if (results.size() == plan.size()) return text;
    return text + fmt::format("Unfinished: {} of {} points were not run.\n",
                              plan.size() - results.size(), plan.size());
}

std::string machine_toml(const SweepPlan& plan, std::size_t point, const Adjustment& adjustment) {
    std::string text = fmt::format("# Random machine {} of seed {}: {}\n",
                                   plan.machine_of(point) + 1, static_cast<std::int64_t>(plan.seed),
                                   adjustment.working ? "working" : "unworkable");
    const Parameters parameters = machine_parameters(plan, point, adjustment);
    for (const Parameter& parameter : parameters.all()) {
        text += fmt::format("{} = {}\n", parameter.name, parameter.value);
    }
    return text;
}

}  // namespace mitab
