#include "models/machine/touch.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "models/wiring/face.hpp"

namespace mitab {
namespace {

class ControlFinder {
public:
    using Found = std::optional<Touch>;

    explicit ControlFinder(const Netlist& netlist) : netlist_(netlist) {}

    Found operator()(const ThrowSwitch& a) const {
        return toggle(names::panel_switch(a.which),
                      words::of(words::of(words::panel_positions, a.which), a.thrown));
    }
    Found operator()(const SetCell& a) const {
        on_board(a.row, a.column);
        return toggle(names::cell_switch(a.row, a.column), words::of(words::cell_modes, a.mode));
    }
    Found operator()(const SetLight& a) const {
        on_board(a.row, a.column);
        return toggle(names::light_switch(a.row, a.column), words::of(words::lights, a.light));
    }
    Found operator()(const ThrowToggle& a) const { return toggle(a.name, a.position); }

    Found operator()(const Press& a) const { return button(a.button, a.number, 1); }
    Found operator()(const Tap& a) const { return button(a.button, a.number, 1); }
    Found operator()(const Release& a) const { return button(a.button, a.number, 0); }
    Found operator()(const PressButton& a) const { return button(a.name, 1); }
    Found operator()(const TapButton& a) const { return button(a.name, 1); }
    Found operator()(const ReleaseButton& a) const { return button(a.name, 0); }

    Found operator()(const Dial& a) const { return (*this)(TurnDial{"dial", a.digit}); }
    Found operator()(const TurnDial& a) const {
        if (a.digit < 0 || a.digit > 9) {
            throw InputError(fmt::format("the dial has no digit {}", a.digit));
        }
        return Touch{Touch::Kind::wind_dial, find(a.name, "dial"), Dial{a.digit}.holes()};
    }

    Found operator()(const ReplaceFuse& a) const { return (*this)(RenewFuse{names::fuse(a.fuse)}); }
    Found operator()(const RenewFuse& a) const {
        return Touch{Touch::Kind::replace_fuse, find(a.name, "fuse"), 1};
    }

    template <class Unwired>
    Found operator()(const Unwired& /*action*/) const {
        return {};
    }

private:
    static void on_board(int row, int column) {
        line_index(row);
        line_index(column);
    }

    static std::string_view type_of(const PartSpec& part) {
        if (const auto* control = std::get_if<spec::Switch>(&part.kind)) {
            return is_button(*control) ? "button" : "switch";
        }
        if (std::holds_alternative<spec::Dial>(part.kind)) return "dial";
        return std::holds_alternative<spec::Fuse>(part.kind) ? "fuse" : "";
    }

    /// The control named NAME or TYPE.NAME, which is asked for in either way.
    PartId find(const std::string& name, std::string_view type) const {
        const auto named = [&](const std::string& each) {
            const std::optional<PartId> id = netlist_.part_named(each);
            return id && type_of(netlist_.parts()[*id]) == type ? id : std::nullopt;
        };
        if (const auto id = named(name)) return *id;
        const std::string prefix = fmt::format("{}.", type);
        const auto bare = [&](std::string_view each) {
            return each.substr(starts_with(each, prefix) ? prefix.size() : 0);
        };
        if (const auto id =
                named(starts_with(name, prefix) ? std::string(bare(name)) : prefix + name))
            return *id;

        std::vector<std::string_view> known;
        for (const PartSpec& part : netlist_.parts()) {
            if (type_of(part) == type) known.push_back(bare(part.name));
        }
        std::string hint = suggestion(bare(name), known);
        if (known.empty()) {
            hint = "; the wiring has none";
        } else if (hint.empty()) {
            hint = known.size() > 8 ? " ('mitab parts' lists them)"
                                    : fmt::format("; the wiring has {}", fmt::join(known, ", "));
        }
        throw InputError(fmt::format("no {} is named {}{}", type, in_quotes(bare(name)), hint));
    }

    Touch toggle(const std::string& name, std::string_view position) const {
        const PartId id = find(name, "switch");
        const auto& positions = std::get<spec::Switch>(netlist_.parts()[id].kind).positions;
        const auto found = std::find(positions.begin(), positions.end(), position);
        if (found == positions.end()) {
            throw InputError(fmt::format("expected a position ({}), but found {}",
                                         fmt::join(positions, ", "), in_quotes(position)));
        }
        return {Touch::Kind::throw_switch, id, static_cast<int>(found - positions.begin())};
    }

    Touch button(const std::string& name, int position) const {
        return {Touch::Kind::throw_switch, find(name, "button"), position};
    }
    Touch button(Button which, int number, int position) const {
        line_index(number);
        return button(names::button(which, number), position);
    }

    const Netlist& netlist_;
};

}  // namespace

std::optional<Touch> touch_of(const Action& action, const Netlist& netlist) {
    return std::visit(ControlFinder(netlist), action);
}

bool is_button(const spec::Switch& control) {
    return control.positions.size() == 2 && control.positions[0] == "released" &&
           control.positions[1] == "pressed";
}

}  // namespace mitab
