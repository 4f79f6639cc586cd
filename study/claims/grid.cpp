// The picture of readings against what they fail.

#include <fmt/core.h>

#include <algorithm>

#include "study/claims/report.hpp"
#include "traces/drawing/canvas.hpp"

namespace mitab {
namespace {

constexpr double grid_pitch = 17;
constexpr double grid_margin = 16;
constexpr double grid_type = 11;
constexpr std::string_view failure_fill = "#b3261e";
constexpr std::string_view survivor_fill = "#e3f1f8";

std::string column_label(const Finding& finding) {
    return fmt::format("{} ({})", finding.id, finding.section);
}

/// A square for a failure, and a dot for one that a conflict in the report excuses.
void draw_failure(Canvas& canvas, Point corner, bool counts) {
    if (counts) {
        canvas.box({corner.x + 2, corner.y + 2}, grid_pitch - 4, grid_pitch - 4, failure_fill);
    } else {
        canvas.dot({corner.x + grid_pitch / 2, corner.y + grid_pitch / 2}, 3, "#555");
    }
}

}  // namespace

std::string readings_svg(const std::vector<Reading>& readings) {
    const std::vector<Finding>& all = readings.front().findings;
    std::vector<std::size_t> columns;
    double label_height = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const auto holds = [i](const Reading& reading) { return reading.findings[i].holds; };
        if (std::all_of(readings.begin(), readings.end(), holds)) continue;
        columns.push_back(i);
        label_height = std::max(label_height, text_width(column_label(all[i]), grid_type));
    }
    double name_width = 0;
    for (const Reading& reading : readings) {
        name_width = std::max(name_width, text_width(reading.name, grid_type));
    }
    const double left = grid_margin + name_width + 8;
    const double top = 78 + label_height;
    const double right = left + grid_pitch * static_cast<double>(columns.size());
    const double bottom = top + grid_pitch * static_cast<double>(readings.size());
    const double width = std::max(right + 64 + grid_margin, 560.0);

    const std::string title = "Readings of the report, and what each fails";
    Canvas canvas;
    canvas.text({grid_margin, 26}, title, {15, Anchor::start, "#111", true});
    canvas.text({grid_margin, 45},
                fmt::format("Of {} claims and rules, {} hold on every reading and are left out.",
                            all.size(), all.size() - columns.size()));
    draw_failure(canvas, {grid_margin - 2, 52}, true);
    canvas.text({grid_margin + 18, 65}, "fails");
    draw_failure(canvas, {grid_margin + 60, 52}, false);
    canvas.text({grid_margin + 78, 65}, "fails, but conflicts with another statement, which holds");

    for (std::size_t row = 0; row < readings.size(); ++row) {
        const Reading& reading = readings[row];
        const double y = top + grid_pitch * static_cast<double>(row);
        const std::size_t failed = reading.failures().size();
        if (failed == 0) {
            canvas.box({grid_margin - 4, y}, right + 68 - grid_margin, grid_pitch, survivor_fill);
        }
        canvas.line({grid_margin - 4, y}, {right + 64, y}, grid_pen);
        canvas.text({left - 8, y + 12}, reading.name, {grid_type, Anchor::end});
        canvas.text({right + 8, y + 12}, failed == 0 ? "survives" : fmt::format("fails {}", failed),
                    {grid_type});
        for (std::size_t column = 0; column < columns.size(); ++column) {
            const Finding& finding = reading.findings[columns[column]];
            if (finding.holds) continue;
            draw_failure(canvas, {left + grid_pitch * static_cast<double>(column), y},
                         finding.counts_against());
        }
    }
    canvas.line({grid_margin - 4, bottom}, {right + 64, bottom}, grid_pen);
    for (std::size_t column = 0; column <= columns.size(); ++column) {
        const double x = left + grid_pitch * static_cast<double>(column);
        canvas.line({x, top}, {x, bottom}, grid_pen);
        if (column == columns.size()) break;
        canvas.text({x + 12, top - 6}, column_label(all[columns[column]]),
                    {grid_type, Anchor::start, "#111", false, false});
    }
    return canvas.svg(width, bottom + grid_margin, title);
}

}  // namespace mitab
