#include "study/schematic/symbols.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

namespace mitab {
namespace {

std::string ohms_text(double ohms) {
    return ohms < 1000 ? fmt::format("{:g} Ω", ohms) : fmt::format("{:g} kΩ", ohms / 1000);
}

/// Draws round a centre, and answers with the caption.
struct Draughtsman {
    Canvas& canvas;
    Point centre;
    const Netlist& netlist;

    void path(std::vector<Point> points, const Pen& pen = {}) const {
        for (Point& point : points) point = {centre.x + point.x, centre.y + point.y};
        canvas.polyline(points, pen);
    }
    void leads(double inner) const {
        path({{-symbol_reach, 0}, {-inner, 0}});
        path({{inner, 0}, {symbol_reach, 0}});
    }
    void circle(double radius) const {
        std::vector<Point> points;
        for (int i = 0; i <= 24; ++i) {
            points.push_back({radius * std::cos(i * M_PI / 12), radius * std::sin(i * M_PI / 12)});
        }
        path(points);
        leads(radius);
    }
    void plates(double gap, double width) const {
        leads(gap);
        for (const double x : {-gap, gap}) path({{x, -9}, {x, 9}}, {"#111", width});
    }
    std::string coil(const spec::Magnet& magnet) const {
        leads(14);
        canvas.box({centre.x - 14, centre.y - 8}, 28, 16, "#f0d9a8", {});
        path({{-5, 8}, {5, -8}});
        const bool slugged = magnet.eddy_ohms < magnet.ohms;
        if (slugged) canvas.box({centre.x - 14, centre.y - 8}, 6, 16, "#111");
        return ohms_text(magnet.ohms) + (slugged ? ", slow" : "") +
               (magnet.windings.size() > 1 ? ", 1 of 2 windings" : "");
    }

    std::string operator()(const spec::Relay& relay) const { return coil(relay.magnet); }
    std::string operator()(const spec::SteppingSwitch& stepper) const {
        return coil(stepper.magnet);
    }
    std::string operator()(const spec::Teleregister& drum) const { return coil(drum.magnet); }
    std::string operator()(const spec::Resistor& resistor) const {
        leads(15);
        path({{-15, 0},
              {-12.5, -6},
              {-7.5, 6},
              {-2.5, -6},
              {2.5, 6},
              {7.5, -6},
              {12.5, 6},
              {15, 0}});
        if (resistor.knob.empty()) return ohms_text(resistor.ohms);
        path({{-11, 10}, {11, -10}, {5, -9}, {11, -10}, {9, -4}});
        return ohms_text(resistor.ohms_at(0)) + " to " + ohms_text(resistor.ohms_at(1));
    }
    std::string operator()(const spec::Capacitor& capacitor) const {
        plates(2.5, 2.5);
        return fmt::format("{:g} µF", capacitor.farads * 1e6);
    }
    std::string operator()(const spec::Lamp& /*lamp*/) const {
        circle(9);
        path({{-6, -6}, {6, 6}});
        path({{-6, 6}, {6, -6}});
        return "";
    }
    std::string operator()(const spec::Thyratron& tube) const {
        circle(12);
        path({{-12, 0}, {-6, 0}, {-6, -7}, {-6, 7}});
        path({{0, -9}, {0, 9}}, {"#111", 1, "2 2"});
        path({{8, -5}, {5, -5}, {5, 5}, {8, 5}, {5, 5}, {5, 0}, {12, 0}});
        return "grid: " + netlist.nets()[tube.grid].name +
               "\nshield: " + netlist.nets()[tube.shield].name;
    }
    template <class Other>
    std::string operator()(const Other& /*part*/) const {
        leads(0);
        return "";
    }

    /// As it stands with the relays down, the wipers home and the switches normal.
    std::string contact(const Element& element) const {
        leads(11);
        const bool closed = (element.contact->closed & element.part->resting()) != 0;
        path({{-11, 0}, {closed ? 14.0 : 9.0, closed ? -6.0 : -10.0}}, {"#111", 1.5});
        if (closed) path({{11, 0}, {11, -8}});
        for (const double x : {-11, 11}) canvas.dot({centre.x + x, centre.y}, 1.6, "#111");
        return element.contact->label + wiper_positions(element);
    }

    static std::string wiper_positions(const Element& element) {
        const auto* stepper = std::get_if<spec::SteppingSwitch>(&element.part->kind);
        std::vector<int> steps;
        for (int step = 1; stepper != nullptr && step <= stepper->steps; ++step) {
            if ((element.contact->closed & position(step)) != 0) steps.push_back(step);
        }
        if (steps.empty()) return "";
        if (steps.size() < 4) return fmt::format("\nat {}", fmt::join(steps, ", "));
        return fmt::format("\nat {}, {} … {}", steps[0], steps[1], steps.back());
    }
};

}  // namespace

void draw_symbol(Canvas& canvas, Point centre, const Element& element, const Netlist& netlist) {
    const Draughtsman pen{canvas, centre, netlist};
    const bool contact = element.contact != nullptr;
    const std::string caption =
        contact ? pen.contact(element) : std::visit(pen, element.part->kind);
    std::string name = element.part->name;
    if (std::holds_alternative<spec::Resistor>(element.part->kind))
        name.erase(0, name.find('.') + 1);
    canvas.text({centre.x, centre.y - 15}, name, {11, Anchor::middle, "#111", !contact});
    const std::size_t line_end = std::min(caption.find('\n'), caption.size());
    const Font small{10, Anchor::middle, "#555"};
    canvas.text({centre.x, centre.y + 22}, caption.substr(0, line_end), small);
    if (line_end < caption.size())
        canvas.text({centre.x, centre.y + 33}, caption.substr(line_end + 1), small);
}

}  // namespace mitab
