#include "study/schematic/captions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "common/strings.hpp"
#include "study/schematic/measures.hpp"
#include "study/schematic/survey.hpp"

namespace mitab::schematic {
namespace {

using Values = std::vector<std::pair<std::string, std::string>>;

std::string ohms(double value) {
    return quantity(value, "Ω");
}

/// The first value of each is its rating.
struct ValuesOf {
    static Values of(const spec::Magnet& magnet) {
        return {{"resistance", ohms(magnet.ohms)},
                {"inductance", quantity(magnet.henries, "H")},
                {"core loss", ohms(magnet.eddy_ohms)},
                {"pulls in at", quantity(magnet.pull_in, "A")},
                {"drops out at", quantity(magnet.drop_out, "A")},
                {"operate travel", quantity(magnet.operate_travel, "s")},
                {"release travel", quantity(magnet.release_travel, "s")}};
    }
    Values operator()(const spec::Relay& part) const { return of(part.magnet); }
    Values operator()(const spec::SteppingSwitch& part) const {
        Values values = of(part.magnet);
        values.emplace_back("steps", std::to_string(part.steps));
        return values;
    }
    Values operator()(const spec::Teleregister& part) const {
        Values values = of(part.magnet);
        values.emplace_back("faces", std::to_string(part.faces));
        return values;
    }
    Values operator()(const spec::Switch& part) const {
        return {{"positions", fmt::format("{}", fmt::join(part.positions, ", "))}};
    }
    Values operator()(const spec::Dial& part) const {
        return {{"pulse period", quantity(part.period, "s")},
                {"break", quantity(part.period * part.break_share, "s")}};
    }
    Values operator()(const spec::Thyratron& part) const {
        return {{"arc drop", quantity(part.arc_drop, "V")},
                {"strikes at", quantity(part.strike_volts, "V")},
                {"holding current", quantity(part.holding_current, "A")},
                {"deionizes in", quantity(part.deionization_time, "s")},
                {"control ratio", fmt::format("{:.3g}", part.control_ratio)},
                {"shield gain", fmt::format("{:.3g}", part.shield_gain)},
                {"heater", quantity(part.heater_volts, "V")}};
    }
    Values operator()(const spec::Resistor& part) const {
        if (part.knob.empty()) return {{"resistance", ohms(part.ohms)}};
        return {{"resistance", ohms(part.ohms_at(0)) + " to " + ohms(part.ohms_at(1))},
                {"knob", part.knob}};
    }
    Values operator()(const spec::Capacitor& part) const {
        // Capacitors are not rated in millifarads.
        const bool large = part.farads >= 1e-3 && part.farads < 1;
        return {{"capacitance",
                 large ? fmt::format("{:.0f} µF", part.farads * 1e6) : quantity(part.farads, "F")}};
    }
    Values operator()(const spec::Lamp& part) const {
        return {{"resistance", ohms(part.ohms)}, {"glows at", quantity(part.glow_volts, "V")}};
    }
    Values operator()(const spec::Fuse& part) const {
        return {{"melts at", quantity(part.melting_current, "A")},
                {"time constant", quantity(part.thermal_tau, "s")}};
    }
    Values operator()(const spec::Supply& part) const {
        return {{"line", quantity(part.line_volts, "V")},
                {"each section", quantity(part.section_emf, "V")},
                {"lamp supply", quantity(part.lamp_emf, "V")}};
    }
    Values operator()(const spec::Battery& part) const {
        return {{"e.m.f.", quantity(part.volts, "V")}, {"resistance", ohms(part.ohms)}};
    }
    Values operator()(const spec::Alternator& part) const {
        return {{"e.m.f.", quantity(part.volts, "V") + ", " + quantity(part.hertz, "Hz")},
                {"resistance", ohms(part.ohms)}};
    }
    Values operator()(const spec::Inductor& part) const {
        return {{"inductance", quantity(part.henries, "H")}, {"resistance", ohms(part.ohms)}};
    }
    Values operator()(const spec::Diode& part) const {
        return {{"drop", quantity(part.drop, "V")}, {"resistance", ohms(part.ohms)}};
    }
    Values operator()(const spec::Rectifier& part) const {
        return {{"each diode's drop", quantity(part.drop, "V")}, {"resistance", ohms(part.ohms)}};
    }
    Values operator()(const spec::Transformer& part) const {
        return {{"ratio", fmt::format("1 : {:.3g}", part.ratio)}, {"resistance", ohms(part.ohms)}};
    }
};

/// Such as "1, 3 … 19".
std::string number_list(const std::vector<int>& numbers) {
    const auto uneven = std::adjacent_find(numbers.begin(), numbers.end(), [&](int a, int b) {
        return b - a != numbers[1] - numbers[0];
    });
    if (numbers.size() < 4 || uneven != numbers.end()) {
        return fmt::format("{}", fmt::join(numbers, ", "));
    }
    if (numbers[1] == numbers[0] + 1) return fmt::format("{} to {}", numbers[0], numbers.back());
    return fmt::format("{}, {} … {}", numbers[0], numbers[1], numbers.back());
}

}  // namespace

std::string quantity(double value, std::string_view unit) {
    constexpr std::array<const char*, 8> prefixes{"p", "n", "µ", "m", "", "k", "M", "G"};
    if (!std::isfinite(value)) return fmt::format("∞ {}", unit);
    if (value == 0) return fmt::format("0 {}", unit);
    int power = static_cast<int>(std::floor(std::log10(std::abs(value) * 1.0005) / 3));
    if (power == -1 && (unit == "V" || unit == "Ω") && std::abs(value) >= 0.01) power = 0;
    power = std::clamp(power, -4, 3);
    return fmt::format("{:.3g} {}{}", value / std::pow(1000.0, power), prefixes.at(power + 4),
                       unit);
}

std::string title_of(std::string_view circuit) {
    std::string title(circuit.empty() ? "circuit" : circuit);
    std::replace(title.begin(), title.end(), '_', ' ');
    if (title[0] >= 'a' && title[0] <= 'z') title[0] = static_cast<char>(title[0] - 'a' + 'A');
    return title;
}

Values values_of(const PartSpec& part) {
    return std::visit(ValuesOf{}, part.kind);
}

std::string rating(const Element& element, const Netlist& netlist) {
    const PartSpec& part = netlist.parts()[element.part];
    if (const spec::Winding* winding = further_winding(element, netlist))
        return ohms(winding->ohms);
    switch (element.shape) {
        case Shape::contact:
        case Shape::tube:
        case Shape::diode:
        case Shape::rectifier:
        case Shape::supply: return "";
        case Shape::heater: return "heater";
        case Shape::fuse: return "melts at " + values_of(part)[0].second;
        default: return values_of(part)[0].second;
    }
}

bool closed_at_rest(const Element& contact, const Netlist& netlist) {
    return (netlist.contacts()[contact.index].closed & netlist.parts()[contact.part].resting()) !=
           0;
}

std::string action_of(const Element& contact, const Netlist& netlist) {
    const Positions closed = netlist.contacts()[contact.index].closed;
    const PartSpec::Kind& kind = netlist.parts()[contact.part].kind;
    const auto among = [&](int first, int last) {
        std::vector<int> numbers;
        for (int n = first; n <= std::min(last, 30); ++n) {
            if ((closed & position(n)) != 0) numbers.push_back(n);
        }
        return numbers;
    };
    if (is_strap(contact, netlist)) return "strap";
    std::vector<int> numbers;
    if (const auto* stepper = std::get_if<spec::SteppingSwitch>(&kind)) {
        numbers = among(1, stepper->steps);
    } else if (const auto* drum = std::get_if<spec::Teleregister>(&kind)) {
        numbers = among(0, drum->faces - 1);
    } else if (const auto* toggle = std::get_if<spec::Switch>(&kind)) {
        std::vector<std::string_view> names;
        for (const int n : among(0, static_cast<int>(toggle->positions.size()) - 1)) {
            names.push_back(toggle->positions[n]);
        }
        if (!names.empty() && !is_button(netlist.parts()[contact.part])) {
            return fmt::format("at {}", fmt::join(names, ", "));
        }
    }
    if (!numbers.empty()) return "at " + number_list(numbers);
    return closed_at_rest(contact, netlist) ? "break" : "make";
}

bool is_strap(const Element& contact, const Netlist& netlist) {
    return netlist.contacts()[contact.index].closed == ~Positions{0};
}

bool is_button(const PartSpec& part) {
    const auto* toggle = std::get_if<spec::Switch>(&part.kind);
    return toggle != nullptr && toggle->positions.size() == 2 && toggle->positions[1] == "pressed";
}

std::vector<std::string> role_lines(const PartSpec& part) {
    constexpr std::size_t most_lines = 3;
    std::string_view role = trim(part.description);
    if (!role.empty() && role.back() == ')') role = role.substr(0, role.rfind(" ("));
    std::vector<std::string> lines;
    for (const std::string_view word : split_words(role)) {
        const std::string longer = fmt::format("{} {}", lines.empty() ? "" : lines.back(), word);
        if (!lines.empty() &&
            (lines.size() == most_lines || width_of(longer, caption_size) <= column_width)) {
            lines.back() = longer;
        } else {
            lines.emplace_back(word);
        }
    }
    return lines;
}

ContactList contacts_under(const Survey& survey, const std::vector<bool>& drawn, ElementId coil) {
    constexpr std::size_t most_listed = 24;
    ContactList list;
    for (const ElementId id : survey.of_part[survey.elements[coil].part]) {
        if (!survey.elements[id].is_contact()) continue;
        if (drawn[id] && list.listed.size() < most_listed) {
            list.listed.push_back(id);
        } else {
            ++list.more;
        }
    }
    return list;
}

std::size_t lines_under(const Survey& survey, const std::vector<bool>& drawn, ElementId id) {
    const Element& element = survey.elements[id];
    if (element.is_source()) return 1 + role_lines(survey.netlist.parts()[element.part]).size();
    if (element.shape != Shape::coil || element.index != 0) return 0;
    const ContactList contacts = contacts_under(survey, drawn, id);
    return role_lines(survey.netlist.parts()[element.part]).size() + contacts.listed.size() +
           (contacts.more > 0 ? 1 : 0);
}

}  // namespace mitab::schematic
