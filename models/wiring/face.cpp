#include "models/wiring/face.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "models/wiring/inspection.hpp"

namespace mitab {

void require_face(bool present) {
    if (!present) {
        throw InputError("this needs MITAB's board, and the wiring has no 'use mitab' line");
    }
}

std::size_t line_index(int number) {
    if (number < 1 || number > board_size) {
        throw InputError(fmt::format("the board has no row or column {}", number));
    }
    return static_cast<std::size_t>(number - 1);
}

namespace wiring {
namespace {

class FaceInspector {
public:
    FaceInspector(const Plan& plan, const Netlist& netlist) : plan_(plan), netlist_(netlist) {}

    const PartSpec& need(const std::string& name, Verb verb) const {
        const std::string_view wanted = form_of(verb).name;
        const auto entry = plan_.named.find(name);
        if (entry == plan_.named.end()) {
            const auto others = plan_.names([&](const Item& item) { return item.verb() == verb; });
            plan_.face->fail(fmt::format("MITAB's face needs the {} {}, and the wiring lacks it{}",
                                         wanted, in_quotes(name), nearest(name, others)));
        }
        const Item& item = plan_.items[entry->second];
        if (item.removed_by != nullptr) {
            item.removed_by->fail(
                fmt::format("MITAB's face needs the {} {}; write it again after removing it",
                            wanted, in_quotes(name)));
        }
        if (item.verb() != verb)
            item.statement->fail(
                fmt::format("MITAB's face needs {} to be a {}", in_quotes(name), wanted));
        return netlist_.parts()[netlist_.find_part(name)];
    }

    template <std::size_t N>
    void need_toggle(const std::string& name, const words::List<N>& positions) const {
        const auto& has = std::get<spec::Switch>(need(name, Verb::toggle).kind).positions;
        if (std::equal(has.begin(), has.end(), positions.begin(), positions.end())) return;
        line_of(name).fail(fmt::format("MITAB's face needs {} to have positions={}",
                                       in_quotes(name), fmt::join(positions, ",")));
    }

    void need_cell(int row, int column) const {
        const std::string drum = names::drum(row, column);
        if (std::get<spec::Teleregister>(need(drum, Verb::teleregister).kind).faces !=
            drum_positions) {
            line_of(drum).fail(fmt::format("MITAB's face needs {} to have {} faces",
                                           in_quotes(drum), drum_positions));
        }
        need_toggle(names::cell_switch(row, column), words::cell_modes);
        need_toggle(names::light_switch(row, column), words::lights);
        for (const char* lamp : {"lamp.white", "lamp.green"})
            need(lamp + names::cell(row, column), Verb::lamp);
    }

    /// `wait ready` watches it.
    void need_output() const {
        const Statement* blamed = plan_.face;
        for (const auto* items : {&plan_.replaced, &plan_.items}) {
            for (const Item& item : *items) {
                for (std::size_t i = 0; i < item.net_count(); ++i) {
                    if (plan_.net_of(item, i) != "output") continue;
                    if (item.removed_by == nullptr) return;
                    blamed = item.removed_by;
                }
            }
        }
        blamed->fail("MITAB's face needs the net 'output', and nothing is joined to it");
    }

private:
    const Statement& line_of(const std::string& name) const {
        return *plan_.items[plan_.named.at(name)].statement;
    }

    static std::string nearest(const std::string& name,
                               const std::vector<std::string_view>& others) {
        const std::string hint = suggestion(name, others);
        const std::size_t quote = hint.find('\'');
        return hint.empty()
                   ? ""
                   : "; the nearest that it has is " + hint.substr(quote, hint.size() - quote - 1);
    }

    const Plan& plan_;
    const Netlist& netlist_;
};

}  // namespace

void inspect_face(const Plan& plan, const Netlist& netlist) {
    const FaceInspector face(plan, netlist);
    face.need("dial", Verb::dial);
    face.need("ry46", Verb::stepper);
    face.need_output();
    for (std::size_t i = 0; i < words::panel_switches.size(); ++i) {
        face.need_toggle(names::panel_switch(static_cast<PanelSwitch>(i)),
                         words::panel_positions.at(i));
    }
    for (const std::string_view pilot : words::pilots)
        face.need(fmt::format("lamp.{}", pilot), Verb::lamp);
    for (std::size_t i = 0; i < words::fuses.size(); ++i)
        face.need(names::fuse(static_cast<Fuse>(i)), Verb::fuse);
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) face.need_cell(row, column);
        for (std::size_t i = 0; i < words::buttons.size(); ++i)
            face.need(names::button(static_cast<Button>(i), row), Verb::button);
    }
}

}  // namespace wiring
}  // namespace mitab
