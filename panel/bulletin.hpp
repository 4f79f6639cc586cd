#pragma once

// Where the simulation's thread posts its state for the server's threads. It holds a bounded
// amount, and a slow reader skips states instead of holding the machine up.

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <deque>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

namespace mitab::panel {

/// A list whose name starts so appears in a frame within the object "traces".
inline constexpr std::string_view trace_prefix = "traces/";

/// All values are JSON.
struct Edition {
    struct Additions {
        std::size_t capacity = 0;  // of the whole list, which drops its oldest items
        std::vector<std::string> items;
    };

    std::map<std::string, std::string> sections;
    std::set<std::string> wiped;  // lists to empty first
    std::map<std::string, Additions> lists;
};

class Bulletin {
public:
    /// Follows the bulletin for one browser tab. Its first frame is the whole state.
    class Reader {
    public:
        Reader(Bulletin& bulletin, const std::string& tab);
        Reader(const Reader&) = delete;
        Reader& operator=(const Reader&) = delete;
        ~Reader();

        /// A JSON object with what is new, or an empty string if nothing comes in time.
        std::string next_frame(std::chrono::milliseconds patience);

    private:
        Bulletin& bulletin_;
        std::multiset<std::string>::iterator entry_;
        std::uint64_t seen_ = 0;
    };

    void post(Edition&& edition);
    /// Wakes the readers for the last time.
    void close();

    std::size_t readers() const;
    bool is_read_by(const std::string& tab) const;

private:
    struct Stamped {
        std::uint64_t edition = 0;
        std::string json;
    };

    std::string frame_since(std::uint64_t seen) const;

    mutable std::mutex mutex_;
    std::condition_variable posted_;
    std::uint64_t edition_ = 0;
    bool closed_ = false;
    std::map<std::string, Stamped> sections_;
    std::map<std::string, std::deque<Stamped>> lists_;
    std::multiset<std::string> tabs_;
};

}  // namespace mitab::panel
