#include "study/sweep/map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "mitab/errors.hpp"
#include "study/sweep/rule_bars.hpp"
#include "study/sweep/summary.hpp"
#include "traces/drawing/canvas.hpp"

namespace mitab {
namespace {

constexpr std::size_t most_map_panels = 36;
constexpr double map_width = 760;
constexpr double map_left = 90;
constexpr double map_right = map_width - 24;
constexpr Font map_title{15, Anchor::start, "#111", true};
constexpr Font upright_label{12, Anchor::middle};
constexpr Font turned_label{12, Anchor::middle, "#111", false, false};

struct EndingLook {
    std::string_view fill;
    std::string_view letter;  // so that colour alone tells nothing
    std::string_view ink;
};
constexpr std::array<EndingLook, ending_names.size()> ending_looks{{{"#d6efe4", "", "#111"},
                                                                    {"#cc79a7", "R", "#111"},
                                                                    {"#f0c542", "M", "#111"},
                                                                    {"#56b4e9", "C", "#111"},
                                                                    {"#4d4d4d", "N", "#fff"},
                                                                    {"#c44400", "F", "#fff"},
                                                                    {"#000000", "E", "#fff"},
                                                                    {"#e69f00", "X", "#111"},
                                                                    {"#0072b2", "U", "#fff"}}};

std::string axis_label(const SweepPlan& plan, const Axis& axis) {
    const std::string_view unit = plan.base.parameters.find(axis.name).unit;
    return unit.empty() ? axis.name : fmt::format("{} ({})", axis.name, unit);
}

std::string subject_of(const SweepPlan& plan) {
    if (!plan.script) return "the figures' rules";
    return plan.script->name.substr(plan.script->name.rfind('/') + 1);
}

/// The settings of the axes from `first` on, at a point.
std::string settings_from(const SweepPlan& plan, std::size_t point, std::size_t first) {
    std::string text;
    const std::vector<Setting> settings = plan.varied(point);
    for (std::size_t i = first; i < settings.size(); ++i) {
        text += fmt::format("{}{} = {:g}", text.empty() ? "" : ", ", settings[i].name,
                            settings[i].value);
    }
    return text;
}

/// Gives each value of the axis a cell of equal size.
Scale cell_scale(const Axis& axis, double first_pixel, double last_pixel) {
    const auto [min, max] = std::minmax(axis.values.front(), axis.values.back());
    const double half =
        min == max ? 0.5 : (max - min) / static_cast<double>(axis.values.size() - 1) / 2;
    return {min - half, max + half, first_pixel, last_pixel};
}

/// A few cells are each labelled with their value, and many with round numbers.
std::vector<Tick> cell_ticks(const Axis& axis, const Scale& scale, std::size_t most) {
    if (axis.values.size() > most) return round_ticks(scale.min, scale.max, static_cast<int>(most));
    std::vector<Tick> ticks;
    ticks.reserve(axis.values.size());
    for (const double value : axis.values) ticks.push_back({value, fmt::format("{:.4g}", value)});
    return ticks;
}

class RegionPainter {
public:
    RegionPainter(const SweepPlan& plan, const SweepResults& results)
        : plan_(plan),
          results_(results),
          counts_(ending_counts(plan, results)),
          x_(cell_scale(plan.axes[0], map_left, map_right)) {}

    std::string paint() {
        std::string title = "Working region of " + subject_of(plan_);
        if (random()) title += fmt::format(", in {:g} working random machines", most_machines());
        if (results_.size() < plan_.size()) title += " (unfinished)";
        canvas_.text({map_left, 26}, title, map_title);
        draw_legend();
        if (plan_.axes.size() == 1 && plan_.script && !random()) draw_times();
        for (std::size_t panel = 0; panel < panel_count(plan_); ++panel) draw_panel(panel);
        return canvas_.svg(map_width, y_ + 8, title);
    }

    static std::size_t panel_count(const SweepPlan& plan) {
        if (plan.axes.size() < 3) return 1;
        return plan.grid_size() / plan.axes[0].values.size() / plan.axes[1].values.size();
    }

private:
    bool random() const { return plan_.random_machines > 0; }
    static double total(const EndingCounts& counts) {
        return std::accumulate(counts.begin(), counts.end(), 0.0);
    }
    // Each machine's first point is run first.
    double most_machines() const { return total(counts_[0]); }

    /// The cell is shared out among the endings, from the bottom up.
    void draw_shares(Point centre, double width, double height, const EndingCounts& counts) {
        double foot = centre.y + height / 2;
        for (std::size_t ending = 0; ending < counts.size(); ++ending) {
            if (counts[ending] == 0) continue;
            const double part = height * counts[ending] / total(counts);
            draw_cell({centre.x, foot - part / 2}, width, part, static_cast<Ending>(ending));
            foot -= part;
        }
    }

    void draw_cell(Point centre, double width, double height, Ending ending) {
        const EndingLook& look = ending_looks.at(static_cast<std::size_t>(ending));
        const bool roomy = std::min(width, height) >= 10;
        canvas_.box({centre.x - width / 2, centre.y - height / 2}, width, height, look.fill,
                    {roomy ? "#fff" : look.fill, 0.5});
        if (roomy && !look.letter.empty()) {
            canvas_.text({centre.x, centre.y + 3}, look.letter, {9, Anchor::middle, look.ink});
        }
    }

    void draw_legend() {
        std::set<Ending> present;
        for (const EndingCounts& counts : counts_) {
            for (std::size_t ending = 0; ending < counts.size(); ++ending) {
                if (counts[ending] > 0) present.insert(static_cast<Ending>(ending));
            }
        }
        double x = map_left;
        for (const Ending ending : present) {
            draw_cell({x + 7, 44}, 14, 14, ending);
            canvas_.text({x + 19, 48}, name_of(ending));
            x += 30 + text_width(name_of(ending), 12);
        }
    }

    void draw_y_axis(const Scale& y, const std::vector<Tick>& ticks, const std::string& label,
                     bool grid) {
        for (const Tick& tick : ticks) {
            canvas_.line({map_left - 4, y(tick.value)}, {map_left, y(tick.value)});
            if (grid) canvas_.line({map_left, y(tick.value)}, {map_right, y(tick.value)}, grid_pen);
            canvas_.text({map_left - 7, y(tick.value) + 4}, tick.label, {11, Anchor::end});
        }
        canvas_.text({22, (y.first_pixel + y.last_pixel) / 2}, label, turned_label);
    }

    void draw_times() {
        std::vector<Point> times;
        Extent extent;
        extent.cover(0);
        for (const auto& [point, result] : results_) {
            if (result.ending != Ending::pass) continue;
            times.push_back({plan_.axes[0].values[point], result.seconds});
            extent.cover(result.seconds);
        }
        const Scale y = extent.scale(0.05, y_ + 200, y_);
        draw_y_axis(y, round_ticks(y.min, y.max, 8), "Simulated time, where it passes (s)", true);
        canvas_.box({map_left, y_}, map_right - map_left, 200, "none", {"#555"});
        for (const Point& dot : placed(times, x_, y)) canvas_.dot(dot, 2.5, "#0072b2");
        y_ += 208;
    }

    void draw_panel(std::size_t panel) {
        const Axis strip{"", {0}};
        const Axis& rows = plan_.axes.size() > 1 ? plan_.axes[1] : strip;
        if (plan_.axes.size() > 2) {
            canvas_.text({map_left, y_ + 8}, settings_from(plan_, panel, 2));
            y_ += 16;
        }
        const auto row_count = static_cast<double>(rows.values.size());
        const double height = std::min((random() ? 240 : 28) * row_count, 340.0);
        const Scale y = cell_scale(rows, y_ + height, y_);
        const double width =
            (map_right - map_left) / static_cast<double>(plan_.axes[0].values.size());
        for (std::size_t place = panel; place < counts_.size(); place += panel_count(plan_)) {
            const std::vector<Setting> at = plan_.varied(place);
            const double gap = random() && at.size() > 1 ? 0.9 : 1;
            draw_shares({x_(at[0].value), y(at.size() > 1 ? at[1].value : 0)}, width,
                        gap * height / row_count, counts_[place]);
        }
        canvas_.box({map_left, y_}, map_right - map_left, height, "none", {"#555"});
        if (plan_.axes.size() > 1) {
            draw_y_axis(y, cell_ticks(rows, y, 8), axis_label(plan_, rows), false);
        } else if (random()) {
            draw_y_axis({0, 100, y_ + height, y_}, round_ticks(0, 100, 6), "Machines (%)", false);
        }
        y_ += height;
        for (const Tick& tick : cell_ticks(plan_.axes[0], x_, 12)) {
            canvas_.line({x_(tick.value), y_}, {x_(tick.value), y_ + 4});
            canvas_.text({x_(tick.value), y_ + 17}, tick.label, {11, Anchor::middle});
        }
        canvas_.text({(map_left + map_right) / 2, y_ + 35}, axis_label(plan_, plan_.axes[0]),
                     upright_label);
        y_ += 46;
    }

    const SweepPlan& plan_;
    const SweepResults& results_;
    std::vector<EndingCounts> counts_;
    Scale x_;
    Canvas canvas_;
    double y_ = 62;  // the foot of what has been drawn
};

}  // namespace

void require_drawable(const SweepPlan& plan) {
    if (plan.axes.empty() && plan.script) {
        throw InputError("--svg of a script needs --vary, to give the map its axes");
    }
    if (RegionPainter::panel_count(plan) > most_map_panels) {
        throw InputError(fmt::format(
            "--svg draws a map for each value after the second --vary, and at most {} of them",
            most_map_panels));
    }
}

std::string sweep_svg(const SweepPlan& plan, const SweepResults& results) {
    return plan.axes.empty() ? rule_bars_svg(plan, results) : RegionPainter(plan, results).paint();
}

}  // namespace mitab
