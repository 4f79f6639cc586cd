#include "traces/reading/trace_files.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <set>
#include <utility>

#include "common/strings.hpp"
#include "mitab/errors.hpp"
#include "traces/csv/reader.hpp"
#include "traces/vcd/reader.hpp"

namespace mitab {
namespace {

class JointReader final : public TraceReader {
public:
    explicit JointReader(std::vector<std::unique_ptr<TraceReader>> files)
        : files_(std::move(files)) {
        std::set<std::string> stems;
        for (std::size_t file = 0; file < files_.size(); ++file) {
            const TraceReader& reader = *files_[file];
            name_.append(file == 0 ? "" : " + ").append(reader.name());
            notes_.insert(notes_.end(), reader.notes().begin(), reader.notes().end());
            std::string stem = std::filesystem::path(reader.name()).stem();
            if (!stems.insert(lower(stem)).second)
                stem.append("_").append(std::to_string(file + 1));
            for (TraceVariable variable : reader.variables()) {
                variable.scope.insert(0, variable.scope.empty() ? stem : stem + ".");
                variable.file = file;
                variables_.push_back(std::move(variable));
            }
        }
    }

    Waveform read(const std::vector<TraceRequest>& requests) override {
        Waveform joint{std::vector<Signal>(requests.size()), {-HUGE_VAL, HUGE_VAL}};
        for (std::size_t file = 0; file < files_.size(); ++file) {
            std::vector<TraceRequest> own;
            for (const TraceRequest& request : requests) {
                if (request.variable.file == file) own.push_back(request);
            }
            if (own.empty() && !requests.empty()) continue;
            Waveform part = files_[file]->read(own);
            auto signal = part.signals.begin();
            for (std::size_t i = 0; i < requests.size(); ++i) {
                if (requests[i].variable.file == file) joint.signals[i] = std::move(*signal++);
            }
            joint.span = {std::max(joint.span.from, part.span.from),
                          std::min(joint.span.to, part.span.to)};
        }
        if (joint.span.from > joint.span.to) {
            throw InputError(name_ + ": have no time in common, so they are not one capture");
        }
        return joint;
    }

private:
    std::vector<std::unique_ptr<TraceReader>> files_;
};

}  // namespace

bool is_vcd(const TraceText& text) {
    const std::string_view head = trim(text.head());
    return starts_with(head, "$") || head.find("$timescale") != std::string_view::npos ||
           head.find("$var ") != std::string_view::npos;
}

std::unique_ptr<TraceReader> open_traces(std::vector<TraceText> texts, std::optional<double> rate) {
    std::vector<std::unique_ptr<TraceReader>> readers;
    bool rate_used = false;
    for (TraceText& text : texts) {
        if (is_vcd(text)) {
            readers.push_back(std::make_unique<VcdReader>(std::move(text)));
            continue;
        }
        auto table = std::make_unique<CsvReader>(std::move(text), rate);
        rate_used = rate_used || table->counts_samples();
        readers.push_back(std::move(table));
    }
    if (rate && !rate_used) {
        throw InputError(readers.at(0)->name() + ": has times of its own, so leave out --rate");
    }
    if (readers.size() == 1) return std::move(readers[0]);
    return std::make_unique<JointReader>(std::move(readers));
}

}  // namespace mitab
