#include "study/schematic/painter.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/strings.hpp"
#include "study/schematic/captions.hpp"
#include "study/schematic/measures.hpp"
#include "study/schematic/symbols.hpp"

namespace mitab::schematic {
namespace {

constexpr double word_room = column_width - 10;
constexpr double first_line = 22;
constexpr Lettering caption{caption_size, word_room, Anchor::middle, faint_ink};

class Painter {
public:
    Painter(Sketch& sketch, const Survey& survey, const Layout& layout)
        : sketch_(sketch),
          survey_(survey),
          netlist_(survey.netlist),
          layout_(layout),
          marked_(has_evidence(survey)) {}

    void run() {
        for (const Sheet& sheet : layout_.sheets) draw_frame(sheet);
        for (const Symbol& symbol : layout_.symbols) draw_evidence(symbol);
        for (const Wire& wire : layout_.wires) draw_wire(wire);
        for (const NetMark& mark : layout_.marks) draw_mark(mark);
        for (const Flag& flag : layout_.flags) draw_flag(flag);
        for (const Symbol& symbol : layout_.symbols) draw_symbol(symbol);
    }

private:
    void draw_frame(const Sheet& sheet) {
        constexpr Lettering zone{11, 36, Anchor::middle, "#777"};
        const double rule = sheet.top + heading_height - 4;
        sketch_.box({0, sheet.top}, drawing_width, 26,
                    R"(class="band" fill="#e9e7e1" stroke="none")");
        sketch_.words({12, sheet.top + 19}, sheet.title, {16, 400, Anchor::start, ink, bold});
        sketch_.words({drawing_width - 12, sheet.top + 18}, sheet.note,
                      {name_size, drawing_width - 440, Anchor::end, faint_ink});
        std::string ticks;
        for (int column = 0; column < sheet_columns; ++column) {
            const double x = sheet_margin + column * column_width;
            sketch_.words({x + column_width / 2, rule - 3},
                          std::string(1, static_cast<char>('A' + column)), zone);
            ticks += fmt::format("M{} {}v-10", x, rule);
        }
        sketch_.path(ticks, R"(stroke="#bbb" stroke-width="1")");
        for (int row = 0; row < sheet.rows; ++row) {
            for (const double x : {14.0, drawing_width - 14}) {
                sketch_.words({x, sheet.wire_of(row) + 4}, std::to_string(sheet.first_row + row),
                              zone);
            }
        }
    }

    void draw_wire(const Wire& wire) {
        std::string outline;
        for (const Point& point : wire.path) {
            outline +=
                fmt::format("{}{:.1f} {:.1f}", outline.empty() ? 'M' : 'L', point.x, point.y);
        }
        sketch_.path(outline, R"(class="wire")");
    }

    void draw_mark(const NetMark& mark) {
        sketch_.open(R"(class="mark")");
        if (mark.kind == NetMark::Kind::joint) {
            sketch_.circle(mark.at, 2.6, R"(fill="currentColor")");
        } else if (mark.kind == NetMark::Kind::loose_end) {
            sketch_.circle(mark.at, 3.5, R"(fill="#fff")");
        } else {
            sketch_.path(fmt::format("M{:.1f} {:.1f}v-22", mark.at.x, mark.at.y - 3),
                         R"(stroke="#9dbddd" stroke-width="0.7")");
            sketch_.words({mark.at.x, mark.at.y - 29}, netlist_.nets()[mark.net].name,
                          {caption_size - 0.5, word_room, Anchor::middle, net_ink});
        }
        sketch_.close();
    }

    void draw_flag(const Flag& flag) {
        sketch_.open_at(flag.at, R"(class="flag")");
        draw_sign(sketch_, flag.end, flag.way);
        const double way = flag.way == Flag::Way::left ? -1 : 1;
        const Anchor anchor = way < 0 ? Anchor::end : Anchor::start;
        const std::string& name = netlist_.nets()[flag.net].name;
        if (flag.end == End::supply) {
            sketch_.words({7 * way, 4}, name, {name_size, word_room, anchor, supply_ink, bold});
        } else if (flag.end == End::onward) {
            const std::size_t lines = flag.destinations.size() + (flag.named ? 1 : 0);
            Point pen{11 * way, 3.5 - line_height * static_cast<double>(lines - 1) / 2};
            if (flag.named) {
                sketch_.words(pen, name, {caption_size, word_room - 4, anchor, net_ink, bold});
                pen.y += line_height;
            }
            for (const Flag::Destination& destination : flag.destinations) {
                sketch_.words(pen, destination.words,
                              {caption_size - 0.5, word_room - 4, anchor, net_ink,
                               R"(class="destination" font-style="italic")"});
                pen.y += line_height;
            }
        }
        sketch_.close();
    }

    /// From a symbol's first row to its last.
    static double depth_of(const Element& element) {
        return (element.shape == Shape::supply ? 2 : element.is_converter() ? 1 : 0) * row_height;
    }

    void draw_evidence(const Symbol& symbol) {
        const Element& element = survey_.elements[symbol.element];
        if (!marked_) return;
        const double above = element.shape == Shape::tube ? 21 : 11.5;
        draw_patch(sketch_, element.origin.evidence, {symbol.at.x - 31, symbol.at.y - above}, 62,
                   2 * above + depth_of(element));
    }

    /// The symbol says that it is a resistor, so its name need not.
    std::string short_name(const Element& element) const {
        const std::string& name = netlist_.parts()[element.part].name;
        const std::string_view kind = element.shape == Shape::resistor    ? "resistor."
                                      : element.shape == Shape::capacitor ? "capacitor."
                                                                          : "";
        return starts_with(name, kind) ? name.substr(kind.size()) : name;
    }

    /// Where to find the first winding of a part, or a heater's tube.
    std::string home_of(const Element& element) const {
        for (const ElementId id : survey_.of_part[element.part]) {
            const Element& other = survey_.elements[id];
            if (!other.is_contact() && other.index == 0 && layout_.drawn[id]) {
                return " · " + layout_.zone_of(id);
            }
        }
        return "";
    }

    void draw_symbol(const Symbol& symbol) {
        const Element& element = survey_.elements[symbol.element];
        const PartSpec& part = netlist_.parts()[element.part];
        sketch_.open_at(symbol.at, R"(class="symbol")");
        sketch_.box({-column_width / 2 + 4, -26},
                    (element.shape == Shape::tube ? 2 : 1) * column_width - 8,
                    52 + depth_of(element), R"(class="frame" rx="6" stroke="none")");
        draw_outline(sketch_, element, netlist_, symbol.reversed);

        // The panel writes here what the part is doing.
        if (element.shape == Shape::coil || element.shape == Shape::capacitor ||
            element.shape == Shape::tube || element.shape == Shape::fuse) {
            sketch_.blank({element.shape == Shape::capacitor ? 8 : symbol_reach + 4,
                           element.shape == Shape::capacitor ? 11.0 : -3.5},
                          "reading");
        }

        // A tube's grids leave by its top and bottom, so its words stand beside it.
        const double x = element.shape == Shape::tube ? column_width : 0;
        const bool contact = element.shape == Shape::contact;
        sketch_.words({x, element.shape == Shape::tube ? -8.0 : -15}, short_name(element),
                      {name_size, word_room - 4, Anchor::middle, ink, contact ? "" : bold});
        Point pen{x, first_line + depth_of(element)};
        const auto write = [&](const std::string& line) {
            sketch_.words(pen, line, caption);
            pen.y += line_height;
        };
        if (contact) {
            const std::string& label = netlist_.contacts()[element.index].label;
            const std::string action = action_of(element, netlist_);
            if (action != "at " + label) write(label + home_of(element));
            if (action != "make" && action != "break") write(action);
        } else if (element.shape == Shape::heater) {
            write("heater" + home_of(element));
        } else if (element.shape == Shape::coil && element.index > 0) {
            const spec::Winding* winding = further_winding(element, netlist_);
            write(winding != nullptr
                      ? winding->label + " winding" + home_of(element)
                      : fmt::format("winding {}{}", element.index / 2 + 1, home_of(element)));
        } else if (element.shape == Shape::coil) {
            for (const std::string& line : role_lines(part)) write(line);
            list_contacts(symbol.element, pen.y);
        } else if (element.shape == Shape::tube) {
            pen.y -= 7;
            for (const std::string& line : role_lines(part)) write(line);
        } else {
            write(rating(element, netlist_));
            if (element.is_source()) {
                for (const std::string& line : role_lines(part)) write(line);
            }
        }
        sketch_.close();
    }

    void list_contacts(ElementId coil, double y) {
        const ContactList contacts = contacts_under(survey_, layout_.drawn, coil);
        for (const ElementId id : contacts.listed) {
            const Element& contact = survey_.elements[id];
            sketch_.open_at(
                {0, y}, fmt::format(R"(class="entry" data-symbol="{}")", layout_.symbol_of[id]));
            const bool closed = closed_at_rest(contact, netlist_);
            sketch_.open(fmt::format(R"svg(transform="translate(-42 {}) scale(.5)")svg",
                                     closed ? -4.5 : -2));
            const bool strap = is_strap(contact, netlist_);
            sketch_.path(strap ? "M-17 0H17" : "M-17 0h6M11 0h6", R"(stroke-width="2")");
            if (!strap) draw_blade(sketch_, closed);
            sketch_.close();
            sketch_.words({-30, 0}, netlist_.contacts()[contact.index].label,
                          {caption_size - 0.5, 58, Anchor::start});
            sketch_.words({51, 0}, layout_.zone_of(id), {caption_size - 0.5, 24, Anchor::end});
            sketch_.close();
            y += line_height;
        }
        if (contacts.more > 0) {
            sketch_.words({0, y}, fmt::format("and {} more", contacts.more), caption);
        }
    }

    Sketch& sketch_;
    const Survey& survey_;
    const Netlist& netlist_;
    const Layout& layout_;
    bool marked_;
};

}  // namespace

bool has_evidence(const Survey& survey) {
    return std::any_of(survey.elements.begin(), survey.elements.end(), [](const Element& element) {
        return element.origin.evidence != Evidence::unmarked;
    });
}

void paint(Sketch& sketch, const Survey& survey, const Layout& layout) {
    Painter(sketch, survey, layout).run();
}

}  // namespace mitab::schematic
