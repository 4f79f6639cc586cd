#include "panel/station/bulletin.hpp"

#include <fmt/format.h>

#include <utility>

#include "common/strings.hpp"

namespace mitab::panel {

void Bulletin::start_afresh() {
    sections_.clear();
    lists_.clear();
    post("whole", "true");
}

void Bulletin::post(const std::string& section, std::string json) {
    Stamped& posted = sections_[section];
    if (posted.json != json) posted = {++edition_, std::move(json)};
}

void Bulletin::append(const std::string& list, std::size_t capacity,
                      std::vector<std::string> items) {
    if (items.empty()) return;
    ++edition_;
    std::deque<Stamped>& posted = lists_[list];
    for (std::string& item : items) {
        posted.push_back({edition_, std::move(item)});
        if (posted.size() > capacity) posted.pop_front();
    }
}

std::string Bulletin::frame(std::uint64_t& seen) const {
    const std::uint64_t since = std::exchange(seen, edition_);
    if (since == edition_) return {};
    std::vector<std::string> members;
    std::vector<std::string> traces;
    for (const auto& [name, section] : sections_) {
        if (section.edition > since)
            members.push_back(fmt::format("\"{}\":{}", name, section.json));
    }
    for (const auto& [name, list] : lists_) {
        std::vector<std::string_view> fresh;
        for (auto item = list.rbegin(); item != list.rend() && item->edition > since; ++item) {
            fresh.emplace_back(item->json);
        }
        if (fresh.empty()) continue;
        const bool trace = starts_with(name, trace_prefix);
        (trace ? traces : members)
            .push_back(fmt::format("\"{}\":[{}]", name.substr(trace ? trace_prefix.size() : 0),
                                   fmt::join(fresh.rbegin(), fresh.rend(), ",")));
    }
    if (!traces.empty()) {
        members.push_back(fmt::format("\"traces\":{{{}}}", fmt::join(traces, ",")));
    }
    return fmt::format("{{{}}}", fmt::join(members, ","));
}

}  // namespace mitab::panel
