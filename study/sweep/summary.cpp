#include "study/sweep/summary.hpp"

#include <algorithm>
#include <cmath>

#include "study/sweep/deciding.hpp"
#include "study/sweep/figures.hpp"

namespace mitab {
namespace {

SweepCell share_among(const std::map<std::size_t, double>& failures) {
    if (failures.empty()) return {};
    double held = 0;
    for (const auto& [point, failed] : failures) held += 1 - failed;
    // Downwards, so that only all of them makes 1.
    return std::floor(held * 1000 / static_cast<double>(failures.size())) / 1000;
}

/// The least, the median and the greatest, to a millisecond.
std::array<SweepCell, 3> spread_of(std::vector<double> times) {
    if (times.empty()) return {};
    std::sort(times.begin(), times.end());
    const double median = (times[times.size() / 2] + times[(times.size() - 1) / 2]) / 2;
    const auto rounded = [](double time) { return std::round(time * 1000) / 1000; };
    return {rounded(times.front()), rounded(median), rounded(times.back())};
}

std::vector<std::pair<std::string, SweepCell>> point_fields(const SweepPlan& plan,
                                                            std::size_t point,
                                                            const PointResult& result, bool brief) {
    std::vector<std::pair<std::string, SweepCell>> fields;
    if (plan.random_machines > 0) {
        fields.emplace_back("machine", static_cast<double>(plan.machine_of(point) + 1));
        fields.emplace_back("working", result.adjustment.working);
    }
    if (!plan.faults.empty()) fields.emplace_back("fault", plan.fault_name(point));
    for (const Setting& setting : plan.varied(point))
        fields.emplace_back(setting.name, setting.value);
    if (!brief) fields.emplace_back("passed", result.ending == Ending::pass);
    fields.emplace_back("outcome", std::string(name_of(result.ending)));
    if (plan.script) fields.emplace_back("time_s", result.seconds);
    fields.emplace_back("detail", result.detail);
    if (brief) return fields;
    if (!plan.script) {
        static const std::vector<std::string> names = rule_names();
        std::vector<std::string> failed;
        for (std::size_t i = 0; i < result.rules.size(); ++i) {
            if (!result.rules[i]) failed.push_back(names[i]);
        }
        fields.emplace_back("symptom", result.symptom);
        fields.emplace_back("failed_rules", failed);
    }
    if (plan.random_machines == 0) return fields;
    for (const Parameter& parameter : plan.base.parameters.all()) {
        const auto is_it = [&](const auto& named) { return named.name == parameter.name; };
        if (parameter.name.substr(0, 5) != "knob." || !plan.base.wiring.uses(parameter.name) ||
            std::any_of(plan.axes.begin(), plan.axes.end(), is_it)) {
            continue;
        }
        const auto& knobs = result.adjustment.knobs;
        const auto knob = std::find_if(knobs.begin(), knobs.end(), is_it);
        fields.emplace_back(parameter.name, knob == knobs.end() ? parameter.value : knob->value);
    }
    for (const Setting& setting : plan.drawn(point))
        fields.emplace_back(setting.name, setting.value);
    return fields;
}

}  // namespace

SweepTable point_table(const SweepPlan& plan, const SweepResults& results, bool brief) {
    SweepTable table;
    for (auto& field : point_fields(plan, 0, {}, brief)) table.columns.push_back(field.first);
    for (const auto& [point, result] : results) {
        auto& row = table.rows.emplace_back();
        for (auto& field : point_fields(plan, point, result, brief)) {
            row.push_back(std::move(field.second));
        }
    }
    return table;
}

SweepTable rule_table(const SweepPlan& plan, const SweepResults& results) {
    const Deciders deciders(plan, results);
    SweepTable table{{"figure", "id", "source", "share", "share_of_working", "mark", "decided_by"},
                     {}};
    for (const RuleSet& rules : built_in_rules()) {
        for (const Rule& rule : rules.rules) {
            std::map<std::size_t, double> all;
            std::map<std::size_t, double> working;
            for (const auto& [point, result] : results) {
                all[point] = result.rules[table.rows.size()] ? 0 : 1;
                if (result.adjustment.working) working[point] = all[point];
            }
            const SweepCell share = share_among(working);
            const bool fragile = !working.empty() && std::get<double>(share) < robust_share;
            const std::string mark = working.empty() ? "unknown" : fragile ? "fragile" : "robust";
            table.rows.push_back({std::stod(rules.figure), rule.id, rule.source, share_among(all),
                                  share, mark, deciders.of(fragile ? working : all)});
        }
    }
    return table;
}

std::vector<EndingCounts> ending_counts(const SweepPlan& plan, const SweepResults& results) {
    std::vector<EndingCounts> counts(plan.grid_size());
    for (const auto& [point, result] : results) {
        if (plan.random_machines > 0 && !result.adjustment.working) continue;
        ++counts[point % counts.size()].at(static_cast<std::size_t>(result.ending));
    }
    return counts;
}

SweepTable share_table(const SweepPlan& plan, const SweepResults& results) {
    SweepTable table;
    for (const Axis& axis : plan.axes) table.columns.push_back(axis.name);
    const std::vector<Ending> endings = plan.endings();
    for (const Ending ending : endings) table.columns.emplace_back(name_of(ending));
    if (plan.script) table.columns.insert(table.columns.end(), {"min_s", "median_s", "max_s"});
    const std::vector<EndingCounts> counts = ending_counts(plan, results);
    std::vector<std::vector<double>> times(counts.size());
    for (const auto& [point, result] : results) {
        if (!result.adjustment.working || result.ending != Ending::pass) continue;
        times[point % times.size()].push_back(result.seconds);
    }
    for (std::size_t place = 0; place < counts.size(); ++place) {
        auto& row = table.rows.emplace_back();
        for (const Setting& setting : plan.varied(place)) row.emplace_back(setting.value);
        for (const Ending ending : endings)
            row.emplace_back(counts[place].at(static_cast<std::size_t>(ending)));
        if (!plan.script) continue;
        for (const SweepCell& time : spread_of(times[place])) row.push_back(time);
    }
    return table;
}

}  // namespace mitab
