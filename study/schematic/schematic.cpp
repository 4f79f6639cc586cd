#include "study/schematic/schematic.hpp"

#include <algorithm>
#include <set>

#include "common/strings.hpp"
#include "study/schematic/symbols.hpp"

namespace mitab {
namespace {

constexpr double column_pitch = 112;
constexpr double row_pitch = 78;
constexpr int sheet_columns = 9;
constexpr double left_edge = 80;
constexpr const char* net_colour = "#0b5cad";

class LadderPainter {
public:
    LadderPainter(Canvas& canvas, const Netlist& netlist, const Ladder& ladder, Point corner)
        : canvas_(canvas), netlist_(netlist), ladder_(ladder), corner_(corner) {}

    void draw() {
        for (const Rung& rung : ladder_.rungs) draw_rung(rung);
        for (const auto& [net, junction] : ladder_.junctions) draw_junction(net, junction);
    }

private:
    Point at(double column, int row) const {
        return {corner_.x + column * column_pitch, corner_.y + (row + 0.5) * row_pitch};
    }

    void draw_rung(const Rung& rung) {
        const auto start = ladder_.junctions.find(rung.from());
        const int first = start == ladder_.junctions.end() ? 0 : start->second.column;
        Point pen = at(first, rung.row);
        if (start == ladder_.junctions.end()) {
            const std::string& bus = netlist_.nets()[rung.from()].name;
            const std::string volts = bus.substr(bus.size() - 2);
            canvas_.dot(pen, 3, "#b3261e");
            canvas_.text({pen.x - 8, pen.y + 4}, volts == "12" ? "12 V a.c." : "+" + volts + " V",
                         {12, Anchor::end, "#b3261e", true});
        }
        int column = first;
        for (const Element& element : rung.elements) {
            const Point centre = at(column++ + 0.5, rung.row);
            canvas_.line(pen, {centre.x - symbol_reach, pen.y});
            draw_symbol(canvas_, centre, element, netlist_);
            pen.x = centre.x + symbol_reach;
        }
        if (rung.to() != ground_net) {
            canvas_.line(pen, at(ladder_.junctions.at(rung.to()).column, rung.row));
            return;
        }
        const Point end{pen.x + 20, pen.y};
        canvas_.line(pen, end);
        for (const int bar : {0, 1, 2}) {
            const double half = 8 - 3 * bar;
            canvas_.line({end.x + 3.5 * bar, end.y - half}, {end.x + 3.5 * bar, end.y + half});
        }
    }

    void draw_junction(NetId net, const Junction& junction) {
        std::vector<int> rows;
        for (const Rung& rung : ladder_.rungs) {
            if (rung.from() == net || rung.to() == net) rows.push_back(rung.row);
        }
        std::sort(rows.begin(), rows.end());
        const Point top = at(junction.column, rows.front());
        canvas_.line(top, at(junction.column, rows.back()));
        for (const int row : rows) canvas_.dot(at(junction.column, row), 3, "#111");
        canvas_.line(top, {top.x, top.y - 25}, {net_colour, 0.6});
        canvas_.text({top.x, top.y - 28}, netlist_.nets()[net].name + (junction.leaves ? " »" : ""),
                     {10.5, Anchor::middle, net_colour});
    }

    Canvas& canvas_;
    const Netlist& netlist_;
    const Ladder& ladder_;
    Point corner_;
};

/// Puts each ladder as high on the sheet as it will go. Returns the height used.
double draw_sheet(Canvas& canvas, const Netlist& netlist, const std::vector<Ladder>& ladders,
                  double top) {
    std::vector<int> rows_used(sheet_columns + 1);
    for (const Ladder& ladder : ladders) {
        const auto width = std::min<std::ptrdiff_t>(ladder.columns + 1, rows_used.size());
        const auto depth = [&](auto left) { return *std::max_element(left, left + width); };
        auto best = rows_used.begin();
        for (auto left = best; left <= rows_used.end() - width; ++left) {
            if (depth(left) < depth(best)) best = left;
        }
        const int row = depth(best);
        const Point corner{left_edge + (best - rows_used.begin()) * column_pitch,
                           top + row * row_pitch};
        LadderPainter(canvas, netlist, ladder, corner).draw();
        std::fill_n(best, width, row + ladder.rows);
    }
    return *std::max_element(rows_used.begin(), rows_used.end()) * row_pitch;
}

ElementFilter whole_circuit(std::string_view name) {
    return [name](const Element& element) { return element.circuit() == name; };
}

bool serves_cell_3_2(const Element& element) {
    const std::string name =
        element.contact != nullptr ? element.contact->name() : element.part->name;
    if (starts_with(name, "row_relay") || starts_with(name, "column_relay")) {
        return std::set<std::string>{"row_relay_3",    "row_relay_3.lock",    "row_relay_3.2",
                                     "column_relay_2", "column_relay_2.lock", "column_relay_2.3"}
                   .count(name) != 0;
    }
    return element.circuit() == "matrix" &&
           std::set<std::string>{
               "ry41",     "button.sub_row.3", "button.add_row.3", "button.column.2", "cell.3.2",
               "drum.3.2", "light.3.2",        "lamp.white.3.2",   "lamp.green.3.2"}
                   .count(element.part->name) != 0;
}

}  // namespace

std::string schematic_svg(const Netlist& netlist) {
    const std::vector<std::pair<const char*, ElementFilter>> sheets{
        {"Ten-pulser (3.1.1, 3.2.1)", whole_circuit("ten_pulser")},
        {"Pulse limiter (3.2.2)", whole_circuit("pulse_limiter")},
        {"Add circuit (3.1.2)", whole_circuit("add_circuit")},
        {"Control panel and dial (2.1)", whole_circuit("control_panel")},
        {"One cell of the matrix: row 3, column 2 (1.1, 1.2)", serves_cell_3_2}};
    constexpr const char* title = "MITAB's control circuits, reconstructed";
    Canvas canvas;
    canvas.text({16, 30}, title, {18, Anchor::start, "#111", true});
    canvas.text(
        {16, 50},
        "Drawn from the model's wiring, not from the 1958 drawings. Every value is assumed.");
    canvas.text({16, 67},
                "Contacts are shown with the relays down, the wipers home, the drum at 0 and the "
                "switches normal. Wires "
                "join only at dots. A net marked » goes on in another circuit.");
    double top = 85;
    for (const auto& [heading, chosen] : sheets) {
        canvas.line({16, top + 6}, {left_edge + sheet_columns * column_pitch + 14, top + 6},
                    {"#bbb", 0.8});
        canvas.text({16, top + 28}, heading, {15, Anchor::start, "#111", true});
        top += 48 + draw_sheet(canvas, netlist, lay_out(netlist, chosen), top + 48);
    }
    return canvas.svg(left_edge + sheet_columns * column_pitch + 56, top + 15, title);
}

}  // namespace mitab
