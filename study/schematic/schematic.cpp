#include "study/schematic/schematic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "common/strings.hpp"
#include "study/schematic/measures.hpp"
#include "study/schematic/painter.hpp"
#include "study/schematic/symbols.hpp"

namespace mitab {
namespace schematic {
namespace {

constexpr double legend_entry_width = 280;
constexpr double legend_entry_height = 27;

/// From `top` down to `bottom`, on a white ground.
std::string svg_of(const Sketch& sketch, double width, double top, double bottom,
                   std::string_view title) {
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0:.0f}" height="{2:.0f}" )"
        R"(viewBox="0 {1:.0f} {0:.0f} {2:.0f}" role="img">)"
        "\n<title>{3}</title>\n"
        R"(<g class="drawing" color="{4}" fill="none" stroke="currentColor" stroke-width="1.3" )"
        R"(stroke-linejoin="round" stroke-linecap="round" )"
        R"(font-family="Helvetica, Arial, 'Liberation Sans', sans-serif">)"
        "\n"
        R"(<rect class="paper" y="{1:.0f}" width="{0:.0f}" height="{2:.0f}" fill="#fff" stroke="none"/>)"
        "\n{5}</g>\n</svg>\n",
        width, top, bottom - top, escape_markup(title), ink, sketch.body());
}

/// Draws it from `corner`, so many entries across, and answers with its height.
double draw_legend(Sketch& sketch, const Survey& survey, Point corner, int across) {
    int count = 0;
    const auto entry = [&](std::string_view words, const std::function<void()>& draw) {
        const int row = count / across;
        sketch.open_at({corner.x + 28 + count % across * legend_entry_width,
                        corner.y + (row + 0.5) * legend_entry_height});
        draw();
        sketch.words({30, 4}, words, {name_size, legend_entry_width - 56, Anchor::start});
        sketch.close();
        ++count;
    };
    const auto contact = [&](bool closed) {
        sketch.path("M-20 0h9M11 0h9");
        draw_blade(sketch, closed);
    };
    const auto rests_on = [&](Evidence evidence, std::string_view words) {
        entry(words, [&] {
            draw_patch(sketch, evidence, {-24, -12}, 48, 22);
            contact(false);
        });
    };
    if (has_evidence(survey)) {
        rests_on(Evidence::stated, "Stated by the source");
        rests_on(Evidence::inferred, "Inferred from it");
        rests_on(Evidence::assumed, "Assumed: a guess");
        const auto unmarked = [](const Element& element) {
            return element.origin.evidence == Evidence::unmarked;
        };
        if (std::any_of(survey.elements.begin(), survey.elements.end(), unmarked)) {
            rests_on(Evidence::unmarked, "Its line does not say which");
        }
    }
    entry("Make contact: open at rest", [&] { contact(false); });
    entry("Break contact: closed at rest", [&] { contact(true); });
    entry("Contact of a button, switch or dial", [&] {
        contact(false);
        for (const double x : {-11, 11}) sketch.circle({x, 0}, 2.6, R"(fill="#fff")");
    });
    entry("Coil; a black end makes it slow", [&] {
        sketch.box({-18, -8}, 36, 16, R"(fill="#f3e2bd")");
        sketch.box({-18, -8}, 3.5, 16, R"(fill="currentColor")");
    });
    entry("A supply line, by its name", [&] { draw_sign(sketch, End::supply, Flag::Way::left); });
    entry("The net goes on where this says", [&] {
        sketch.path("M-16 0H0");
        draw_sign(sketch, End::onward, Flag::Way::right);
    });
    entry("Wires join only at dots", [&] {
        sketch.path("M-16 0H16M0 0V10");
        sketch.circle({0, 0}, 2.6, R"(fill="currentColor")");
    });

    const int rows = (count + across - 1) / across;
    return rows * legend_entry_height;
}

double bottom_of(const Layout& layout) {
    return layout.sheets.empty() ? row_height : layout.sheets.back().bottom();
}

}  // namespace

std::string sheets_svg(const Survey& survey, const Layout& layout) {
    Sketch sketch;
    paint(sketch, survey, layout);
    return svg_of(sketch, drawing_width, 0, bottom_of(layout), "The circuit");
}

std::string legend_svg(const Survey& survey) {
    Sketch sketch;
    const double height = draw_legend(sketch, survey, {0, 0}, 1);
    return svg_of(sketch, legend_entry_width, 0, height, "Legend");
}

}  // namespace schematic

std::string schematic_svg(const Netlist& netlist, std::string_view title) {
    using namespace schematic;
    const Survey survey(netlist);
    const Layout layout = lay_out(survey);

    constexpr int across = 5;
    constexpr double room = drawing_width - 24;
    Sketch unseen;
    const double top = -66 - draw_legend(unseen, survey, {0, 0}, across);
    Sketch sketch;
    sketch.words({12, top + 28}, title, {19, room, Anchor::start, ink, bold});
    sketch.words(
        {12, top + 48},
        fmt::format("Relays are shown down, wipers home and switches normal. Under each coil are "
                    "its contacts and their places: C7 is column C, row 7.{}",
                    has_evidence(survey) ? " A patch speaks for a part and its wires, and "
                                           "not for its values."
                                         : ""),
        {name_size, room, Anchor::start, faint_ink});
    draw_legend(sketch, survey, {12, top + 58}, across);
    paint(sketch, survey, layout);
    return svg_of(sketch, drawing_width, top, bottom_of(layout), title);
}

}  // namespace mitab
