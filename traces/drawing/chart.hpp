#pragma once

// Line plots, in panels stacked over one x axis.

#include <string>
#include <vector>

#include "traces/drawing/canvas.hpp"
#include "traces/recording/waveform.hpp"

namespace mitab {

struct Series {
    enum class Style { line, dashed, dots, line_and_dots };

    std::string name;  // series of one name share a colour and an entry in the legend
    std::vector<Point> points;
    Style style = Style::line;
};

struct ChartPanel {
    std::string y_label;  // with its unit, such as "Delay grid (V)"
    std::vector<Series> series;
    bool from_zero = false;
    double height = 130;
};

struct Chart {
    std::string title;
    std::string x_label;
    std::vector<ChartPanel> panels;
    /// If given, these names stand at x = 0, 1, 2... in place of numbers.
    std::vector<std::string> categories = {};
};

std::string chart_svg(const Chart& chart);

/// The points that draw a signal against seconds: steps for a bit or an integer.
std::vector<Point> outline(const Signal& signal, Interval span);

}  // namespace mitab
