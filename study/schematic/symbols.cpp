#include "study/schematic/symbols.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "study/schematic/captions.hpp"
#include "study/schematic/measures.hpp"

namespace mitab::schematic {
namespace {

constexpr std::string_view solid = R"(fill="currentColor")";
constexpr std::string_view heavy = R"(stroke-width="2.4")";
constexpr std::string_view hollow_body = R"(class="body" fill="#fff")";

void leads(Sketch& sketch, double inner) {
    sketch.path(fmt::format("M{0} 0H{1}M{2} 0H{3}", -symbol_reach, -inner, inner, symbol_reach));
}

void draw_contact(Sketch& sketch, const Element& element, const Netlist& netlist) {
    const PartSpec& owner = netlist.parts()[element.part];
    if (is_strap(element, netlist)) return sketch.path("M-22 0H22M-11-4V4M11-4V4");
    leads(sketch, 11);
    draw_blade(sketch, closed_at_rest(element, netlist));
    // What a hand works has open terminals, and what a magnet works has solid ones.
    const bool by_hand = owner.magnet() == nullptr;
    for (const double x : {-11, 11}) {
        sketch.circle({x, 0}, by_hand ? 2.6 : 1.3, by_hand ? R"(fill="#fff")" : solid);
    }
}

void draw_coil(Sketch& sketch, const Element& element, const Netlist& netlist, bool reversed) {
    const spec::Magnet& magnet = *netlist.parts()[element.part].magnet();
    sketch.box({-symbol_reach, -9}, 2 * symbol_reach, 18, R"(class="body" fill="#f3e2bd")");
    const bool slugged =
        magnet.eddy_ohms < magnet.ohms ||
        std::any_of(magnet.further.begin(), magnet.further.end(),
                    [](const spec::Winding& each) { return each.ends.from == each.ends.to; });
    if (slugged) sketch.box({-symbol_reach, -9}, 3.5, 18, solid);
    // Windings aid each other when their currents enter at the dots.
    if (magnet.windings.size() + magnet.further.size() > 1) {
        sketch.circle({reversed ? 26.0 : -26.0, -6}, 1.2, solid);
    }
    sketch.words({slugged ? 1.5 : 0, 3.6}, rating(element, netlist), {caption_size - 0.5, 38});
}

void draw_resistor(Sketch& sketch, const spec::Resistor& resistor) {
    sketch.path("M-22 0H-15l2.5-6 5 12 5-12 5 12 5-12 5 12 2.5-6H22");
    if (!resistor.knob.empty()) sketch.path("M-13 9L13-9m-6 0h6l-2 5.5", R"(stroke-width="1")");
}

void draw_tube(Sketch& sketch, bool grid_below) {
    sketch.circle({0, 0}, 17, R"(class="glass" fill="#fff")");
    sketch.path("M-22 0H-10M22 0H10M13-6H10V6H13");
    sketch.path("M-10-8V8", heavy);
    // The grid is the nearer of the two to the cathode.
    sketch.open(grid_below ? R"svg(transform="scale(1 -1)")svg" : "");
    sketch.path("M0-22V-17L4-12M0 22V17L-3 12");
    sketch.path("M4-12V10M-3 12V-10", R"(stroke-dasharray="2.5 2.5" stroke-linecap="butt")");
    sketch.close();
    sketch.circle({-8, 11}, 0.9, solid);  // it is filled with gas
}

void draw_transformer(Sketch& sketch) {
    const double start = row_height / 2 - 20;
    for (const int side : {-1, 1}) {
        const std::string turn = fmt::format("a5 5 0 0 {} 0 10", side < 0 ? 1 : 0);
        sketch.path(fmt::format("M{0} 0H{1}V{2}{3}{3}{3}{3}V{4}H{0}", side * symbol_reach,
                                side * 11, start, turn, row_height));
    }
    sketch.path(fmt::format("M-2 {0}v40M2 {0}v40", start));
}

void draw_box(Sketch& sketch, int rows) {
    sketch.box({-symbol_reach, -8}, 2 * symbol_reach, (rows - 1) * row_height + 16, hollow_body);
}

void draw_rectifier(Sketch& sketch) {
    draw_box(sketch, 2);
    sketch.open_at({0, row_height / 2});
    sketch.path("M0-17L17 0L0 17L-17 0Z");
    sketch.path("M-6 3h12L0-6ZM-6-6h12", solid);
    sketch.close();
    for (const double y : {4.0, row_height + 4}) {
        sketch.words({-13, y}, "~", {14, 20});
        sketch.words({13, y}, y < row_height ? "+" : "−", {14, 20});
    }
}

void draw_supply(Sketch& sketch) {
    draw_box(sketch, 3);
    sketch.words({-19, 14}, "d.c.", {9, 30, Anchor::start});
    sketch.words({-19, row_height + 14}, "lamps", {9, 30, Anchor::start});
    double y = 3;
    for (const char* output : {"48 V", "24 V", "12 V"}) {
        sketch.words({19, y}, output, {9, 30, Anchor::end});
        y += row_height;
    }
}

/// Those that are not the same from either end have their first pin on the left.
void draw_polarized(Sketch& sketch, Shape shape, bool reversed) {
    sketch.open(reversed ? R"svg(transform="scale(-1 1)")svg" : "");
    if (shape == Shape::diode) {
        sketch.path("M-22 0H22M6-7V7");
        sketch.path("M-6-7V7L6 0Z", solid);
    } else {
        sketch.path("M-22 0H-8M8 0H22M-8-10V10M3-10V10M-18-7h6m-3-3v6");
        sketch.path("M-3-4V4M8-4V4", heavy);
    }
    sketch.close();
}

}  // namespace

void draw_blade(Sketch& sketch, bool closed) {
    // Either blade swings about its left end, away from the place where it rests.
    if (closed) sketch.path("M11 0V7");
    sketch.open_at({-11, 0});
    sketch.path(closed ? "M0 0L25 6.5" : "M0 0L20.5-9",
                fmt::format(R"(class="blade {}" stroke-width="2")", closed ? "break" : "make"));
    sketch.close();
}

void draw_outline(Sketch& sketch, const Element& element, const Netlist& netlist, bool reversed) {
    switch (element.shape) {
        case Shape::contact: return draw_contact(sketch, element, netlist);
        case Shape::coil: return draw_coil(sketch, element, netlist, reversed);
        case Shape::resistor:
            return draw_resistor(sketch,
                                 std::get<spec::Resistor>(netlist.parts()[element.part].kind));
        case Shape::fuse:
            sketch.box({-15, -5}, 30, 10, R"(fill="#fff")");
            leads(sketch, 9);
            return sketch.path("M-9 0H9", R"(class="element")");
        case Shape::capacitor: leads(sketch, 3); return sketch.path("M-3-9V9M3-9V9", heavy);
        case Shape::lamp:
            leads(sketch, 9);
            sketch.circle({0, 0}, 9, hollow_body);
            return sketch.path("M-6.3-6.3L6.3 6.3M-6.3 6.3L6.3-6.3");
        case Shape::inductor:
            return sketch.path(
                "M-22 0H-18a4.5 6 0 0 1 9 0a4.5 6 0 0 1 9 0a4.5 6 0 0 1 9 0"
                "a4.5 6 0 0 1 9 0H22");
        case Shape::diode:
        case Shape::battery: return draw_polarized(sketch, element.shape, reversed);
        case Shape::alternator:
            leads(sketch, 10);
            sketch.circle({0, 0}, 10, hollow_body);
            return sketch.path("M-6 0q3-8 6 0t6 0");
        case Shape::heater:
            sketch.circle({0, 0}, 10, hollow_body);
            return sketch.path("M-22 0H-5L0-7L5 0H22");
        case Shape::tube: return draw_tube(sketch, reversed);
        case Shape::rectifier: return draw_rectifier(sketch);
        case Shape::transformer: return draw_transformer(sketch);
        case Shape::supply: return draw_supply(sketch);
    }
}

void draw_sign(Sketch& sketch, End end, Flag::Way way) {
    const int degrees = way == Flag::Way::right  ? 0
                        : way == Flag::Way::down ? 90
                        : way == Flag::Way::left ? 180
                                                 : 270;
    const std::string turned = fmt::format(R"svg(transform="rotate({})")svg", degrees);
    if (end == End::ground) {
        sketch.path("M0-8V8M3.5-5V5M7-2V2", turned);
    } else if (end == End::supply) {
        sketch.circle({0, 0}, 3, fmt::format(R"(fill="{0}" stroke="{0}")", supply_ink));
    } else {
        sketch.path("M-1-5L7 0L-1 5Z",
                    fmt::format(R"(fill="{0}" stroke="{0}" {1})", net_ink, turned));
    }
}

void draw_patch(Sketch& sketch, Evidence evidence, Point corner, double width, double height) {
    if (evidence == Evidence::stated) return;
    // The borders differ too, for a print in black and white.
    const char* look = evidence == Evidence::assumed
                           ? R"(fill="#f6e8fa" stroke="#9a4bb0" stroke-dasharray="5 3")"
                       : evidence == Evidence::inferred
                           ? R"(fill="#eaf3f8" stroke="#5b8aa6" stroke-dasharray="0.5 3")"
                           : R"(fill="#eee" stroke="#bbb")";
    sketch.box(corner, width, height,
               fmt::format(R"(class="patch {}" rx="6" stroke-width="1" {})",
                           mitab::name_of(evidence), look));
}

}  // namespace mitab::schematic
