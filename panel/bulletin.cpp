#include "panel/bulletin.hpp"

#include <fmt/format.h>

#include <utility>

#include "common/strings.hpp"

namespace mitab::panel {

Bulletin::Reader::Reader(Bulletin& bulletin, const std::string& tab) : bulletin_(bulletin) {
    const std::lock_guard lock(bulletin_.mutex_);
    entry_ = bulletin_.tabs_.insert(tab);
}

Bulletin::Reader::~Reader() {
    const std::lock_guard lock(bulletin_.mutex_);
    bulletin_.tabs_.erase(entry_);
}

std::string Bulletin::Reader::next_frame(std::chrono::milliseconds patience) {
    std::unique_lock lock(bulletin_.mutex_);
    bulletin_.posted_.wait_for(lock, patience,
                               [&] { return bulletin_.closed_ || bulletin_.edition_ > seen_; });
    if (bulletin_.edition_ == seen_) return {};
    return bulletin_.frame_since(std::exchange(seen_, bulletin_.edition_));
}

void Bulletin::post(Edition&& edition) {
    const std::lock_guard lock(mutex_);
    const std::uint64_t number = edition_ + 1;
    for (auto& [name, json] : edition.sections) {
        if (sections_[name].json == json) continue;
        sections_[name] = {number, std::move(json)};
        edition_ = number;
    }
    for (const std::string& name : edition.wiped) lists_.erase(name);
    for (auto& [name, additions] : edition.lists) {
        std::deque<Stamped>& list = lists_[name];
        for (std::string& item : additions.items) {
            list.push_back({number, std::move(item)});
            if (list.size() > additions.capacity) list.pop_front();
            edition_ = number;
        }
    }
    if (edition_ == number) posted_.notify_all();
}

void Bulletin::close() {
    const std::lock_guard lock(mutex_);
    closed_ = true;
    posted_.notify_all();
}

std::size_t Bulletin::readers() const {
    const std::lock_guard lock(mutex_);
    return tabs_.size();
}

bool Bulletin::is_read_by(const std::string& tab) const {
    const std::lock_guard lock(mutex_);
    return tabs_.count(tab) > 0;
}

std::string Bulletin::frame_since(std::uint64_t seen) const {
    std::vector<std::string> members;
    std::vector<std::string> traces;
    for (const auto& [name, section] : sections_) {
        if (section.edition > seen) members.push_back(fmt::format("\"{}\":{}", name, section.json));
    }
    for (const auto& [name, list] : lists_) {
        std::vector<std::string_view> fresh;
        for (const Stamped& item : list) {
            if (item.edition > seen) fresh.emplace_back(item.json);
        }
        if (fresh.empty()) continue;
        const bool trace = starts_with(name, trace_prefix);
        (trace ? traces : members)
            .push_back(fmt::format("\"{}\":[{}]", name.substr(trace ? trace_prefix.size() : 0),
                                   fmt::join(fresh, ",")));
    }
    if (!traces.empty())
        members.push_back(fmt::format("\"traces\":{{{}}}", fmt::join(traces, ",")));
    return fmt::format("{{{}}}", fmt::join(members, ","));
}

}  // namespace mitab::panel
