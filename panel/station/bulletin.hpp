#pragma once

// Where the station posts its state for the pages. It holds a bounded amount, and a slow reader
// skips states instead of holding the machine up.

#include <cstdint>
#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace mitab::panel {

/// A list whose name starts so appears in a frame within the object "traces".
inline constexpr std::string_view trace_prefix = "traces/";

/// All that is posted is JSON.
class Bulletin {
public:
    /// Empties it. Each reader's next frame is then the whole state, and says so.
    void start_afresh();
    void post(const std::string& section, std::string json);
    /// The list drops its oldest items to stay within `capacity`.
    void append(const std::string& list, std::size_t capacity, std::vector<std::string> items);

    /// An object with what is new since `seen`, which it moves on. Empty if nothing is.
    std::string frame(std::uint64_t& seen) const;

private:
    struct Stamped {
        std::uint64_t edition = 0;
        std::string json;
    };

    std::uint64_t edition_ = 0;
    std::map<std::string, Stamped> sections_;
    std::map<std::string, std::deque<Stamped>> lists_;
};

}  // namespace mitab::panel
