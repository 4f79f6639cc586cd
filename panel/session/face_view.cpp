#include "panel/session/face_view.hpp"

#include "controls/words.hpp"

namespace mitab::panel {

FaceView look_at(const Face& face, int dial_position) {
    FaceView view;
    const auto add = [&](Field field, auto value) {
        view[field].push_back(static_cast<std::int64_t>(value));
    };
    for (int row = 1; row <= board_size; ++row) {
        for (int column = 1; column <= board_size; ++column) {
            add(Field::drums, face.drum(row, column));
            add(Field::erasers, face.erasers(row, column));
            add(Field::cells, face.cell_switch(row, column));
            add(Field::lights, face.light_switch(row, column));
            add(Field::lamps, face.lamp(row, column));
        }
    }
    for (const Line line : {Line::row, Line::column}) {
        for (int n = 1; n <= board_size; ++n) add(Field::bars, face.bar(line, n));
    }
    for (const Button button : {Button::sub_row, Button::add_row, Button::column}) {
        for (int n = 1; n <= board_size; ++n) add(Field::buttons, face.pressed(button, n));
    }
    for (std::size_t i = 0; i < words::panel_switches.size(); ++i) {
        add(Field::switches, face.thrown(static_cast<PanelSwitch>(i)));
    }
    for (std::size_t i = 0; i < words::pilots.size(); ++i) {
        add(Field::pilots, face.lit(static_cast<Pilot>(i)));
    }
    for (std::size_t i = 0; i < words::fuses.size(); ++i) {
        add(Field::fuses, face.blown(static_cast<Fuse>(i)));
    }
    add(Field::dial, dial_position);
    return view;
}

}  // namespace mitab::panel
