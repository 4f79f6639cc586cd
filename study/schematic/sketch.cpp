#include "study/schematic/sketch.hpp"

#include <fmt/core.h>

#include "common/strings.hpp"
#include "study/schematic/measures.hpp"

namespace mitab::schematic {
namespace {

std::string spaced(std::string_view attributes) {
    return attributes.empty() ? "" : fmt::format(" {}", attributes);
}

/// Takes out the middle, since names often differ only at their ends.
std::string shortened(std::string_view text, std::size_t letters) {
    std::vector<std::size_t> starts;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if ((text[i] & 0xc0) != 0x80) starts.push_back(i);
    }
    if (starts.size() <= letters || letters < 4) return std::string(text);
    const std::size_t tail = letters / 3;
    return fmt::format("{}…{}", text.substr(0, starts[letters - tail - 1]),
                       text.substr(starts[starts.size() - tail]));
}

}  // namespace

void Sketch::open(std::string_view attributes) {
    body_ += fmt::format("<g{}>\n", spaced(attributes));
}

void Sketch::open_at(Point at, std::string_view attributes) {
    open(fmt::format(R"svg(transform="translate({:.1f} {:.1f})"{})svg", at.x, at.y,
                     spaced(attributes)));
}

void Sketch::path(std::string_view outline, std::string_view attributes) {
    body_ += fmt::format("<path d=\"{}\"{}/>\n", outline, spaced(attributes));
}

void Sketch::box(Point corner, double width, double height, std::string_view attributes) {
    body_ += fmt::format("<rect x=\"{:.1f}\" y=\"{:.1f}\" width=\"{:.1f}\" height=\"{:.1f}\"{}/>\n",
                         corner.x, corner.y, width, height, spaced(attributes));
}

void Sketch::circle(Point centre, double radius, std::string_view attributes) {
    body_ += fmt::format("<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"{}\"{}/>\n", centre.x, centre.y,
                         radius, spaced(attributes));
}

void Sketch::blank(Point at, std::string_view name) {
    body_ += fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" class=\"{}\"/>\n", at.x, at.y, name);
}

void Sketch::words(Point at, std::string_view text, const Lettering& lettering) {
    if (text.empty()) return;
    constexpr double smallest_share = 0.75;
    const double least_size = smallest_share * lettering.size;
    const std::string fitted =
        shortened(text, static_cast<std::size_t>(lettering.room / width_of("n", least_size)));
    const double size = std::min(lettering.size, lettering.room / width_of(fitted, 1));
    const char* anchor = lettering.anchor == Anchor::middle ? R"( text-anchor="middle")"
                         : lettering.anchor == Anchor::end  ? R"( text-anchor="end")"
                                                            : "";
    // Words that nearly fill their room would overrun it in a wider font.
    const double width = width_of(fitted, size);
    const std::string held =
        width > 0.85 * lettering.room
            ? fmt::format(R"( textLength="{:.0f}" lengthAdjust="spacingAndGlyphs")", width)
            : "";
    body_ += fmt::format(
        "<text x=\"{:.1f}\" y=\"{:.1f}\" font-size=\"{:.1f}\" fill=\"{}\" stroke=\"none\"{}{}{}>{}"
        "</text>\n",
        at.x, at.y, size, lettering.colour, anchor, held, spaced(lettering.attributes),
        escape_markup(fitted));
}

}  // namespace mitab::schematic
