#include "study/sweep/rule_bars.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "study/sweep/summary.hpp"
#include "traces/drawing/canvas.hpp"

namespace mitab {
namespace {

constexpr double bars_width = 860;
constexpr double bars_top = 62;
constexpr double bar_pitch = 16;
constexpr double bar_length = 200;

struct RuleCount {
    double all = 0;
    double working = 0;
};

}  // namespace

std::string rule_bars_svg(const SweepPlan& plan, const SweepResults& results) {
    const std::vector<std::string> names = rule_names();
    std::vector<RuleCount> held(names.size());
    RuleCount machines;
    for (const auto& [point, result] : results) {
        const auto count = [working = result.adjustment.working](RuleCount& counts) {
            ++counts.all;
            if (working) ++counts.working;
        };
        count(machines);
        for (std::size_t rule = 0; rule < names.size(); ++rule) {
            if (result.rules[rule]) count(held[rule]);
        }
    }

    const bool random = plan.random_machines > 0;
    const std::string title =
        random ? "Random machines in which each timing rule holds"
               : fmt::format("Faults that each timing rule catches, of {:g}", machines.all);
    Canvas canvas;
    canvas.text({16, 26}, title, {15, Anchor::start, "#111", true});
    if (random) {
        canvas.text({16, 46},
                    fmt::format("The bar is the share of the {:g} working machines, and the "
                                "black mark that of all {:g}.",
                                machines.working, machines.all));
    }
    const std::size_t rows = (names.size() + 1) / 2;
    for (std::size_t rule = 0; rule < names.size(); ++rule) {
        const double x = 156 + (rule < rows ? 0 : bars_width / 2);
        const double y = bars_top + bar_pitch * static_cast<double>(rule % rows);
        const double caught = machines.all - held[rule].all;
        const double share =
            random ? held[rule].working / std::max(machines.working, 1.0) : caught / machines.all;
        const bool fragile = random && machines.working > 0 && share < robust_share;
        canvas.text({x - 6, y + 10}, names[rule], {11, Anchor::end});
        canvas.box({x, y}, bar_length, 12, "#f0f0f0");
        canvas.box({x, y}, bar_length * share, 12, fragile ? "#f0c542" : "#9ccfe8");
        if (random)
            canvas.box({x + bar_length * held[rule].all / machines.all - 1, y}, 2, 12, "#111");
        canvas.text({x + bar_length + 5, y + 10},
                    random ? fmt::format("{:g}%{}", std::floor(100 * share + 1e-9),
                                         fragile ? ", fragile" : "")
                           : fmt::format("{:g}", caught),
                    {10});
    }
    return canvas.svg(bars_width, bars_top + bar_pitch * static_cast<double>(rows) + 10, title);
}

}  // namespace mitab
