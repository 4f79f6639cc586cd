#include "traces/drawing/diagram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "traces/drawing/chart.hpp"

namespace mitab {
namespace {

constexpr double diagram_width = 1000;
constexpr double diagram_right = diagram_width - 24;
constexpr double band_height = 13;
constexpr double curve_height = 84;
// Pulses are numbered as the rules count them.
constexpr double numbering_bounce = 0.004;
constexpr Pen firing_pen{"#b22", 0.9, "5 3"};
constexpr Font small_number{9, Anchor::middle};

class DiagramPainter {
public:
    DiagramPainter(const Waveform& waveform, const Layout& layout)
        : waveform_(waveform), layout_(layout), span_(waveform.span) {
        span_.to = std::max(span_.to, span_.from + 1e-6);
        double left = 150;
        for (const RowGroup& group : layout.groups) {
            for (const LayoutRow& row : group.rows) {
                left = std::max(left, text_width(row.label, 12) + 50);
            }
        }
        x_ = {span_.from, span_.to, std::min(left, 400.0), diagram_right};
    }

    std::string paint() {
        rows_.text({16, 26}, layout_.title, {15, Anchor::start, "#111", true});
        if (!layout_.captions.empty()) draw_captions();
        const double top = y_;
        std::size_t count = 0;
        for (const RowGroup& group : layout_.groups) {
            if (count > 0 && count < most_diagram_rows) draw_heading(group.name);
            for (const LayoutRow& row : group.rows) {
                const Signal* signal = waveform_.find(row.probe);
                if (signal != nullptr && ++count <= most_diagram_rows) draw_row(row, *signal);
            }
        }
        Canvas canvas;
        draw_axis(canvas, top);
        if (count > most_diagram_rows) {
            canvas.text({16, y_},
                        fmt::format("{} more rows are left out; --probe chooses rows.",
                                    count - most_diagram_rows),
                        {10});
        }
        canvas.add(rows_);
        return canvas.svg(diagram_width, y_ + 14, layout_.title);
    }

private:
    double x_of(double time) const { return x_(std::clamp(time, span_.from, span_.to)); }
    double seconds_per_pixel() const {
        return (span_.to - span_.from) / (x_.last_pixel - x_.first_pixel);
    }

    void draw_captions() {
        y_ += 16;
        const std::vector<Pulse> starts =
            pulses(waveform_[layout_.groups[0].rows[0].probe], numbering_bounce);
        for (std::size_t i = 0; i < std::min(starts.size(), layout_.captions.size()); ++i) {
            if (starts[i].rise < span_.from || starts[i].rise >= span_.to) continue;
            rows_.text({x_of(starts[i].rise), y_ - 2}, layout_.captions[i]);
        }
    }

    void draw_heading(const std::string& name) {
        y_ += 12;
        rows_.line({16, y_}, {diagram_right, y_}, {"#999", 0.5, "2 3"});
        rows_.text({16, y_ += 13}, name, {10, Anchor::start, "#555"});
    }

    void draw_row(const LayoutRow& row, const Signal& signal) {
        const bool real = signal.probe.kind == ProbeKind::real;
        const double top = y_ + (row.numbered || real ? 16 : 10);
        y_ = top + (real ? curve_height : band_height);
        const std::string& unit = signal.probe.unit;
        rows_.text({16, (top + y_) / 2 + 4.5}, row.label + (unit.empty() ? "" : " (" + unit + ")"));
        draw_gaps(signal, top);
        if (real) return draw_curve(row, signal, top);
        if (signal.probe.kind == ProbeKind::integer) return draw_values(signal, top);
        draw_pulses(signal, top);
        if (row.numbered) number_pulses(signal, top - 3);
    }

    void draw_gaps(const Signal& signal, double top) {
        double drawn = 0;
        for (const Interval gap : signal.gaps()) {
            const double left = x_of(gap.from);
            const double width = x_of(gap.to) - left;
            if (width <= 0 || left + width < drawn + 1) continue;
            drawn = left + width;
            rows_.box({left, top}, width, y_ - top, "#fdd", {"#b22", 0.6});
            if (width < 60) continue;
            rows_.text({left + width / 2, (top + y_) / 2 + 3}, "unknown", small_number);
        }
    }

    void draw_pulses(const Signal& signal, double top) {
        rows_.line({x_.first_pixel, y_}, {diagram_right, y_}, {"#111", 0.6});
        hatch_up_ = !hatch_up_;
        // Bounce shows only where the scale has room for it.
        for (const Pulse& pulse : joined_pulses(signal, seconds_per_pixel())) {
            if (pulse.fall <= span_.from || pulse.rise >= span_.to) continue;
            const double left = x_of(pulse.rise);
            rows_.box({left, top}, std::max(x_of(pulse.fall) - left, 0.3), band_height,
                      hatch_up_ ? Canvas::hatch_up : Canvas::hatch_down, {"#111", 0.9});
        }
    }

    /// Numbers all the pulses, or none if they are too close to read.
    void number_pulses(const Signal& signal, double baseline) {
        std::vector<double> centres;
        for (const Pulse& pulse : pulses(signal, numbering_bounce)) {
            if (pulse.fall <= span_.from || pulse.rise >= span_.to) continue;
            const double centre = (x_of(pulse.rise) + x_of(pulse.fall)) / 2;
            const double room = text_width(std::to_string(centres.size() + 1), small_number.size);
            if (!centres.empty() && centre - centres.back() < room + 1) return;
            centres.push_back(centre);
        }
        for (std::size_t i = 0; i < centres.size(); ++i) {
            rows_.text({centres[i], baseline}, std::to_string(i + 1), small_number);
        }
    }

    void draw_values(const Signal& signal, double top) {
        const std::vector<Sample> samples = signal.within(span_);
        for (std::size_t i = 0; i + 1 < samples.size();) {
            // Values too brief to tell apart make one grey band.
            const auto brief = [&](std::size_t place) {
                return place + 1 < samples.size() &&
                       samples[place + 1].time - samples[place].time < 2 * seconds_per_pixel();
            };
            const std::size_t first = i++;
            while (brief(first) && brief(i)) ++i;
            const double left = x_of(samples[first].time);
            const double width = x_of(samples[i].time) - left;
            if (!brief(first) && std::isnan(samples[first].value)) continue;
            rows_.box({left, top}, width, band_height, brief(first) ? "#bbb" : "#fff",
                      {"#111", 0.6});
            const std::string text = fmt::format("{:g}", samples[first].value);
            if (brief(first) || text_width(text, small_number.size) + 1 > width) continue;
            rows_.text({left + width / 2, y_ - 3.3}, text, small_number);
        }
    }

    void draw_curve(const LayoutRow& row, const Signal& signal, double top) {
        const std::vector<Point> curve = outline(signal, span_);
        const Signal* firing = waveform_.find(row.firing_point);
        const std::vector<Point> limit = firing ? outline(*firing, span_) : std::vector<Point>{};
        Extent extent;
        for (const auto* points : {&curve, &limit}) {
            for (const Point& point : *points) extent.cover(point.y);
        }
        const Scale y = extent.scale(0.04, y_, top);
        rows_.line({x_.first_pixel, top}, {x_.first_pixel, y_}, {"#111", 0.6});
        for (const Tick& tick : round_ticks(y.min, y.max, 4)) {
            rows_.line({x_.first_pixel, y(tick.value)}, {diagram_right, y(tick.value)}, grid_pen);
            rows_.text({x_.first_pixel - 4, y(tick.value) + 3}, tick.label, {9, Anchor::end});
        }
        rows_.polyline(placed(curve, x_, y), {"#111", 1.1});
        if (!limit.empty()) draw_firing_point(limit, y, (top + y_) / 2 + 20);
    }

    /// A tube whose cathode is not grounded has none, and its probe reads zero.
    void draw_firing_point(const std::vector<Point>& limit, const Scale& y, double label_y) {
        const auto absent = [](const Point& point) { return !(point.y >= 1); };
        std::vector<std::pair<double, double>> levels;  // each with the time that it lasts
        double half = 0;
        for (auto first = limit.begin(); first != limit.end();) {
            const auto end = std::find_if(first, limit.end(), absent);
            if (end - first > 1) rows_.polyline(placed({first, end}, x_, y), firing_pen);
            for (; first != end; ++first) {
                levels.emplace_back(first->y, first + 1 == limit.end() ? 0 : first[1].x - first->x);
                half += levels.back().second / 2;
            }
            first = std::find_if_not(end, limit.end(), absent);
        }
        if (levels.empty()) return;
        // The label gives the median, since the point follows the supply's overshoots.
        std::sort(levels.begin(), levels.end());
        auto median = levels.begin();
        for (; median + 1 != levels.end() && half > median->second; ++median)
            half -= median->second;
        rows_.line({16, label_y - 3}, {29, label_y - 3}, firing_pen);
        rows_.text({33, label_y}, fmt::format("firing point, {:.0f} V", median->first),
                   {10, Anchor::start, firing_pen.colour});
    }

    void draw_axis(Canvas& canvas, double top) {
        const double axis = y_ + 14;
        const double per_second = std::max(-span_.from, span_.to) < 0.5 ? 1e3 : 1;
        for (const Tick& tick : round_ticks(span_.from * per_second, span_.to * per_second, 14)) {
            const double x = x_(tick.value / per_second);
            canvas.line({x, top + 4}, {x, axis}, grid_pen);
            canvas.line({x, axis}, {x, axis + 4});
            canvas.text({x, axis + 17}, tick.label, {11, Anchor::middle});
        }
        canvas.line({x_.first_pixel, axis}, {diagram_right, axis});
        y_ = axis + 35;
        canvas.text({(x_.first_pixel + diagram_right) / 2, y_},
                    per_second == 1 ? "Time (s)" : "Time (ms)", {12, Anchor::middle});
    }

    const Waveform& waveform_;
    const Layout& layout_;
    Interval span_;
    Scale x_{};
    Canvas rows_;
    double y_ = 38;  // the foot of what has been drawn
    bool hatch_up_ = false;
};

}  // namespace

std::string diagram_svg(const Waveform& waveform, const Layout& layout) {
    return DiagramPainter(waveform, layout).paint();
}

}  // namespace mitab
