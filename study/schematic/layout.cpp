#include "study/schematic/layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <set>

#include "study/schematic/captions.hpp"
#include "study/schematic/grouping.hpp"
#include "study/schematic/measures.hpp"

namespace mitab::schematic {
namespace {

/// A drawing of more symbols than this shares out the same effort among them.
constexpr double symbols_at_full_effort = 400;
constexpr std::size_t most_destinations = 3;

/// Finds room on a sheet for one ladder after another.
class Packer {
public:
    /// Answers with the quarter and the row at which the ladder's own 0 and 0 then lie.
    std::pair<int, int> place(const std::vector<Span>& spans) {
        const auto [least, most] = shifts_that_fit(spans);
        // A gap far above is left, to keep the order.

        for (int row = std::max(0, rows() - 12);; ++row) {
            for (int shift = least; shift <= most; shift += quarters) {
                const auto collides = [&](const Span& span) {
                    return row + span.row < rows() &&
                           (taken_[row + span.row] & bits(span, shift, 1)) != 0;
                };
                if (std::any_of(spans.begin(), spans.end(), collides)) continue;
                taken_.resize(std::max(rows(), row + spans.back().row + 1));
                for (const Span& span : spans) taken_[row + span.row] |= bits(span, shift, 0);
                return {shift, row};
            }
        }
    }

    int rows() const { return static_cast<int>(taken_.size()); }

private:
    static std::uint64_t bits(const Span& span, int shift, int margin) {
        const int count = span.last - span.first + 1 + 2 * margin;
        return ((std::uint64_t{1} << count) - 1) << (span.first + shift + overhang + 1 - margin);
    }

    std::vector<std::uint64_t> taken_;
};

std::string zone_at(const Sheet& sheet, Point at) {
    const int column = static_cast<int>((at.x - sheet_margin) / column_width);
    const auto row = std::lround((at.y - sheet.wire_of(0)) / row_height);
    return fmt::format("{}{}", static_cast<char>('A' + std::clamp(column, 0, sheet_columns - 1)),
                       sheet.first_row + row);
}

std::string note_on_cells(const Survey& survey, const Choice& choice, std::string_view circuit) {
    std::string note;
    for (std::size_t kind = 0; kind < survey.repeats.kinds.size(); ++kind) {
        const std::vector<Cell>& cells = survey.repeats.kinds[kind];
        const Element& first = survey.elements[cells[kind < choice.size() ? choice[kind] : 0][0]];
        if (first.circuit != circuit) continue;
        note +=
            fmt::format("{}{} (1 of {})", note.empty() ? "Drawn once, with what serves it: " : ", ",
                        name_of(first, survey.netlist), cells.size());
    }
    return note;
}

void add_sheet(Layout& layout, const Survey& survey, Sheet sheet,
               const std::vector<Ladder>& ladders) {
    const std::size_t symbols_before = layout.symbols.size();
    const std::size_t flags_before = layout.flags.size();
    Packer packer;
    for (const Ladder& ladder : ladders) {
        const std::vector<Span> spans = outline(ladder);
        const auto [quarter, row] = packer.place(spans);
        for (const Span& span : spans) {
            sheet.right =
                std::max(sheet.right, sheet_margin + (quarter + span.last + 1) * quarter_width);
        }
        add_ladder(layout, survey, ladder,
                   {sheet_margin + quarter * quarter_width, sheet.wire_of(row)});
    }
    sheet.rows = packer.rows();
    for (std::size_t i = symbols_before; i < layout.symbols.size(); ++i) {
        layout.symbols[i].zone = zone_at(sheet, layout.symbols[i].at);
    }
    for (std::size_t i = flags_before; i < layout.flags.size(); ++i) {
        layout.flags[i].sheet = layout.sheets.size();
        layout.flags[i].zone = zone_at(sheet, layout.flags[i].at);
    }
    layout.sheets.push_back(std::move(sheet));
}

/// Tells each arrow on a net where the others are, and what of the net is not drawn.
void name_destinations(const Layout& layout, const Survey& survey, std::vector<Flag*>& flags) {
    const NetId net = flags[0]->net;
    std::vector<const Element*> hidden;
    for (const Terminal terminal : survey.on_net[net]) {
        if (!layout.drawn[terminal.element]) hidden.push_back(&survey.elements[terminal.element]);
    }
    // Where the net is fed comes first. Of a supply line's many names, one on each sheet will do.
    std::stable_partition(flags.begin(), flags.end(),
                          [](const Flag* flag) { return flag->way != Flag::Way::left; });
    std::vector<const Flag*> places;
    std::set<std::size_t> supplied;
    for (const Flag* flag : flags) {
        if (flag->end == End::onward || supplied.insert(flag->sheet).second) places.push_back(flag);
    }
    for (Flag* flag : flags) {
        if (flag->end != End::onward) continue;
        std::vector<Flag::Destination>& list = flag->destinations;
        const bool tell_hidden =
            !hidden.empty() &&
            (places.size() == 1 || hidden[0]->circuit == layout.sheets[flag->sheet].circuit);
        const std::size_t room = most_destinations + (flag->named ? 0 : 1);
        const std::size_t total = places.size() - 1 + (tell_hidden ? hidden.size() : 0);
        const std::size_t listed = total > room ? room - 1 : total;
        for (const Flag* place : places) {
            if (list.size() == listed) break;
            if (place == flag) continue;
            const std::string& sheet = layout.sheets[place->sheet].title;
            list.push_back(
                {(place->sheet == flag->sheet ? "at" : sheet) + " " + place->zone, place->at});
        }
        if (tell_hidden && list.size() < listed) {
            list.push_back({name_of(*hidden[0], survey.netlist), {}});
        }
        if (list.size() < total)
            list.push_back({fmt::format("and {} more", total - list.size()), {}});
    }
}

}  // namespace

double Sheet::wire_of(int row) const {
    return top + heading_height + 42 + row * row_height;
}

double Sheet::bottom() const {
    return wire_of(rows - 1) + 42;
}

Layout lay_out(const Survey& survey, const Choice& choice) {
    Layout layout;
    layout.drawn = survey.drawn(choice);
    layout.symbol_of.resize(survey.elements.size());
    std::vector<std::vector<ElementId>> sheets;
    std::map<std::string_view, std::size_t> numbers;
    // A contact may be written far from its sheet, so the parts give the order.
    for (const PartSpec& part : survey.netlist.parts())
        numbers.emplace(part.circuit, numbers.size());
    double count = 1;
    for (ElementId id = 0; id < survey.elements.size(); ++id) {
        if (!layout.drawn[id]) continue;
        const auto entry = numbers.emplace(survey.elements[id].circuit, numbers.size()).first;
        sheets.resize(numbers.size());
        sheets[entry->second].push_back(id);
        ++count;
    }
    const double effort = std::min(1.0, symbols_at_full_effort / count);
    for (const std::vector<ElementId>& elements : sheets) {
        if (elements.empty()) continue;
        const std::string_view circuit = survey.elements[elements[0]].circuit;
        Sheet sheet{circuit, title_of(circuit), note_on_cells(survey, choice, circuit), 0, 1, 0};
        if (!layout.sheets.empty()) {
            sheet.top = layout.sheets.back().bottom();
            sheet.first_row = layout.sheets.back().first_row + layout.sheets.back().rows;
        }
        add_sheet(layout, survey, sheet, make_ladders(survey, layout.drawn, elements, effort));
    }
    std::map<NetId, std::vector<Flag*>> by_net;
    for (Flag& flag : layout.flags) {
        if (flag.end != End::ground) by_net[flag.net].push_back(&flag);
    }
    for (auto& [net, flags] : by_net) name_destinations(layout, survey, flags);
    return layout;
}

}  // namespace mitab::schematic
