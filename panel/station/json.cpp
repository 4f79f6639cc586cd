#include "panel/station/json.hpp"

#include <fmt/format.h>

#include <iterator>

namespace mitab::panel {

std::string json_text(const Json& json) {
    return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

Json note_object(Time time, const Narration& narration) {
    Json cells = Json::array();
    for (const BoardCell cell : narration.cells) cells.push_back({cell.row, cell.column});
    return {{"time_s", seconds(time)},
            {"step", narration.step},
            {"sentence", narration.sentence},
            {"cells", cells}};
}

std::string face_json(const FaceView& view) {
    std::string text;
    for (std::size_t i = 0; i < field_names.size(); ++i) {
        fmt::format_to(std::back_inserter(text), "{}\"{}\":[{}]", i == 0 ? '{' : ',',
                       field_names[i], fmt::join(view.fields[i], ","));
    }
    return text + '}';
}

Json layout_object(const Layout& layout) {
    return {{"rows", layout.extent.row},
            {"columns", layout.extent.column},
            {"row_names", layout.row_names},
            {"column_names", layout.column_names}};
}

}  // namespace mitab::panel
