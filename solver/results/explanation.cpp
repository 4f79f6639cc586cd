#include "solver/results/explanation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

namespace mitab {
namespace {

constexpr std::size_t line_width = 80;

std::string key_to_drawing(const Face& face) {
    std::string key =
        "Key: * is a white light and ' a green one. A line drawn through a row, or to the left of "
        "a column, covers it. (2, 3) is the board's row 2, column 3. A number includes eleven for "
        "each eraser.";
    if (face.thrown(PanelSwitch::problem)) {
        key +=
            " Each quota stands above its cost, and a dot is a black blank, or a quota of zero. "
            "The first row and column hold the discrepancies: what is still to be shipped. A "
            "zero with a quota is called essential.";
    }
    return key;
}

/// Indents a sentence and breaks it between words, but not inside a cell's "(2, 3)".
std::string paragraph(std::string_view sentence) {
    std::string text;
    for (std::string indent = "  ";; indent = "    ") {
        std::size_t end = std::string_view::npos;
        if (indent.size() + sentence.size() > line_width) {
            end = sentence.rfind(' ', line_width - indent.size());
            const std::size_t bracket = sentence.rfind(" (", end);
            if (bracket < end && end - bracket <= 5 && sentence[end - 1] == ',') end = bracket;
        }
        text += indent + std::string(sentence.substr(0, end)) + "\n";
        if (end == std::string_view::npos) return text;
        sentence.remove_prefix(end + 1);
    }
}

std::string number_drawn(const Face& face, int row, int column) {
    const Amount number = face.drum(row, column) + drum_positions * face.erasers(row, column);
    const bool off = face.cell_switch(row, column) == CellMode::off;
    if (face.thrown(PanelSwitch::problem) && (row == 1 || column == 1 || row % 2 == 0)) {
        const bool discrepancy = row == 1 ? column > 1 : column == 1 && row % 2 == 0;
        return number == 10 && !off && !discrepancy ? "." : std::to_string(number);
    }
    return off ? "inf" : std::to_string(number);
}

std::string draw_board(const Face& face, BoardCell corner) {
    std::vector<std::size_t> widths(corner.column + 1, 2);
    for (int row = 1; row <= corner.row; ++row) {
        for (int column = 1; column <= corner.column; ++column) {
            widths[column] = std::max(widths[column], number_drawn(face, row, column).size());
        }
    }

    std::string text = "      ";
    for (int column = 1; column <= corner.column; ++column) {
        text += fmt::format("{:>{}}", column, widths[column] + 2);
    }
    for (int row = 1; row <= corner.row; ++row) {
        text += fmt::format("\n  {:>2}:  ", row);
        const char gap = face.bar(Line::row, row) == Bar::silver ? '-' : ' ';
        for (int column = 1; column <= corner.column; ++column) {
            const std::string number = number_drawn(face, row, column);
            const Light light = face.light_switch(row, column);
            text += face.bar(Line::column, column) == Bar::silver ? '|' : gap;
            text += std::string(widths[column] - number.size(), gap) + number;
            text += light == Light::off ? gap : light == Light::white ? '*' : '\'';
        }
        text.erase(text.find_last_not_of(' ') + 1);
    }
    return text + "\n";
}

}  // namespace

Explanation::Explanation(const Face& face, Writer write) : face_(face), write_(std::move(write)) {}

void Explanation::hear(const Narration& narration) {
    // A fuse may blow in the middle of any step.
    if (narration.step != step_ && narration.step != "Fuse") {
        draw();
        if (!step_.empty()) write_("\n");
        step_ = narration.step;
        write_(fmt::format("{} (at {:.1f} s)\n", step_, seconds(face_.now())));
    }
    corner_ = narration.corner;
    write_(paragraph(narration.sentence));
}

void Explanation::finish() {
    draw();
    write_("\n");
}

void Explanation::draw() {
    if (corner_.row == 0) return;
    std::string drawing = draw_board(face_, corner_);
    if (drawing != drawing_) write_("\n" + drawing);
    if (drawing_.empty()) write_("\n" + paragraph(key_to_drawing(face_)));
    drawing_ = std::move(drawing);
}

}  // namespace mitab
