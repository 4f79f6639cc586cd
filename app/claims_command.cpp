#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "app/claims_json.hpp"
#include "app/commands.hpp"
#include "app/progress_bar.hpp"
#include "app/session.hpp"
#include "common/children.hpp"
#include "common/output_file.hpp"
#include "mitab/errors.hpp"
#include "models/wiring/fault_sites.hpp"
#include "study/claims/report.hpp"

namespace mitab {
namespace {

constexpr long most_claims_jobs = 256;

class ClaimsCommand final : public Command {
public:
    Usage usage() override {
        std::vector<Option> options{
            {"claims", &patterns_, "ID|SECTION", "The claims to check, or a glob; by default all"},
            {"--rivals", &rivals_, "", "Compare every built-in reading, and --wiring if given"},
            {"--adjust", &adjust_, "", "If anything fails, let the technician try the knobs"},
            {"--out", &out_, "DIR", "Write each claim's last trial there, as .script and .rules"},
            {"--csv", &csv_, "FILE", "Write a row for each claim and a column for each reading"},
            {"--svg", &svg_, "FILE", "Draw the readings against what they fail"},
            {"--jobs", &jobs_, "N", "Processes at once; by default one for each core"},
            {"--json", &json_, "", "Give the result as JSON"}};
        machine_.add_parameter_options(options);
        options.push_back({"--fault", &machine_.faults, "PART:KIND[@TIME]",
                           "Break a part in every trial (see mitab parts)"});
        return {"claims",
                "Check the report's statements about the machine on a wiring",
                options,
                {"mitab claims", "mitab claims 3.1.2 --fault delayed_add.pulse:welded",
                 "mitab claims 'dial-*' --wiring dial-no-relay --out trials",
                 "mitab claims --rivals mask-first-column --svg rivals.svg"}};
    }

    Exit run() override {
        check_usage();
        SurveyPlan plan;
        plan.claims = choose_claims(patterns_);
        plan.figures = rivals_ && patterns_.empty();
        plan.adjust = rivals_ || adjust_;
        plan.jobs = jobs_ ? *jobs_ : usable_cores();
        std::vector<Reading> readings = chosen_readings(plan.pinned);
        open_outputs(plan);
        {
            ProgressBar bar;
            survey(readings, plan,
                   [&](std::size_t done, std::size_t whole) { bar.show(done, whole); });
        }
        write_outputs(readings);
        if (!is_standard_output(csv_) && !is_standard_output(svg_)) write_result(result(readings));
        // Rivals are there to fail.
        return rivals_ || readings.front().failures().empty() ? Exit::done : Exit::no;
    }

private:
    void check_usage() const {
        if (jobs_ && (*jobs_ < 1 || *jobs_ > most_claims_jobs)) {
            throw InputError(fmt::format("--jobs: expected 1 to {}", most_claims_jobs));
        }
        if (rivals_ && !out_.empty()) {
            throw InputError(
                "--out writes the trials of one wiring; name it with --wiring, and "
                "leave out --rivals");
        }
        const std::array printed{is_standard_output(csv_), is_standard_output(svg_), json_};
        if (std::count(printed.begin(), printed.end(), true) > 1) {
            throw InputError("only one of --csv, --svg and --json can go to standard output");
        }
    }

    std::vector<Reading> chosen_readings(std::set<std::string>& pinned) const {
        const Wiring& own = machine_.wiring();
        if (!own.is_mitab()) {
            throw InputError(own.name() +
                             ": is no MITAB, and the claims need its face; begin with 'use mitab'");
        }
        const MachineOptions options = machine_.resolve({}, &pinned);
        std::vector<Reading> readings;
        if (!rivals_ || !own.is_built_in()) {
            readings.push_back({own.name(), own.description(), options});
        }
        if (!rivals_) return readings;
        for (const BuiltInWiring& listed : built_in_wirings()) {
            if (listed.category != "machine" && listed.category != "rival") continue;
            MachineOptions rival = options;
            rival.wiring = Wiring::built_in(listed.name);
            try {
                rival.parameters = rival.wiring.parameters(options.parameters);
                check_faults(rival.faults, rival.wiring);
            } catch (const InputError& error) {
                throw InputError(fmt::format("on the reading {}: {}", listed.name, error.what()));
            }
            readings.push_back({std::string(listed.name), std::string(listed.description), rival});
        }
        return readings;
    }

    std::string trial_path(const std::string& id, const char* ending) const {
        return std::filesystem::path(out_) / (id + ending);
    }

    void open_outputs(const SurveyPlan& plan) {
        std::vector<std::string> outputs{csv_, svg_};
        for (const Claim* claim : plan.claims) {
            if (out_.empty()) break;
            outputs.push_back(trial_path(claim->id, ".script"));
            outputs.push_back(trial_path(claim->id, ".rules"));
        }
        machine_.protect({}, outputs);
        if (!out_.empty()) {
            std::error_code error;
            std::filesystem::create_directories(out_, error);
            if (error) throw InputError(out_ + ": cannot be made a folder: " + error.message());
            const OutputFile writable(outputs.back());
        }
        if (!csv_.empty()) csv_file_.emplace(csv_);
        if (!svg_.empty()) svg_file_.emplace(svg_);
    }

    void write_outputs(const std::vector<Reading>& readings) {
        if (csv_file_) csv_file_->write(readings_csv(readings));
        if (svg_file_) svg_file_->write(readings_svg(readings));
        if (csv_file_) csv_file_->commit();
        if (svg_file_) svg_file_->commit();
        if (out_.empty()) return;
        for (const Finding& finding : readings.front().findings) {
            const Trial trial = trials_of(find_claim(finding.id)).at(finding.last_trial);
            write_file(trial_path(finding.id, ".script"), trial.script);
            if (!trial.rules.empty()) write_file(trial_path(finding.id, ".rules"), trial.rules);
        }
    }

    std::string result(const std::vector<Reading>& readings) const {
        if (rivals_) return json_ ? rivals_json(readings) : rivals_text(readings);
        return json_ ? claims_json(readings.front())
                     : claims_text(readings.front(), !patterns_.empty());
    }

    std::vector<std::string> patterns_;
    bool rivals_ = false;
    bool adjust_ = false;
    std::string out_;
    std::string csv_;
    std::string svg_;
    std::optional<long> jobs_;
    bool json_ = false;
    MachineFlags machine_;

    std::optional<OutputFile> csv_file_;
    std::optional<OutputFile> svg_file_;
};

}  // namespace

std::unique_ptr<Command> claims_command() {
    return std::make_unique<ClaimsCommand>();
}

}  // namespace mitab
