#include "traces/reading/trace_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"

namespace mitab {
namespace {

bool path_ends_with(std::string_view path, std::string_view tail) {
    if (path.size() < tail.size()) return false;
    const std::size_t start = path.size() - tail.size();
    return (start == 0 || path[start - 1] == '.') && path.substr(start) == tail;
}

/// The place of a vector's bit, counted from the right.
std::optional<int> bit_place(const TraceVariable& vector, int index) {
    const std::int64_t offset = std::int64_t{index} - vector.right_index;
    const std::int64_t bit = vector.left_index >= vector.right_index ? offset : -offset;
    if (vector.kind == ProbeKind::real || bit < 0 || bit >= vector.width) return {};
    return static_cast<int>(bit);
}

}  // namespace

const TraceVariable* TraceReader::find(std::string_view source, std::optional<int> index) const {
    const std::string wanted = lower(source);
    const TraceVariable* best = nullptr;
    const TraceVariable* rival = nullptr;
    std::pair<std::ptrdiff_t, bool> best_rank;
    for (const TraceVariable& variable : variables_) {
        const std::string path = variable.path_to(variable.name);
        const bool named = path_ends_with(lower(path), wanted) ||
                           path_ends_with(lower(variable.path_to(variable.spelling)), wanted);
        if (!named || (index && !bit_place(variable, *index))) continue;
        const std::string& scope = variable.scope;
        const std::pair rank{std::count(scope.begin(), scope.end(), '.') + (scope.empty() ? 0 : 1),
                             !path_ends_with(path, source)};
        if (best == nullptr || rank < best_rank) {
            best = &variable;
            best_rank = rank;
            rival = nullptr;
        } else if (rank == best_rank &&
                   (variable.code != best->code || variable.file != best->file)) {
            rival = &variable;
        }
    }
    if (rival == nullptr) return best;
    throw InputError(fmt::format("{}: {} could be {} or {}; choose one with --map", name_,
                                 in_quotes(source), in_quotes(best->path_to(best->spelling)),
                                 in_quotes(rival->path_to(rival->spelling))));
}

std::optional<TraceRequest> TraceReader::request(const std::string& name,
                                                 std::string_view source) const {
    if (source.empty()) return {};
    if (const TraceVariable* variable = find(source, {})) return TraceRequest{name, *variable};
    const auto index = whole_number(subscript(source));
    if (!index) return {};
    const TraceVariable* vector = find(trim(source.substr(0, source.rfind('['))), index);
    if (vector == nullptr) return {};
    return TraceRequest{name, *vector, bit_place(*vector, *index)};
}

Waveform TraceReader::read_all() {
    std::vector<TraceRequest> requests;
    requests.reserve(variables_.size());
    for (const TraceVariable& variable : variables_) requests.push_back({variable.name, variable});
    return read(requests);
}

std::string unit_by_name(std::string_view name) {
    const std::string_view ending = name.substr(name.size() < 2 ? 0 : name.size() - 2);
    return ending == "_v" ? "V" : ending == "_a" ? "A" : "";
}

std::optional<int> whole_number(std::string_view text) {
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size()) return {};
    return value;
}

std::string_view subscript(std::string_view name) {
    const std::size_t open = name.rfind('[');
    if (open == std::string_view::npos || open == 0 || name.back() != ']') return {};
    return name.substr(open + 1, name.size() - open - 2);
}

}  // namespace mitab
