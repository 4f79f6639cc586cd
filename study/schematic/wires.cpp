// From a ladder on its grid to symbols and wires in pixels.

#include <algorithm>

#include "study/schematic/layout.hpp"
#include "study/schematic/measures.hpp"

namespace mitab::schematic {
namespace {

class Wireman {
public:
    Wireman(Layout& layout, const Survey& survey, const Ladder& ladder, Point origin)
        : layout_(layout), survey_(survey), ladder_(ladder), origin_(origin) {}

    void run() {
        for (const Rung& rung : ladder_.rungs) {
            add_symbols(rung);
            for (const Lead& lead : rung.leads) {
                if (lead.end == End::wire) stops_[lead.net][rung.row + lead.row].push_back(&lead);
                if (lead.terminal) add_lead(rung, lead, *lead.terminal);
            }
        }
        for (const Rung& rung : ladder_.rungs) {
            if (rung.steps.empty()) add_arrow(rung);
        }
        for (const auto& [net, stops] : stops_) add_upright(net, stops);
    }

private:
    /// The leads that meet an upright, by their rows.
    using Stops = std::map<int, std::vector<const Lead*>>;

    Point at(double column, int row) const {
        return {origin_.x + column * column_width, origin_.y + row * row_height};
    }

    Point pin(Terminal terminal) const {
        return pin_at(layout_.symbols[layout_.symbol_of[terminal.element]],
                      survey_.elements[terminal.element], terminal.pin);
    }

    void add_symbols(const Rung& rung) {
        const bool grid_below =
            rung.leads.size() > 2 && rung.leads[2].side == Lead::Side::tap && rung.leads[2].row > 0;
        for (std::size_t i = 0; i < rung.steps.size(); ++i) {
            const Rung::Step& step = rung.steps[i];
            const double column = rung.column + static_cast<double>(i);
            layout_.symbol_of[step.element] = layout_.symbols.size();
            layout_.symbols.push_back(
                {step.element, at(column + 0.5, rung.row), step.reversed || grid_below});
            if (i == 0) continue;
            const Terminal in{step.element, step.reversed ? 1U : 0U};
            const Terminal out{rung.steps[i - 1].element, rung.steps[i - 1].reversed ? 0U : 1U};
            const NetId net = survey_.elements[in.element].pins[in.pin];
            layout_.wires.push_back({net, {pin(out), pin(in)}, {in}});
            layout_.marks.push_back({NetMark::Kind::name, net, at(column, rung.row)});
        }
    }

    void add_lead(const Rung& rung, const Lead& lead, Terminal terminal) {
        const Point start = pin(terminal);
        if (lead.end == End::loop) return add_loop(lead.net, terminal);
        Point end = at(ladder_.end_column(rung, lead), rung.row + lead.row);
        Flag::Way way = lead.side == Lead::Side::left ? Flag::Way::left : Flag::Way::right;
        std::vector<Point> path{start};
        if (lead.side == Lead::Side::tap && lead.end == End::ground) {
            way = lead.row < 0 ? Flag::Way::up : Flag::Way::down;
            end = {start.x, start.y + 3 * lead.row};
        } else if (lead.side == Lead::Side::tap) {
            path.push_back({start.x, end.y});
        }
        // A sign stands short of the column's edge, where an upright may pass.
        const double short_by = lead.end == End::ground ? 19 : lead.end == End::wire ? 0 : 12;
        if (way == Flag::Way::left) end.x += short_by;
        if (way == Flag::Way::right) end.x -= short_by;
        path.push_back(end);
        layout_.wires.push_back({lead.net, path, {terminal}});
        if (lead.end != End::wire) layout_.flags.push_back({lead.end, lead.net, end, way, true});
    }

    /// It passes over the symbol's name.
    void add_loop(NetId net, Terminal terminal) {
        if (terminal.pin != 0) return;
        const Point a = pin(terminal);
        const Point b = pin({terminal.element, 1});
        const double left = a.x - 20;
        const double right = b.x + 20;
        const double top = a.y - 30;
        layout_.wires.push_back(
            {net, {a, {left, a.y}, {left, top}, {right, top}, {right, b.y}, b}, {terminal}});
    }

    static std::vector<Terminal> pins_in(Stops::const_iterator first, Stops::const_iterator last) {
        std::vector<Terminal> pins;
        for (; first != last; ++first) {
            for (const Lead* lead : first->second) {
                if (lead->terminal) pins.push_back(*lead->terminal);
            }
        }
        return pins;
    }

    void add_arrow(const Rung& rung) {
        const bool left = rung.leads[0].end == End::onward;
        const NetId net = rung.leads[0].net;
        const Point start = at(rung.column, rung.row);
        const Point end{start.x + (left ? -16 : 16), start.y};
        const Stops& stops = stops_.at(net);
        layout_.wires.push_back({net, {start, end}, pins_in(stops.begin(), stops.end())});
        layout_.flags.push_back(
            {End::onward, net, end, left ? Flag::Way::left : Flag::Way::right, false});
    }

    void add_upright(NetId net, const Stops& stops) {
        const int column = ladder_.uprights.at(net);
        layout_.marks.push_back({NetMark::Kind::name, net, at(column, stops.begin()->first)});
        bool past_arrow = false;
        for (auto stop = stops.begin(); stop != stops.end(); ++stop) {
            const auto next = std::next(stop);
            const Point here = at(column, stop->first);
            const std::size_t ways = stop->second.size() + (stop != stops.begin() ? 1 : 0) +
                                     (next != stops.end() ? 1 : 0);
            if (ways > 2) layout_.marks.push_back({NetMark::Kind::joint, net, here});
            if (ways == 1) layout_.marks.push_back({NetMark::Kind::loose_end, net, here});
            if (next == stops.end()) break;
            // What comes by the arrow is not known, so the pins are those on its far side.
            for (const Lead* lead : stop->second) past_arrow = past_arrow || !lead->terminal;
            layout_.wires.push_back(
                {net,
                 {here, at(column, next->first)},
                 past_arrow ? pins_in(next, stops.end()) : pins_in(stops.begin(), next)});
        }
    }

    Layout& layout_;
    const Survey& survey_;
    const Ladder& ladder_;
    Point origin_;
    std::map<NetId, Stops> stops_;
};

}  // namespace

Point pin_at(const Symbol& symbol, const Element& element, std::size_t pin) {
    const auto [x, y] = symbol.at;
    if (element.is_converter()) {
        const auto row = static_cast<double>(pin < 2 ? pin : pin - 2);
        return {pin < 2 ? x - symbol_reach : x + symbol_reach, y + row * row_height};
    }
    if (pin >= 2) return {x, (pin == 2) != symbol.reversed ? y - symbol_reach : y + symbol_reach};
    const bool reversed = symbol.reversed && element.shape != Shape::tube;
    return {(pin == 0) != reversed ? x - symbol_reach : x + symbol_reach, y};
}

void add_ladder(Layout& layout, const Survey& survey, const Ladder& ladder, Point origin) {
    Wireman(layout, survey, ladder, origin).run();
}

}  // namespace mitab::schematic
